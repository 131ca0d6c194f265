import { nodeAround } from '../base/node.js';
import type { Bounds } from '../base/units.js';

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
export function scrollerOf(element: Element): Element | undefined {
  let node = nodeAround(element)?.parent;
  while (node && !node.widget._clips) node = node.parent;
  return node?.widget;
}

/** What an element in a HUD covers, in HUD units with y up, however the page has turned or scaled the HUD. */
export const boundsOf = (element: Element): Bounds => nodeAround(element)!.stage!.boundsOf(element);

export function isScrolledAway(element: Element): boolean {
  const scroller = scrollerOf(element);
  if (!scroller) return false;
  const [{ top }, view] = [boundsOf(element), boundsOf(scroller)];
  return top > view.top + 1 || top <= view.bottom;
}

/** The first element under `root` that can take the focus without anything having to scroll. */
export const firstFocusableIn = (root: Element): HTMLElement | undefined =>
  focusablesIn(root).find((element) => !isScrolledAway(element));
