import { css, type PropertyValues } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { connectedPads } from '../../input/device.js';
import { builtIn } from '../../modding/hookable.js';
import { numberFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, rim, well } from '../base/theme.js';
import type { Point } from '../base/units.js';
import { Widget } from '../base/widget.js';
import { Text } from '../display/text.js';
import { Screen, type ScreenOptions } from '../screens/screen.js';
import { ActionSlot, type ActionSlotOptions } from './action-slot.js';

/** One choice of a radial menu. */
export interface RadialItem extends ActionSlotOptions {
  /** Shown in the middle while it is pointed at, and in its place if it has no icon. */
  text: Label;
}

export interface RadialMenuOptions extends ScreenOptions, Props<RadialMenu, 'radius' | 'control'> {
  items?: readonly RadialItem[];
}

const MAX_ITEMS = 12;

/** How far a stick has to lean, and how far out of the ring's radius a pointer has to be, to point at something. */
const [MIN_TILT, MIN_REACH] = [0.5, 0.4];

/**
 * A ring of choices, clockwise from the top. The player points at one with a stick, the pointer or the arrows, so only
 * the direction matters. Open it with `hud.frontEnd.pushScreen`, as often as needed.
 *
 * @tag hud-radial-menu
 * @csspart ring - The disc behind the choices.
 * @csspart caption - The name of the choice that is pointed at.
 */
@builtIn('widgets/radialmenu')
export class RadialMenu extends Screen {
  static override tag = 'hud-radial-menu';
  /** @internal */
  static override rules = css`
    .hud-radial-menu > [part~='ring'] {
      border: 2px solid ${rim};
      border-radius: 50%;
      background:
        radial-gradient(closest-side, ${well} 42%, #0000 0),
        conic-gradient(
            from var(--hud-from, 0deg),
            color-mix(in srgb, ${accent} 55%, ${well}) var(--hud-span, 0deg),
            #0000 0
          )
          color-mix(in srgb, ${well} 80%, transparent);
      box-shadow: 0 0 0 2px ${edge};
    }
    .hud-radial-menu .hud-action-slot {
      border-radius: 50%;
    }
  `;

  /** How far from the middle the choices are. */
  @prop(130, { expects: numberFrom(8, 2000) }) radius!: number;
  /** The named control that opens it. Letting go of that takes the choice that is pointed at, if there is one. */
  @prop() control?: string;

  readonly ring: Widget = this.addChild(new Widget({ name: 'ring' }));
  readonly caption: Text = this.ring.addChild(new Text({ name: 'caption', wrap: true, shrink: true }));
  #pointer?: Point | undefined;

  constructor(options: RadialMenuOptions = {}) {
    super({ popup: true, updating: true, ...options });
    for (const { text, onClick, ...rest } of options.items ?? []) this.addItem(text, onClick, rest);
  }

  /** Its choices, clockwise from the top. */
  get items(): readonly ActionSlot[] {
    return this.ring
      .getChildren()
      .filter((child): child is ActionSlot => child instanceof ActionSlot && child.shown)
      .sort((a, b) => a.order - b.order);
  }

  /** Adds a choice, of which there can be 12, and returns it. It closes the menu first. A mod's goes with the mod. */
  addItem(text: Label, onClick?: () => void, options?: ActionSlotOptions): ActionSlot {
    if (this.items.length >= MAX_ITEMS) throw new RangeError(`A RadialMenu holds up to ${MAX_ITEMS} items.`);
    const slot = this.ring.addChild(
      new ActionSlot({ label: text, ...options, onClick: () => (this.close(), onClick?.()) }),
    );
    if (!slot.icon) slot.addChild(new Text({ name: 'text', text, shrink: true, wrap: true }));
    return slot;
  }

  /** @internal Nothing is pointed at until the player points. */
  override _focusDefault(): void {
    this.#pointer = undefined;
    this._stage?.steering.focusElement(this._stage.frames.measure(this._node, () => this));
  }

