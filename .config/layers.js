const BROWSER = ['core', 'modding', 'input', 'widgets', 'hud'];

/** Each layer of the source, with the others that it may import. `docs/architecture.md` says what each is for. */
export const LAYERS = {
  core: [],
  modding: ['core'],
  input: ['core'],
  widgets: ['core', 'modding', 'input'],
  hud: ['core', 'modding', 'input', 'widgets'],
  net: ['core', 'modding'],
  server: ['core', 'modding', 'net'],
  loaders: [...BROWSER, 'net'],
  tools: [...BROWSER, 'net', 'server', 'loaders'],
};

/** The folders that the package is built from. */
export const SOURCE_FOLDERS = [...Object.keys(LAYERS), 'entries', 'mods'];

/** The projects that `hudsmith create` copies. They are packages of their own, and no part of ours. */
export const TEMPLATES = 'tools/cli/templates';
