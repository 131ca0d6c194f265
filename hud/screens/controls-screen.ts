import { defineStrings, type Label } from '../../core/strings.js';
import type { ControlInfo } from '../../input/controls.js';
import { isPadBinding } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import type { Widget } from '../../widgets/base/widget.js';
import { Text } from '../../widgets/display/text.js';
import { Column } from '../../widgets/layout/column.js';
import { Row } from '../../widgets/layout/row.js';
import type { ScreenOptions } from '../../widgets/screens/screen.js';
import { KeyBind } from '../../widgets/toolkit/key-bind.js';
import { ScrollableList } from '../../widgets/toolkit/scrollable-list.js';
import { modName } from './mod-labels.js';
import { sectionHeading } from './setting-row.js';
import { common, note, StockScreen } from './stock-screen.js';

const strings = defineStrings('controlsScreen', {
  title: 'Controls',
  game: 'Game',
  menus: 'Menus',
  help: 'Choose a binding, then press the new key or button. Delete, or X on a gamepad, clears it.',
  keyboard: '{name}, keyboard',
  gamepad: '{name}, gamepad',
  clash: '⚠ {binding} is also bound to {others}',
  confirmReset: 'Reset every control?',
});

/** A heading, or the name of a control. */
type Entry = { readonly group: string; readonly heading: Label } | string;

const groupOf = ({ modId, context }: ControlInfo) => (modId ? `mod ${modId}` : context === 'menu' ? 'menus' : 'game');

/**
 * Rebinds the controls of the game, the mods and the menus, and points out clashes.
 *
 * @tag hud-controls-screen
 */
@builtIn('screens/controls')
export class ControlsScreen extends StockScreen {
  static override tag = 'hud-controls-screen';

  readonly list: ScrollableList<Entry> = this.sheet.addChild(
    new ScrollableList<Entry>({
      label: strings.title,
      keyOf: (entry) => (typeof entry === 'string' ? entry : ` ${entry.group}`),
      row: (entry) => (typeof entry === 'string' ? this.#createRow(entry) : sectionHeading(entry.heading)),
    }),
  );
  #controls: ControlInfo[] = [];

  constructor(options?: ScreenOptions) {
    super(strings.title, options);
    this.sheet.addChild(note({ text: strings.help, align: 'center' }));
    const resetAll = () => this.#controls.forEach(({ name }) => this.hud!.input.rebind(name, undefined));
    this.actions.addItem(common.reset, () => this.confirm(strings.confirmReset, common.reset, resetAll));
    this.actions.addItem(common.back, () => this.close(), { order: 1 });
  }

  override onOpen(): void {
    this.fill(760);
    this._node.instance.life.add(this.hud!.input.addBindingsHandler(() => this.#refresh()));
    this.#refresh();
  }

  #refresh(): void {
    const { input, mods } = this.hud!;
    const controls = (this.#controls = input.getAllBindings());
    this.list.items = [
      ...new Set(['game', ...controls.map(groupOf).filter((group) => group !== 'menus'), 'menus']),
    ].flatMap((group) => {
      const members = controls.filter((control) => groupOf(control) === group);
      const info = mods.get(members[0]?.modId ?? '')?.info;
      const heading = info ? modName(info) : strings[group === 'menus' ? 'menus' : 'game'];
      return members.length ? [{ group, heading }, ...members.map(({ name }) => name)] : [];
    });
  }

  /** Two bindings for the keyboard and one for a gamepad. A control's further ones stay as they are. */
  #createRow(name: string): Widget {
    const { input } = this.hud!;
    const find = (wanted: string) => this.#controls.find((control) => control.name === wanted);
    const { label } = find(name)!;
    const on = (device: string) =>
      input.getBindings(name).filter((binding) => isPadBinding(binding) === (device === 'gamepad'));

    const cells = (
      [
        ['keyboard', 0],
        ['keyboard', 1],
        ['gamepad', 0],
      ] as const
    ).map(([device, index]) => {
      const onChange = (binding: string) => {
        const others = on(device === 'gamepad' ? 'keyboard' : 'gamepad');
        input.rebind(name, [...Object.assign(on(device), { [index]: binding }).filter(Boolean), ...others]);
      };
      return { index, cell: new KeyBind({ device, label: strings[device]({ name: label }), onChange }) };
    });
    const caption = new Text({ text: label, size: 17, wrap: true, align: 'left' });
    const binds = new Row({ gap: 0, wrap: false, children: cells.map(({ cell }) => cell) });
    binds.style.cssText = 'flex:none;margin-inline-start:auto';
    const warning = note({ align: 'right' }, true);
    const row = new Column({
      align: 'stretch',
      gap: 0,
      children: [new Row({ gap: 0, justify: 'start', children: [caption, binds] }), warning],
    });
    row.style.paddingInlineStart = '6px';

    const show = () => {
      for (const { cell, index } of cells) cell.value = on(cell.device)[index] ?? '';
      const [clash] = Object.entries(find(name)?.clashes ?? {});
      const others = clash?.[1].map((other) => this.localize(find(other)!.label)).join(', ');
      warning.shown = !!clash;
      if (clash) warning.setString(strings.clash({ binding: input.getLabel(clash[0]), others: others! }));
    };
    show();
    row._node.instance.life.add(input.addBindingsHandler(show));
    return row;
  }
}
