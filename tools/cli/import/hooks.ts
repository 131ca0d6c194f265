import { messageOf } from '../../../core/warn.js';
import { toUtf8 } from './encoding.js';
import type { ModFolder } from './folder.js';
import type { Note } from '../../../loaders/dst/format/notes.js';

/** Something that the Lua code hooks. */
export interface LuaHook {
  /** The function that it calls. A class whose methods it replaces counts as `AddClassPostConstruct`. */
  readonly call: string;
  /** The first argument, if that is written out. */
  readonly target: string | undefined;
  /** Such as `modmain.lua:12`. */
  readonly places: string[];
}

interface Token {
  readonly text: string;
  readonly isString: boolean;
  readonly line: number;
}

export const CLASS_HOOK = 'AddClassPostConstruct';

const MAX_MEGABYTES = 8;
const MAX_TOTAL_MEGABYTES = 128;
const HOOK = /^Add\w*Post(Construct|Init\w*)$/;

/** Lua source without its comments. An unfinished string or comment runs to the end, so no text is scanned twice. */
function tokenize(source: string): Token[] {
  const pattern = /(--)?\[(=*)\[(.*?)(?:\]\2\]|$)|--[^\n]*|(["'])((?:[^"'\\\n]+|\\.|(?!\4)["'])*)\4?|\w+|==|\S|\n/gs;
  const tokens: Token[] = [];
  let line = 1;
  for (const [whole, , , long, , short] of source.replace(/\r\n?/g, '\n').matchAll(pattern)) {
    const string = long ?? short;
    if (whole !== '\n' && !whole.startsWith('--'))
      tokens.push({ text: string ?? whole, isString: string !== undefined, line });
    for (let at = whole.indexOf('\n'); at >= 0; at = whole.indexOf('\n', at + 1)) line++;
  }
  return tokens;
}

function* hooksIn(tokens: Token[]): Generator<[call: string, target: string | undefined, line: number]> {
  const code = (at: number) => (tokens[at]?.isString === false ? tokens[at].text : '');
  /** The string that is the first argument of a call, unless it is only the start of an expression. */
  const argument = (at: number) => {
    const first = code(at + 1) === '(' ? at + 2 : at + 1;
    return tokens[first]?.isString && code(first + 1) !== '.' ? tokens[first].text : undefined;
  };
  const required = new Map<string, string>();

  for (const [at, { text, isString, line }] of tokens.entries()) {
    if (isString) continue;
    if (HOOK.test(text) && (code(at + 1) === '(' || argument(at)) && code(at - 1) !== 'function') {
      yield [text === 'AddGlobalClassPostConstruct' ? CLASS_HOOK : text, argument(at), line];
    } else if (text === 'require' && /^(widgets|screens)[/.]/.test(argument(at) ?? '')) {
      const equals = code(at - 1) === '.' ? at - 3 : at - 1;
      if (code(equals) === '=') required.set(code(equals - 1), argument(at)!);
    } else if (required.has(text) && /^[.:]$/.test(code(at + 1)) && code(at - 1) !== '.') {
      if (code(at - 1) === 'function' || code(at + 3) === '=') yield [CLASS_HOOK, required.get(text), line];
    }
  }
}

/** Finds the hooks in a mod's Lua by reading it. None of it is run. */
export function findHooks(folder: ModFolder, encoding: string | undefined, note: Note): LuaHook[] {
  const hooks = new Map<string, LuaHook>();
  let total = 0;
  for (const path of folder.list(/\.lua$/i)) {
    try {
      const file = folder.read(path, MAX_MEGABYTES);
      if ((total += file.length) > MAX_TOTAL_MEGABYTES * 2 ** 20) {
        note(`The search for hooks stopped at ${path}, after ${MAX_TOTAL_MEGABYTES} MB of Lua.`);
        break;
      }
      const source = toUtf8(file, encoding).toString();
      if (!/PostConstruct|PostInit|require/.test(source)) continue;
      for (const [call, target, line] of hooksIn(tokenize(source))) {
        const key = JSON.stringify([call, target]);
        if (!hooks.has(key)) hooks.set(key, { call, target, places: [] });
        hooks.get(key)!.places.push(`${path}:${line}`);
      }
    } catch (error) {
      note(`${path} was not searched for hooks: ${messageOf(error)}.`);
    }
  }
  return [...hooks.values()];
}
