import { css, type CSSResult } from '@lit/reactive-element';

// The theme's variables, with the values of the stock one: warm parchment and ink.

export const font = css`var(--hud-font, 'Hudsmith Bitter', Georgia, serif)`;
/** Text and lines on paper. */
export const ink = css`var(--hud-ink, #2b1d12)`;
export const faint = css`var(--hud-faint, #654e35)`;
export const paper = css`var(--hud-paper, #f2e3c0)`;
export const shade = css`var(--hud-shade, #dfc796)`;
/** The inside of a meter, and the plate behind a number. */
export const well = css`var(--hud-well, #33251b)`;
/** Text over the game, or in a well. */
export const light = css`var(--hud-light, #fff6df)`;
/** The contour that keeps things legible over any scene. */
export const edge = css`var(--hud-edge, #1c120a)`;
/** The ring of a badge or a clock. */
export const rim = css`var(--hud-rim, #e2c487)`;
export const accent = css`var(--hud-accent, #e8a93a)`;
export const danger = css`var(--hud-danger, #a5281c)`;
export const focusRing = css`var(--hud-focus, #1f7ae0)`;
export const radius = css`var(--hud-radius, 8px)`;

/** The ring around a dial, and its shadow on the scene. */
export const ring = css`
  border: 3px solid ${rim};
  border-radius: 50%;
  box-shadow:
    0 0 0 2px ${edge},
    inset 0 0 0 1.5px ${edge},
    0 3px 5px 1px #0006;
`;

/** The dark pill behind a number. */
export const plate = css`
  background: ${well};
  border: 1.5px solid ${rim};
  border-radius: ${radius};
  box-shadow: 0 0 0 1.5px ${edge};
`;

/** The look of a button, for a selector. */
export const raised = (selector: CSSResult): CSSResult => css`
  ${selector} {
    --hud-outline-width: 0;
    border: 2px solid ${edge};
    border-radius: ${radius};
    color: ${ink};
    background: ${shade};
    box-shadow:
      inset 0 -3px #0002,
      inset 0 2px #fff3;
  }
  ${selector}:not([aria-disabled]):is(:hover, .hud-steered) {
    background: color-mix(in srgb, ${accent} 45%, ${shade});
  }
  ${selector}.hud-down {
    box-shadow: inset 0 3px 3px #0004;
  }
`;

/** Swaps the sides that `Text` aligns to. It is for running text in a right-to-left language. */
export const mirroredText = css`
  --hud-text-left: right;
  --hud-text-right: left;
`;
