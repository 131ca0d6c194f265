// JSON and MessagePack know lists, plain objects, texts and numbers. Given anything else they mostly say nothing, and
// write something different: a Map becomes `{}`, and JSON turns Infinity into `null`.
//
// So a game's values pass through `pack` on their way out and `unpack` on their way in. A value that the medium lacks
// is replaced by a tagged object, such as `{ $hudsmith: 'Set', value: [1, 2] }`. One that cannot be rebuilt at all is
// reported by its path. A value with nothing special in it is returned as it is, so its bytes are those of plain JSON.

const TAG = '$hudsmith';

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

/** What a value is written to. */
export interface Medium {
  readonly maxDepth: number;
  /** Whether it is read only by its writer, and so may hold the key `__proto__`. */
  readonly isTrusted?: boolean;
  /** Whether the medium brings back an object, or a text or a number that is in doubt, without help. */
  keeps(value: unknown): boolean;
  /** Told of a value that cannot be carried. If it returns, the value is left for the medium to deal with. */
  complain(problem: string, value: unknown): void;
}

const tagged = (kind: string, value: unknown) => ({ [TAG]: kind, value });

const kindOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** Makes a value fit for a medium. `name` starts the path in a complaint. */
export function pack(root: unknown, medium: Medium, name: string): unknown {
  const path: (string | number)[] = [];
  const where = () => name + path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');

  function unfit(value: unknown, what: string): unknown {
    medium.complain(`${where().slice(0, 200)} is ${what}, which cannot be carried`, value);
    return value;
  }

  function at(step: string | number, value: unknown): unknown {
    if (path.push(step) > medium.maxDepth)
      throw new RangeError(`${where().slice(0, 200)} nests over ${medium.maxDepth} deep, or holds itself`);
    const packed = visit(value);
    path.pop();
    return packed;
  }

  function visitList(list: readonly unknown[]): readonly unknown[] {
    let copy: unknown[] | undefined;
    for (let i = 0; i < list.length; i++) {
      const packed = at(i, list[i]);
      if (!Object.is(packed, list[i])) (copy ??= [...list])[i] = packed;
    }
    return copy ?? list;
  }

  function visitFields(object: Record<string, unknown>): unknown {
    let copy: Record<string, unknown> | undefined;
    for (const key of Object.keys(object)) {
      const value = object[key];
      const packed = at(key, value);
      if (!Object.is(packed, value)) (copy ??= { ...object })[key] = packed;
    }
    // An object that has the tag's key by chance must not be taken for a tagged one.
    return Object.hasOwn(object, TAG) ? tagged('Object', Object.entries(copy ?? object)) : (copy ?? object);
  }

  function visitObject(object: Record<string, unknown>): unknown {
    const prototype: unknown = Object.getPrototypeOf(object);
    const isPlain = prototype === Object.prototype || !prototype;
    if ((!isPlain || object.toJSON) && medium.keeps(object)) return object;
    if (Object.hasOwn(object, '__proto__') && !medium.isTrusted)
      return unfit(object, 'an object with the key __proto__');
    if (isPlain) return visitFields(object);
    const kind = kindOf(object);
    if (kind === 'Map' || kind === 'Set' || Object.hasOwn(TYPED_ARRAYS, kind))
      return tagged(kind, visitList([...(object as unknown as Iterable<unknown>)]));
    if (object instanceof ArrayBuffer) return tagged(kind, [...new Uint8Array(object)]);
    if (object instanceof Date) return tagged(kind, [visit(object.getTime())]);
    // An instance of a game's own class goes as its fields, unless it shows none.
    const className = object.constructor?.name || kind;
    if (kind === 'Object' && (className === kind || Object.keys(object).length)) return visitFields(object);
    return unfit(object, `an instance of ${className}`);
  }

  function visit(value: unknown): unknown {
    switch (typeof value) {
      case 'object':
        return Array.isArray(value) ? visitList(value) : value && visitObject(value as Record<string, unknown>);
      case 'number':
        return Number.isFinite(value) || medium.keeps(value) ? value : tagged('Number', [String(value)]);
      case 'string':
        return medium.keeps(value) ? value : tagged('String', [JSON.stringify(value)]);
      case 'bigint':
        return unfit(value, 'a BigInt');
      case 'function':
      case 'symbol':
        return unfit(value, `a ${typeof value}`);
      default:
        return value;
    }
  }

  return visit(root);
}

/** Undoes `pack`, in place. The value may come from a stranger, so it builds no more than it is given. */
export function unpack(packed: unknown, isTrusted = false): unknown {
  if (typeof packed !== 'object' || !packed) return packed;
  if (Array.isArray(packed)) return packed.map((item) => unpack(item, isTrusted));
  if (Object.getPrototypeOf(packed) !== Object.prototype) return packed;
  const fields = packed as Record<string, unknown>;
  for (const key of Object.keys(fields)) fields[key] = unpack(fields[key], isTrusted);
  return Object.hasOwn(fields, TAG) ? rebuild(fields[TAG], fields.value, isTrusted) : fields;
}

function rebuild(kind: unknown, parts: unknown, isTrusted: boolean): unknown {
  if (typeof kind !== 'string' || !Array.isArray(parts)) throw new TypeError('a tagged value in it is incomplete');
  if (Object.hasOwn(TYPED_ARRAYS, kind)) return new TYPED_ARRAYS[kind as 'Int8Array'](parts);
  if (kind === 'Map') return new Map(parts);
  if (kind === 'Set') return new Set(parts);
  if (kind === 'ArrayBuffer') return new Uint8Array(parts).buffer;
  if (kind === 'Date') return new Date(Number(parts[0]));
  if (kind === 'Number') return Number(parts[0]);
  if (kind === 'String') return String(JSON.parse(parts[0]));
  if (kind === 'Object' && (isTrusted || parts.every(([key]) => typeof key === 'string' && key !== '__proto__')))
    return Object.fromEntries(parts);
  throw new TypeError('a tagged value in it is of no known kind');
}

/** Whether JSON writes a value as its owner means it to: a text, or an object of the game's with a `toJSON`. */
const isJson = (value: unknown) =>
  typeof value === 'string' ||
  (kindOf(value) === 'Object' && typeof (value as { toJSON?: unknown }).toJSON === 'function');

/** JSON as a medium. */
export const asJson = (complain: Medium['complain']): Medium => ({
  maxDepth: 500,
  isTrusted: true,
  keeps: isJson,
  complain,
});

/** The JSON of a value that has to be plain JSON. It throws, naming the part, if any of it would be lost. */
export function plainJson(value: unknown, name: string): string {
  return JSON.stringify(value ?? null, function (this: Record<string, unknown>, key, part: unknown) {
    const kind = kindOf(this[key]);
    const isPlain = ['Object', 'Array', 'String', 'Boolean', 'Null', 'Undefined'].includes(kind);
    if (isPlain || Number.isFinite(this[key])) return part;
    const what = kind === 'Number' ? String(part) : `of the type ${kind}`;
    throw new TypeError(`${name} must be plain JSON, but ${key ? `its part "${key}"` : 'it'} is ${what}.`);
  });
}
