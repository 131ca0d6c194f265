// What the four scenes share. A scene is no game: it is just enough to give its HUD some state and to answer input.

import type { HudRoot } from 'hudsmith';

/** Puts a canvas in a container, scaled to fit. */
export function addCanvas(
  container: HTMLElement,
  width: number,
  height: number,
  fit = 'cover',
): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.style.cssText = `position:absolute;inset:0;width:100%;height:100%;object-fit:${fit};background:#000`;
  return container.appendChild(canvas).getContext('2d')!;
}

/** Calls `step` in each frame with the seconds since the last, and with none while a menu is open. */
export function play(hud: HudRoot, step: (dt: number, time: number) => void): void {
  let time = 0;
  hud.onUpdate = (dt) => {
    const passed = hud.frontEnd.activeScreen ? 0 : Math.min(dt, 0.1);
    step(passed, (time += passed));
  };
  hud.startUpdating();
  step(0, 0);
}

/** Adds named controls, each with its label and then its bindings. */
export function addControls(hud: HudRoot, controls: Record<string, [label: string, ...bindings: string[]]>): void {
  for (const [name, [label, ...bindings]] of Object.entries(controls)) hud.input.addControl(name, { label, bindings });
}

/** A picture from SVG shapes, as a URL. */
export const svg = (side: number, shapes: string): string =>
  `data:image/svg+xml,${encodeURIComponent(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${side} ${side}" width="${side}" height="${side}" stroke-linecap="round" stroke-linejoin="round">${shapes}</svg>`)}`;

export function fill(
  context: CanvasRenderingContext2D,
  style: string | CanvasGradient,
  ...points: [number, number][]
): void {
  context.fillStyle = style;
  context.beginPath();
  for (const point of points) context.lineTo(...point);
  context.fill();
}

/** Fills a band of the canvas with colors that run from its top to its bottom. */
export function shade(context: CanvasRenderingContext2D, top: number, bottom: number, ...colors: string[]): void {
  const gradient = context.createLinearGradient(0, top, 0, bottom);
  colors.forEach((color, i) => gradient.addColorStop(i / (colors.length - 1), color));
  context.fillStyle = gradient;
  context.fillRect(0, top, context.canvas.width, bottom - top);
}
