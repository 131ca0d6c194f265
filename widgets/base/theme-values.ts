import { accent, danger, edge, faint, font, ink, light, paper, radius, rim, shade, well } from './theme.js';

/** The theme's values as CSS, each with its default: `theme.edge` is `var(--hud-edge, #1c120a)`. */
export const theme = Object.freeze({
  font: font.cssText,
  radius: radius.cssText,
  paper: paper.cssText,
  shade: shade.cssText,
  ink: ink.cssText,
  faint: faint.cssText,
  danger: danger.cssText,
  light: light.cssText,
  edge: edge.cssText,
  well: well.cssText,
  rim: rim.cssText,
  accent: accent.cssText,
});
