import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { quote } from '../../core/warn.js';
import { nextSteps, writeAll } from './create.js';
import { importArt } from './import/art/atlases.js';
import { isEncoding } from './import/encoding.js';
import { ModFolder } from './import/folder.js';
import { projectFiles } from './import/generate/project.js';
import { findHooks } from './import/hooks.js';
import { toInfo } from '../../loaders/dst/format/info.js';
import { readModinfo, readOverrides } from './import/lua-files.js';
import { textIn, toJson, type LuaTable } from '../../loaders/dst/lua/value.js';
import { plural, printable, type Note } from '../../loaders/dst/format/notes.js';
import { toGameConfig, toOverrides } from './import/overrides.js';
import { toSettings } from '../../loaders/dst/format/settings.js';

export interface ImportFlags {
  out?: string;
  json?: boolean;
  locale?: string;
  encoding?: string;
  overrides?: string;
}

/** What the Lua files say. */
interface Source {
  readonly root: string;
  readonly globals: LuaTable;
  readonly overrides: LuaTable | undefined;
}

const REPORT = 'IMPORT.txt';
const MAX_PRINTED_NOTES = 100;

/** The path of a mod's `modinfo.lua`, from that of its folder or of the file itself. */
function findModinfo(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no folder ${path}.`);
  if (!stats.isDirectory() && /\.lua$/i.test(path)) return path;
  if (!stats.isDirectory()) throw new Error(`${path} is not a folder. If it is an archive, unpack it first.`);
  const names = readdirSync(path);
  const name = names.find((each) => each === 'modinfo.lua') ?? names.find((each) => /^modinfo\.lua$/i.test(each));
  if (!name) throw new Error(`There is no modinfo.lua in ${resolve(path)}. Give the folder of one DST mod.`);
  return join(path, name);
}

/** `hudsmith import`. Nothing is written until everything has been read. */
export async function importMod(path: string, flags: ImportFlags): Promise<void> {
  const { locale = 'en', encoding, out } = flags;
  if (encoding !== undefined && !isEncoding(encoding))
    throw new Error(`There is no encoding ${quote(encoding)}. Try one such as windows-1251, gbk or shift_jis.`);
  const notes = new Set<string>();
  const note: Note = (message) => notes.add(printable(message));

  const modinfo = findModinfo(path);
  const root = resolve(dirname(modinfo));
  const globals = await readModinfo(modinfo, { folderName: basename(root), locale, encoding, note });
  const overrides =
    flags.overrides === undefined ? undefined : await readOverrides(flags.overrides, { encoding, note });
  const source = { root, globals, overrides };
  if (out !== undefined) return write(source, out, encoding, notes, note);

  const fields = [`"globals":${toJson(globals, '{}')}`];
  if (overrides) {
    const { game } = convert(source, () => {});
    fields.push(`"overrides":${toJson(overrides, '{}')}`, `"config":${JSON.stringify(game!.config)}`);
  }
  console.log(printable(`{${fields.join(',')}}`));
  for (const message of [...notes].slice(0, MAX_PRINTED_NOTES)) console.error(message);
}

function convert({ root, globals, overrides: table }: Source, note: Note) {
  const info = toInfo(globals, basename(root), note);
  const overrides = table && toOverrides(table, note);
  const own = overrides?.get(info.id);
  if (overrides && !own)
    note(
      `The overrides have no entry for ${quote(basename(root))}. Name the mod's folder as they do, such as workshop-123.`,
    );
  const { schema, values } = toSettings(globals.get('configuration_options'), own?.options ?? new Map(), note);
  if (/\p{Co}/u.test(JSON.stringify([info, schema])))
    note("Its text has emoji from the game's own font. They were kept, and a browser shows boxes for them.");
  return { info: { ...info, config: schema }, game: overrides && toGameConfig(overrides, info.id, values) };
}

function write(source: Source, out: string, encoding: string | undefined, notes: Set<string>, note: Note): void {
  if (!source.globals.size) throw new Error(`The modinfo.lua in ${source.root} is empty, or sets no globals.`);
  const folder = new ModFolder(source.root, note);
  const [atlas, element] = [textIn(source.globals, 'icon_atlas'), textIn(source.globals, 'icon')];
  // The art's notes come first, since they tell of whole files that are lost.
  const later: string[] = [];
  const { info, game } = convert(source, (message) => later.push(message));
  const art = importArt(folder, { encoding, icon: atlas && element ? { atlas, element } : undefined, note });
  later.forEach(note);
  const files = projectFiles({ info, art, game, hooks: findHooks(folder, encoding, note) }, note);

  const settings = Object.values(info.config).filter(({ type }) => type !== 'section').length;
  const counts = `${plural(settings, 'setting')} and ${plural(art.atlases.length, 'atlas', 'atlases')}`;
  const report = (limit: number) =>
    [
      `Imported ${printable(quote(info.name))} as the mod "${info.id}", with ${counts}.`,
      ...(game ? ['The overrides are in src/config.ts.'] : []),
      'The Lua logic is not translated. src/modmain.ts lists what it hooks, for you to port.',
      'To see the original run as it is, give its folder to "hudsmith dev".',
      ...(notes.size ? ['', 'Adjusted or dropped:'] : []),
      ...[...notes].slice(0, limit).map((message) => `- ${message}`),
      ...(notes.size > limit ? [`- And ${notes.size - limit} more, in ${REPORT}.`] : []),
    ].join('\n');
  writeAll(out, files.set(REPORT, `${report(Infinity)}\n`));
  console.log(
    `${report(MAX_PRINTED_NOTES)}\n\n${nextSteps(out, 'npm run storybook   # or: npm run dev, npm run build')}`,
  );
}
