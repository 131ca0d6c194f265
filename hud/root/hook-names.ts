import { nearest } from '../../core/warn.js';
import { hookableNames } from '../../modding/hookable.js';

/** The names of Hudsmith's own hookable classes, loaded or not. A test holds it to the classes. */
export const BUILT_IN_NAMES = [
  'frontend',
  'screens/controls',
  'screens/keyboard',
  'screens/layout',
  'screens/modconfigurationscreen',
  'screens/mods',
  'screens/modsettings',
  'screens/modsscreen',
  'screens/pause',
  'screens/pausescreen',
  'screens/playerhud',
  'screens/popupdialog',
  'widgets/badge',
  'widgets/button',
  'widgets/checkbox',
  'widgets/column',
  'widgets/connectionstatus',
  'widgets/controls',
  'widgets/dial',
  'widgets/dialog',
  'widgets/flow',
  'widgets/grid',
  'widgets/healthbadge',
  'widgets/hoverer',
  'widgets/hungerbadge',
  'widgets/image',
  'widgets/imagebutton',
  'widgets/inventorybar',
  'widgets/itemtile',
  'widgets/keybind',
  'widgets/markerlayer',
  'widgets/menu',
  'widgets/minibadge',
  'widgets/modcard',
  'widgets/moisturemeter',
  'widgets/moon',
  'widgets/panel',
  'widgets/progressbar',
  'widgets/row',
  'widgets/sanitybadge',
  'widgets/screen',
  'widgets/scrollablelist',
  'widgets/seasonclock',
  'widgets/sidepanel',
  'widgets/slider',
  'widgets/spinner',
  'widgets/statusdisplays',
  'widgets/template',
  'widgets/text',
  'widgets/textedit',
  'widgets/toast',
  'widgets/uiclock',
  'widgets/widget',
];

/** Warns of a hook that will never run, because no class has its name. By now the other mods have declared theirs. */
export function checkHookName(name: string, modId: string): void {
  const known = new Set([...BUILT_IN_NAMES, ...hookableNames]);
  if (known.has(name)) return;
  const guess = nearest(name.toLowerCase(), known);
  const advice = guess ? `Did you mean "${guess}"?` : 'The hook will run if a class is given that name later.';
  console.warn(`Hudsmith: the mod "${modId}" hooks "${name}", but no class has that name. ${advice}`);
}
