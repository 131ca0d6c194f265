import { bindToCaller, type Label } from 'hudsmith';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { holds, type MenuOption, type SubmenuTable } from './options.js';

/** A submenu as data, as a class, or as a function that makes the data anew each time that the menu is built. */
export type SubmenuSource =
  SubmenuTable | (new (tools: DevToolsConsole) => Submenu) | ((tools: DevToolsConsole) => SubmenuTable);

const TYPES = ['action', 'toggle', 'checkbox', 'choice', 'number', 'submenu', 'divider'];

/** Keeps an option's callbacks with the mod that is adding it, so that a throw is blamed on that mod. */
const owned = (option: MenuOption) =>
  Object.fromEntries(
    Object.entries(option).map(([key, value]) => [
      key,
      typeof value === 'function' ? bindToCaller(value as () => unknown) : value,
    ]),
  ) as MenuOption;

/** A list of options. A subclass adds its own in its constructor. */
export class Submenu {
  /** What must hold for it to be shown. */
  when: SubmenuTable['when'] = [];
  readonly options: MenuOption[] = [];

  constructor(
    readonly tools: DevToolsConsole,
    readonly name: string,
    readonly label: Label,
  ) {}

  /** Adds an option if its conditions hold. A submenu that is left with no options is not added. */
  addOption(option: MenuOption): void {
    if (!TYPES.includes(option.type))
      throw new TypeError(`"${option.type}" is no type of option. Use one of: ${TYPES.join(', ')}.`);
    const isShown = holds(option.when, this.tools);
    if (option.type !== 'submenu') return void (isShown && this.options.push(owned(option)));

    const nested = new Submenu(this.tools, option.name, option.label);
    if (isShown) for (const inner of option.options) nested.addOption(inner);
    const replacement = nested.options.some(({ type }) => type !== 'divider')
      ? [{ ...option, options: nested.options }]
      : [];
    const index = this.options.findIndex((other) => other.type === 'submenu' && other.name === option.name);
    this.options.splice(index < 0 ? Infinity : index, 1, ...replacement);
  }

  addDivider(): void {
    this.addOption({ type: 'divider' });
  }

  addSubmenu(source: SubmenuSource): void {
    const { tools } = this;
    const isClass = (it: SubmenuSource): it is new (tools: DevToolsConsole) => Submenu =>
      'prototype' in it && it.prototype instanceof Submenu;
    const { name, label, when, options } = isClass(source)
      ? new source(tools)
      : typeof source === 'function'
        ? source(tools)
        : source;
    if (typeof name !== 'string' || !label || !Array.isArray(options))
      throw new TypeError('A submenu needs a name, a label and a list of options.');
    this.addOption({ type: 'submenu', name, label, when, options });
  }
}
