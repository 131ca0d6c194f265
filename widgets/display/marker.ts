import type { Handle } from '../../core/ownership.js';
import type { Label } from '../../core/strings.js';
import type { Sprite } from './marker-sprites.js';

/** What a marker shows. Each can be changed at any time. Sizes are in HUD units, and colors are plain CSS ones. */
export interface MarkerOptions<At> {
  /** What it follows. The layer's `project` gets this in each frame. */
  at: At;
  /** One line, cut at 200 characters. */
  text?: Label | undefined;
  color?: string | undefined;
  /** The size of the text, from 1 to 200. The default is 15. */
  size?: number | undefined;
  /** How full its bar is, from 0 to 1. Unset, it has none. */
  bar?: number | undefined;
  barColor?: string | undefined;
  /** How far above the projected point its lower edge is. */
  lift?: number | undefined;
  /** Holds it at the screen's edge, with an arrow, while its place is out of view. */
  pin?: boolean | undefined;
  /** Has it rise, fade and be removed over this many seconds. */
  seconds?: number | undefined;
  /** Makes it take presses, which then do not reach the game. The keyboard and gamepads can reach it too. */
  onClick?: (() => void) | undefined;
}

/** One thing on a `MarkerLayer`. */
export interface Marker<At> extends MarkerOptions<At>, Handle {}

/** A marker, with how it was last drawn. All have one shape, which keeps the drawing loop fast. */
export class DrawnMarker<At> implements Marker<At> {
  at: At;
  text: Label | undefined;
  color: string | undefined;
  size: number | undefined;
  bar: number | undefined;
  barColor: string | undefined;
  lift: number | undefined;
  pin: boolean | undefined;
  seconds: number | undefined;
  onClick: (() => void) | undefined;
  remove = () => {};

  /** The box, in canvas pixels. */
  left = 0;
  top = 0;
  sprite: Sprite | undefined = undefined;
  /** The way that a held pin points, in radians. */
  heading: number | undefined = undefined;
  /** What the sprite was made from. */
  readonly source = {
    text: undefined as Label | undefined,
    color: undefined as string | undefined,
    size: undefined as number | undefined,
    hasBar: false,
    generation: -1,
  };

  constructor(
    options: MarkerOptions<At>,
    readonly born: number,
  ) {
    ({ at: this.at, text: this.text, color: this.color, size: this.size, bar: this.bar } = options);
    ({
      barColor: this.barColor,
      lift: this.lift,
      pin: this.pin,
      seconds: this.seconds,
      onClick: this.onClick,
    } = options);
  }
}
