// Where a key or a stick takes the focus.

import { isFlowed } from '../base/geometry.js';
import { nodeAround, type NodeWidget } from '../base/node.js';
import type { Bounds, Direction } from '../base/units.js';
import { canFocus, type Focus } from './focus.js';
import { boundsOf, focusablesIn, isScrolledAway, scrollerOf } from './navigation.js';

export type Step = Direction | 'next' | 'previous';

/** What moving the focus needs of the steering. */
interface Steerer {
  readonly screen: (HTMLElement & { _focusDefault(): void }) | undefined;
  focus(widget: NodeWidget): void;
  focusElement(element: HTMLElement): void;
}

const MIRRORED: Partial<Record<Direction, Direction>> = { left: 'right', right: 'left' };

/** Moves the focus one step from the element that holds it. In a screen, `next` and `previous` go round. */
export function moveFocus(
  { focus, frames, root, isRtl }: { focus: Focus; frames: { flush(): void }; root: Element; isRtl: boolean },
  steering: Steerer,
  held: HTMLElement | undefined,
  step: Step,
): void {
  frames.flush();
  const { screen } = steering;
  const candidates = focusablesIn(screen ?? root);
  if (!held || held === screen)
    return screen ? screen._focusDefault() : candidates[0] && steering.focusElement(candidates[0]);

  let target: HTMLElement | undefined;
  if (step === 'next' || step === 'previous') {
    target = candidates.at((candidates.indexOf(held) + (step === 'next' ? 1 : -1)) % candidates.length);
  } else {
    focus.set(nodeAround(held));
    // A widget in a mirrored row has its right-hand neighbour on the left.
    const wayFor = (widget: NodeWidget) => (isRtl && isFlowed(widget) && MIRRORED[step]) || step;
    const override = focus.path
      .map(({ widget }) => widget.focusFlow?.[wayFor(widget)])
      .find((next) => next !== undefined);
    if (override === null) return;
    if (override && canFocus(override._node)) return steering.focus(override);
    target = nearestToward(held, step, candidates);
  }
  if (target) steering.focusElement(target);
}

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
