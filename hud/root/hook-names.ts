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
  'widgets/actionslot',
  'widgets/badge',
  'widgets/button',
  'widgets/checkbox',
  'widgets/column',
  'widgets/compass',
  'widgets/connectionstatus',
  'widgets/controls',
  'widgets/dial',
  'widgets/dialog',
  'widgets/digits',
  'widgets/dropdown',
  'widgets/flow',
  'widgets/glyph',
  'widgets/grid',
  'widgets/healthbadge',
  'widgets/hoverer',
  'widgets/hungerbadge',
  'widgets/image',
  'widgets/imagebutton',
  'widgets/inventorybar',
  'widgets/itemtile',
  'widgets/keybind',
  'widgets/list',
  'widgets/log',
  'widgets/markerlayer',
  'widgets/menu',
  'widgets/minibadge',
  'widgets/minimap',
  'widgets/modcard',
  'widgets/moisturemeter',
  'widgets/moon',
  'widgets/panel',
  'widgets/progressbar',
  'widgets/radialmenu',
  'widgets/richtext',
  'widgets/row',
  'widgets/sanitybadge',
  'widgets/screen',
  'widgets/scrollablelist',
  'widgets/seasonclock',
  'widgets/sidepanel',
  'widgets/slider',
  'widgets/spinner',
  'widgets/statusdisplays',
  'widgets/tabs',
  'widgets/template',
  'widgets/text',
  'widgets/textedit',
  'widgets/toast',
  'widgets/touchstick',
  'widgets/uiclock',
  'widgets/widget',
];

/** The candidate that takes the fewest edits to reach from `name`, unless none is near. */
function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let [best, fewest]: [string | undefined, number] = [undefined, Math.max(3, name.length / 3)];
  for (const candidate of candidates) {
    // Each row holds the edits from one more letter of the name to every prefix of the candidate.
    let row = Array.from({ length: candidate.length + 1 }, (_, j) => j);
    for (const letter of name.slice(0, 100)) {
      let left = row[0]! + 1;
      row = row.map((above, j) =>
        j ? (left = Math.min(left + 1, above + 1, row[j - 1]! + Number(letter !== candidate[j - 1]))) : left,
      );
    }
    if (row.at(-1)! < fewest) [best, fewest] = [candidate, row.at(-1)!];
  }
  return best;
}

/** Warns of a hook that will never run, because no class has its name. By now the other mods have declared theirs. */
export function checkHookName(name: string, modId: string): void {
  const known = new Set([...BUILT_IN_NAMES, ...hookableNames]);
  if (known.has(name)) return;
  const guess = nearest(name.toLowerCase(), known);
  const advice = guess ? `Did you mean "${guess}"?` : 'The hook will run if a class is given that name later.';
  console.warn(`Hudsmith: the mod "${modId}" hooks "${name}", but no class has that name. ${advice}`);
}
