import { quote } from '../../../core/warn.js';
import { MAX_TEXT, type ModInfo } from '../../../modding/mod-info.js';
import { isTable, isTruthy, listOf, textIn, textOf, type LuaTable } from '../lua/value.js';
import { modIdOf } from './names.js';
import type { Note } from './notes.js';
import { toFinite } from './settings.js';

/** The globals that are carried over, here or with the settings and the art. */
const CARRIED =
  /^(name|author|description|version|priority|icon|icon_atlas|server_filter_tags|mod_dependencies|configuration_options|client_only_mod|server_only_mod|all_clients_require_mod)$/;

/** A version of the form x.y.z. Whatever follows its numbers is kept after a plus, where it does not affect ranges. */
function toVersion(given: string | undefined, note: Note): string {
  const [, numbers = '0.1', rest = ''] = /(\d{1,15}(?:\.\d{1,15}){0,2})(.*)/s.exec(given?.slice(0, 200) ?? '') ?? [];
  const core = [...numbers.split('.').map(Number), 0, 0].slice(0, 3).join('.');
  const words = rest.slice(0, 40).match(/[a-z\d]+/gi);
  const isPrerelease = /^(-[a-z][a-z\d]*(\.(0|[1-9]\d*))?)$/i.test(rest);
  const version = core + (isPrerelease ? rest : words ? `+${words.join('.')}` : '');
  if (given === undefined) note(`The mod has no version, and is ${version} now.`);
  else if (given !== version) note(`The version ${quote(given)} became ${version}.`);
  return version;
}

function toPriority(globals: LuaTable, note: Note): number {
  const given = globals.get('priority') ?? 0;
  const priority = toFinite(typeof given === 'string' || typeof given === 'number' ? Number(given) : 0);
  if (priority !== given) note(`The priority ${isTable(given) ? 'table' : quote(given)} became ${priority}.`);
  return priority;
}

/** Each entry names a Workshop id, or folders (false) and titles (true) that will do as well. */
function toDependencies(globals: LuaTable, note: Note): string[] {
  return listOf(globals.get('mod_dependencies')).flatMap((entry, index) => {
    const folder = isTable(entry) && (textIn(entry, 'workshop') ?? [...entry].find(([, isTitle]) => !isTitle)?.[0]);
    if (folder) return modIdOf(textOf(folder));
    note(`Dependency ${index + 1} names no folder or Workshop id, and was dropped.`);
    return [];
  });
}

/** A mod's info, but for its settings and its art. */
export function toInfo(globals: LuaTable, folderName: string, note: Note): ModInfo {
  const clip = (text: string, field: string) => {
    if (text.length > MAX_TEXT) note(`The ${field} was cut to ${MAX_TEXT.toLocaleString('en')} characters.`);
    return text.slice(0, MAX_TEXT);
  };
  const text = (field: string) => {
    const found = textIn(globals, field);
    if (found === undefined && globals.has(field)) note(`The ${field} is not text, and was dropped.`);
    return clip(found?.trim() ?? '', field);
  };
  const [name, author, description] = [text('name'), text('author'), text('description')];
  if (!name) note("The mod has no name, and takes its folder's.");
  const version = toVersion(textIn(globals, 'version'), note);
  const priority = toPriority(globals, note);
  const tags = listOf(globals.get('server_filter_tags')).flatMap((tag) =>
    isTable(tag) ? [] : clip(textOf(tag), 'tag'),
  );
  const needed = toDependencies(globals, note);

  if (needed.length) note(`Its dependencies are optional, so that it runs without them: ${needed.join(', ')}.`);
  if (!isTruthy(globals.get('client_only_mod')))
    note('In DST it runs on the server. It is a client mod until you add src/server.ts and set its side.');
  const unused = [...globals.keys()].map(textOf).filter((key) => !CARRIED.test(key));
  if (unused.length) {
    const names = unused.sort().map((key) => key.slice(0, 60));
    note(`These globals have no counterpart, and were dropped: ${names.join(', ')}.`);
  }
  return {
    id: modIdOf(folderName),
    name: name || folderName,
    version,
    ...(author && { author }),
    ...(description && { description }),
    ...(priority && { priority }),
    ...(tags.length && { tags }),
    ...(needed.length && { optionalDependencies: Object.fromEntries(needed.map((id) => [id, '*'])) }),
  };
}
