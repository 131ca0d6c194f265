import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import { Image } from '../../widgets/display/image.js';
import { Text } from '../../widgets/display/text.js';
import { Column } from '../../widgets/layout/column.js';
import { Row } from '../../widgets/layout/row.js';
import { Button } from '../../widgets/toolkit/button.js';
import { Checkbox } from '../../widgets/toolkit/checkbox.js';
import { Dialog } from '../../widgets/toolkit/dialog.js';
import { drawing } from '../drawing.js';
import { modLabel, modName } from './mod-labels.js';
import { ModSettingsScreen } from './mod-settings-screen.js';
import { common, note } from './stock-screen.js';

const strings = defineStrings('modCard', {
  byline: '{version} by {author}',
  remove: 'Remove',
  confirmRemove: 'Remove {name}? Its settings are kept.',
  settings: 'Settings',
  settingsOf: 'Settings of {name}',
  state: '{name}: {state}',
  running: 'On',
  locked: 'The server requires it',
  off: 'Off',
  refused: 'Cannot run',
  failed: 'Stopped by an error',
});

const PUZZLE = drawing(
  '<path fill="#dfc796" d="M4 9h6c-3-8 10-8 7 0h6v6c8-3 8 10 0 7v6h-6c3-8-10-8-7 0H4v-6c8 3 8-10 0-7z"/>',
);

/** One mod on the Mods screen. */
@builtIn('widgets/modcard')
export class ModCard extends Column {
  static override tag = 'hud-mod-card';

  /** The id of the mod that it shows. */
  readonly modId: string;
  /** The row with its buttons and its switch. */
  readonly actions: Row = new Row({ justify: 'end', wrap: false });
  readonly #error = note({ maxLines: 4 }, true);
  /** What a mod from a file may do. */
  readonly #rights = new Column({ align: 'stretch', gap: 0, shown: false });
  readonly #switch: Checkbox;

  constructor({ status }: { status: ModStatus }) {
    super({ align: 'stretch', gap: 6, padding: 8 });
    const { info } = status;
    const name = modName(info);
    const [version, author] = [String(info.version), info.author];
    const mods = () => this.hud!.mods;
    this.modId = String(info.id);

    const title = new Text({ text: name, size: 20, align: 'left', maxLines: 2 });
    const byline = note({ text: author ? strings.byline({ version, author }) : version, maxLines: 1 });
    const icon = new Image({
      src: typeof info.icon === 'string' ? info.icon : PUZZLE,
      width: 46,
      height: 46,
      contain: true,
    });
    this.addChild(
      new Row({
        justify: 'start',
        wrap: false,
        gap: 10,
        children: [icon, new Column({ align: 'start', gap: 0, children: [title, byline] })],
      }),
    );
    if (info.description)
      this.addChild(
        new Text({ text: modLabel(info, 'description', info.description), size: 16, align: 'left', maxLines: 6 }),
      );
    this.addChild(this.#rights);
    this.addChild(this.#error);

    if (Object.keys(status.config).length) {
      const onClick = () => void this.hud!.frontEnd.pushScreen(new ModSettingsScreen({ modId: this.modId }));
      this.actions.addChild(new Button({ text: strings.settings, label: strings.settingsOf({ name }), onClick }));
    }
    const onChange = (on: boolean) => void mods()[on ? 'enable' : 'disable'](this.modId);
    this.#switch = this.actions.addChild(new Checkbox({ order: 1, onChange }));
    this.addChild(this.actions);

    this.setStatus(status);
    this.listenForEvent('hud-mod-change', () => this.setStatus(mods().get(this.modId) ?? status));
    this.listenForEvent('hud-mod-error', () => this.setStatus(mods().get(this.modId) ?? status));
  }

  setStatus({ info, enabled, state, error, locked }: ModStatus): void {
    const text = strings[locked && state === 'running' ? 'locked' : state];
    const label = strings.state({ name: modName(info), state: text });
    Object.assign(this.#switch, {
      value: enabled && state !== 'failed',
      enabled: !locked || state === 'failed',
      text,
      label,
    });
    Object.assign(this.#error, { text: error ? `⚠ ${error.message}` : '', shown: !!error });
  }

  protected override firstUpdated(): void {
    this.classList.add('hud-rule');
    const { _installer: installer, mods, frontEnd } = this.hud!;
    const status = mods.get(this.modId);
    const lines = this.hud!._describeMod?.(this.modId) ?? [];
    this.#rights.shown = lines.length > 0;
    for (const { text, isAlarming } of lines) this.#rights.addChild(note({ text }, isAlarming));
    if (!status || !installer?.has(this.modId)) return;
    const buttons = [
      { text: common.cancel },
      { text: strings.remove, onClick: () => void installer.remove(this.modId) },
    ];
    const onClick = () =>
      void frontEnd.pushScreen(new Dialog({ text: strings.confirmRemove({ name: modName(status.info) }), buttons }));
    this.actions.addChild(new Button({ text: strings.remove, order: -1, onClick }));
  }
}
