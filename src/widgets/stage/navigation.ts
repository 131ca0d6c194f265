import { nodeAround } from '../base/node.js';

export type Direction = 'up' | 'down' | 'left' | 'right';

const FOCUSABLE =
  ':is([tabindex="0"], a[href], button, input, select, textarea, summary):not(:disabled, [tabindex="-1"])';

/** The elements under `root` that the keyboard can reach, in the order shown, looking into shadow roots. */
export function focusablesIn(root: Element | ShadowRoot, found: HTMLElement[] = []): HTMLElement[] {
  if (root instanceof Element && root.shadowRoot) focusablesIn(root.shadowRoot, found);
  const children = [...root.children] as HTMLElement[];
  for (const child of children.sort((a, b) => Number(a.style.order) - Number(b.style.order))) {
    if (child.hidden || child.inert) continue;
    if (child.matches(FOCUSABLE) && child.getClientRects().length) found.push(child);
    focusablesIn(child, found);
  }
  return found;
}

/** The element that has the keyboard's focus, inside any shadow root. */
export function activeElement(): Element | null {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** The widget that scrolls an element, if any. */
function scrollerOf(element: Element): Element | undefined {
  let node = nodeAround(element)?.parent;
  while (node && !node.widget._clips) node = node.parent;
  return node?.widget;
}

function isScrolledAway(element: Element): boolean {
  const [rect, view] = [element.getBoundingClientRect(), scrollerOf(element)?.getBoundingClientRect()];
  return !!view && (rect.top < view.top - 1 || rect.top >= view.bottom);
}

/** The first element under `root` that can take the focus without anything having to scroll. */
export const firstFocusableIn = (root: Element): HTMLElement | undefined =>
  focusablesIn(root).find((element) => !isScrolledAway(element));

/** The candidate that lies nearest in a direction. Sideways, one in line wins. Up and down, the next row does. */
export function nearestToward(from: Element, direction: Direction, candidates: HTMLElement[]): HTMLElement | undefined {
  const origin = from.getBoundingClientRect();
  const isVertical = direction === 'up' || direction === 'down';
  const sign = direction === 'down' || direction === 'right' ? 1 : -1;
  const spanOf = (rect: DOMRect, vertical: boolean) =>
    (vertical ? [rect.top, rect.bottom] : [rect.left, rect.right]) as [number, number];
  const home = scrollerOf(from);

  const costOf = (candidate: HTMLElement) => {
    const rect = candidate.getBoundingClientRect();
    const [[start, end], [fromStart, fromEnd]] = [spanOf(rect, isVertical), spanOf(origin, isVertical)];
    const [[low, high], [fromLow, fromHigh]] = [spanOf(rect, !isVertical), spanOf(origin, !isVertical)];
    const ahead = sign > 0 ? start - fromEnd : fromStart - end;
    if (candidate === from || ahead < -Math.min(end - start, fromEnd - fromStart) / 2) return Infinity;
    const aside = Math.max(0, low - fromHigh, fromLow - high);
    const cost =
      Math.max(0, ahead) + (isVertical || !aside ? 0.2 * aside : 1e4 + aside) + 0.01 * Math.abs(low - fromLow);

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
