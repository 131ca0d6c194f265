// The shapes in which a meter's filling is cut off.

import { round } from '../base/dom.js';

/** The way in which a filling grows. `horizontal` and `vertical` grow both ways from the middle. */
export type FillDirection =
  'right' | 'left' | 'up' | 'down' | 'horizontal' | 'vertical' | 'clockwise' | 'counterclockwise';

/** For each straight direction, how much of what is missing is cut from the top, right, bottom and left. */
const CUTS: Partial<Record<FillDirection, number[]>> = {
  right: [0, 1, 0, 0],
  left: [0, 0, 0, 1],
  up: [1, 0, 0, 0],
  down: [0, 0, 1, 0],
  horizontal: [0, 0.5, 0, 0.5],
  vertical: [0.5, 0, 0.5, 0],
};

export const isRound = (direction: FillDirection): boolean => !CUTS[direction];

/** A slice of a box between two angles, in degrees clockwise from the top. */
function wedge(from: number, to: number): string {
  const steps = Math.max(1, Math.ceil(Math.abs(to - from) / 45));
  const points = Array.from({ length: steps + 1 }, (_, i) => {
    const angle = ((from + ((to - from) * i) / steps) * Math.PI) / 180;
    return `${round(50 + 100 * Math.sin(angle))}% ${round(50 - 100 * Math.cos(angle))}%`;
  });
  return `polygon(50% 50%,${points})`;
}

/** The `clip-path` that leaves a fraction of a box. A round filling runs between the two angles of `arc`. */
export function clipOf(direction: FillDirection, fraction: number, [start, end]: readonly [number, number]): string {
  const cuts = CUTS[direction];
  if (cuts) return `inset(${cuts.map((cut) => `${round(cut * (1 - fraction) * 100, 10)}%`).join(' ')})`;
  const swept = round((end - start) * fraction, 10);
  return direction === 'clockwise' ? wedge(start, start + swept) : wedge(end - swept, end);
}
