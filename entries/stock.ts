// `browser/stock.js`: the stock HUD for a page with no bundler. It starts with only this, and loads the rest on use.

export { createHud } from '../hud/create-hud.js';
export { HudRoot } from '../hud/root/hud-root.js';
export { defineMod } from '../modding/define-mod.js';
export { default as combinedStatus } from '../mods/combined-status/modmain.js';
export { Widget } from '../widgets/base/widget.js';
export { Badge } from '../widgets/display/badge.js';
export { Image } from '../widgets/display/image.js';
export { Minibadge } from '../widgets/display/minibadge.js';
export { Text } from '../widgets/display/text.js';
export { Column } from '../widgets/layout/column.js';
export { Row } from '../widgets/layout/row.js';
