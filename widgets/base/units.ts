export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A box in HUD units, with y up. */
export interface Bounds {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** An edge, a corner or the center of a box. */
export type Anchor =
  'top-left' | 'top' | 'top-right' | 'left' | 'center' | 'right' | 'bottom-left' | 'bottom' | 'bottom-right';

/**
 * `proportional` follows the HUD's scale. `fixed` makes one unit one CSS pixel. `fill` stretches over the HUD.
 * `standard` is the size that it would have with no `viewport`, as the stock screens have in any game.
 */
export type ScaleMode = 'proportional' | 'fixed' | 'fill' | 'standard';

/** Where a HUD lies in its container, and how large its units are. */
export interface Frame extends Size {
  /** The CSS pixels in a HUD unit. */
  readonly scale: number;
  /** The HUD units in a standard one, which is what a unit would be with no `viewport`. */
  readonly standard: number;
  /** The HUD's top left, in CSS pixels from the container's. They differ when it follows a letterboxed canvas. */
  readonly origin: Point;
  /** All of the container that no notch or rounded corner hides. Stock screens and tooltips keep within it. */
  readonly view: Bounds;
  /** The part of that which is on the HUD. Anchors are at its edges. */
  readonly area: Bounds;
}

export type Direction = 'up' | 'down' | 'left' | 'right';
