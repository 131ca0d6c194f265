// How a HUD's element keeps up with the page around it: its fonts, its container, and fullscreen.

import type { Stage } from '../../widgets/stage/stage.js';

let themeFont: Promise<unknown> | undefined;
let hasThemeFont = false;

/** Settles once the theme's font is there, if a HUD has asked for it. */
export const themeFontLoaded = (): Promise<unknown> | undefined => themeFont;

/** Loads the theme's font, once for the page, and measures the stage again whenever a font arrives or changes. */
export function followFonts(stage: Stage, signal: AbortSignal): void {
  // Nothing announces a change of theme, but a sample of text changes size with it.
  const sample = stage.surface.appendChild(Object.assign(document.createElement('i'), { className: 'hud-sample' }));
  let width = sample.offsetWidth;
  // Noting the width here keeps the observer from answering the same font a frame after the HUD has settled.
  const relayout = () => ((width = sample.offsetWidth), stage.relayout());
  document.fonts.addEventListener('loadingdone', relayout, { signal });
  const observer = new ResizeObserver(() => width !== sample.offsetWidth && relayout());
  observer.observe(sample);
  signal.addEventListener('abort', () => (observer.disconnect(), sample.remove()));
  themeFont ??= import('./font.js').then(({ addFont }) => addFont()).then(() => (hasThemeFont = true), console.warn);
  if (!hasThemeFont) void stage.waitFor(themeFont.then(relayout), 2000);
}

/** Makes the HUD's element cover its parent, until `signal` aborts. */
export function coverParent(hud: HTMLElement, signal: AbortSignal): void {
  const parent = hud.parentElement ?? ((hud.getRootNode() as ShadowRoot).host as HTMLElement);
  if (getComputedStyle(parent).position === 'static') {
    // A body is often as high as its content, or not at all, so there the HUD covers the window.
    const [element, position] = parent === document.body ? [hud, 'fixed'] : [parent, 'relative'];
    const before = element.style.position;
    element.style.position = position;
    signal.addEventListener('abort', () => {
      if (!element.querySelector(':scope > .hud-root')) element.style.position = before;
    });
  }

  // A game that puts only its canvas in fullscreen would hide the HUD. The top layer shows it over that.
  const followFullscreen = () => {
    const { fullscreenElement: full } = parent.getRootNode() as Document | ShadowRoot;
    const isLeftOut = !!full && !signal.aborted && parent.contains(full) && !full.contains(hud);
    hud.popover = isLeftOut ? 'manual' : null;
    if (isLeftOut) hud.showPopover();
  };
  document.addEventListener('fullscreenchange', followFullscreen, { signal });
  signal.addEventListener('abort', followFullscreen);
  followFullscreen();
}
