// What the tree and the stage need of a widget, and what the tree needs of the stage.
//
// `Widget` and `Stage` are built on the files beside this one, so those files cannot import them. They work with these
// interfaces instead. Each member is documented where it is implemented. `Node` stands for `TreeNode`.

import type { ReactiveElement } from '@lit/reactive-element';
import type { Clock } from '../../core/clock.js';
import type { Feature } from '../../core/feature.js';
import type { Rank } from '../../core/rank.js';
import type { Store } from '../../core/store.js';
import type { Label } from '../../core/strings.js';
import type { Press } from '../../input/press.js';
import type { Hooks } from '../../modding/hooks.js';
import type { HudState } from './hud-state.js';
import type { Anchor, Bounds, Direction, Frame, Point, ScaleMode, Size } from './units.js';

/** Where a widget is in the tree. It is one value, so that a mod's move can be undone like any other write. */
export interface Place<Node> {
  readonly parent: Node;
  readonly rank: Rank;
  /** True when HTML or a framework put it there. */
  readonly native?: boolean;
  /** Set for a place that several mods hold at once. See `claimLent`. */
  readonly layerRank?: Rank;
}

/** What a drag does. */
export interface Drag {
  /** Gets the whole way from the press to the pointer, in HUD units. */
  move(offset: Point, event: PointerEvent): void;
  /** `isCancelled` says that the page lost track of the pointer before it was lifted. */
  end?(isCancelled: boolean): void;
}

/** The events for which a theme can have a sound. */
export type SoundEvent = 'click' | 'change' | 'focus' | 'open' | 'close' | 'drop' | 'notify' | 'error';

/** What decides where a widget's box is, and how it is drawn. */
interface Box {
  x: number;
  y: number;
  scale: number | Point;
  rotation: number;
  opacity: number;
  tint?: string;
  anchor?: Anchor;
  pivot?: Anchor | Point;
  scaleMode: ScaleMode;
  width?: number;
  height?: number;
  order: number;
  overlay: boolean;
  touchOnly: boolean;
  readonly _stacking?: { back: boolean; rank: Rank };
  readonly _knownSize: Size | undefined;
  readonly _inline: boolean;
  readonly _flows: boolean;
  readonly _holdsPanels?: boolean;
  readonly _frame: boolean;
  readonly _clips: boolean;
  readonly _vacant: boolean;
  readonly _measures: boolean;
  _measure?(): (() => void) | undefined;
  _relayout(): void;
  setPosition(x: number, y: number): void;
}

/** How a widget takes the focus and input. */
interface Interactive {
  enabled: boolean;
  clickable?: boolean;
  focusable: boolean;
  movable: boolean;
  tooltip?: Label;
  readonly hasFocus: boolean;
  readonly _focusTarget: HTMLElement;
  isVisible(): boolean;
  isEnabled(): boolean;
  onGainFocus(): void;
  onLoseFocus(): void;
  onRawKey(code: string, down: boolean, press: Press): boolean | void;
  onControl(control: string, down: boolean): boolean | void;
  onPointerButton(button: number, down: boolean, x: number, y: number): boolean | void;
  onMouseButton(button: number, down: boolean, x: number, y: number): boolean | void;
  _startDrag?(event: PointerEvent): Drag | null | undefined;
  _preserve?(): () => void;
  _reveal?(element: HTMLElement): void;
  _cameIntoView?(): void;
  _emit(type: string, detail?: unknown): void;
  _sound(event: SoundEvent): void;
}

export interface WidgetContract<Node> extends ReactiveElement, Box, Interactive {
  readonly _node: Node;
  _place: Place<Node> | undefined;
  name?: string;
  updating: boolean;
  bind?: string | ((state: HudState) => unknown);
  interval: number;
  readonly focusFlow: Partial<Record<Direction, WidgetContract<Node> | null>>;
  onBind(value: unknown): void;
  onUpdate(dt: number): void;
  onKill(): void;
  _containerFor(child: HTMLElement): Element;
  _performUpdate(): void;
}

/** What guards the protected widgets while sandboxed mods run. `loaders/sandbox/warden.ts` has it. */
export interface StageWarden<Node> {
  /** Called when a node has been put somewhere in the HUD, or its `protected` has changed. */
  moved(node: Node): void;
  /** Called after each frame's writes. */
  drawn(): void;
  localize(node: Node, label: Label): string;
  mayLoad(node: Node, source: string, atlas: string | undefined): boolean;
  /** Offered each key and gamepad button before any widget is. */
  offer(press: Press, controls: readonly string[]): boolean;
}

export interface StageContract<Node> extends Frame {
  readonly warden?: StageWarden<Node> | undefined;
  readonly isRtl: boolean;
  readonly clock: Clock;
  readonly surface: HTMLElement;
  readonly store: Store<HudState>;
  readonly hooks: Hooks;
  readonly frames: {
    enqueue(node: Node): void;
    setUpdating(node: Node, updating: boolean): void;
    everyFrame(step: (dt: number) => void): () => void;
  };
  readonly layout: { treeChanged: boolean; invalidate(node: Node, recheck?: boolean): void };
  readonly focus: { release(node: Node): void };
  readonly steering: { followRoot(): void };
  forget(node: Node): void;
  toHud(clientX: number, clientY: number): Point;
  boundsOf(thing: Element | Range): Bounds;
  use<Code>(feature: Feature<Code>, fn?: (code: Code) => void): unknown;
}
