import { css, type PropertyValues } from '@lit/reactive-element';
import { checkSeconds } from '../../core/clock.js';
import { enter } from '../../core/gate.js';
import { clamp, finite, isRecord } from '../../core/merge.js';
import { asDerived, asGame, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import { defineStrings, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { px, setAttribute } from '../base/dom.js';
import { numberFrom } from '../base/limits.js';
import { addParts, adoptLooks, part, plainPart } from '../base/parts.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, light, radius, rim, well } from '../base/theme.js';
import { Glyph } from '../display/glyph.js';
import { Image } from '../display/image.js';
import { PlainIcon } from '../display/plain-icon.js';
import { Text } from '../display/text.js';
import { holding } from '../features.js';
import * as hold from '../stage/hold.js';
import { wakeFor } from '../stage/wakes.js';
import { Pressable, type PressableOptions } from './pressable.js';
import { secondsUntil, Sweep, wholeSeconds } from './sweep.js';

holding.provide(hold);

/** A wait, on the HUD's clock. */
export interface Cooldown {
  /** When it is over, as `hud.now()` counts. */
  readonly endsAt: number;
  /** How long all of it is, in seconds. */
  readonly duration: number;
}

export interface ActionSlotOptions
  extends PressableOptions, Props<ActionSlot, 'icon' | 'count' | 'size' | 'cooldown' | 'passive' | 'onReady'> {}

const strings = defineStrings('slot', {
  empty: 'Empty slot',
  action: 'Action',
  minutes: '{count}m',
  hours: '{count}h',
  waiting: '{name}, {time} left',
});

/** A year. */
const MAX_SECONDS = 31_536_000;

const isCooldown = (value: Cooldown | null) =>
  value !== null &&
  !(Number.isFinite(value?.endsAt) && value.duration >= 0 && value.duration <= MAX_SECONDS) &&
  '{ endsAt, duration }, in seconds and up to a year';

/**
 * A button for an ability or an item, with a count, a cooldown and the glyph of its control. With `passive` it is the
 * icon of a buff, whose sweep shows the time that is left.
 *
 * @tag hud-action-slot
 * @csspart icon - The picture.
 * @csspart count - The number of charges or items.
 * @csspart seconds - The time that is left.
 * @csspart glyph - The key of its control.
 * @fires hud-click - It was pressed, by any device or by its control.
 */
@builtIn('widgets/actionslot')
export class ActionSlot extends Pressable {
  static override tag = 'hud-action-slot';
  /** @internal A slot has a layer of its own while it sweeps, so that what lies beneath it is not drawn again. */
  static override rules = css`
    .hud-action-slot {
      --hud-outline-width: initial;
      contain: size layout;
      border: max(1px, 0.035em) solid ${rim};
      border-radius: min(${radius}, 0.2em);
      color: ${light};
      background: ${well};
      box-shadow: 0 0 0 max(1px, 0.03em) ${edge};
    }
    .hud-sweeping {
      will-change: opacity;
    }
    .hud-action-slot > .hud-image,
    .hud-sweep {
      border-radius: inherit;
    }
    .hud-action-slot[role='button']:not([aria-disabled]):is(:hover, .hud-down, .hud-held) {
      border-color: ${accent};
      background: color-mix(in srgb, ${accent} 35%, ${well});
    }
    .hud-action-slot.hud-action-slot:is([aria-disabled], [role='img']) {
      cursor: default;
      opacity: 1;
    }
    .hud-action-slot.hud-disabled > .hud-widget {
      filter: grayscale(1) brightness(0.55);
    }
    .hud-action-slot > :is(.hud-text, .hud-glyph) {
      z-index: 2;
    }
    .hud-action-slot > .hud-plain.hud-image {
      inset: 0;
    }
    .hud-action-slot > .hud-plain.hud-text {
      inset: calc(50% - 0.625em) -2em auto;
      z-index: auto;
      width: auto;
      font-size: 0.4em;
      pointer-events: none;
    }
    .hud-action-slot[role='img'] > .hud-plain.hud-text {
      margin-top: 1.05em;
    }
    .hud-sweep {
      position: absolute;
      inset: 0;
    }
  `;

  /** The picture's URL, or `sheet.json#region`. */
  @prop() icon?: string;
  /** The charges or items in it. Unset, no number is shown. */
  @prop(undefined, { type: Number }) count?: number;
  /** The length of its side. */
  @prop(56, { expects: numberFrom(4, 1000) }) size!: number;
  /** The wait before it can be pressed again. `startCooldown` sets it. */
  @prop(undefined, { type: false, expects: isCooldown }) cooldown?: Cooldown | null;
  /** Makes it a buff's icon: no button, and darkening as its time runs out. */
  @prop(false, { changed: (slot: ActionSlot) => Object.assign(slot, roleOf(slot.passive)) }) passive!: boolean;
  /** Called when the cooldown has run out. */
  @prop(undefined, { type: false }) onReady?: () => void;

  @part declare readonly image: Image;
  @part declare readonly counter: Text;
  @part declare readonly seconds: Text;
  @part declare readonly glyph: Glyph;
  /** @internal */
  declare _parts?: Pick<ActionSlot, 'image' | 'counter' | 'seconds' | 'glyph'>;
  readonly #plainIcon = new PlainIcon();
  #plainSeconds?: HTMLElement;
  readonly #sweep = new Sweep();
  /** Whether the cooldown came from `bind`. */
  #isBound = false;
  #end?: Handle | undefined;
  #drawing?: Handle;
  #hotkey?: Handle | undefined;
  /** A cooldown that was started outside a HUD, and begins when the slot has a clock. */
  #early?: [left: number, duration: number] | undefined;

  constructor(options?: ActionSlotOptions) {
    super({ ...roleOf(!!options?.passive), ...options });
    addParts(this, () => ({
      image: new Image({ name: 'icon', contain: true }),
      counter: new Text({ name: 'count', pivot: 'bottom-right', overlay: true }),
      seconds: new Text({ name: 'seconds', overlay: true }),
      glyph: new Glyph({ pivot: 'top-left', overlay: true }),
    }));
  }

  /** The seconds that are left of the cooldown. */
  get remaining(): number {
    const clock = this._stage?.clock;
    return this.#early?.[0] ?? (this.cooldown && clock ? secondsUntil(this.cooldown.endsAt, clock.now()) : 0);
  }

  /**
   * Starts a wait of some seconds, in place of any other. For one that is partly over, give its whole `duration` too.
   */
  startCooldown(seconds: number, duration = seconds): void {
    checkSeconds(seconds, 'A cooldown');
    const now = this._stage?.clock.now();
    this.cooldown = { endsAt: (now ?? 0) + seconds, duration };
    this.#early = now === undefined ? [seconds, duration] : undefined;
  }

  /**
   * Shows an object with any of `icon`, `count`, `name`, `enabled` and `cooldown`. Anything else leaves the slot empty.
   */
  override onBind(value: unknown): void {
    const { icon, count, name, enabled = true, cooldown } = isRecord(value) ? value : ({} as Record<string, unknown>);
    Object.assign(this, { icon, count, enabled }, name !== undefined || !value ? { tooltip: name } : {});
    // A cooldown that the game started by a call is not the state's to end.
    if (cooldown !== undefined || this.#isBound) this.cooldown = cooldown as Cooldown;
    this.#isBound = cooldown !== undefined;
    this.vacant = this.passive && !value;
  }

  /** @internal */
  override get _isReady(): boolean {
    return !this.passive && !this.remaining;
  }

  /** @internal */
  override get _name(): Label {
    const name = this.label ?? this.tooltip ?? (this.icon ? strings.action : strings.empty);
    const counted = [this.localize(name), finite(this.count) ?? []].flat().join(' ');
    return this.remaining ? strings.waiting({ name: counted, time: wordSeconds(this.remaining) }) : counted;
  }

  protected override update(changed: PropertyValues): void {
    const { size, passive, style } = this;
    if (this.#early) asDerived(this._node.maker, () => this.startCooldown(...this.#early!));
    if (this.control || finite(this.count) !== undefined || this.width || this.height) this._node.unfold?.();
    if (!this.hasUpdated) this.append(this.#sweep.element);
    // A buff that is tiny has no room for a number.
    const hasSeconds = !passive || size * this._stage!.scale >= 18;
    if (!this._parts) this.#drawFolded(hasSeconds);
    if (this._parts) this.#arrangeParts(hasSeconds);
    super.update(changed);
    style.width = px(this.width ?? size);
    style.height = px(this.height ?? size);
    style.fontSize = px(size);
    setAttribute(this, 'role', passive ? 'img' : 'button');
    if (changed.has('size')) this._stage!.layout.invalidate(this._node);
    if (changed.has('control')) this.#followControl();
    this.#followCooldown(changed.has('cooldown'));
  }

  #drawFolded(hasSeconds: boolean): void {
    if (!this.#plainSeconds) {
      adoptLooks(this, Image, Text);
      (this.#plainSeconds = this.appendChild(plainPart('text', 'seconds'))).ariaHidden = 'true';
    }
    setAttribute(this.#plainSeconds, 'hidden', hasSeconds ? undefined : '');
    this.#plainIcon.show(this, this.icon);
  }

  #arrangeParts(hasSeconds: boolean): void {
    const { size, count, control } = this;
    // The picture comes after the sweep in the DOM.
    this.#sweep.element.style.zIndex = '1';
    const inner = size - 2 * Math.max(1, 0.035 * size);
    Object.assign(this.image, { src: this.icon, width: inner, height: inner });
    Object.assign(this.counter, {
      text: finite(count) === undefined ? '' : String(count),
      size: 0.32 * size,
      x: 0.45 * size,
      y: -0.49 * size,
    });
    Object.assign(this.glyph, { control, size: clamp(0.22 * size, 1, 200), x: -0.56 * size, y: 0.56 * size });
    // A buff keeps its picture clear.
    const isLow = this.passive && finite(count) === undefined;
    Object.assign(this.seconds, { size: 0.4 * size, y: isLow ? -0.42 * size : 0, shown: hasSeconds });
    for (const number of [this.counter, this.seconds]) setAttribute(number, 'aria-hidden', 'true');
  }

  /** The control presses the slot. The slot holds the control in turn, and that must not press it a second time. */
  #followControl(): void {
    const { control, _node: node } = this;
    const onControl = (down: boolean) => {
      this.classList.toggle('hud-held', down);
      if (down && !hold.isHolding(this) && this.isVisible()) enter(node.maker, () => this.press());
    };
    this.#hotkey?.remove();
    this.classList.remove('hud-held');
    this.#hotkey = control
      ? register(
          () => asGame(() => this._stage!.input.addControlHandler(control, onControl)).remove,
          [node.instance.life],
        )
      : undefined;
  }

  /** It draws again only when the sweep's edge has moved a pixel or the number changes. */
  #followCooldown(isNew: boolean): void {
    const { remaining, _node: node } = this;
    const end = () => (this.remaining ? this.#followCooldown(true) : (this.requestUpdate(), this.onReady?.()));
    if (isNew) this.#end = (this.#end?.remove(), remaining ? this.doTaskInTime(remaining, end) : undefined);
    this.#drawing?.remove();
    this.classList.toggle('hud-sweeping', remaining > 0);
    const { endsAt = 0, duration = 0 } = this.cooldown ?? {};
    const { size, passive } = this;
    let written = -1;
    const draw = (left: number) => {
      const whole = wholeSeconds(left);
      if (whole !== written) {
        this.#sweep.gauge(node, size, duration);
        enter(node.maker, () => this.#writeSeconds((written = whole)));
      }
      return this.#sweep.draw(left, passive);
    };
    const wake = (now: number) => {
      const left = secondsUntil(endsAt, now);
      const untilPixel = node.hiddenAbove || node.hiddenInDom ? Infinity : draw(left);
      return left ? now + Math.min(untilPixel, left + 1 - wholeSeconds(left)) : Infinity;
    };
    if (remaining) this.#drawing = register(() => wakeFor(this._stage!, wake), [node.instance.life]);
    else draw(0);
  }

  #writeSeconds(whole: number): void {
    const { passive, _parts: parts } = this;
    const [text, name] = [whole ? wordSeconds(whole) : '', this._name];
    // A button's name has to hold the text that it shows, so it is named by its content: the picture, and then the
    // glyph.
    const hasPicture = !passive && !!(parts ?? this.#plainIcon.element);
    if (parts) [parts.seconds.text, parts.image.label] = [text, passive ? undefined : name];
    else this.#plainSeconds!.firstChild!.nodeValue = this.localize(text);
    setAttribute(this, 'aria-label', hasPicture ? undefined : this.localize(name));
    if (!parts && this.#plainIcon.element) {
      setAttribute(this.#plainIcon.element, 'role', passive ? undefined : 'img');
      setAttribute(this.#plainIcon.element, 'aria-label', passive ? undefined : this.localize(name));
    }
    setAttribute(this, 'aria-disabled', passive || (this.isEnabled() && !whole) ? undefined : 'true');
  }
}

/** A buff's icon takes the pointer only for a tooltip. */
const roleOf = (isPassive: boolean) => ({ focusable: !isPassive, clickable: isPassive ? undefined : true });

function wordSeconds(seconds: number): Label {
  const whole = wholeSeconds(seconds);
  if (whole < 100) return String(whole);
  return whole < 6000
    ? strings.minutes({ count: Math.ceil(whole / 60) })
    : strings.hours({ count: Math.ceil(whole / 3600) });
}
