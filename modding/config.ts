import { isRecord } from '../core/merge.js';
import { quote } from '../core/warn.js';

/** What one setting can hold. */
export type ConfigValue = string | number | boolean;

interface Labelled {
  /** What the player reads. The key stands in for a missing one. */
  readonly label?: string;
  /** A longer explanation, shown on hover or focus. */
  readonly hover?: string;
}

interface Entry extends Labelled {
  /** Leaves the setting to each player, in a mod whose other settings are the server's. */
  readonly client?: boolean;
}

/** One of a choice's options, with its own wording. */
export interface Choice extends Labelled {
  readonly value: ConfigValue;
}

/** One row of a mod's settings. A `key` holds a `KeyboardEvent.code`, or `''` for none. A `section` is a heading. */
export type ConfigEntry = Entry &
  (
    | { readonly type: 'choice'; readonly options: readonly (Choice | ConfigValue)[]; readonly default: ConfigValue }
    | { readonly type: 'toggle'; readonly default: boolean }
    | {
        readonly type: 'number';
        readonly min?: number;
        readonly max?: number;
        readonly step?: number;
        readonly default: number;
      }
    | { readonly type: 'key'; readonly default: string }
    | { readonly type: 'section' }
  );

export type ConfigSchema = Readonly<Record<string, ConfigEntry>>;

export type ConfigValues = Readonly<Record<string, ConfigValue>>;

type OptionValue<Option> = Option extends { value: infer Value } ? Value : Option;

type EntryValue<Entry> = Entry extends { type: 'choice'; options: readonly (infer Option)[] }
  ? OptionValue<Option>
  : Entry extends { type: infer Type extends keyof Primitives }
    ? Primitives[Type]
    : never;

interface Primitives {
  toggle: boolean;
  number: number;
  key: string;
}

/** The values of a schema, by key. */
export type ConfigOf<Schema> = {
  readonly [Key in keyof Schema as Schema[Key] extends { type: 'section' } ? never : Key]: EntryValue<Schema[Key]>;
};

export const MAX_ENTRIES = 5000;
export const MAX_OPTIONS = 1000;
const KEY_CODE = /^([A-Z][A-Za-z0-9]{1,31})?$/;

/** The options of a choice, each in its long form. */
export const choicesOf = (options: readonly (Choice | ConfigValue)[]): Choice[] =>
  options.map((option) => (typeof option === 'object' ? option : { value: option }));

/** What an entry expects, if `value` is not that. */
function expectation(entry: ConfigEntry, value: unknown): string | false {
  switch (entry.type) {
    case 'choice': {
      const values = choicesOf(entry.options).map((choice) => choice.value);
      return !values.includes(value as ConfigValue) && `one of ${values.slice(0, 12).map(quote).join(', ')}`;
    }
    case 'toggle':
      return typeof value !== 'boolean' && 'true or false';
    case 'number': {
      const { min = -Infinity, max = Infinity } = entry;
      const fits = Number.isFinite(value) && (value as number) >= min && (value as number) <= max;
      return !fits && (min === -Infinity && max === Infinity ? 'a number' : `a number from ${min} to ${max}`);
    }
    default:
      return !(typeof value === 'string' && KEY_CODE.test(value)) && 'a key code such as "KeyN"';
  }
}

/** Why `value` cannot be the setting `key`, if it cannot. */
export function valueProblem(schema: ConfigSchema, key: string, value: unknown): string | undefined {
  const entry = Object.hasOwn(schema, key) ? schema[key] : undefined;
  if (!entry || entry.type === 'section') return `there is no setting ${quote(key)}`;
  const expected = expectation(entry, value);
  return expected ? `the setting ${quote(key)} must be ${expected}, not ${quote(value)}` : undefined;
}

/** What is wrong with a schema, if anything. */
export function schemaProblem(schema: ConfigSchema): string | undefined {
  const entries = Object.entries(schema);
  if (entries.length > MAX_ENTRIES) return `it has over ${MAX_ENTRIES} settings`;
  for (const [key, entry] of entries) {
    const setting = `the setting ${quote(key)}`;
    if (!isRecord(entry) || !['choice', 'toggle', 'number', 'key', 'section'].includes(entry.type)) {
      return `${setting} needs a type: choice, toggle, number, key or section`;
    }
    if (entry.type === 'section') continue;
    if (entry.type === 'choice' && !areOptions(entry.options)) {
      return `${setting} needs 1 to ${MAX_OPTIONS} options, each a string, number or boolean, or { value, label }`;
    }
    if (entry.type === 'number' && entry.step !== undefined && !(entry.step > 0)) {
      return `the step of ${setting} must be above 0`;
    }
    const expected = expectation(entry, entry.default);
    if (expected) return `the default of ${setting} must be ${expected}, not ${quote(entry.default)}`;
  }
  return undefined;
}

function areOptions(options: unknown): boolean {
  const isValue = (value: unknown) => ['string', 'number', 'boolean'].includes(typeof value);
  return (
    Array.isArray(options) &&
    options.length > 0 &&
    options.length <= MAX_OPTIONS &&
    options.every((option) => isValue(isRecord(option) ? option.value : option))
  );
}

/** The schema's defaults, overlaid with each layer's valid values in turn. */
export function resolveConfig(schema: ConfigSchema, ...layers: (Record<string, unknown> | undefined)[]): ConfigValues {
  const values = Object.entries(schema).flatMap(([key, entry]) => {
    if (entry.type === 'section') return [];
    const layer = layers.findLast((candidate) => candidate && !expectation(entry, candidate[key]));
    return [[key, layer ? (layer[key] as ConfigValue) : entry.default] as const];
  });
  return Object.freeze(Object.fromEntries(values));
}
