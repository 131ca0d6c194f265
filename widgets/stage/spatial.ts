import { nodeAround } from '../base/node.js';
import type { Bounds, Direction } from '../base/units.js';
import { boundsOf, isScrolledAway, scrollerOf } from './navigation.js';

/** The candidate that lies nearest in a direction. Sideways, one in line wins. Up and down, the next row does. */
export function nearestToward(from: Element, direction: Direction, candidates: HTMLElement[]): HTMLElement | undefined {
  const origin = boundsOf(from);
  const isVertical = direction === 'up' || direction === 'down';
  const sign = direction === 'down' || direction === 'right' ? 1 : -1;
  const spanOf = (rect: Bounds, vertical: boolean) =>
    (vertical ? [-rect.top, -rect.bottom] : [rect.left, rect.right]) as [number, number];
  // Of two that are as near, the one whose start lines up wins.
  const startsHigh = isVertical && nodeAround(from)!.stage!.isRtl;
  const home = scrollerOf(from);

  const costOf = (candidate: HTMLElement) => {
    const rect = boundsOf(candidate);
    const [[start, end], [fromStart, fromEnd]] = [spanOf(rect, isVertical), spanOf(origin, isVertical)];
    const [[low, high], [fromLow, fromHigh]] = [spanOf(rect, !isVertical), spanOf(origin, !isVertical)];
    const ahead = sign > 0 ? start - fromEnd : fromStart - end;
    if (candidate === from || ahead < -Math.min(end - start, fromEnd - fromStart) / 2) return Infinity;
    const aside = Math.max(0, low - fromHigh, fromLow - high);
    const cost =
      Math.max(0, ahead) +
      (isVertical || !aside ? 0.2 * aside : 1e4 + aside) +
      0.01 * Math.abs(startsHigh ? high - fromHigh : low - fromLow);

    if (scrollerOf(candidate) === home) return cost;
    // A list is followed to its end before it is left, and is entered only where it shows.
    return isScrolledAway(candidate) ? Infinity : cost + (home && isVertical ? 1e5 : 0);
  };

  let [best, lowest]: [HTMLElement | undefined, number] = [undefined, Infinity];
  for (const candidate of candidates) {
    const cost = costOf(candidate);
    if (cost < lowest) [best, lowest] = [candidate, cost];
  }
  return best;
}
