import type * as Hudsmith from 'hudsmith';

/** The classes that `hudsmith` exports. */
type ClassName = {
  [Name in keyof typeof Hudsmith]: (typeof Hudsmith)[Name] extends abstract new (...args: never) => object
    ? Name
    : never;
}[keyof typeof Hudsmith];

/** The class that does the job of each of DST's, by the path of DST's script. */
export const CLASSES: ReadonlyMap<string, ClassName> = new Map<string, ClassName>([
  ['frontend', 'FrontEnd'],
  ['screens/modconfigurationscreen', 'ModSettingsScreen'],
  ['screens/modsscreen', 'ModsScreen'],
  ['screens/pausescreen', 'PauseScreen'],
  ['screens/playerhud', 'HudRoot'],
  ['screens/popupdialog', 'Dialog'],
  ['widgets/badge', 'Badge'],
  ['widgets/button', 'Button'],
  ['widgets/controls', 'Controls'],
  ['widgets/grid', 'Grid'],
  ['widgets/healthbadge', 'HealthBadge'],
  ['widgets/hoverer', 'Tooltip'],
  ['widgets/hungerbadge', 'HungerBadge'],
  ['widgets/image', 'Image'],
  ['widgets/imagebutton', 'ImageButton'],
  ['widgets/inventorybar', 'InventoryBar'],
  ['widgets/itemtile', 'ItemTile'],
  ['widgets/menu', 'Menu'],
  ['widgets/minibadge', 'Minibadge'],
  ['widgets/moisturemeter', 'MoistureMeter'],
  ['widgets/sanitybadge', 'SanityBadge'],
  ['widgets/screen', 'Screen'],
  ['widgets/scrollablelist', 'ScrollableList'],
  ['widgets/seasonclock', 'SeasonClock'],
  ['widgets/spinner', 'Spinner'],
  ['widgets/statusdisplays', 'StatusDisplays'],
  ['widgets/text', 'Text'],
  ['widgets/textedit', 'TextEdit'],
  ['widgets/uiclock', 'DayClock'],
  ['widgets/widget', 'Widget'],
]);

/** A class's counterpart. The game keeps newer versions of some in folders named `redux`. */
export const classFor = (path: string): ClassName | undefined =>
  CLASSES.get(path.toLowerCase().replaceAll('.', '/').replace('/redux/', '/'));

/** DST's hooks on the world that a mod's context has too. */
export const WORLD_HOOKS: ReadonlyMap<string, keyof Hudsmith.ModContext> = new Map<string, keyof Hudsmith.ModContext>([
  ['AddComponentPostInit', 'addComponentPostInit'],
  ['AddPlayerPostInit', 'addPlayerPostInit'],
  ['AddPrefabPostInit', 'addPrefabPostInit'],
  ['AddSimPostInit', 'addSimPostInit'],
]);
