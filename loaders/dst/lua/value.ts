export type LuaScalar = string | number | boolean;

/** Lua's data. A table keeps the types of its keys, and holds no functions. */
export type LuaValue = LuaScalar | LuaTable;
export type LuaTable = ReadonlyMap<LuaScalar, LuaValue>;

export const isTable = (value: unknown): value is LuaTable => value instanceof Map;

/** Whether Lua takes a value for true. */
export const isTruthy = (value: LuaValue | undefined): boolean => value !== undefined && value !== false;

/** What `ipairs` would visit. */
export function listOf(table: LuaValue | undefined): LuaValue[] {
  const list: LuaValue[] = [];
  while (isTable(table) && table.has(list.length + 1)) list.push(table.get(list.length + 1)!);
  return list;
}

/** A value as Lua prints it: a number has 14 significant digits. */
export function textOf(value: LuaScalar): string {
  if (typeof value !== 'number') return String(value);
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  const [digits, exponent] = value.toExponential(13).split('e').map(Number) as [number, number];
  if (exponent >= -4 && exponent < 14) return String(Number(value.toPrecision(14)));
  return `${digits}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** A field of a table as text, if it is a string or a number. */
export function textIn(table: LuaTable, key: string): string | undefined {
  const value = table.get(key);
  return typeof value === 'string' || typeof value === 'number' ? textOf(value) : undefined;
}

/**
 * JSON with sorted keys, so that equal tables give equal text. A table with the keys 1 to n, or with none, is an array.
 * An infinity is `1e999`, which parses back to one, and NaN is `null`.
 */
export function toJson(value: LuaValue, emptyAs = '[]'): string {
  if (value === Infinity || value === -Infinity) return value > 0 ? '1e999' : '-1e999';
  if (!isTable(value)) return JSON.stringify(value);
  if (!value.size) return emptyAs;
  const list = listOf(value);
  if (list.length === value.size) return `[${list.map((item) => toJson(item)).join(',')}]`;
  const fields = [...value].map(([key, item]) => `${JSON.stringify(textOf(key))}:${toJson(item)}`);
  return `{${fields.sort().join(',')}}`;
}
