import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { ScreenOptions } from '../../widgets/screens/screen.js';
import { ScrollableList } from '../../widgets/toolkit/scrollable-list.js';
import { modName } from './mod-labels.js';
import { createSettingRow, type SettingRow } from './setting-row.js';
import { common, note, StockScreen } from './stock-screen.js';

export interface ModSettingsScreenOptions extends ScreenOptions {
  /** The id of the mod to configure. */
  modId?: string;
}

const strings = defineStrings('modSettings', {
  title: 'Settings',
  locked: 'The faint settings are set by the server.',
  confirmReset: 'Reset every setting of {name}?',
});

function show(row: SettingRow, key: string, { info, config, locked }: ModStatus): void {
  row.show(config[key]);
  row.widget.enabled = !locked || !!info.config![key]?.client;
}

/**
 * The form for one mod's settings, made from its config. Each change applies at once.
 *
 * @tag hud-mod-settings-screen
 */
@builtIn('screens/modsettings', 'screens/modconfigurationscreen')
export class ModSettingsScreen extends StockScreen {
  static override tag = 'hud-mod-settings-screen';

  /** One row for each key of the config. */
  readonly list: ScrollableList<string> = this.sheet.addChild(
    new ScrollableList<string>({ label: strings.title, row: (key) => this.#createRow(key) }),
  );
  /** The hover text of the focused row, in one place so that it covers nothing. */
  readonly #hint = this.sheet.addChild(note({ height: 52, shrink: true, minSize: 13, align: 'center', maxLines: 3 }));
  readonly #error = this.sheet.addChild(note({ maxLines: 3, shown: false }, true));
  readonly #modId: string;
  readonly #rows = new Map<string, SettingRow>();

  constructor(options: ModSettingsScreenOptions = {}) {
    super(strings.title, { dim: false, ...options });
    this.#modId = options.modId ?? '';
    this.sheet.movable = true;
    const reset = () => void this.hud!.mods.reset(this.#modId);
    this.actions.addItem(common.reset, () =>
      this.confirm(strings.confirmReset({ name: this.sheet.heading! }), common.reset, reset),
    );
    this.actions.addItem(common.back, () => this.close(), { order: 1 });
    this.listenForEvent('hud-mod-change', () => this.#refresh());
  }

  get #status(): ModStatus | undefined {
    return this.hud?.mods.get(this.#modId);
  }

  override onOpen(): void {
    this.fill(480, true);
    this._node.instance.life.add(this._stage!.focus.events.addEventHandler('change', () => this.#showHint()));
    this.#refresh();
  }

  #createRow(key: string): Widget {
    const { info } = this.#status!;
    const row = createSettingRow(info, key, (value) => void this.hud!.mods.configure(this.#modId, { [key]: value }));
    show(row, key, this.#status!);
    this.#rows.set(key, row);
    row.widget._node.instance.life.add({ remove: () => this.#rows.get(key) === row && this.#rows.delete(key) });
    return row.widget;
  }

  #refresh(): void {
    const status = this.#status;
    if (!status) return this.close();
    this.label = this.sheet.heading = modName(status.info);
    const keys = Object.keys(status.info.config ?? {});
    if (String(keys) !== String(this.list.items)) this.list.items = keys;
    for (const [key, row] of this.#rows) show(row, key, status);
    Object.assign(this.#error, { text: `⚠ ${status.error?.message}`, shown: !!status.error });
    this.#showHint();
  }

  #showHint(): void {
    const hints = [...this.#rows.values()].find((row) => row.widget.hasFocus)?.hints() ?? [];
    const text = hints
      .map((hint) => this.localize(hint))
      .join(' ')
      .trim();
    this.#hint.setString(text || (this.#status?.locked ? strings.locked : ''));
  }
}
