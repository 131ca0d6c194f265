// The self-contained build for a script tag: every export, the bundled mods, and Lit's templates.

import './define.js';

export * from './index.js';
export { default as combinedStatus } from './mods/combined-status/modmain.js';
export { default as ru } from './locales/ru.js';
export { css, html, nothing, svg } from 'lit';
