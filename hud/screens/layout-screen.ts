import { defineStrings, type Label } from '../../core/strings.js';
import { decodeText } from '../../core/text.js';
import { messageOf } from '../../core/warn.js';
import { builtIn } from '../../modding/hookable.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { ScreenOptions } from '../../widgets/screens/screen.js';
import { Checkbox } from '../../widgets/toolkit/checkbox.js';
import { Slider } from '../../widgets/toolkit/slider.js';
import { Spinner } from '../../widgets/toolkit/spinner.js';
import { placing } from '../features.js';
import { MAX_LAYOUT_LENGTH, type Placement } from '../layout/format.js';
import { modIdOf } from '../layout/panels.js';
import { canHide, Placer } from '../layout/placer.js';
import { savePreferences } from '../root/preferences.js';
import { download, pickFile } from './files.js';
import { modName } from './mod-labels.js';
import { PanelHandle, type HandleHost } from './panel-handle.js';
import { common, note, StockScreen } from './stock-screen.js';

placing.provide({ Placer });

const strings = defineStrings('layoutScreen', {
  title: 'Arrange the HUD',
  help: 'Drag a panel, or Tab to it and use the arrows. On a gamepad: LB and RB, then the D-pad.',
  panel: 'Panel',
  size: 'Size',
  shown: 'Shown',
  hudSize: 'Whole HUD',
  resetPanel: 'Reset panel',
  resetAll: 'Reset all',
  export: 'Export',
  import: 'Import',
  done: 'Done',
  confirmReset: 'Put every panel back?',
  imported: 'The layout was imported.',
  tooLarge: 'This file is too large to be a layout.',
});

const panelNames: Record<string, Label> = defineStrings('panel', {
  clocks: 'Clocks',
  badges: 'Badges',
  minibadges: 'Readings',
  inventory: 'Inventory',
  menu: 'Menu button',
});

const percent = { min: 0.5, max: 2, step: 0.05, format: (scale: number) => `${Math.round(scale * 100)}%` };

/**
 * Lets the player move, scale and hide the HUD's panels, and reset, export and import the result.
 *
 * @tag hud-layout-screen
 */
@builtIn('screens/layout')
export class LayoutScreen extends StockScreen {
  static override tag = 'hud-layout-screen';

  readonly #handles = new Map<string, PanelHandle>();
  readonly #choice = new Spinner<string>({ text: strings.panel, onChange: (name) => this.#select(name) });
  readonly #size = new Slider({ text: strings.size, ...percent, onChange: (scale) => this.#change({ scale }) });
  readonly #shown = new Checkbox({ text: strings.shown, onChange: (shown) => this.#change({ hidden: !shown }) });
  // A slider would slip from under the pointer as the HUD changed size.
  readonly #hudSize = new Spinner<number>({
    text: strings.hudSize,
    options: [0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.5].map((value) => ({ value, label: percent.format(value) })),
    onChange: (scale) => savePreferences(this.hud!._settings, { scale: (this.hud!.playerScale = scale) }),
  });

  readonly #host: HandleHost = {
    select: (name) => this.#select(name),
    openOptions: () => this.#size.setFocus(),
    neighbours: (name) =>
      [...this.#handles].flatMap(([other, { target }]) =>
        other !== name && target.isVisible() ? target.getWorldBounds() : [],
      ),
  };

  constructor(options?: ScreenOptions) {
    super(strings.title, { dim: false, updating: true, ...options });
    const { sheet, actions } = this;
    Object.assign(sheet, { width: 410, gap: 4, movable: true });
    for (const child of [
      note({ text: strings.help, align: 'center' }),
      this.#choice,
      this.#size,
      this.#shown,
      this.#hudSize,
    ])
      sheet.addChild(child);
    const layout = () => this.hud!.layout;
    actions.addItem(strings.resetPanel, () => layout().reset(this.#choice.value ?? ''));
    actions.addItem(strings.resetAll, () => this.confirm(strings.confirmReset, common.reset, () => layout().reset()));
    actions.addItem(strings.export, () => download('hud-layout.json', JSON.stringify(layout().export(), null, 2)));
    actions.addItem(strings.import, () => pickFile('.json,application/json', (file) => void this.importFile(file)));
    actions.addItem(strings.done, () => this.close());
  }

  /** Takes a layout from a file, and tells the player how that went. */
  async importFile(file: Blob): Promise<void> {
    const hud = this.hud;
    if (!hud) return;
    if (file.size > MAX_LAYOUT_LENGTH * 2) return hud.notify(strings.tooLarge, { tone: 'error' });
    try {
      hud.layout.import(decodeText(new Uint8Array(await file.arrayBuffer())));
      hud.notify(strings.imported);
    } catch (error) {
      hud.notify(messageOf(error), { tone: 'error' });
    }
  }

  override onOpen(): void {
    const { layout, playerScale } = this.hud!;
    layout._setEditing(true);
    this._node.instance.life.add({ remove: () => layout._setEditing(false) });
    this.#hudSize.value = playerScale;
    this.onUpdate();
    this.defaultFocus = this.#handles.get(this.#choice.value);
  }

  /** Panels come, go and change size with the game, so the handles follow them each frame. */
  override onUpdate(): void {
    const { layout } = this.hud!;
    this.hud!.flush();
    // A boss's bar has to be placed before the fight. Only what the game itself has hidden is left out.
    const listed = [...layout.getPanels()].filter(([, widget]) => widget.shown || widget._node.maker?.owner);
    const panels = new Map(listed);
    for (const [name, handle] of this.#handles)
      if (panels.get(name) !== handle.target && this.#handles.delete(name)) handle.kill();
    for (const [name, widget] of panels) {
      if (this.#handles.has(name)) continue;
      this.#handles.set(name, this.addChild(new PanelHandle(name, widget, this.#labelOf(name, widget), this.#host)));
      this.sheet.moveToFront();
    }
    this.#choice.options = [...this.#handles].map(([value, { label }]) => ({ value, label }));
    const [first = ''] = listed.find(([, widget]) => widget.isVisible()) ?? listed[0] ?? [];
    this.#select(panels.has(this.#choice.value) ? this.#choice.value : first);
  }

  #labelOf(name: string, widget: Widget): Label {
    const info = this.hud!.mods.get(modIdOf(widget._node) ?? '')?.info;
    if (info && !widget.panel) return modName(info);
    return Object.hasOwn(panelNames, name)
      ? panelNames[name]!
      : { key: `panel.${name}`, fallback: name.charAt(0).toUpperCase() + name.slice(1) };
  }

  #select(name: string): void {
    const { scale = 1, hidden } = this.hud!.layout.get(name) ?? {};
    this.#choice.value = name;
    Object.assign(this.#size, { value: scale, enabled: !!name });
    Object.assign(this.#shown, { value: !hidden, enabled: canHide(this.#handles.get(name)?.target) });
    const chosen = this.#handles.get(name);
    // An empty panel's frame may appear where another panel is.
    if (chosen && !chosen.shown) for (const widget of [chosen, this.sheet]) widget.moveToFront();
    for (const [other, handle] of this.#handles) handle.follow(other === name);
  }

  #change(change: Placement): void {
    this.hud!.layout.set(this.#choice.value, change);
  }
}
