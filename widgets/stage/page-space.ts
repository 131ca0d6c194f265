// From the browser's coordinates to the container's own.
//
// A pointer event and `getBoundingClientRect` count pixels of the window. Between the window and the HUD, the page may
// scroll, zoom, scale or turn the container, and no API gives the sum of those. So three empty elements are put at
// known places in the container, and where the browser says that they are gives the mapping.

import type { Point } from '../base/units.js';

/** How far apart the probes are. The further, the less the rounding of their places matters. */
const SPAN = 1000;

/**
 * Returns a function that gives the present mapping from the window's pixels to CSS pixels from the top left of
 * `parent`.
 */
export function trackPageSpace(parent: ParentNode): () => DOMMatrix {
  const probes = ['0 0', `0 ${SPAN}px`, `${SPAN}px 0`].map((place) => {
    const probe = parent.appendChild(document.createElement('i'));
    probe.style.cssText = `position:absolute;width:0;height:0;inset:${place.replace(' ', ' auto auto ')}`;
    return probe;
  });
  return () => {
    const [{ x, y }, across, down] = probes.map((probe) => probe.getBoundingClientRect()) as [
      DOMRect,
      DOMRect,
      DOMRect,
    ];
    const axis = (end: Point) => [(end.x - x) / SPAN, (end.y - y) / SPAN];
    const matrix = new DOMMatrix([...axis(across), ...axis(down), x, y]).inverse();
    // A container that is not drawn has every point in one place.
    return Number.isNaN(matrix.a) ? new DOMMatrix() : matrix;
  };
}

/** The corners of what an element or a range covers in the window, mapped by a matrix. */
export function cornersOf(thing: Element | Range, matrix: DOMMatrix): Point[] {
  const { left, right, top, bottom } = thing.getBoundingClientRect();
  return [left, right].flatMap((x) => [top, bottom].map((y) => matrix.transformPoint({ x, y })));
}
