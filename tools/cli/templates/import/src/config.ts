// The game's defaults, by mod id, and the mods that start off: createHud(container, { mods, config, disabled }).

export const config = {};

export const disabled: string[] = [];
