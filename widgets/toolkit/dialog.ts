import { defineStrings, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { Text } from '../display/text.js';
import { Screen, type ScreenOptions } from '../screens/screen.js';
import { Menu } from './menu.js';
import type { Panel } from './panel.js';
import { Sheet } from './sheet.js';

export interface DialogOptions extends ScreenOptions {
  heading?: Label;
  text?: Label;
  /** Each closes the dialog, then calls its `onClick`. The first has the focus. The default is one that says OK. */
  buttons?: readonly { readonly text: Label; readonly onClick?: () => void }[];
}

const strings = defineStrings('dialog', { ok: 'OK' });

/**
 * A screen that asks a question or gives a message. Closing it kills it.
 *
 * @tag hud-dialog
 */
@builtIn('widgets/dialog', 'screens/popupdialog')
export class Dialog extends Screen {
  static override tag = 'hud-dialog';

  /** The sheet. What is added to it goes between the message and the buttons. */
  readonly sheet: Panel;
  readonly message: Text;
  readonly menu: Menu;

  constructor(options: DialogOptions = {}) {
    const { heading, text = '', buttons = [{ text: strings.ok }] } = options;
    super({ label: heading ?? text, popup: true, ...options });
    this.sheet = this.addChild(new Sheet({ heading, width: 440, gap: 16 }));
    this.message = this.sheet.addChild(new Text({ name: 'message', text, shown: !!text, size: 18, maxLines: 16 }));
    this.menu = this.sheet.addChild(new Menu({ direction: 'row', order: 1 }));
    for (const button of buttons) {
      this.menu.addItem(button.text, () => {
        this.close();
        button.onClick?.();
      });
    }
  }

  override onClose(): void {
    this.kill();
  }
}
