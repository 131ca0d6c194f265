import { anchorAt, anchorIn, keepWithin, sizeOfBounds } from '../../widgets/base/geometry.js';
import type { Bounds, Frame, Point, Size } from '../../widgets/base/units.js';

/** A box that wants to sit at a place on the HUD. */
export interface Wish extends Size {
  /** The place, as fractions of the HUD from its top left. */
  readonly at: Point;
}

/** Where a box goes: its offset from the anchor that it wished for, y up, and the scale that makes it fit. */
export interface Spot extends Point {
  readonly scale: number;
}

const MIN_SCALE = 0.2;

/**
 * Places boxes so that none covers another or an obstacle, or leaves the safe area. Each in turn takes the free stretch
 * of its column that is nearest to its wish, or failing that goes beside an obstacle, and shrinks until there is a
 * place.
 */
export function arrange(wishes: readonly Wish[], obstacles: Bounds[], { area }: Frame, margin: number): Spot[] {
  const taken = [...obstacles];
  const gap = margin - 0.01;
  const inner = {
    left: area.left + margin,
    right: area.right - margin,
    top: area.top - margin,
    bottom: area.bottom + margin,
  };
  const room = sizeOfBounds(inner);

  /**
   * The places along one axis for the low edge of a box: the wished one, then those beside other boxes, nearest first.
   */
  const placesFor = (wished: number, size: number, others: Bounds[], low: 'left' | 'bottom', high: 'right' | 'top') =>
    [wished, ...others.flatMap((box) => [box[low] - margin - size, box[high] + margin])]
      .filter((at) => at > area[low] + gap && at + size < area[high] - gap)
      .sort((a, b) => Math.abs(a - wished) - Math.abs(b - wished));

  return wishes.map(({ at, ...size }) => {
    for (let scale = Math.min(1, room.width / size.width, room.height / size.height); ; scale *= 0.97) {
      const [width, height] = [size.width * scale, size.height * scale];
      const origin = anchorIn(anchorAt(at), { area });
      const center = keepWithin(origin, { width, height }, inner);
      const wished = { x: center.x - width / 2, y: center.y - height / 2 };
      const [free] = placesFor(wished.x, width, obstacles, 'left', 'right').flatMap((x) => {
        const inColumn = taken.filter((box) => box.left < x + width + gap && box.right > x - gap);
        const isFree = (y: number) => inColumn.every((box) => box.bottom > y + height + gap || box.top < y - gap);
        return placesFor(wished.y, height, inColumn, 'bottom', 'top').flatMap((y) => (isFree(y) ? { x, y } : []));
      });
      if (!free && scale > MIN_SCALE) continue;

      const { x, y } = free ?? wished;
      if (width && height) taken.push({ left: x, right: x + width, bottom: y, top: y + height });
      return { x: x + at.x * width - origin.x, y: y + (1 - at.y) * height - origin.y, scale };
    }
  });
}
