// How a HUD keeps up with what changes in the page around it: fonts and fullscreen. It loads with the theme's font.

import type { Stage } from '../../widgets/stage/stage.js';
import { loadThemeFont } from './font.js';
import { parentOf } from './page.js';

export { loadThemeFont };

let hasThemeFont = false;

/** Loads the theme's font, and measures the stage again whenever a font arrives or changes. */
function followFonts(stage: Stage, signal: AbortSignal): void {
  // Nothing announces a change of theme, but a sample of text changes size with it.
  const sample = stage.surface.appendChild(document.createElement('span'));
  sample.style.cssText = 'position:absolute;visibility:hidden';
  sample.attachShadow({ mode: 'closed' }).append('Hamburg0');
  let width = sample.offsetWidth;
  // Noting the width here keeps the observer from answering the same font a frame after the HUD has settled.
  const relayout = () => ((width = sample.offsetWidth), stage.relayout());
  document.fonts.addEventListener('loadingdone', relayout, { signal });
  const observer = new ResizeObserver(() => width !== sample.offsetWidth && relayout());
  observer.observe(sample);
  signal.addEventListener('abort', () => (observer.disconnect(), sample.remove()));
  if (!hasThemeFont)
    void stage.waitFor(
      loadThemeFont().then(() => ((hasThemeFont = true), relayout())),
      2000,
    );
}

/** A game that puts only its canvas in fullscreen would hide the HUD. The top layer shows it over that. */
function followFullscreen(hud: HTMLElement, signal: AbortSignal): void {
  const parent = parentOf(hud);
  const follow = () => {
    const { fullscreenElement: full } = parent.getRootNode() as Document | ShadowRoot;
    const isLeftOut = !!full && !signal.aborted && parent.contains(full) && !full.contains(hud);
    hud.popover = isLeftOut ? 'manual' : null;
    if (isLeftOut) hud.showPopover();
  };
  document.addEventListener('fullscreenchange', follow, { signal });
  signal.addEventListener('abort', follow);
  follow();
}

/** Follows the page until `signal` aborts. */
export function followPage(stage: Stage, signal: AbortSignal): void {
  if (signal.aborted) return;
  followFonts(stage, signal);
  followFullscreen(stage.root, signal);
}
