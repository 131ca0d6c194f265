// `hudsmith`: everything for the browser. Importing it has no side effect.

// These hold only types, which they merge into the interfaces below.
import '../hud/names.js';
import '../hud/root/events.js';
import '../hud/root/mod-host.js';
import '../widgets/names.js';

export { ManualClock, type Clock } from '../core/clock.js';
export { Asset } from '../core/entities/prefab.js';
export { EventProcessor, type EventHandler } from '../core/events.js';
export { countCharacters, takeCharacters } from '../core/text.js';
export type { Patch } from '../core/merge.js';
export { bindToCaller, type Handle } from '../core/scope.js';
export type { WatchOptions } from '../core/store.js';
export { defineStrings, type Label, type Phrase, type Strings, type StringTable } from '../core/strings.js';

export type { Choice, ConfigEntry, ConfigOf, ConfigSchema, ConfigValue } from '../modding/config.js';
export { hookable, type Hookables } from '../modding/hookable.js';
export type { ConnectionState } from '../modding/link.js';
export type { AddModOptions, ModError, ModManager } from '../modding/manager.js';
export { defineMod, type Mod, type ModApis, type ModContext, type ModStorage } from '../modding/mod.js';
export type { ModStatus } from '../modding/mod-entry.js';
export { API_VERSION, type ModInfo } from '../modding/mod-info.js';
export type { SettingsProblem, SettingsStorage } from '../modding/settings.js';

export type { ControlInfo, ControlOptions } from '../input/controls.js';
export type { Input, WorldPicker, WorldTypes } from '../input/input.js';
export type { Press } from '../input/press.js';

export type { Anchor, Bounds, Point, ScaleMode, Size } from '../widgets/base/geometry.js';
export { theme } from '../widgets/base/theme-values.js';
export { Widget, type WidgetOptions } from '../widgets/base/widget.js';
export { playSound, preloadAssets } from '../widgets/display/assets.js';
export { Badge, type BadgeOptions } from '../widgets/display/badge.js';
export { Dial, type DialOptions, type DialSegment } from '../widgets/display/dial.js';
export { Image, type ImageOptions } from '../widgets/display/image.js';
export type { Marker, MarkerOptions } from '../widgets/display/marker.js';
export { MarkerLayer, type MarkerLayerOptions } from '../widgets/display/marker-layer.js';
export type { Projected } from '../widgets/display/marker-painter.js';
export type { MeterOptions, MeterValue } from '../widgets/display/meter.js';
export { Minibadge, type MinibadgeOptions } from '../widgets/display/minibadge.js';
export { ProgressBar } from '../widgets/display/progress-bar.js';
export { Text, type TextOptions } from '../widgets/display/text.js';
export { Tooltip } from '../widgets/display/tooltip.js';
export { Column } from '../widgets/layout/column.js';
export { Flow, type FlowOptions } from '../widgets/layout/flow.js';
export { Grid, type GridOptions } from '../widgets/layout/grid.js';
export { Row } from '../widgets/layout/row.js';
export { FrontEnd } from '../widgets/screens/front-end.js';
export { Screen, type ScreenOptions } from '../widgets/screens/screen.js';
export type { HudState } from '../widgets/stage/stage.js';
export { Button, type ButtonOptions } from '../widgets/toolkit/button.js';
export { Checkbox } from '../widgets/toolkit/checkbox.js';
export { Dialog, type DialogOptions } from '../widgets/toolkit/dialog.js';
export { ImageButton, type ImageButtonOptions } from '../widgets/toolkit/image-button.js';
export { KeyBind, type KeyBindOptions } from '../widgets/toolkit/key-bind.js';
export { Menu } from '../widgets/toolkit/menu.js';
export { Panel, type PanelOptions } from '../widgets/toolkit/panel.js';
export { ScrollableList, type ScrollableListOptions } from '../widgets/toolkit/scrollable-list.js';
export { Slider, type SliderOptions } from '../widgets/toolkit/slider.js';
export { Spinner, type SpinnerOptions, type SpinnerOption } from '../widgets/toolkit/spinner.js';
export { Template, type TemplateOptions } from '../widgets/toolkit/template.js';
export { TextEdit, type TextEditOptions } from '../widgets/toolkit/text-edit.js';
export type { FieldOptions } from '../widgets/toolkit/field.js';
export { Toast, type ToastOptions } from '../widgets/toolkit/toast.js';

export { createHud, type CreateHudOptions, type StockHud } from '../hud/create-hud.js';
export { HudRoot, type HudRootOptions } from '../hud/root/hud-root.js';
export type { LayoutFile, Placement } from '../hud/layout/format.js';
export type { PlayerLayout } from '../hud/layout/player-layout.js';
export { ControlsScreen } from '../hud/screens/controls-screen.js';
export { LayoutScreen } from '../hud/screens/layout-screen.js';
export { ModSettingsScreen } from '../hud/screens/mod-settings-screen.js';
export { ModsScreen } from '../hud/screens/mods-screen.js';
export { PauseScreen } from '../hud/screens/pause-screen.js';
export type { Item, PlayerState, Season, WorldState } from '../hud/state.js';
export { readMoon, readPhase, readSeason, type MoonInfo, type Phase, type SeasonInfo } from '../hud/stock/calendar.js';
export { ConnectionStatus } from '../hud/stock/connection-status.js';
export { Controls } from '../hud/stock/controls.js';
export { DayClock, type DayClockOptions } from '../hud/stock/day-clock.js';
export { InventoryBar } from '../hud/stock/inventory-bar.js';
export { ItemTile, type ItemSlot, type ItemTileOptions } from '../hud/stock/item-tile.js';
export { Moon, type MoonOptions } from '../hud/stock/moon.js';
export { SeasonClock } from '../hud/stock/season-clock.js';
export { SidePanel } from '../hud/stock/side-panel.js';
export { HealthBadge, HungerBadge, MoistureMeter, SanityBadge } from '../hud/stock/status-badges.js';
export { StatusDisplays } from '../hud/stock/status-displays.js';
