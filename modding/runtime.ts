// What the rest of a HUD reaches through `modRuntime`, and so does not import.

export { Choices } from './choices.js';
export { ownedBy } from './context.js';
export { read, write } from './journal.js';
export { ModEntry } from './mod-entry.js';
export { ModRunner } from './runner.js';
export { assignMethod, dependOnLinks, redirectable } from './wrap.js';
