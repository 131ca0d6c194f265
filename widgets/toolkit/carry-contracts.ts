import type { Device, Modifier } from '../../input/press.js';
import type { Widget } from '../base/widget.js';

/** What the player has moved from one slot to another. Nothing has changed yet: that is up to the game. */
export interface Drop {
  /** The `dragData` of the slot that it came from. */
  readonly data: unknown;
  readonly from: Widget;
  /** Undefined when it was let go over the game. */
  readonly to: Widget | undefined;
  /** The keys that were held as it was put down. A game might split a stack for Shift. */
  readonly modifiers: readonly Modifier[];
  readonly device: Device;
}

/** A button, as dragging and dropping sees it. */
export interface Slot extends Widget {
  readonly dragData?: unknown;
  readonly onDrop?: (drop: Drop) => void;
  readonly accepts?: (data: unknown) => boolean;
  /** @internal */
  readonly _name: Widget['tooltip'];
}

declare global {
  interface HTMLElementEventMap {
    /** The player dropped what a slot holds, on another slot or over the game. It is raised on the first slot. */
    'hud-drop': CustomEvent<Drop>;
  }
}
