import { asGame } from '../../core/ownership.js';
import { isTextField } from '../../input/device.js';
import type { Input } from '../../input/input.js';
import type { StageContract } from '../base/contracts.js';
import { nodeAround, type NodeWidget, type TreeNode } from '../base/node.js';
import { spatialNavigation } from '../features.js';
import { canFocus, type Focus } from './focus.js';
import type { Frames } from './frames.js';
import { activeElement, firstFocusableIn } from './navigation.js';
import type { Step } from './spatial.js';

/** What the stage needs of a screen. */
export interface Modal extends NodeWidget {
  _focusDefault(): void;
}

/** What the stage needs of the front end. */
export interface Modals {
  readonly _node: TreeNode;
  readonly activeScreen: Modal | undefined;
}

/** What steering works on. */
export interface SteeringHost extends Pick<StageContract<TreeNode>, 'surface' | 'use' | 'toHud' | 'isRtl' | 'warden'> {
  readonly root: NodeWidget;
  readonly focus: Focus;
  readonly frames: Frames;
  readonly input: Input;
  readonly frontEnd: Modals;
}

/** Keeps the HUD's focus in step with the pointer and with the browser's own focus, and moves it on request. */
export class Steering {
  /** The element in this HUD that has the browser's focus. */
  #held: HTMLElement | undefined;
  /** Where that focus was before it entered the HUD. */
  #cameFrom: HTMLElement | undefined;
  #announced: [captured: boolean, screen: Modal | undefined] = [false, undefined];

  constructor(private readonly stage: SteeringHost) {
    const { surface } = stage;
    const hover = (event: PointerEvent) => this.#hover(nodeAround(event.composedPath()[0]));
    surface.addEventListener('pointermove', hover);
    surface.addEventListener('pointerdown', hover);
    // What appears or scrolls under a resting pointer must not take the focus from the keys.
    surface.addEventListener('pointerover', (event) => this.isEngaged || hover(event));
    // A lifted finger leaves its focus behind, or nothing that shows on focus could be read.
    surface.addEventListener('pointerleave', (event) => event.pointerType !== 'touch' && this.#hover(undefined));
    // Outside a screen, a click on a widget leaves the keyboard with the game.
    surface.addEventListener('mousedown', (event) => {
      const [target] = event.composedPath() as [Element];
      if (!isTextField(target) && !target.matches('input')) event.preventDefault();
    });
    surface.addEventListener('focusin', (event) =>
      this.#hold(event.composedPath()[0] as HTMLElement, event.relatedTarget),
    );
    surface.addEventListener('focusout', () =>
      queueMicrotask(() => this.#held !== activeElement() && this.#hold(undefined)),
    );
  }

  /** True while the keyboard and gamepads steer the HUD instead of the game. */
  get isEngaged(): boolean {
    // An element that is removed loses the focus without a word.
    if (this.#held && this.#held !== activeElement()) this.#hold(undefined);
    return !!(this.#held ?? this.screen);
  }

  /** False while the game or the page hides the HUD, or it is disabled. It must not take the input then. */
  get isInView(): boolean {
    const { _node: node } = this.stage.root;
    // One that has just been shown again is hidden in the DOM until the next frame.
    return (
      node.shown &&
      node.widget.isEnabled() &&
      (node.hiddenInDom || node.widget.checkVisibility({ visibilityProperty: true }))
    );
  }

  /** The screen that has the input: the top one, if the player can see it. */
  get screen(): Modal | undefined {
    const screen = this.stage.frontEnd?.activeScreen;
    return screen?.isVisible() && this.isInView ? screen : undefined;
  }

  /** Gives the input back as the HUD or its open screen is hidden, and takes it again as that is shown. */
  followRoot(): void {
    const held = nodeAround(this.#held);
    if (held && !held.widget.isVisible()) this.leave();
    if (!this.#held) asGame(() => this.screen?._focusDefault());
    this.announce();
  }

  focus(widget: NodeWidget): void {
    const { _node: node } = widget;
    if (!canFocus(node)) return;
    asGame(() => {
      const target = this.stage.frames.measure(node, () =>
        widget.focusable ? widget._focusTarget : firstFocusableIn(widget),
      );
      if (target) this.focusElement(target);
      else this.stage.focus.set(node);
    });
  }

  focusElement(element: HTMLElement): void {
    element.focus({ preventScroll: true });
    if (activeElement() !== element) return;
    this.#hold(element);
    for (let node = nodeAround(element)?.parent; node; node = node.parent) node.widget._reveal?.(element);
  }

  /** Drops the focus if it is on `node` or inside it. */
  blur(node: TreeNode): void {
    if (node.contains(nodeAround(this.#held))) this.leave();
    this.stage.focus.release(node);
  }

  /** Gives the browser's focus back to the open screen, or else to wherever it came from. */
  leave(): void {
    const held = this.#held;
    const target = this.screen ?? this.#cameFrom;
    if (held && target?.isConnected) target.focus({ preventScroll: true });
    else held?.blur();
    if (this.#held !== activeElement()) this.#hold(undefined);
    this.stage.focus.set(undefined);
  }

  /** Moves the focus one step. */
  move(step: Step): void {
    this.stage.use(spatialNavigation, ({ moveFocus }) => moveFocus(this.stage, this, this.#held, step));
  }

  /** Tells the game if the HUD has taken the input or given it back. */
  announce(): void {
    const { screen, isEngaged: captured } = this;
    if (captured === this.#announced[0] && screen === this.#announced[1]) return;
    this.#announced = [captured, screen];
    this.stage.input._setCaptured(captured);
    this.stage.root._emit('hud-capture', { captured, screen });
  }

  #hover(node: TreeNode | undefined): void {
    const { focus, frontEnd } = this.stage;
    const held = nodeAround(this.#held);
    const widget = node?.widget;
    // In a screen the keys go on from where the pointer is, unless that would interrupt typing or start it.
    const isTyping = isTextField(this.#held) || isTextField(widget?._focusTarget);
    if (frontEnd.activeScreen && widget?.focusable && node !== held && !isTyping && canFocus(node!)) {
      widget.focus({ preventScroll: true });
    }
    this.#mark();
    focus.set(node && !node.contains(held) && canFocus(node) ? node : nodeAround(this.#held));
  }

  #hold(element: HTMLElement | undefined, from?: EventTarget | null): void {
    const { focus, root } = this.stage;
    const before = this.#held;
    if (!before && from !== undefined)
      this.#cameFrom = from instanceof HTMLElement && !root._node.contains(nodeAround(from)) ? from : undefined;
    before?.classList.remove('hud-steered');
    this.#held = element;
    // Ahead of the first arrow key.
    if (element) this.stage.use(spatialNavigation);
    this.#mark();
    if (element || focus.node === nodeAround(before)) focus.set(nodeAround(element));
    this.announce();
  }

  /** Browsers show their focus ring after a key, but know nothing of gamepads. */
  #mark(): void {
    this.#held?.classList.toggle('hud-steered', this.stage.input.device !== 'pointer');
  }
}
