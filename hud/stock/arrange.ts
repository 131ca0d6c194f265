import type { Point, Size } from '../../widgets/base/units.js';

/** A box that wants to sit at a place on the HUD. */
export interface Wish extends Size {
  /** The place, as fractions of the HUD from its top left. */
  readonly at: Point;
}

/** Where a box goes: its offset from the place that it wished for, y up, and the scale that makes it fit. */
export interface Spot extends Point {
  readonly scale: number;
}

/** The room at the HUD's edge, and between boxes. */
export const MARGIN = 14;

const MIN_SCALE = 0.2;

/**
 * Places boxes so that none covers another or leaves the HUD. Each in turn takes the free stretch of its column that
 * is nearest to its wish, and shrinks until there is one.
 */
export function arrange(wishes: readonly Wish[], hud: Size): Spot[] {
  const taken: { left: number; right: number; top: number; bottom: number }[] = [];
  const room = { width: hud.width - 2 * MARGIN, height: hud.height - 2 * MARGIN };

  return wishes.map(({ at, ...size }) => {
    let scale = Math.min(1, room.width / size.width, room.height / size.height);
    for (; ; scale *= 0.97) {
      const [width, height] = [size.width * scale, size.height * scale];
      const left = MARGIN + at.x * (room.width - width);
      const wished = MARGIN + at.y * (room.height - height);
      const inColumn = taken.filter((box) => box.left < left + width + MARGIN && box.right > left - MARGIN);
      const isFree = (top: number) =>
        top > MARGIN - 0.01 &&
        top + height < hud.height - MARGIN + 0.01 &&
        inColumn.every((box) => box.top > top + height + MARGIN - 0.01 || box.bottom < top - MARGIN + 0.01);
      const [free] = [wished, ...inColumn.flatMap((box) => [box.bottom + MARGIN, box.top - MARGIN - height])]
        .filter(isFree)
        .sort((a, b) => Math.abs(a - wished) - Math.abs(b - wished));
      if (free === undefined && scale > MIN_SCALE) continue;

      const top = free ?? wished;
      if (width && height) taken.push({ left, right: left + width, top, bottom: top + height });
      return { x: MARGIN * (1 - 2 * at.x), y: at.y * (hud.height - height) - top, scale };
    }
  });
}
