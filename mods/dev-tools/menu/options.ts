import type { Label, SpinnerOption } from 'hudsmith';
import type { Status } from '../commands/commands.js';
import type { DevToolsConsole } from '../console/dev-tools.js';

const NAMED = {
  admin: (tools: DevToolsConsole) => tools.isAdmin,
  masterSim: (tools: DevToolsConsole) => tools.isMasterSim,
  world: (tools: DevToolsConsole) => !!tools.world,
  player: (tools: DevToolsConsole) => !!tools.player,
};

/** What must hold for an entry to be shown. Hiding one guards nothing: that is for the server. */
export type Condition = keyof typeof NAMED | ((tools: DevToolsConsole) => unknown);

interface Entry {
  readonly label: Label;
  readonly when?: Condition | readonly Condition[];
}

interface Valued<Value> extends Entry {
  get(tools: DevToolsConsole): Value;
  set(value: Value, tools: DevToolsConsole): unknown;
}

/** A submenu as data. */
export interface SubmenuTable extends Entry {
  /** Of two submenus with one name, the later takes the earlier's place. */
  readonly name: string;
  readonly options: readonly MenuOption[];
}

/** One row of a menu. */
export type MenuOption =
  | (Entry & { readonly type: 'action'; readonly closes?: boolean; onAccept(tools: DevToolsConsole): unknown })
  | (Entry & { readonly type: 'toggle'; get(tools: DevToolsConsole): boolean; toggle(tools: DevToolsConsole): unknown })
  | (Valued<boolean> & { readonly type: 'checkbox' })
  | (Valued<string> & { readonly type: 'choice'; readonly choices: readonly SpinnerOption<string>[] })
  | (Valued<number> & { readonly type: 'number'; readonly min: number; readonly max: number; readonly step?: number })
  | (SubmenuTable & { readonly type: 'submenu' })
  | { readonly type: 'divider'; readonly when?: Entry['when'] };

export function holds(when: Entry['when'] = [], tools: DevToolsConsole): boolean {
  return [when].flat().every((condition) => {
    if (typeof condition === 'function') return condition(tools);
    if (Object.hasOwn(NAMED, condition)) return NAMED[condition](tools);
    throw new RangeError(
      `"${condition}" is no condition. Use a function, or one of: ${Object.keys(NAMED).join(', ')}.`,
    );
  });
}

/** The condition that the world's adapter has some part. */
export const supports =
  (part: Status['supports'][number]): Condition =>
  (tools) =>
    tools.status.supports.includes(part);
