import { css } from '@lit/reactive-element';
import { defineStrings, type Label } from '../../core/strings.js';
import { danger, faint } from '../../widgets/base/theme.js';
import { Text, type TextOptions } from '../../widgets/display/text.js';
import { Screen, type ScreenOptions } from '../../widgets/screens/screen.js';
import { Dialog } from '../../widgets/toolkit/dialog.js';
import { Menu } from '../../widgets/toolkit/menu.js';
import type { Panel } from '../../widgets/toolkit/panel.js';
import { Sheet } from '../../widgets/toolkit/sheet.js';

export const common = defineStrings('screen', { back: 'Back', reset: 'Reset', cancel: 'Cancel' });

/** Small print, in the faint color or the color of errors. */
export const note = (options: TextOptions, isError = false): Text =>
  new Text({ size: 15, wrap: true, align: 'left', color: (isError ? danger : faint).cssText, ...options });

const MARGIN = 14;

/**
 * What the stock screens share: a sheet with a heading and a row of buttons. Closing one kills it. They change the
 * player's settings, so they are protected unless their options say otherwise.
 */
export abstract class StockScreen extends Screen {
  static override tag = 'hud-stock-screen';
  /** @internal */
  static override rules = css`
    .hud-stock-screen {
      image-rendering: auto;
    }
    .hud-rule {
      border-bottom: 1.5px solid color-mix(in srgb, ${faint} 40%, transparent);
    }
  `;

  /** The sheet. What is added to it goes above the buttons. */
  readonly sheet: Panel;
  /** The buttons at the foot of the sheet. */
  readonly actions: Menu;

  constructor(heading: Label, options?: ScreenOptions) {
    super({ label: heading, protected: true, ...options });
    this.sheet = this.addChild(new Sheet({ heading }));
    this.actions = this.sheet.addChild(new Menu({ direction: 'row', order: 1000 }));
  }

  override onClose(): void {
    this.kill();
  }

  /** Keeps the sheet as high as the container. `aside` puts it where it leaves the stock HUD in view. */
  protected fill(width: number, aside = false): void {
    const { sheet } = this;
    const fit = () => {
      const { view, standard } = this._stage!;
      const hud = { width: (view.right - view.left) / standard, height: (view.top - view.bottom) / standard };
      const margin = aside ? MARGIN * standard : 0;
      const isUpright = hud.width < width + 300;
      sheet.anchor = aside ? (isUpright ? 'bottom' : 'left') : undefined;
      sheet.setPosition(isUpright ? 0 : margin, isUpright ? margin : 0);
      const height = aside && isUpright ? Math.max(420, hud.height * 0.55) : 860;
      sheet.setRegionSize(Math.min(width, hud.width - 2 * MARGIN), Math.min(height, hud.height - 2 * MARGIN));
    };
    fit();
    this._node.instance.life.add(this.hud!.input.addResizeHandler(fit));
  }

  /** Asks before something that cannot be taken back. */
  protected confirm(text: Label, action: Label, onClick: () => void): void {
    this.hud!.frontEnd.pushScreen(new Dialog({ text, buttons: [{ text: common.cancel }, { text: action, onClick }] }));
  }
}
