import type { ReactiveElement } from 'lit';

/** Sets an attribute, or removes it for `undefined`. An equal value writes nothing. */
export function setAttribute(element: Element, name: string, value: string | number | undefined): void {
  if (value === undefined) element.removeAttribute(name);
  else if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/** Adds or removes a class of a widget's own, from its `update`. Before the first there is none to remove. */
export function setClass(widget: ReactiveElement, name: string, isOn: boolean): void {
  if (isOn || widget.hasUpdated) widget.classList.toggle(name, isOn);
}

export function svgElement<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string | number> = {},
  ...children: SVGElement[]
): SVGElementTagNameMap[Tag] {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const name in attributes) setAttribute(element, name, attributes[name]);
  element.append(...children);
  return element;
}

/** A length in HUD units, or no length. */
export const px = (value: number | undefined): string => (Number.isFinite(value) ? `${value}px` : '');

/** Rounds away what nobody could see, so that it causes no write. */
export const round = (value: number, stepsPerUnit = 100): number => Math.round(value * stepsPerUnit) / stepsPerUnit;

/** A CSS color, or red, green, blue and alpha from 0 to 1, as DST gives them. */
export type ColorArgs = [color: string | undefined] | [red: number, green: number, blue: number, alpha?: number];

export function toColor([first, green, blue, alpha = 1]: ColorArgs): string | undefined {
  return typeof first === 'number' ? `color(srgb ${first} ${green} ${blue} / ${alpha})` : first;
}

let reducedMotion: MediaQueryList | undefined;

export const prefersReducedMotion = (): boolean =>
  (reducedMotion ??= matchMedia('(prefers-reduced-motion: reduce)')).matches;
