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

/** `proportional` follows the HUD's scale. `fixed` makes one unit one CSS pixel. `fill` stretches over the HUD. */
export type ScaleMode = 'proportional' | 'fixed' | 'fill';

export type Direction = 'up' | 'down' | 'left' | 'right';
