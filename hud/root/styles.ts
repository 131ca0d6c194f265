import { css } from '@lit/reactive-element';
import { font, light } from '../../widgets/base/theme.js';

export const rootRules = css`
  .hud-root.hud-widget {
    inset: 0;
    translate: none;
    width: auto;
    height: auto;
    margin: 0;
    padding: 0;
    border: 0;
    overflow: clip;
    isolation: isolate;
    background: none;
    pointer-events: none;
    user-select: none;
    -webkit-user-select: none;
    -webkit-tap-highlight-color: transparent;
    font: 700 18px/1.25 ${font};
    font-variant-numeric: tabular-nums lining-nums;
    letter-spacing: normal;
    color: ${light};
  }
  .hud-root.hud-pixelated {
    image-rendering: pixelated;
  }
  .hud-root:popover-open {
    position: fixed;
  }
`;

/**
 * For the elements in the root's shadow that are not widgets. The first rule keeps out what the page would hand down,
 * apart from variables and being hidden. A rule of the page's for `hud-root` itself still wins over it.
 */
export const shadowRules = css`
  :host {
    all: initial;
    visibility: inherit;
  }
  .hud-surface:dir(rtl) {
    --hud-flow-left: end;
    --hud-flow-right: start;
  }
  .hud-content {
    overflow: var(--hud-overflow, visible);
  }
  .hud-insets {
    position: absolute;
    width: env(safe-area-inset-left);
    height: env(safe-area-inset-top);
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left);
  }
  .hud-surface,
  .hud-content {
    position: absolute;
    left: 0;
    top: 0;
    width: 100%;
    height: 100%;
    transform-origin: 0 0;
    isolation: isolate;
  }
`;
