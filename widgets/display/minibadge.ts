import { css, type PropertyValues } from '@lit/reactive-element';
import { toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { light, plate } from '../base/theme.js';
import { Flow, type FlowOptions } from '../layout/flow.js';
import { Image } from './image.js';
import { Text } from './text.js';

export interface MinibadgeOptions extends FlowOptions, Props<Minibadge, 'text' | 'src' | 'label'> {}

/**
 * A small plate with a short reading and, if given, an icon.
 *
 * @tag hud-minibadge
 * @csspart icon - The picture at the left.
 * @csspart num - The reading.
 */
@builtIn('widgets/minibadge')
export class Minibadge extends Flow {
  static override tag = 'hud-minibadge';
  /** @internal */
  static override rules = css`
    .hud-minibadge {
      ${plate};
      --hud-outline-width: 0;
      min-height: 27px;
      padding: 0 7px;
      color: ${light};
    }
  `;

  /** The reading. */
  @prop('', { changed: ({ num, text }: Minibadge) => num?.setString(text) }) text!: Label;
  /** The URL of the icon. */
  @prop(undefined, { changed: ({ icon, src }: Minibadge) => icon && Object.assign(icon, { src, shown: !!src }) })
  src?: string;
  /** What the reading is of. Screen readers say it. */
  @prop() label?: Label;

  readonly icon: Image;
  readonly num: Text;

  constructor(options?: MinibadgeOptions) {
    super({ gap: 4, wrap: false, ...options });
    const { src, text } = this;
    this.icon = this.addChild(new Image({ name: 'icon', src, shown: !!src, width: 19, height: 19, contain: true }));
    this.num = this.addChild(new Text({ name: 'num', text, size: 16, maxWidth: 200, shrink: true, minSize: 12 }));
  }

  /** Shows a string or a number. Anything else takes no room. */
  override onBind(value: unknown): void {
    this.text = toLabel(value);
    this.vacant = this.text === '';
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this, 'role', this.label ? 'group' : undefined);
    setAttribute(this, 'aria-label', this.label ? this.localize(this.label) : undefined);
    super.update(changed);
  }
}
