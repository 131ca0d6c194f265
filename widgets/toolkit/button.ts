import { css, type PropertyValues } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { inline } from '../base/geometry.js';
import { prop, type Props } from '../base/prop.js';
import { raised } from '../base/theme.js';
import { Text } from '../display/text.js';
import { Pressable, type PressableOptions } from './pressable.js';

export interface ButtonOptions extends PressableOptions, Props<Button, 'text'> {}

/**
 * A button with a caption.
 *
 * @tag hud-button
 * @csspart caption - The text.
 * @fires hud-click - It was pressed, by any device.
 */
@builtIn('widgets/button')
export class Button extends Pressable {
  static override tag = 'hud-button';
  /** @internal */
  static override rules = css`
    ${raised(css`.hud-button`)}
    .hud-button {
      display: flex;
      align-items: center;
      justify-content: center;
      min-height: 42px;
      padding: 4px 16px;
      white-space: nowrap;
    }
  `;

  /** The caption. */
  @prop('', { changed: ({ caption, text }: Button) => caption?.setString(text) }) text!: Label;

  readonly caption: Text;

  constructor(options?: ButtonOptions) {
    super(options);
    this.caption = this.addChild(inline(new Text({ name: 'caption', text: this.text, size: 18 })));
  }

  setText(text: Label): void {
    this.text = text;
  }

  protected override update(changed: PropertyValues): void {
    // A button of fixed width shrinks its caption, which may be longer in another language.
    if (changed.has('width'))
      Object.assign(this.caption, { shrink: !!this.width, maxWidth: this.width && this.width - 20 });
    super.update(changed);
  }
}
