import { defineMod, EventProcessor, type Handle, type Mod } from 'hudsmith';
import { Entity } from 'hudsmith/core';
import type { DevToolsAdapter } from './commands/adapter.js';
import { DevToolsCore, type DevToolsConsole } from './console/dev-tools.js';
import type * as player from './console/player.js';
import type * as world from './console/world.js';
import { Inspector } from './inspector/inspector.js';
import type { DevMenu } from './menu/dev-menu.js';
import { DevToolsScreen, type Place } from './menu/screen.js';
import type { Submenu, SubmenuSource } from './menu/submenu.js';
import { modinfo } from './modinfo.js';
import { strings } from './strings.js';

export type { ChoiceSetting, DevToolsAdapter, Setting, WorldAdapter } from './commands/adapter.js';
export { devToolsProtocol, type Command, type Status } from './commands/commands.js';
export type { DevToolsConsole, LiftedMethods } from './console/dev-tools.js';
export { ConsoleTools, CraftingTools, InventoryTools, MapTools, PlayerTools, VisionTools } from './console/player.js';
export { Submodule } from './console/submodule.js';
export { SaveDataTools, WorldTools } from './console/world.js';
export { DevMenu } from './menu/dev-menu.js';
export type { Condition, MenuOption, SubmenuTable } from './menu/options.js';
export { Submenu, type SubmenuSource } from './menu/submenu.js';
export { DevToolsScreen, Inspector };

/** What other mods get from `getApi`. */
export interface DevToolsApi {
  /** The console object. */
  readonly tools: DevToolsConsole;
  /** Adds a submenu for as long as the caller runs, in place of any with its name. */
  addSubmenu(submenu: SubmenuSource): Handle;
  openMenu(): void;
  openInspector(): void;
}

declare module 'hudsmith' {
  interface ModApis {
    'dev-tools': DevToolsApi;
  }
  interface Hookables {
    'dev-tools/console': typeof player.ConsoleTools;
    'dev-tools/crafting': typeof player.CraftingTools;
    'dev-tools/inspector': typeof Inspector;
    'dev-tools/inventory': typeof player.InventoryTools;
    'dev-tools/map': typeof player.MapTools;
    'dev-tools/menu': typeof DevMenu;
    'dev-tools/player': typeof player.PlayerTools;
    'dev-tools/savedata': typeof world.SaveDataTools;
    'dev-tools/screen': typeof DevToolsScreen;
    'dev-tools/vision': typeof player.VisionTools;
    'dev-tools/world': typeof world.WorldTools;
  }
}

declare global {
  /** It is there while Dev Tools runs. */
  var DevTools: DevToolsConsole | undefined;
}

/** Dev Tools for a game that supports what the adapter says. */
export function createDevTools(adapter: DevToolsAdapter = {}): Mod<typeof modinfo, DevToolsApi> {
  return defineMod(modinfo, (mod): DevToolsApi => {
    const { hud, input } = mod;
    const tools = new DevToolsCore(mod, adapter);
    const extras = new EventProcessor<{ build: [Submenu] }>();
    const place: Place = { path: [], query: '' };

    if ('DevTools' in globalThis) console.warn('Dev Tools: the global DevTools is taken, and stays. Use getApi.');
    else globalThis.DevTools = tools;
    mod.onUnload(() => globalThis.DevTools === tools && Reflect.deleteProperty(globalThis, 'DevTools'));

    const findMenu = () => hud.frontEnd.getScreens().find((screen) => screen instanceof DevToolsScreen);
    const openMenu = () => {
      if (!findMenu())
        hud.frontEnd.pushScreen(new DevToolsScreen(tools, place, (menu) => extras.handleEvent('build', menu)));
    };

    input.addControl('dev-tools.open', { label: strings.open, bindings: ['BracketRight'], context: 'always' });
    input.addControlHandler('dev-tools.open', (down) => {
      if (!down) return true;
      const under: unknown = input.getWorldEntityUnderPointer();
      if (under instanceof Entity) tools.world?.select(under);
      if (findMenu()) findMenu()!.close();
      else openMenu();
      return true;
    });

    mod.addClassPostConstruct('screens/pause', (pause) => {
      pause.menu.addItem(strings.title, () => {
        pause.close();
        openMenu();
      });
    });

    return {
      tools,
      addSubmenu: (submenu) => extras.addEventHandler('build', (menu) => menu.addSubmenu(submenu)),
      openMenu: mod.bind(openMenu),
      openInspector: mod.bind(() => void hud.frontEnd.pushScreen(new Inspector(hud))),
    };
  });
}

/** Dev Tools with no adapter. */
export default createDevTools();
