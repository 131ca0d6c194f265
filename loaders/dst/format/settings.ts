import { quote } from '../../../core/warn.js';
import { MAX_ENTRIES, MAX_OPTIONS, type Choice, type ConfigEntry, type ConfigValue } from '../../../modding/config.js';
import { isTable, isTruthy, listOf, textIn, textOf, toJson, type LuaTable, type LuaValue } from '../lua/value.js';
import { settingKeyOf, uniqueIn } from './names.js';
import { plural, type Note } from './notes.js';

export interface Settings {
  readonly schema: Record<string, ConfigEntry>;
  /** The overrides, as values that the schema accepts. */
  readonly values: Record<string, ConfigValue>;
}

/**
 * A setting holds text, a finite number or a boolean. A table becomes its JSON, and nil is as false as it is in Lua.
 */
export function toConfigValue(value: LuaValue | undefined): ConfigValue {
  if (isTable(value)) return toJson(value);
  return typeof value === 'number' ? toFinite(value) : (value ?? false);
}

export const toFinite = (number: number): number =>
  Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, number || 0));

/** What the game reads of a list, which ends at its first nil. */
function itemsOf(list: LuaValue | undefined, subject: string, note: Note): LuaValue[] {
  const items = listOf(list);
  const beyond = isTable(list) ? [...list.keys()].filter((key) => typeof key === 'number').length - items.length : 0;
  if (beyond)
    note(`${subject} has ${plural(beyond, 'entry', 'entries')} outside its run from 1, which the game skips.`);
  return items;
}

/** The text of a label, without the spaces that pad it for the game's screen. */
const labelIn = (table: LuaTable, key: string) => textIn(table, key)?.trim();

function toChoices(options: LuaTable[], subject: string, note: Note): Choice[] {
  const data = options.map((option) => option.get('data'));
  if (data.some(isTable)) note(`${subject} has tables for values. Each is JSON text now: read it with JSON.parse.`);
  if (data.includes(undefined)) note(`${subject} has a choice with no data, whose value is false now.`);
  if (data.some((value) => typeof value === 'number' && !Number.isFinite(value)))
    note(`${subject} has a value that is not finite. It is the nearest finite number now.`);

  const choices = new Map<ConfigValue, Choice>();
  for (const option of options) {
    const value = toConfigValue(option.get('data'));
    const [label, hover] = [labelIn(option, 'description'), labelIn(option, 'hover')];
    if (choices.has(value))
      note(`${subject} repeats the value ${quote(value)}. Its choice ${quote(label ?? '')} was dropped.`);
    else choices.set(value, { value, ...(label && { label }), ...(hover && { hover }) });
  }
  return [...choices.values()];
}

/** Whether a checkbox would say all that the choices do. */
const isToggle = (choices: Choice[]) =>
  choices.length === 2 &&
  choices.every(
    ({ value, label = String(value), hover }) =>
      typeof value === 'boolean' &&
      !hover &&
      (value ? /^(on|yes|true|enabled?)$/i : /^(off|no|false|disabled?)$/i).test(label),
  );

function toSetting(entry: LuaTable, options: LuaTable[], override: LuaValue | undefined, subject: string, note: Note) {
  const choices = toChoices(options, subject, note);

  /** The game hands a mod its default or an override even if no choice has it, so such a value becomes a choice. */
  const admit = (given: LuaValue, role: string) => {
    const value = toConfigValue(given);
    // A saved number has only the digits that Lua prints.
    const isNear = (other: ConfigValue) => typeof other === typeof value && textOf(other) === textOf(value);
    const found = choices.find((choice) => choice.value === value) ?? choices.find((choice) => isNear(choice.value));
    if (found) return found.value;
    note(`${subject} has the ${role} ${quote(value)}, which was not among its choices and was added to them.`);
    choices.push({ value });
    return value;
  };

  const given = entry.get('default') ?? (options.some((option) => !option.has('data')) ? false : undefined);
  if (given === undefined) note(`${subject} has no default, and takes its first choice.`);
  const initial = given === undefined ? choices[0]!.value : admit(given, 'default');
  const value = override === undefined ? undefined : admit(override, 'override');
  if (choices.length > MAX_OPTIONS)
    throw new Error(`${subject} has ${plural(choices.length, 'choice')}, and the limit is ${MAX_OPTIONS}.`);

  const [label, hover] = [labelIn(entry, 'label'), labelIn(entry, 'hover')];
  const shared = {
    label: label || labelIn(entry, 'name')!,
    ...(hover && { hover }),
    ...(isTruthy(entry.get('client')) && { client: true }),
  };
  const setting: ConfigEntry = isToggle(choices)
    ? { type: 'toggle', ...shared, default: initial as boolean }
    : { type: 'choice', ...shared, options: choices, default: initial };
  return { setting, value };
}

/** Makes a schema of `configuration_options`. `overrides` is this mod's table of that name in `modoverrides.lua`. */
export function toSettings(list: LuaValue | undefined, overrides: LuaTable, note: Note): Settings {
  const { schema, values }: Settings = { schema: {}, values: {} };
  if (isTruthy(list) && !isTable(list)) note('configuration_options is not a table, and was dropped.');
  const entries = itemsOf(list, 'configuration_options', note).map((entry) => (isTable(entry) ? entry : new Map()));
  if (entries.length > MAX_ENTRIES)
    throw new Error(`The mod has ${plural(entries.length, 'setting')}, and the limit is ${MAX_ENTRIES}.`);
  const names = new Set(entries.flatMap((entry) => textIn(entry, 'name') ?? []));
  // A made-up key must not take one that a later setting has by right.
  const invent = uniqueIn(new Set(names));
  let blanks = 0;

  for (const [index, entry] of entries.entries()) {
    const [name, title] = [textIn(entry, 'name'), labelIn(entry, 'label')];
    const subject = name ? `The setting ${quote(name)}` : `Setting ${index + 1}${title ? ` (${quote(title)})` : ''}`;
    const items = itemsOf(entry.get('options'), subject, note);
    const options = items.filter(isTable);
    if (name === undefined || !options.length) {
      note(`${subject} has no ${name === undefined ? 'name' : 'choices'}, and was dropped.`);
    } else if (options.length === 1 && !labelIn(options[0]!, 'description')) {
      const [label, hover] = [title ?? name.trim(), labelIn(entry, 'hover')];
      if (label) schema[invent('section')] = { type: 'section', label, ...(hover && { hover }) };
      else blanks++;
    } else {
      if (options.length < items.length) note(`${subject} has choices that are not tables, which were dropped.`);
      const isTaken = Object.hasOwn(schema, name);
      const key = isTaken || settingKeyOf(name) !== name ? invent(settingKeyOf(name)) : name;
      if (key !== name)
        note(`${subject} ${isTaken ? 'repeats a name' : 'cannot keep its name'}. Its key is ${quote(key)}.`);
      const { setting, value } = toSetting(entry, options, overrides.get(entry.get('name')), subject, note);
      schema[key] = setting;
      if (value !== undefined) values[key] = value;
    }
  }

  if (blanks) note(`Headings with no text were dropped: ${blanks}.`);
  for (const name of [...overrides.keys()].map(textOf)) {
    if (name && !names.has(name)) note(`The override ${quote(name)} is no setting of this mod, and was dropped.`);
  }
  return { schema, values };
}
