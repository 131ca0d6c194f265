import { Checkbox, Column, Row, Text, TextEdit, type Label, type Widget } from 'hudsmith';
import { inspect } from 'hudsmith/inspect';
import { REFRESH_SECONDS } from '../menu/rows.js';
import { strings } from '../strings.js';
import { describe } from '../table.js';

const FAINT = 'var(--hud-faint, #654e35)';
const DANGER = 'var(--hud-danger, #a5281c)';

/** A subclass with no tag of its own goes by that of its base: its class name may have been minified. */
export const nameOf = ({ localName, name }: Widget): string =>
  localName.replace(/^hud-|-\d+$/g, '') + (name ? ` “${name}”` : '');

const note = (text: Label, color = FAINT) => new Text({ text, size: 14, color, align: 'left', maxLines: 4 });

/** Reads typed text as a value of the kind that the property has. It throws if that cannot be done. */
function parse(text: string, current: unknown): unknown {
  if (typeof current === 'string') return text;
  if (!text.trim() && typeof current !== 'number') return undefined;
  try {
    const value: unknown = JSON.parse(text);
    if (typeof current !== 'number' || typeof value === 'number') return value;
  } catch {
    if (typeof current !== 'number') return text;
  }
  throw new TypeError(`"${text}" is not a number.`);
}

function editor(widget: Widget, name: string): Widget {
  const get = (): unknown => Reflect.get(widget, name);
  const set = (value: unknown) => Reflect.set(widget, name, value);
  if (typeof get() === 'boolean') {
    const box = new Checkbox({ text: name, value: get() as boolean, onChange: set });
    box.doPeriodicTask(REFRESH_SECONDS, () => (box.value = !!get()));
    return box;
  }
  const read = () => (get() === undefined ? '' : typeof get() === 'string' ? (get() as string) : describe(get()));
  const field = new TextEdit({
    label: name,
    text: read(),
    width: 250,
    onSubmit(text) {
      try {
        set(parse(text, get()));
      } catch (error) {
        widget.hud?.notify(strings.refused({ reason: (error as Error).message }), { tone: 'error' });
      }
    },
  });
  field.doPeriodicTask(REFRESH_SECONDS, () => field.hasFocus || (field.text = read()));
  return new Row({
    justify: 'space-between',
    wrap: false,
    padding: 4,
    children: [new Text({ text: name, size: 17 }), field],
  });
}

/** The rows that tell of one widget: who added it, who wraps its methods, and its properties with who changed each. */
export function detailsOf(widget: Widget): (() => Widget)[] {
  const { addedBy, hookedBy, changedBy, wrappedBy } = inspect(widget);
  const { elementProperties } = widget.constructor as typeof Widget;
  const isEditable = (name: string) => {
    const value: unknown = Reflect.get(widget, name);
    // The root holds the inspector too, so an edit to it could hide the way back.
    return (
      widget !== widget.hud && !/^(_|on[A-Z])/.test(name) && typeof value !== 'function' && !(value instanceof Element)
    );
  };
  const names = [...new Set([...Object.keys(changedBy), ...[...elementProperties.keys()].map(String)])];

  const facts = [
    addedBy ? strings.addedBy({ mod: addedBy }) : strings.addedByGame,
    ...(hookedBy.length ? [strings.hookedBy({ mods: hookedBy.join(', ') })] : []),
    ...Object.entries(wrappedBy).map(([name, mods]) => strings.wrappedBy({ name, mods: mods.join(', ') })),
  ];
  const property = (name: string) => {
    const mods = changedBy[name] ?? [];
    const phrase = mods.length > 1 ? strings.conflict : strings.changedBy;
    const children = [
      ...(isEditable(name) ? [editor(widget, name)] : []),
      ...(mods.length ? [note(phrase({ name, mods: mods.join(', ') }), mods.length > 1 ? DANGER : FAINT)] : []),
    ];
    return new Column({ align: 'stretch', gap: 0, children });
  };
  return [
    ...facts.map((fact) => () => note(fact)),
    ...names.filter((name) => isEditable(name) || changedBy[name]).map((name) => () => property(name)),
  ];
}