  override onUpdate(): void {
    const { input } = this._stage!;
    const tilts = connectedPads().flatMap(({ axes }) =>
      [0, 2].map((i) => ({ x: axes[i] ?? 0, y: -(axes[i + 1] ?? 0) })),
    );
    const tilt = input.device === 'gamepad' && tilts.find(({ x, y }) => Math.hypot(x, y) > MIN_TILT);
    const [before, pointer] = [this.#pointer, (this.#pointer = input.getScreenPosition())];
    if (tilt) this.#pointAt(tilt);
    else if (before && (before.x !== pointer.x || before.y !== pointer.y)) this.#followPointer(pointer);
    this.#arrange();
  }

  override onPointerButton(button: number, down: boolean, x: number, y: number): boolean {
    if (button !== 0) return false;
    this.#followPointer({ x, y });
    if (!down && this._stage!.release) this.#finish();
    return true;
  }

  override onRawKey(code: string, down: boolean): boolean {
    const bindings = this.control ? this._stage!.input.getBindings(this.control) : [];
    // After a short tap the menu stays, for a player who would rather not hold a key.
    if (!down && this.#chosen && bindings.some((binding) => binding.split('+').at(-1) === code)) this.#finish();
    return /Stick(Up|Down|Left|Right)$/.test(code);
  }

  /** Each arrow goes round the ring, one way or the other. */
  override onControl(control: string, down: boolean): boolean | void {
    const step = /^focus(Right|Down|Next)$/.test(control) ? 1 : /^focus(Left|Up|Previous)$/.test(control) ? -1 : 0;
    if (!step) return super.onControl(control, down);
    const items = this.items.filter((item) => item.isEnabled());
    const index = items.indexOf(this.#chosen!);
    if (down) items.at(index < 0 ? 0 : (index + step) % items.length)?.setFocus();
    return true;
  }

  protected override update(changed: PropertyValues): void {
    this.#arrange();
    super.update(changed);
  }

  get #chosen(): ActionSlot | undefined {
    return this.items.find((item) => item.matches(':focus'));
  }

  #followPointer({ x, y }: Point): void {
    const { left, right, top, bottom } = this._stage!.boundsOf(this.ring);
    const offset = { x: x - (left + right) / 2, y: y - (top + bottom) / 2 };
    if (Math.hypot(offset.x, offset.y) > (MIN_REACH * (right - left)) / 2) this.#pointAt(offset);
    else this.focus({ preventScroll: true });
  }

  #pointAt({ x, y }: Point): void {
    const { items } = this;
    const item = items.at(Math.round((Math.atan2(x, y) / (2 * Math.PI)) * items.length) % items.length);
    if (!item?.isEnabled()) this.focus({ preventScroll: true });
    else if (item !== this.#chosen) item.setFocus();
  }

  #finish(): void {
    if (this.#chosen) this.#chosen.press();
    else if (this.closable) this.close();
  }

  #arrange(): void {
    const { items, radius, ring } = this;
    const { area } = this._stage!;
    const [chosen, size, across] = [this.#chosen, radius / 2, 2.8 * radius];
    const scale = Math.min(1, (area.right - area.left) / across, (area.top - area.bottom) / across);
    Object.assign(ring, { width: across, height: across, scale });
    Object.assign(this.caption, { text: chosen?.label ?? '', size: radius / 7, width: radius, height: radius / 2 });
    items.forEach((item, i) => {
      const angle = (2 * Math.PI * i) / items.length;
      Object.assign(item, { size: Math.max(4, size), x: radius * Math.sin(angle), y: radius * Math.cos(angle) });
      const text = item.getChildren().find((child) => child.name === 'text');
      if (text) Object.assign(text, { size: size / 4, width: 0.85 * size, height: 0.7 * size });
    });
    const span = 360 / items.length;
    ring.style.setProperty('--hud-from', `${(items.indexOf(chosen!) - 0.5) * span}deg`);
    ring.style.setProperty('--hud-span', `${chosen ? span : 0}deg`);
  }
}
