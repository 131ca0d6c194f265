import { css, type PropertyValues } from '@lit/reactive-element';
import { isRecord } from '../../core/merge.js';
import { asGame, type Handle } from '../../core/ownership.js';
import { tick } from '../../core/rank.js';
import { defineStrings, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { px, round, setAttribute } from '../base/dom.js';
import { contentMatrix } from '../base/geometry.js';
import { numberFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { edge, light, rim, well } from '../base/theme.js';
import type { Direction, Point } from '../base/units.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { Image } from '../display/image.js';
import { followPointer } from '../stage/hold.js';

export interface TouchStickOptions
  extends WidgetOptions, Props<TouchStick, 'controls' | 'size' | 'deadZone' | 'src' | 'knobSrc' | 'label'> {}

const strings = defineStrings('stick', { label: 'Stick' });

const WAYS: Record<Direction, Point> = {
  up: { x: 0, y: 1 },
  down: { x: 0, y: -1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

/** A way counts as pressed within 67.5° of it, which gives each of eight directions an equal share. */
const SECTOR = Math.cos((3 * Math.PI) / 8);

const areControls = (controls: unknown) =>
  !(
    isRecord(controls) &&
    Object.entries(controls).every(([way, name]) => Object.hasOwn(WAYS, way) && typeof (name ?? '') === 'string')
  ) && "controls' names under up, down, left and right";

/**
 * A stick for a thumb. It presses up to four named controls as a gamepad's stick does, so read it with
 * `getControlValue`.
 *
 * @tag hud-touch-stick
 * @csspart base - The ring.
 * @csspart knob - What moves.
 */
@builtIn('widgets/touchstick')
export class TouchStick extends Widget {
  static override tag = 'hud-touch-stick';
  /** @internal */
  static override rules = css`
    .hud-touch-stick,
    .hud-touch-stick > .hud-drawn {
      border-radius: 50%;
    }
    .hud-touch-stick > .hud-drawn {
      border: 0.02em solid ${rim};
      background: color-mix(in srgb, ${well} 45%, transparent);
      box-shadow: 0 0 0 0.012em ${edge};
    }
    .hud-touch-stick > .hud-drawn[part~='knob'] {
      background: color-mix(in srgb, ${light} 75%, transparent);
    }
  `;

  /** The name of the control for each way. Any may be left out. */
  @prop({}, { type: Object, expects: areControls }) controls!: Readonly<Partial<Record<Direction, string>>>;
  /** The width of its ring. */
  @prop(140, { expects: numberFrom(4, 2000) }) size!: number;
  /** How far from the middle, as a fraction, a thumb does nothing. */
  @prop(0.2, { expects: numberFrom(0, 0.9) }) deadZone!: number;
  /** The picture of the ring. */
  @prop() src?: string;
  /** The picture of the knob. */
  @prop() knobSrc?: string;
  /** What a screen reader says. */
  @prop() label?: Label;

  readonly base: Image = this.addChild(new Image({ name: 'base' }));
  readonly knob: Image = this.addChild(new Image({ name: 'knob', overlay: true }));
  readonly #id = `Stick${tick()}`;
  #value: Point = { x: 0, y: 0 };
  #finger?: Handle | undefined;

  constructor(options?: TouchStickOptions) {
    super({ clickable: true, ...options });
    asGame(() => this.addEventListener('pointerdown', (event) => this.#take(event)));
  }

  /** How it leans: within a circle of radius 1, with y up. */
  get value(): Point {
    return this.#value;
  }

  override onPointerButton(): boolean {
    return true;
  }

  protected override update(changed: PropertyValues): void {
    const { size, base, knob, style } = this;
    if (changed.has('controls') || !this.isEnabled()) this.#finger?.remove();
    // Asking for the bindings warns of an unknown name.
    if (changed.has('controls'))
      for (const name of Object.values(this.controls)) if (name) this._stage!.input.getBindings(name);
    Object.assign(base, { src: this.src, width: size, height: size });
    Object.assign(knob, { src: this.knobSrc, width: 0.45 * size, height: 0.45 * size });
    base.classList.toggle('hud-drawn', !this.src);
    knob.classList.toggle('hud-drawn', !this.knobSrc);
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', this.localize(this.label ?? strings.label));
    super.update(changed);
    style.width = style.height = style.fontSize = px(size);
    if (changed.has('size')) this._stage!.layout.invalidate(this._node);
  }

  /** The first finger keeps the stick until it lifts. */
  #take(press: PointerEvent): void {
    if (this.#finger || press.button || !this.isEnabled()) return;
    const { controls } = this;
    const stage = this._stage!;
    const toOwn = contentMatrix(this).inverse();
    const lean = ({ x, y }: Point) => {
      const distance = Math.hypot(x, y);
      const reach = Math.min(1, distance);
      const [unitX, unitY, strength] = distance
        ? [x / distance, y / distance, reach > this.deadZone ? reach : 0]
        : [0, 0, 0];
      this.#value = { x: unitX * strength + 0, y: unitY * strength + 0 };
      this.knob.style.transform = `translate(${round((unitX * reach * this.size) / 3)}px,${round((-unitY * reach * this.size) / 3)}px)`;
      for (const [way, toward] of Object.entries(WAYS)) {
        const [name, share] = [controls[way as Direction], unitX * toward.x + unitY * toward.y];
        if (name)
          stage.input._hold(
            this.#id + way,
            name,
            round(Math.max(0, share * strength), 1e3),
            strength > 0 && share > SECTOR,
          );
      }
    };
    const follow = ({ clientX, clientY }: PointerEvent) => {
      // A screen that has opened over the stick has taken the input.
      if (!this.isVisible() || this.closest('[inert]')) return this.#finger?.remove();
      const { x, y } = toOwn.transformPoint(stage.toHud(clientX, clientY));
      lean({ x: (2 * x) / this.size, y: (2 * y) / this.size });
    };
    this.#finger = followPointer(this, press, () => ((this.#finger = undefined), lean({ x: 0, y: 0 })), follow);
    follow(press);
  }
}
