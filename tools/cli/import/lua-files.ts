import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { messageOf } from '../../../core/warn.js';
import { decodePiece, lineHolding, NAME_THE_ENCODING, toUtf8 } from './encoding.js';
import { readLimited } from './folder.js';
import { printable, type Note } from '../../../loaders/dst/format/notes.js';
import { LuaError, runDataFile, type DataFileRun } from '../../../loaders/dst/lua/data-file.js';
import { compileLua } from '../../../loaders/dst/lua/machine.js';
import { isTable, type LuaTable, type LuaValue } from '../../../loaders/dst/lua/value.js';

const MAX_MEGABYTES = 8;
const MAX_SECONDS = 3;

let lua: Promise<WebAssembly.Module> | undefined;
const loadLua = () =>
  (lua ??= compileLua(readFileSync(createRequire(import.meta.url).resolve('wasmoon-lua5.1/dist/liblua5.1.wasm'))));

export interface ReadOptions {
  readonly encoding?: string | undefined;
  readonly note: Note;
}

async function runFile(
  path: string,
  run: Pick<DataFileRun, 'given' | 'result'>,
  { encoding, note }: ReadOptions,
): Promise<LuaValue | undefined> {
  const name = basename(path);
  let source: Buffer = Buffer.of();

  function decode(view: Uint8Array, where: () => string): string {
    const bytes = Buffer.from(view);
    const { text, isDamaged } = decodePiece(bytes, encoding);
    const line = isDamaged && !isUtf8(source) && lineHolding(source, bytes);
    if (line)
      throw new Error(`line ${line} has text that is not UTF-8, in ${where() || 'a key'}. ${NAME_THE_ENCODING}`);
    // The program itself made such a string, with an escape or by cutting a character in two.
    if (isDamaged) note(`In ${name}, ${where()} holds bytes that are no character. Each became \ufffd.`);
    else if (encoding && text.includes('\ufffd'))
      note(`In ${name}, ${where()} has characters that ${encoding} lacks. Is that the right encoding?`);
    return text;
  }

  try {
    source = toUtf8(readLimited(path, MAX_MEGABYTES), encoding);
    return runDataFile(await loadLua(), source, { ...run, decode, note, maxSeconds: MAX_SECONDS });
  } catch (error) {
    const problem = messageOf(error) + (error instanceof LuaError ? hintFor(error.message, source) : '');
    throw new Error(printable(`${path} cannot be read: ${problem}`).replace(/[^.?]$/, '$&.'), { cause: error });
  }
}

function hintFor(message: string, source: Buffer): string {
  if (/attempt to (call|index) global/.test(message)) return ". As in the game, it has none of Lua's standard globals";
  if (/near '\ufffd'$/.test(message))
    return '. That is a character outside ASCII, such as a no-break space or a full-width comma, where code belongs';
  // In some code pages, half of a character can be a backslash or a bracket.
  return isUtf8(source) ? '' : `. The file is not UTF-8, which may be the cause. ${NAME_THE_ENCODING}`;
}

/** The data globals that a `modinfo.lua` sets. */
export async function readModinfo(
  path: string,
  { folderName, locale, ...options }: ReadOptions & NonNullable<DataFileRun['given']>,
): Promise<LuaTable> {
  const globals = new Map(
    (await runFile(path, { given: { folderName, locale }, result: 'globals' }, options)) as LuaTable,
  );
  if (globals.get('folder_name') === folderName) globals.delete('folder_name');
  if (globals.get('locale') === locale) globals.delete('locale');
  if (!globals.size) options.note(`${basename(path)} sets no globals.`);
  return globals;
}

/** The table that a `modoverrides.lua` returns. */
export async function readOverrides(path: string, options: ReadOptions): Promise<LuaTable> {
  const table = await runFile(path, { result: 'returned' }, options);
  if (isTable(table)) return table;
  throw new Error(`${path} cannot be read: it must return a table of mods, as in return { ["workshop-123"] = { … } }.`);
}
