import { css, type PropertyValues } from '@lit/reactive-element';
import { asGame } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { isPadBinding } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { inline } from '../base/geometry.js';
import { numberFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { edge, faint, ink, light, paper, radius, well } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { Image } from './image.js';
import { Text } from './text.js';

export interface GlyphOptions extends WidgetOptions, Props<Glyph, 'control' | 'size' | 'images'> {}

const ARROWS: Record<string, string> = { Up: '↑', Down: '↓', Left: '←', Right: '→' };

const PAD_COLORS: Record<string, string> = { PadA: '#8ee06a', PadB: '#ff8a75', PadX: '#8cc4ff', PadY: '#ffd95e' };

/** A sign for a binding whose name would be too long for a key cap. */
function signOf(binding: string): string | undefined {
  const [, stick, way] = /^(?:Arrow|Pad)(?:(L|R)\w+Stick)?(Up|Down|Left|Right)$/.exec(binding) ?? [];
  return way && (stick ?? '') + ARROWS[way];
}

/**
 * The key or button that a named control is bound to, on the device that the player is using. It follows a change of
 * device or binding. On a touch screen, or with no binding for the device, it takes no room.
 *
 * @tag hud-glyph
 * @csspart caption - The key's name.
 * @csspart image - The game's own picture of the key, if it has one.
 */
@builtIn('widgets/glyph')
export class Glyph extends Widget {
  static override tag = 'hud-glyph';
  /** @internal */
  static override rules = css`
    .hud-glyph {
      --hud-outline-width: 0;
      display: flex;
      align-items: center;
      justify-content: center;
      width: max-content;
    }
    .hud-glyph.hud-cap {
      min-width: 1.5em;
      padding: 0 0.3em;
      border: 0.09em solid ${faint};
      border-radius: min(${radius}, 0.3em);
      color: ${ink};
      background: ${paper};
      box-shadow: inset 0 -0.14em #0003;
    }
    .hud-glyph.hud-cap.hud-pad {
      border-color: ${light};
      border-radius: 1em;
      color: ${light};
      background: ${well};
      box-shadow: 0 0 0 0.08em ${edge};
    }
  `;

  /** The name of the control. */
  @prop() control?: string;
  /** The size of its letters. */
  @prop(16, { expects: numberFrom(1, 200) }) size!: number;
  /** The game's own pictures, by binding, such as `{ PadA: 'buttons.json#cross' }`. */
  @prop(undefined, { type: Object }) images?: Readonly<Record<string, string>>;

  readonly caption: Text = this.addChild(inline(new Text({ name: 'caption' })));
  readonly image: Image = this.addChild(inline(new Image({ name: 'image', shown: false })));

  constructor(options?: GlyphOptions) {
    super(options);
    for (const add of ['addBindingsHandler', 'addDeviceHandler'] as const)
      register(
        () => asGame(() => this._stage!.input[add](() => this.requestUpdate())).remove,
        [this._node.instance.life],
      );
  }

  /** The binding that it shows now. */
  get binding(): string | undefined {
    const input = this._stage?.input;
    if (!input || !this.control || input.isTouch || !input._hasControl(this.control)) return undefined;
    return input.getBindings(this.control).find((binding) => isPadBinding(binding) === (input.device === 'gamepad'));
  }

  /** @internal */
  override get _vacant(): boolean {
    return super._vacant || !this.binding;
  }

  protected override update(changed: PropertyValues): void {
    const { binding = '', size, images = {}, control } = this;
    const { input } = this._stage!;
    // Asking for the bindings warns of an unknown name.
    if (changed.has('control') && control) input.getBindings(control);
    const name = binding && this.localize(input.getLabel(binding));
    const src = Object.hasOwn(images, binding) ? images[binding] : undefined;
    Object.assign(this.caption, {
      text: signOf(binding) ?? name.replace('Shift+', '⇧'),
      size,
      color: PAD_COLORS[binding],
      shown: !src,
    });
    Object.assign(this.image, { src, height: 1.5 * size, shown: !!src });
    this.style.fontSize = `${size}px`;
    this.classList.toggle('hud-cap', !src);
    this.classList.toggle('hud-pad', isPadBinding(binding));
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', name);
    super.update(changed);
  }
}
