import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import type { ModStatus } from '../../modding/mod-entry.js';
import type { ScreenOptions } from '../../widgets/screens/screen.js';
import { ScrollableList } from '../../widgets/toolkit/scrollable-list.js';
import { pickFile } from './files.js';
import { ModCard } from './mod-card.js';
import { common, note, StockScreen } from './stock-screen.js';

const strings = defineStrings('modsScreen', {
  title: 'Mods',
  empty: 'This game has no mods.',
  install: 'Install…',
});

/**
 * Lists the mods, and switches and configures them live, beside the HUD.
 *
 * @tag hud-mods-screen
 */
@builtIn('screens/mods', 'screens/modsscreen')
export class ModsScreen extends StockScreen {
  static override tag = 'hud-mods-screen';

  readonly #empty = this.sheet.addChild(note({ text: strings.empty, align: 'center' }));
  readonly list: ScrollableList<ModStatus> = this.sheet.addChild(
    new ScrollableList<ModStatus>({
      label: strings.title,
      rowHeight: 160,
      keyOf: (status) => status.info,
      row: (status) => new ModCard({ status: this.hud!.mods.get(status.info.id) ?? status }),
    }),
  );

  constructor(options?: ScreenOptions) {
    super(strings.title, { dim: false, ...options });
    this.sheet.movable = true;
    this.actions.addItem(common.back, () => this.close(), { order: 1 });
    this.listenForEvent('hud-mod-change', () => this.#refresh());
  }

  override onOpen(): void {
    this.fill(480, true);
    this.#refresh();
    const installer = this.hud!._installer;
    if (!installer) return;
    for (const text of installer.hints) this.sheet.addChild(note({ text, align: 'center' }));
    this.actions.addItem(strings.install, () => pickFile('.hudmod,.zip', (file) => void installer.install(file)));
    this.addEventListener('dragover', (event) => event.preventDefault());
    this.addEventListener('drop', async (event) => {
      event.preventDefault();
      event.stopPropagation();
      for (const file of [...(event.dataTransfer?.files ?? [])]) await installer.install(file);
    });
  }

  #refresh(): void {
    const before = this.list.items.length;
    this.list.items = this.hud!.mods.list();
    if (before && this.list.items.length > before) this.list.scrollToIndex(-1);
    this.#empty.shown = !this.list.items.length;
  }
}
