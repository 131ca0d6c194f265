import type { Label } from '../../core/strings.js';
import { choicesOf, valueProblem, type ConfigEntry, type ConfigValue } from '../../modding/config.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { Widget } from '../../widgets/base/widget.js';
import { Text } from '../../widgets/display/text.js';
import { Column } from '../../widgets/layout/column.js';
import { Row } from '../../widgets/layout/row.js';
import { Checkbox } from '../../widgets/toolkit/checkbox.js';
import { KeyBind } from '../../widgets/toolkit/key-bind.js';
import { Slider } from '../../widgets/toolkit/slider.js';
import { Spinner } from '../../widgets/toolkit/spinner.js';
import { TextEdit } from '../../widgets/toolkit/text-edit.js';
import { modLabel } from './mod-labels.js';

/** The widget for one entry of a mod's config. */
export interface SettingRow {
  readonly widget: Widget;
  show(value: ConfigValue | undefined): void;
  /** The hover text of the entry, and of its current choice. */
  hints(): Label[];
}

export function sectionHeading(text: Label): Widget {
  const heading = new Column({
    align: 'start',
    padding: 6,
    children: [new Text({ text, size: 20, maxLines: 2, align: 'left' })],
  });
  heading.classList.add('hud-rule');
  heading.style.marginBlock = '6px 4px';
  return heading;
}

export function createSettingRow(info: ModInfo, key: string, onChange: (value: ConfigValue) => void): SettingRow {
  const entry = info.config![key]!;
  const label = (path: string, fallback: unknown) => modLabel(info, `config.${key}.${path}`, fallback);
  const text = label('label', entry.label ?? key);
  const hints = () => [label('hover', entry.hover)];
  const rowOf = (field: Widget & { value: unknown }): SettingRow => ({
    widget: field,
    show: (value) => (field.value = value),
    hints,
  });

  switch (entry.type) {
    case 'section':
      return { widget: sectionHeading(text), show() {}, hints };
    case 'toggle':
      return rowOf(new Checkbox({ text, onChange }));
    case 'key':
      return rowOf(new KeyBind({ text, modifiers: false, onChange }));
    case 'choice': {
      const choices = choicesOf(entry.options);
      const options = choices.map(({ value, label: name }) => ({
        value,
        label: label(`options.${value}`, name ?? value),
      }));
      const spinner = new Spinner({ text, options, onChange });
      const choiceHint = () =>
        label(`hovers.${spinner.value}`, choices.find(({ value }) => value === spinner.value)?.hover);
      return { ...rowOf(spinner), hints: () => [...hints(), choiceHint()] };
    }
    case 'number': {
      const { min, max } = entry;
      if (min !== undefined && max !== undefined)
        return rowOf(new Slider({ text, min, max, step: entry.step ?? stepFor(entry), onChange }));
      // A range with no end does not fit a slider.
      const parse = (typed: string) => (typed.trim() ? Number(typed.replace(',', '.')) : NaN);
      const onType = (typed: string) => valueProblem(info.config!, key, parse(typed)) ?? onChange(parse(typed));
      const edit = new TextEdit({ label: text, width: 200, maxLength: 24, onChange: onType });
      const caption = new Text({ text, size: 17, wrap: true, align: 'left' });
      const widget = new Row({ justify: 'space-between', wrap: false, padding: 6, children: [caption, edit] });
      return { widget, show: (value) => parse(edit.text) === value || edit.setString(String(value)), hints };
    }
  }
}

/** Whole numbers where the range suggests them, and otherwise about a hundred steps. */
function stepFor({ min = 0, max = 0, default: initial }: ConfigEntry & { type: 'number' }): number {
  const isWhole = [min, max, initial].every(Number.isInteger) && max - min > 1;
  return isWhole || max === min ? 1 : 10 ** Math.floor(Math.log10((max - min) / 50));
}
