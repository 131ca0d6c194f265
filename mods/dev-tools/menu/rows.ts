import { Button, Checkbox, Slider, Spinner, Template, type Label, type Widget } from 'hudsmith';
import { html } from 'lit';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { strings } from '../strings.js';
import type { MenuOption } from './options.js';

/** An option, where it is shown. */
export interface Row {
  readonly option: MenuOption;
  /** The names of the submenus that it is in. */
  readonly path: readonly string[];
  readonly label: Label;
  /** What it is known by, from one build of the menu to the next. */
  readonly key: string;
}

export const REFRESH_SECONDS = 0.25;

const RULE = html`<div style="margin:5px 6px;border-top:1px solid;opacity:.3"></div>`;

const OFF_ON = [
  { value: false, label: strings.off },
  { value: true, label: strings.on },
];

/** The widget of a row. It follows the option's value, and calls `press` for an action or a submenu. */
export function createRow({ option, label: text }: Row, tools: DevToolsConsole, press: () => void): Widget {
  const following = <Value>(field: Widget & { value: Value }, get: (tools: DevToolsConsole) => Value) => {
    const show = () => (field.value = get(tools) ?? field.value);
    show();
    field.doPeriodicTask(REFRESH_SECONDS, () => tools.isBusy || show());
    return field;
  };

  switch (option.type) {
    case 'divider':
      return new Template({ content: RULE });
    case 'action':
    case 'submenu':
      return new Button({ text: option.type === 'action' ? text : strings.more({ name: text }), onClick: press });
    case 'toggle':
      return following(new Spinner({ text, options: OFF_ON, onChange: () => option.toggle(tools) }), option.get);
    case 'checkbox':
      return following(new Checkbox({ text, onChange: (value) => option.set(value, tools) }), option.get);
    case 'choice':
      return following(
        new Spinner({ text, options: option.choices, onChange: (value) => option.set(value, tools) }),
        option.get,
      );
    case 'number': {
      const { min, max, step = 1 } = option;
      return following(new Slider({ text, min, max, step, onChange: (value) => option.set(value, tools) }), option.get);
    }
  }
}

/**
 * The rows of the submenu at `path`. With a query, they are the options at any depth beneath that have a word starting
 * with each of its words.
 */
export function listRows(
  options: readonly MenuOption[],
  path: readonly string[],
  query: string,
  localize: (label: Label) => string,
): Row[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const walk = (list: readonly MenuOption[], at: readonly string[], trail: string): Row[] =>
    list.flatMap((option, index) => {
      if (option.type === 'divider') return words.length ? [] : { option, path: at, label: '', key: `${index}` };
      const name = localize(option.label);
      const row = {
        option,
        path: at,
        label: option.label,
        key: [...at, option.type === 'submenu' ? option.name : name].join('/'),
      };
      if (!words.length) return row;
      if (option.type === 'submenu') return walk(option.options, [...at, option.name], `${trail}${name}: `);
      const choices =
        option.type === 'choice' ? option.choices.map(({ label, value }) => localize(label ?? value)) : [];
      const isMatch = words.every((word) => ` ${trail}${name} ${choices.join(' ')}`.toLowerCase().includes(` ${word}`));
      return isMatch ? { ...row, label: option.type === 'action' ? trail + name : name } : [];
    });

  // A divider is kept only between two other rows.
  const rows = walk(options, path, '');
  const isOption = (row?: Row) => !!row && row.option.type !== 'divider';
  return rows.filter(
    (row, index) => isOption(row) || (isOption(rows[index + 1]) && rows.slice(0, index).some(isOption)),
  );
}
