// Which mod an error in Lua belongs to, and how it is worded.

import type { Frame, LuaFault } from './lua/machine.js';

/** The name of the chunks that `runLua` runs. */
export const CONSOLE = 'console';

const MOD_FILE = /^\.\.\/mods\/([^/]+)\/(.*)$/s;

const isWritten = ({ file }: Frame) => file === CONSOLE || MOD_FILE.test(file);

/**
 * The innermost call that is a mod's or the console's. A file that does not compile has only its message to name it.
 */
function placeOf({ message, frames }: LuaFault): Frame | undefined {
  const [, file, line] = /^(\.\.\/mods\/.+?\.lua):(\d+): /is.exec(message) ?? [];
  return file ? { file, line: Number(line), name: '' } : frames.find(isWritten);
}

/** The folder of the mod whose code was running, or `CONSOLE`, or undefined if it was all ours. */
export function culpritOf(fault: LuaFault): string | undefined {
  const file = placeOf(fault)?.file;
  return file && (MOD_FILE.exec(file)?.[1] ?? CONSOLE);
}

/** Whether the error was raised in our code, which any mod may have broken, and not in a mod's own line. */
export const isInOurCode = (fault: LuaFault): boolean =>
  !fault.limit &&
  fault.frames.includes(placeOf(fault)!) &&
  placeOf(fault) !== fault.frames.find(({ line }) => line > 0);

const shorten = (file: string) => file.replace(/^\.\.\/mods\//, '');

/** An error that starts with the mod's file and line, and ends with Lua's traceback. */
export function describe(fault: LuaFault): Error {
  const place = placeOf(fault);
  // Lua cuts a long file name short, so its own mention of the same place is dropped.
  const [, named = '', line, rest] = /^(?:\.\.\.)?(.+?):(\d+): (.*)$/s.exec(fault.message) ?? [];
  const isSamePlace = place?.file.endsWith(named) && place.line === Number(line);
  const start = place ? `${shorten(place.file)}:${place.line}: ` : '';
  const calls = fault.frames
    .filter(({ line }) => line > 0)
    .map(({ file, line, name }) => `\n\t${shorten(file)}:${line}${name && `: in function '${name}'`}`);
  const traceback = calls.length ? `\nstack traceback:${calls.join('')}` : '';
  return new Error(`${start}${isSamePlace ? rest : fault.message}${traceback}`, { cause: fault });
}
