import type { ModInfo } from '../../../../modding/mod-info.js';
import { scaffold } from '../../create.js';
import type { Art, ImportedAtlas } from '../art/atlases.js';
import type { LuaHook } from '../hooks.js';
import type { Note } from '../../../../loaders/dst/format/notes.js';
import type { GameConfig } from '../overrides.js';
import { Code, literal } from './literal.js';
import { modmainSource } from './modmain.js';

/** What the settings and the art may take of a `.hudmod`, which holds 32 MB, 4,000 files and a manifest of 4 MB. */
const MAX_INFO_MEGABYTES = 3.5;
const MAX_PACKED_MEGABYTES = 28;
const MAX_PACKED_ATLASES = 1900;

export interface ImportedMod {
  readonly info: ModInfo;
  readonly art: Art;
  readonly hooks: readonly LuaHook[];
  readonly game: GameConfig | undefined;
}

/** As many atlases as a `.hudmod` has room for, the smallest first. */
function atlasesToPack(atlases: ImportedAtlas[], note: Note): ImportedAtlas[] {
  let total = 0;
  const fitting = new Set(
    atlases
      .toSorted((a, b) => a.bytes - b.bytes)
      .filter(({ bytes }, index) => (total += bytes) <= MAX_PACKED_MEGABYTES * 2 ** 20 && index < MAX_PACKED_ATLASES),
  );
  for (const atlas of atlases) {
    if (!fitting.has(atlas)) note(`src/${atlas.path} is not among the assets, since the built mod has no room for it.`);
  }
  return atlases.filter((atlas) => fitting.has(atlas));
}

function modinfoSource({ info: { config, ...info }, art }: ImportedMod, note: Note): string {
  const atlases = atlasesToPack(art.atlases, note);
  const hasIcon = art.files.has('icon.png');
  const imports = [
    "import type { ModInfo } from 'hudsmith/core';",
    ...atlases.map(({ path }, index) => `import atlas${index + 1} from ${literal(`./${path}?url`)};`),
    ...(hasIcon ? ["import icon from './icon.png';"] : []),
  ];
  const assets = Object.fromEntries(atlases.map(({ source }, index) => [source, new Code(`atlas${index + 1}`)]));
  const fields = { ...info, ...(hasIcon && { icon: new Code('icon') }), assets, config };
  return `${imports.join('\n')}\n\nexport const modinfo = ${literal(fields)} as const satisfies ModInfo;\n`;
}

const configSource = ({ config, disabled }: GameConfig) =>
  `// From modoverrides.lua, for a game to pass on: createHud(container, { mods, config, disabled }).

export const config = ${literal(config)};

export const disabled: string[] = ${literal(disabled)};
`;

/** The files of the new mod, by path. The template gets only the id, which is safe anywhere. */
export function projectFiles(mod: ImportedMod, note: Note): Map<string, string | Uint8Array> {
  const { info, art, hooks, game } = mod;
  if (Buffer.byteLength(JSON.stringify({ info }, null, 2)) > MAX_INFO_MEGABYTES * 2 ** 20)
    throw new Error(`The mod's settings come to over ${MAX_INFO_MEGABYTES} MB, which is more than a built mod holds.`);
  const files = new Map<string, string | Uint8Array>(scaffold(info.id, info.id, ['import'], info.version));
  files.delete('src/icon.svg');
  if (!art.atlases.length) files.delete('stories/art.stories.ts');
  files.set('src/modinfo.ts', modinfoSource(mod, note));
  files.set('src/modmain.ts', modmainSource(hooks));
  if (game) files.set('src/config.ts', configSource(game));
  for (const [path, content] of art.files) files.set(`src/${path}`, content);
  return files;
}
