import type { HudRoot } from './root/hud-root.js';
import type { ControlsScreen } from './screens/controls-screen.js';
import type { LayoutScreen } from './screens/layout-screen.js';
import type { ModCard } from './screens/mod-card.js';
import type { ModSettingsScreen } from './screens/mod-settings-screen.js';
import type { ModsScreen } from './screens/mods-screen.js';
import type { PauseScreen } from './screens/pause-screen.js';
import type { ConnectionStatus } from './stock/connection-status.js';
import type { Controls } from './stock/controls.js';
import type { DayClock } from './stock/day-clock.js';
import type { InventoryBar } from './stock/inventory-bar.js';
import type { ItemTile } from './stock/item-tile.js';
import type { Moon } from './stock/moon.js';
import type { SeasonClock } from './stock/season-clock.js';
import type { SidePanel } from './stock/side-panel.js';
import type { HealthBadge, HungerBadge, MoistureMeter, SanityBadge } from './stock/status-badges.js';
import type { StatusDisplays } from './stock/status-displays.js';

declare module '../modding/hookable.js' {
  interface Hookables {
    'screens/controls': typeof ControlsScreen;
    'screens/layout': typeof LayoutScreen;
    'widgets/modcard': typeof ModCard;
    'screens/modsettings': typeof ModSettingsScreen;
    'screens/mods': typeof ModsScreen;
    'screens/pause': typeof PauseScreen;
    'screens/pausescreen': typeof PauseScreen;
    'screens/modsscreen': typeof ModsScreen;
    'screens/modconfigurationscreen': typeof ModSettingsScreen;
    'screens/playerhud': typeof HudRoot;
    'widgets/connectionstatus': typeof ConnectionStatus;
    'widgets/controls': typeof Controls;
    'widgets/healthbadge': typeof HealthBadge;
    'widgets/hungerbadge': typeof HungerBadge;
    'widgets/inventorybar': typeof InventoryBar;
    'widgets/itemtile': typeof ItemTile;
    'widgets/moisturemeter': typeof MoistureMeter;
    'widgets/moon': typeof Moon;
    'widgets/sanitybadge': typeof SanityBadge;
    'widgets/seasonclock': typeof SeasonClock;
    'widgets/sidepanel': typeof SidePanel;
    'widgets/statusdisplays': typeof StatusDisplays;
    'widgets/uiclock': typeof DayClock;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'hud-connection-status': ConnectionStatus;
    'hud-controls': Controls;
    'hud-day-clock': DayClock;
    'hud-health-badge': HealthBadge;
    'hud-hunger-badge': HungerBadge;
    'hud-inventory-bar': InventoryBar;
    'hud-item-tile': ItemTile;
    'hud-moisture-meter': MoistureMeter;
    'hud-moon': Moon;
    'hud-root': HudRoot;
    'hud-sanity-badge': SanityBadge;
    'hud-season-clock': SeasonClock;
    'hud-side-panel': SidePanel;
    'hud-status-displays': StatusDisplays;
  }
}
