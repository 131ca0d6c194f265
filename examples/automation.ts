// A mod that extends Dev Tools: it adds an Automation submodule and submenu, and replaces the Map ones.

import { defineMod, type ModContext } from 'hudsmith';
import {
  DevMenu,
  MapTools,
  Submenu,
  Submodule,
  type DevToolsConsole,
  type PlayerTools,
  type SubmenuTable,
} from 'hudsmith/mods/dev-tools';

declare module 'hudsmith/mods/dev-tools' {
  interface PlayerTools {
    automation?: Automation;
  }
}

/** Tops the player's meters up each second. */
class Automation extends Submodule {
  #isOn = false;

  constructor(player: PlayerTools, mod: ModContext) {
    super(player);
    // It is started inside a hook, so it ends with the player or with this mod.
    mod.doPeriodicTask(1, () => this.#isOn && this.refill());
  }

  isRefilling(): boolean {
    return this.#isOn;
  }

  toggleRefilling(): void {
    this.#isOn = !this.#isOn;
  }

  refill(): void {
    const { player, status } = this.tools;
    for (const name of ['health', 'hunger', 'sanity'])
      if (status.bars[name]! < 100) void player?.console.setBar(name, 100);
  }
}

/** Revealing the map lifts the fog as well. */
class ClearSkyMap extends MapTools {
  override revealMap(): void {
    super.revealMap();
    this.setFogOfWar(false);
  }
}

class AutomationSubmenu extends Submenu {
  constructor(tools: DevToolsConsole) {
    super(tools, 'automation', 'Automation');
    const automation = tools.player?.automation;
    if (!automation) return;
    this.when = 'admin';
    this.addOption({
      type: 'toggle',
      label: 'Keep refilling',
      get: () => automation.isRefilling(),
      toggle: () => automation.toggleRefilling(),
    });
    this.addOption({ type: 'action', label: 'Refill now', onAccept: () => automation.refill() });
  }
}

const mapSubmenu: SubmenuTable = {
  name: 'map',
  label: 'Map',
  when: ['admin', 'masterSim', ({ adapter }) => adapter.revealMap],
  options: [
    { type: 'action', label: 'Reveal everything', closes: true, onAccept: ({ player }) => player?.map.revealMap() },
  ],
};

class AutomationMenu extends DevMenu {
  override addPlayerSubmenus(): void {
    this.addSubmenu(AutomationSubmenu);
    super.addPlayerSubmenus();
    this.addSubmenu(mapSubmenu);
  }
}

export default defineMod(
  { id: 'automation', name: 'Automation', version: '1.0.0', dependencies: { 'dev-tools': '^1.0.0' } },
  (mod) => {
    mod.addClassPostConstruct('dev-tools/player', (player) => {
      player.automation = new Automation(player, mod);
      player.map = new ClearSkyMap(player);
    });

    mod.addClassPostConstruct('dev-tools/screen', (screen) => {
      mod.wrap(screen, 'createMenu', () => new AutomationMenu(screen.tools));
    });
  },
);
