import { quote } from '../../../core/warn.js';
import type { ConfigValue } from '../../../modding/config.js';
import { isTable, textOf, type LuaTable } from '../../../loaders/dst/lua/value.js';
import { modIdOf, settingKeyOf } from '../../../loaders/dst/format/names.js';
import type { Note } from '../../../loaders/dst/format/notes.js';
import { toConfigValue } from '../../../loaders/dst/format/settings.js';

/** What `modoverrides.lua` says of each mod, by the id that its import has. */
export type Overrides = ReadonlyMap<string, { readonly isOff: boolean; readonly options: LuaTable }>;

/** Two of `createHud`'s options. */
export interface GameConfig {
  readonly config: Record<string, Record<string, ConfigValue>>;
  readonly disabled: string[];
}

export function toOverrides(table: LuaTable, note: Note): Overrides {
  const entries = [...table].flatMap(([folder, entry]) => {
    const subject = `In the overrides, ${quote(folder)}`;
    if (!isTable(entry)) {
      note(`${subject} is not the table of a mod, and was dropped.`);
      return [];
    }
    const options = entry.get('configuration_options');
    const unread = [...entry.keys()].filter(
      (key) => key !== 'enabled' && (key !== 'configuration_options' || !isTable(options)),
    );
    if (unread.length) note(`${subject} has fields that the game ignores too: ${unread.map(quote).join(', ')}.`);
    const override = { isOff: entry.get('enabled') === false, options: isTable(options) ? options : new Map() };
    return [[modIdOf(textOf(folder)), override] as const];
  });
  return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * The imported mod has `values`, which fit its settings. The other mods' settings are not known, so theirs go
 * unchecked.
 */
export function toGameConfig(overrides: Overrides, id: string, values: Record<string, ConfigValue>): GameConfig {
  const unchecked = (options: LuaTable) =>
    Object.fromEntries(
      [...options]
        // The empty name is that of headings.
        .filter(([name]) => name !== '')
        .map(([name, value]) => [settingKeyOf(textOf(name)), toConfigValue(value)] as const)
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    );
  const config = [...overrides]
    .map(([each, { options }]) => [each, each === id ? values : unchecked(options)] as const)
    .filter(([, settings]) => Object.keys(settings).length);
  return {
    config: Object.fromEntries(config),
    disabled: [...overrides].flatMap(([each, { isOff }]) => (isOff ? each : [])),
  };
}
