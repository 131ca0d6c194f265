// The self-contained build for a script tag: every export, the bundled mods, and Lit's templates.

import './define.js';

export * from './index.js';
export { default as chat } from '../mods/chat/modmain.js';
export { default as combinedStatus } from '../mods/combined-status/modmain.js';
export { createDevTools, default as devTools, devToolsProtocol } from '../mods/dev-tools/modmain.js';
export { default as ru } from '../hud/locales/ru.js';
export * from './install.js';
export * from './net.js';
export { default as playerNotes } from '../mods/player-notes/modmain.js';
export { default as votes } from '../mods/votes/modmain.js';
export { css, html, nothing, svg } from 'lit';
