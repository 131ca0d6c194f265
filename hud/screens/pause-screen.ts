import { defineStrings } from '../../core/strings.js';
import { bindingOf, type Press } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import type { Screen, ScreenOptions } from '../../widgets/screens/screen.js';
import { Menu } from '../../widgets/toolkit/menu.js';
import { Spinner } from '../../widgets/toolkit/spinner.js';
import { savePreferences } from '../root/preferences.js';
import { ControlsScreen } from './controls-screen.js';
import { LayoutScreen } from './layout-screen.js';
import { ModsScreen } from './mods-screen.js';
import { StockScreen } from './stock-screen.js';

const strings = defineStrings('pause', {
  title: 'Paused',
  resume: 'Resume',
  mods: 'Mods',
  controls: 'Controls',
  layout: 'Arrange the HUD',
  language: 'Language',
});

/**
 * The menu that leads to the player's other screens. Mods extend it with `menu.addItem`.
 *
 * @tag hud-pause-screen
 */
@builtIn('screens/pause', 'screens/pausescreen')
export class PauseScreen extends StockScreen {
  static override tag = 'hud-pause-screen';

  readonly menu: Menu = this.sheet.addChild(new Menu({ name: 'menu' }));

  constructor(options?: ScreenOptions) {
    super(strings.title, { protected: false, ...options });
    this.sheet.width = 360;
    const open = (Type: new () => Screen) => () => void this.hud!.frontEnd.pushScreen(new Type());
    this.menu.addItem(strings.resume, () => this.close());
    this.menu.addItem(strings.mods, open(ModsScreen), { protected: true });
    this.menu.addItem(strings.controls, open(ControlsScreen), { protected: true });
    this.menu.addItem(strings.layout, open(LayoutScreen), { protected: true });
  }

  override onOpen(): void {
    const { strings: tables, _settings: settings } = this.hud!;
    if (tables.locales.length < 2) return;
    const onChange = (locale: string) => savePreferences(settings, { locale: (tables.locale = locale) });
    const options = tables.locales.map((value) => ({ value, label: ownName(value) }));
    const value = tables.locales.find((locale) => tables.locale.startsWith(locale));
    this.sheet.addChild(new Spinner({ text: strings.language, options, value, onChange, protected: true }));
  }

  /** What opened the screen closes it too. */
  override onRawKey(_code: string, down: boolean, press: Press): boolean {
    const pause = this.hud!.input.getAllBindings().find(({ name }) => name === 'pause');
    const closes = down && !press.repeat && this.closable && !!pause?.bindings.includes(bindingOf(press));
    if (closes) this.close();
    return closes;
  }
}

/** A language's name in that language. */
function ownName(locale: string): string {
  const name = new Intl.DisplayNames(locale, { type: 'language' }).of(locale) ?? locale;
  return name.charAt(0).toLocaleUpperCase(locale) + name.slice(1);
}
