import { hookable } from 'hudsmith';
import type { DevToolsConsole } from '../console/dev-tools.js';
import { Inspector } from '../inspector/inspector.js';
import { strings } from '../strings.js';
import { supports } from './options.js';
import { Submenu } from './submenu.js';
import * as submenus from './submenus.js';

/** The top of the menu. It is made anew whenever what it offers may have changed. */
@hookable('dev-tools/menu')
export class DevMenu extends Submenu {
  constructor(tools: DevToolsConsole) {
    super(tools, 'root', strings.title);
  }

  /** Adds everything. */
  addMenu(): void {
    if (this.tools.player) this.addPlayerSubmenus();
    this.addDivider();
    if (this.tools.world) this.addWorldSubmenus();
    this.addDivider();
    this.addOption({
      type: 'action',
      label: strings.inspector,
      closes: true,
      onAccept: ({ hud }) => hud.frontEnd.pushScreen(new Inspector(hud)),
    });
  }

  addPlayerSubmenus(): void {
    const { bars, items, recipes, teleport, vision, map } = submenus;
    this.addOption({
      type: 'toggle',
      label: strings.movementPrediction,
      when: ({ adapter }) => adapter.movementPrediction,
      get: ({ player }) => !!player?.isMovementPrediction(),
      toggle: ({ player }) => player?.toggleMovementPrediction(),
    });
    for (const submenu of [bars, items, recipes, teleport, vision, map]) this.addSubmenu(submenu);
  }

  addWorldSubmenus(): void {
    const { time, climate, select } = submenus;
    for (const submenu of [time, climate, select]) this.addSubmenu(submenu);
    this.addOption({
      type: 'action',
      label: strings.save,
      when: supports('save'),
      onAccept: async ({ world, hud }) => (await world?.savedata.save()) && hud.notify(strings.saved),
    });
  }
}
