import { enter } from '../../core/gate.js';
import { css, type PropertyValues } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import type { Drag } from '../base/contracts.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { holding } from '../features.js';
import type { Drop } from './carry-contracts.js';
import { carrying } from './features.js';

export interface PressableOptions
  extends WidgetOptions, Props<Pressable, 'onClick' | 'label' | 'control' | 'dragData' | 'accepts' | 'onDrop'> {}

declare global {
  interface HTMLElementEventMap {
    /** A button was pressed, by any device. */
    'hud-click': CustomEvent<undefined>;
  }
}

/** A finger that stays for longer is reading the tooltip. */
const TAP_MS = 600;

/** What can be pressed: by a click, a tap, the `accept` control, or a screen reader. */
export abstract class Pressable extends Widget {
  static override tag = 'hud-pressable';
  /** @internal */
  static override rules = css`
    .hud-pressable {
      cursor: pointer;
    }
    .hud-pressable[aria-disabled] {
      cursor: default;
      opacity: 0.55;
    }
  `;

  /** Called when it is pressed. */
  @prop(undefined, { type: false }) onClick?: () => void;
  /** What a screen reader says, if not its text. */
  @prop() label?: Label;

  /** A named control that it holds while it is pressed, as a key would. */
  @prop() control?: string;
  /** With anything here, the player can move that to another button: by dragging, or with the `carry` control. */
  @prop(undefined, { type: false, shallow: true }) dragData?: unknown;
  /** Called when the player drops another button's `dragData` on this one. */
  @prop(undefined, { type: false }) onDrop?: (drop: Drop) => void;
  /** Says whether it takes some data. Unset, it takes any. */
  @prop(undefined, { type: false }) accepts?: (data: unknown) => boolean;

  /** How many pointers are down on it. */
  #fingers = 0;

  constructor(options?: PressableOptions) {
    super({ clickable: true, focusable: true, ...options });
  }

  /** @internal What a screen reader calls it, if not its text. */
  get _name(): Label | undefined {
    return this.label;
  }

  /** @internal False while a press would do nothing. */
  get _isReady(): boolean {
    return true;
  }

  /** @internal */
  override _startDrag(_press: PointerEvent): Drag | null | undefined {
    return carrying.code?.startDrag(this);
  }

  setOnClick(onClick: (() => void) | undefined): void {
    this.onClick = onClick;
  }

  /** Does what a press does, unless the widget is disabled. */
  press(): void {
    if (!this.isEnabled() || !this._isReady) return;
    this._sound('click');
    this._emit('hud-click');
    this.onClick?.();
  }

  override onControl(control: string, down: boolean): boolean | void {
    if (down && carrying.code?.steer(this, control)) return true;
    if (control !== 'accept') return false;
    if (down) this.#accept();
    return true;
  }

  /** It follows pointers, not `click`, which browsers do not send for a second finger. */
  override onPointerButton(button: number, down: boolean, _x: number, _y: number): boolean | void {
    if (button !== 0) return false;
    const release = this._stage?.release;
    const wasDown = this.#fingers > 0;
    this.#fingers = down ? this.#fingers + 1 : release ? Math.max(0, this.#fingers - 1) : 0;
    this.classList.toggle('hud-down', this.#fingers > 0);
    if (!down && wasDown && release) {
      const { left, right, top, bottom } = this.getBoundingClientRect();
      const { clientX: x, clientY: y, pointerType } = release.event;
      if (pointerType === 'touch' && this.tooltip && !this.control && release.heldMs > TAP_MS) return true;
      if (x >= left && x <= right && y >= top && y <= bottom) this.press();
    }
    return true;
  }

  protected override firstUpdated(): void {
    // A click with no pointer behind it comes from a screen reader, or from `element.click()`.
    this.addEventListener('click', (event) => {
      const isThis = event.composedPath().find((target) => target instanceof Pressable) === this;
      if (!event.detail && isThis) enter(this._node.maker, () => this.#accept());
    });
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasAttribute('role')) this.setAttribute('role', 'button');
    setAttribute(this, 'aria-label', this.localize(this._name) || undefined);
    setAttribute(this, 'aria-disabled', this.isEnabled() ? undefined : 'true');
    // A disabled button is not told of the release.
    if (this.#fingers && !this.isEnabled()) this.classList.toggle('hud-down', !!(this.#fingers = 0));
    if (changed.has('control')) this._stage!.use(holding, ({ holdWhilePressed }) => holdWhilePressed(this));
    if (changed.has('dragData') || changed.has('onDrop')) this._stage!.use(carrying, ({ enroll }) => enroll(this));
    super.update(changed);
  }

  #accept(): void {
    holding.code?.holdWhileAccepted(this);
    this.press();
  }
}
