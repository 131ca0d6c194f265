import { css, type PropertyValues } from '@lit/reactive-element';
import { builtIn } from '../../modding/hookable.js';
import { inline } from '../base/geometry.js';
import { prop, type Props } from '../base/prop.js';
import { raised } from '../base/theme.js';
import { Image } from '../display/image.js';
import { Pressable, type PressableOptions } from './pressable.js';

export interface ImageButtonOptions
  extends PressableOptions, Props<ImageButton, 'src' | 'focusSrc' | 'disabledSrc' | 'framed'> {}

/**
 * A button that is a picture. Give it a `label` or a `tooltip`, so that it has a name.
 *
 * @tag hud-image-button
 * @csspart image - The picture.
 * @fires hud-click - It was pressed, by any device.
 */
@builtIn('widgets/imagebutton')
export class ImageButton extends Pressable {
  static override tag = 'hud-image-button';
  /** @internal */
  static override rules = css`
    ${raised(css`.hud-framed`)}
    .hud-image-button {
      display: grid;
      place-content: center;
    }
    .hud-image-button:not(.hud-framed, [aria-disabled]):hover > .hud-image {
      scale: 1.08;
    }
  `;

  /** The picture's URL, or `sheet.json#region`. */
  @prop() src?: string;
  /** The picture while it has the focus. */
  @prop() focusSrc?: string;
  /** The picture while it is disabled. */
  @prop() disabledSrc?: string;
  /** Draws a button's frame around the picture. */
  @prop(false) framed!: boolean;

  readonly image: Image = this.addChild(inline(new Image({ name: 'image', contain: true })));

  constructor(options?: ImageButtonOptions) {
    super(options);
  }

  /** @internal */
  override get _name() {
    return this.label ?? this.tooltip;
  }

  override onGainFocus(): void {
    this.requestUpdate();
  }

  override onLoseFocus(): void {
    this.requestUpdate();
  }

  protected override update(changed: PropertyValues): void {
    const inset = (side?: number) => side && side - (this.framed ? 14 : 0);
    this.classList.toggle('hud-framed', this.framed);
    this.image.src = (this.isEnabled() ? this.hasFocus && this.focusSrc : this.disabledSrc) || this.src;
    this.image.setSize(inset(this.width), inset(this.height));
    super.update(changed);
  }
}
