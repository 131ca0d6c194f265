import { Button, Checkbox, Column, Flow, hookable, Panel, Screen, ScrollableList, Text, TextEdit } from 'hudsmith';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { isNarrow } from '../narrow.js';
import { strings } from '../strings.js';
import { DevMenu } from './dev-menu.js';
import type { SubmenuTable } from './options.js';
import { createRow, listRows, REFRESH_SECONDS, type Row } from './rows.js';
import { Sidebar } from './sidebar.js';
import type { Submenu } from './submenu.js';

const HEIGHT = 500;

/** Where the player is in the menu. It outlives the screen. */
export interface Place {
  path: string[];
  query: string;
  /** The key of the row that has the focus. */
  focus?: string | undefined;
  isSidebarHidden?: boolean;
}

/** The menu, beside the data sidebar. */
@hookable('dev-tools/screen')
export class DevToolsScreen extends Screen {
  readonly sheet = new Panel({ width: 440, gap: 8 });
  readonly search: TextEdit;
  readonly list: ScrollableList<Row>;
  readonly empty = new Text({ text: strings.noMatch, size: 17, height: HEIGHT });
  readonly backButton = new Button({ width: 280, onClick: () => this.back() });

  #menu?: Submenu;
  #builtFor = '';

  constructor(
    readonly tools: DevToolsConsole,
    readonly place: Place,
    /** Adds the submenus that mods have given to `addSubmenu`. */
    private readonly addExtras: (menu: Submenu) => void,
  ) {
    super({ label: strings.title, dim: false });
    const onChange = (query: string) => this.#go({ query });
    this.search = new TextEdit({
      placeholder: strings.search,
      text: place.query,
      maxLength: 100,
      onChange,
      onSubmit: () => this.#focusRow(0),
    });
    const row = (item: Row) => {
      const control = createRow(item, tools, () => this.#press(item));
      // The list would clip a focus ring that stood further out.
      control.style.outlineOffset = '-1px';
      return new Column({ align: 'stretch', padding: 2, children: [control] });
    };
    this.list = new ScrollableList<Row>({ label: strings.title, height: HEIGHT, rowHeight: 46, row });

    const narrow = isNarrow(tools.hud);
    const sidebar = new Sidebar(tools, { width: narrow ? 440 : 350, height: 280 });
    const showSidebar = (isOn: boolean) => (place.isSidebarHidden = !(sidebar.shown = isOn));
    const toggle = new Checkbox({ text: strings.data, value: !place.isSidebarHidden, onChange: showSidebar });
    showSidebar(toggle.value);
    const footer = new Flow({
      direction: 'row',
      justify: 'space-between',
      wrap: false,
      children: [this.backButton, toggle],
    });
    for (const child of [this.search, this.list, this.empty, footer]) this.sheet.addChild(child);
    if (narrow) this.addChild(new Column({ anchor: 'center', align: 'stretch', children: [this.sheet, sidebar] }));
    else {
      // The middle stays clear, since that is where the player is.
      Object.assign(this.addChild(this.sheet), { anchor: 'left', x: 14 });
      Object.assign(this.addChild(sidebar), { anchor: 'right', x: -14, y: -95 });
    }

    this.listenForEvent('hud-mod-change', () => this.updateMenu(), tools.hud);
    this.doPeriodicTask(REFRESH_SECONDS, async () => {
      if (this.#builtFor !== this.#circumstances()) this.updateMenu();
      await tools.refresh();
    });
  }

  /** Wrap this to replace the whole menu. */
  createMenu(): DevMenu {
    return new DevMenu(this.tools);
  }

  /** Builds the menu anew, and keeps the player's place in it. */
  updateMenu(): void {
    this.#noteFocus();
    if (this.#menu) this.tools.hud.mods.retire(this.#menu);
    const menu = (this.#menu = this.createMenu());
    this.#builtFor = this.#circumstances();
    menu.addMenu();
    menu.addDivider();
    this.addExtras(menu);
    this.#go({});
  }

  /** Leaves the search, the submenu or the screen, whichever is innermost. */
  back(): void {
    const { path, query } = this.place;
    if (query) this.#go({ query: '' });
    else if (path.length) this.#go({ path: path.slice(0, -1), focus: path.join('/') });
    else this.close();
  }

  override onControl(control: string, down: boolean): boolean {
    if (control !== 'cancel' || !down) return false;
    this.back();
    return true;
  }

  override onOpen(): void {
    this.defaultFocus = this.backButton;
    this.updateMenu();
  }

  override onBecomeInactive(): void {
    this.#noteFocus();
  }

  override onClose(): void {
    if (this.#menu) this.tools.hud.mods.retire(this.#menu);
    this.kill();
  }

  /** What the options depend on. */
  #circumstances(): string {
    const { world, player, isAdmin, status } = this.tools;
    return JSON.stringify([
      !!world,
      !!player,
      isAdmin,
      status.supports,
      status.options,
      Object.keys(status.bars),
      world?.getSelected()?.id,
    ]);
  }

  #press({ option, path }: Row): void {
    if (option.type === 'submenu') this.#go({ path: [...path, option.name], focus: undefined });
    if (option.type !== 'action') return;
    if (option.closes) this.close();
    option.onAccept(this.tools);
  }

  #focusRow(index: number): void {
    this.list.getRows().get(index)?.getChildren()[0]?.setFocus();
  }

  #noteFocus(): void {
    for (const [index, row] of this.list.getRows()) if (row.hasFocus) this.place.focus = this.list.items[index]?.key;
  }

  #go(change: Partial<Place>): void {
    const place = Object.assign(this.place, change);
    const trail: Pick<SubmenuTable, 'label' | 'options' | 'name'>[] = [this.#menu!];
    for (const name of place.path) {
      const next = trail.at(-1)!.options.find((option) => option.type === 'submenu' && option.name === name);
      if (next?.type !== 'submenu') break;
      trail.push(next);
    }
    place.path = place.path.slice(0, trail.length - 1);

    const isSearching = !!place.query.trim();
    const { label, options } = trail.at(isSearching ? 0 : -1)!;
    const rows = listRows(options, isSearching ? [] : place.path, place.query, (text) => this.localize(text));
    this.sheet.heading = label;
    this.search.text = place.query;
    this.backButton.text = place.query || place.path.length ? strings.back : strings.close;
    Object.assign(this.list, { items: rows, shown: rows.length > 0 });
    this.empty.shown = !rows.length;

    const index = Math.max(
      0,
      rows.findIndex(({ key }) => key === place.focus),
    );
    this.list.scrollToIndex(index);
    void this.tools.hud.settled.then(() => {
      if (!this.killed && !this.search.hasFocus) this.#focusRow(index);
    });
  }
}
