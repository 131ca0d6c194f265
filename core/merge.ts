/** A partial state: objects merge, arrays are replaced whole, and `null` removes a key. */
export type Patch<T> = T extends readonly unknown[]
  ? Readonly<T>
  : T extends object
    ? { readonly [Key in keyof T]?: Patch<NonNullable<T[Key]>> | null | undefined }
    : T;

/** Marks, by path, the objects that a patch replaces instead of merging into. */
export interface WholePaths {
  readonly [key: string]: WholePaths | true | undefined;
}

type Data = Record<string, unknown>;

/** Far deeper than real state. It is what stops an object that contains itself. */
const MAX_DEPTH = 32;

const EMPTY: Data = Object.freeze({});

/** True for an object that is not an array. */
export const isRecord = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** `value` if it is a finite number, and otherwise `fallback`. */
export const finite = <Fallback = undefined>(value: unknown, fallback?: Fallback): number | Fallback =>
  Number.isFinite(value) ? (value as number) : (fallback as Fallback);

export const clamp = (value: number, min: number, max: number): number => Math.min(max, Math.max(min, value));

class TooDeep extends RangeError {
  readonly path: string[] = [];
}

/**
 * Returns `kept` with `patch` applied, as frozen data that shares no object with the patch. Every part that is
 * unchanged keeps its identity, so an equal patch allocates nothing and returns `kept` itself.
 */
export function merge<T>(kept: T, patch: unknown, whole?: WholePaths): T {
  try {
    return mergeValue(kept, patch, whole, 0) as T;
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
    const where = error.path.slice(0, 6).join('.');
    throw new RangeError(`The state is nested over ${MAX_DEPTH} deep at "${where}…". Does an object contain itself?`, {
      cause: error,
    });
  }
}

function mergeValue(kept: unknown, patch: unknown, whole: WholePaths | true | undefined, depth: number): unknown {
  if (typeof patch !== 'object' || patch === null || patch === kept) return patch;
  if (depth > MAX_DEPTH) throw new TooDeep();
  return Array.isArray(patch)
    ? replaceArray(kept, patch, depth)
    : mergeRecord(isRecord(kept) ? kept : undefined, patch as Data, whole, depth);
}

function replaceArray(kept: unknown, patch: unknown[], depth: number): unknown {
  const old: unknown[] | undefined = Array.isArray(kept) ? kept : undefined;
  let next = old?.length === patch.length ? undefined : ([] as unknown[]);
  for (let i = 0; i < patch.length; i++) {
    const value = mergeValue(old?.[i], patch[i] ?? null, true, depth + 1);
    if (!next && !Object.is(value, old![i])) next = old!.slice(0, i);
    next?.push(value);
  }
  return next ? Object.freeze(next) : old;
}

function mergeRecord(kept: Data | undefined, patch: Data, whole: WholePaths | true | undefined, depth: number): Data {
  const old = kept ?? EMPTY;
  let next: Data | undefined;
  let key = '';
  try {
    for (key in patch) {
      const given = patch[key];
      if (given === old[key] || given === undefined || key === '__proto__') continue;
      const before = Object.hasOwn(old, key) ? old[key] : undefined;
      if (given === null) {
        if (before !== undefined) delete (next ??= { ...old })[key];
        continue;
      }
      const value = mergeValue(before, given, whole === true || whole?.[key], depth + 1);
      if (!Object.is(value, before)) (next ??= { ...old })[key] = value;
    }
  } catch (error) {
    if (error instanceof TooDeep) error.path.unshift(key);
    throw error;
  }
  if (whole === true) for (key in old) if (patch[key] === undefined) delete (next ??= { ...old })[key];
  return next ? Object.freeze(next) : old;
}

/** Compares arrays and plain objects by content, and everything else by identity. */
export function deepEqual(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (Array.isArray(a)) return Array.isArray(b) && a.length === b.length && a.every((v, i) => deepEqual(v, b[i]));
  if (!isPlain(a) || !isPlain(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && deepEqual(a[key], b[key]));
}

const isPlain = (value: unknown): value is Data => isRecord(value) && Object.getPrototypeOf(value) === Object.prototype;
