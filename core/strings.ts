import { isRecord } from './merge.js';
import { insertRanked, pull, type Rank } from './rank.js';
import { stamp, type Handle } from './ownership.js';
import { untilClosed } from './registration.js';
import { quote } from './warn.js';

/** A text with `{name}` placeholders, or one for each plural form of the `count` placeholder. */
type Template = string | Readonly<Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }>;

/** Templates by key, such as `{ 'hud.day': 'Day {day}' }`. */
export type StringTable = Readonly<Record<string, Template>>;

/** Text that is looked up when it is shown, and so follows the language. */
export interface Phrase {
  readonly key: string;
  /** Used when no table has the key. */
  readonly fallback: Template;
  readonly values?: Readonly<Record<string, Label | number>> | undefined;
}

/** Anything that a player reads: literal text, or a phrase. */
export type Label = string | Phrase;

type Placeholders<Text> = Text extends `${string}{${infer Name}}${infer Rest}` ? Name | Placeholders<Rest> : never;

type ValuesOf<T> = T extends string ? Placeholders<T> : 'count' | Placeholders<T[keyof T]>;

/** A phrase for each template of a table. One with placeholders is a function of their values. */
export type Phrases<Table> = {
  readonly [Key in keyof Table]: [ValuesOf<Table[Key]>] extends [never]
    ? Phrase
    : (values: Readonly<Record<ValuesOf<Table[Key]>, Label | number>>) => Phrase;
};

/** Declares texts in their first language. Translations replace them under the key `<namespace>.<name>`. */
export function defineStrings<const Table extends StringTable>(namespace: string, table: Table): Phrases<Table> {
  const phrases = Object.entries(table).map(([name, fallback]) => {
    const key = `${namespace}.${name}`;
    const isFixed = typeof fallback === 'string' && !/\{\w+\}/.test(fallback);
    return [name, isFixed ? { key, fallback } : (values: Phrase['values']) => ({ key, fallback, values })];
  });
  return Object.fromEntries(phrases) as Phrases<Table>;
}

const RIGHT_TO_LEFT = /Arab|Hebr|Thaa|Syrc|Nkoo|Adlm|Rohg/;

/** The string tables and the language of one HUD. */
export class Strings {
  #locale = 'en';
  #isRtl = false;
  readonly #tables: { locale: string; table: StringTable; rank: Rank }[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void = () => {}) {
    this.#onChange = onChange;
  }

  /** A language tag such as `ru` or `pt-BR`. Setting it changes every shown phrase at once. */
  get locale(): string {
    return this.#locale;
  }

  set locale(locale: string) {
    this.#locale = canonical(locale);
    this.#isRtl = RIGHT_TO_LEFT.test(new Intl.Locale(locale).maximize().script ?? '');
    this.#onChange();
  }

  /** Which way the language is written. */
  get direction(): 'ltr' | 'rtl' {
    return this.#isRtl ? 'rtl' : 'ltr';
  }

  /** The languages that have a table. English is always one. */
  get locales(): string[] {
    return [...new Set(['en', ...this.#tables.map((entry) => entry.locale)])];
  }

  /** Adds texts for a language, or replaces some. A later table wins, and a mod's is removed with the mod. */
  add(locale: string, table: StringTable): Handle {
    if (!isRecord(table)) throw new TypeError(`A string table must be an object, not ${quote(table)}.`);
    for (const [key, template] of Object.entries(table)) {
      if (typeof template !== 'string' && !(isRecord(template) && typeof template.other === 'string')) {
        throw new TypeError(`The string "${key}" must be text, or plural forms that include "other".`);
      }
    }
    const rank = stamp();
    // A mod's table wins over the game's, whichever came first.
    const entry = { locale: canonical(locale), table, rank: [rank.length > 1 ? 1 : 0, ...rank] };
    insertRanked(this.#tables, entry);
    this.#onChange();
    return untilClosed(() => {
      pull(this.#tables, entry);
      this.#onChange();
    });
  }

  /** The text of a label in the current language, then in its base language, then in English. */
  translate(label: Label): string {
    if (typeof label === 'string') return label;
    const { key, values } = label;
    const locales = [this.#locale, this.#locale.split('-')[0], 'en'];
    let found: { locale: string; table: StringTable } | undefined;
    for (const locale of locales) {
      found ??= this.#tables.findLast((entry) => entry.locale === locale && Object.hasOwn(entry.table, key));
    }
    let template = found?.table[key] ?? label.fallback;
    if (typeof template !== 'string') {
      template = template[new Intl.PluralRules(found?.locale ?? 'en').select(Number(values?.count))] ?? template.other;
    }
    if (!values) return template;
    return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      const value = Object.hasOwn(values, name) ? values[name] : placeholder;
      return typeof value === 'number' ? String(value) : this.translate(toLabel(value));
    });
  }
}

function canonical(locale: string): string {
  try {
    return new Intl.Locale(locale).toString();
  } catch {
    throw new RangeError(`${quote(locale)} is not a language tag such as "en" or "pt-BR".`);
  }
}

/** Makes a label of any value. What a player could not read, such as `NaN` or an object, becomes empty. */
export function toLabel(value: unknown): Label {
  if (typeof value === 'string') return value;
  if (Number.isFinite(value) || typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  return isRecord(value) &&
    typeof value.key === 'string' &&
    (typeof value.fallback === 'string' || isRecord(value.fallback))
    ? (value as unknown as Phrase)
    : '';
}
