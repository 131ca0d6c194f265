// Asks the player whether a mod may run, and says in plain words what it could do.

import { defineStrings, type Label } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModInfo, Permission } from '../../modding/mod-info.js';
import { inRange, isVersion } from '../../modding/versions.js';
import { danger, ink } from '../../widgets/base/theme.js';
import { missingFrom, type Permissions } from './permissions.js';

export const strings = defineStrings('install', {
  install: 'Install {name}?',
  upgrade: 'Replace {name} {version}?',
  fromServer: 'This server offers {name}',
  warning:
    'Version {version}, by {author}.\n\nA mod runs with all the rights of this page. It can read what you type here, and act as you. Install it only if you trust where it came from.',
  sandboxed:
    'Version {version}, by {author}.\n\nIt runs in a sandbox. It can change the HUD and see what that shows, but cannot reach the rest of this page.',
  also: 'It also asks to:',
  unknownAuthor: 'an unknown author',
  yes: 'Install',
  no: 'Cancel',
  installed: '{name} is installed.',
  notKept: '{name} will be gone after a reload, since this browser would not store it.',
  unreadable: 'Your installed mods could not be read.',
  safeMode: 'Installed mods are off for this visit.',
  otherGame: '⚠ It was made for {games}. This game is {game}, so it may not work.',
  unnamedGame: '⚠ It was made for {games}. This game does not say which it is.',
});

const words = defineStrings('permission', {
  none: 'Sandboxed: it can only change the HUD',
  some: 'Sandboxed, and allowed to:',
  keys: '• See and take the keys and buttons that you press, but not what you type',
  actions: '• Act for you in the game',
  world: '• See the world around you',
  rpc: "• Talk to its own half on this game's server",
  network: '• Exchange data with {origin}',
  page: '⚠ Full access to this page',
  isNew: '{permission} (new)',
});

/** What the player is told of a mod before agreeing to it. */
export type Warning = (values: { version: string; author: Label }) => Label;

/** One line of what a mod may do. */
export interface Line {
  readonly text: Label;
  readonly isAlarming: boolean;
}

const wordsFor = (permission: Permission): Label =>
  permission.startsWith('network:')
    ? words.network({ origin: permission.slice('network:'.length) })
    : words[permission as 'keys'];

/** A line for each permission. Those that `before` did not cover are marked as new. */
export function describe(permissions: Permissions, before: Permissions = permissions): Line[] {
  return permissions.map((permission) => {
    const isNew = missingFrom(before, [permission]).length > 0;
    const text = wordsFor(permission);
    return { text: isNew ? words.isNew({ permission: text }) : text, isAlarming: isNew || permission === 'page' };
  });
}

/** A warning if the mod lists games, and this one is not among them. */
function mismatch({ game }: HudRoot, { games = {} }: Pick<ModInfo, 'games'>): Line[] {
  const ranges = Object.entries(games);
  if (
    !ranges.length ||
    ranges.some(
      ([id, range]) => id === game?.id && (range === '*' || (isVersion(game.version) && inRange(game.version, range))),
    )
  )
    return [];
  const names = ranges.map(([id, range]) => (range === '*' ? id : `${id} ${range}`));
  const list = names.join(', ').replace(/\s+/g, ' ').slice(0, 200);
  const text = game
    ? strings.otherGame({ games: list, game: `${game.id} ${game.version}` })
    : strings.unnamedGame({ games: list });
  return [{ text, isAlarming: true }];
}

/** What the Mods screen says of a mod that came from a file. */
export const linesFor = (hud: HudRoot, info: ModInfo, permissions: Permissions): Line[] => [
  ...(permissions.includes('page') ? [] : [{ text: permissions.length ? words.some : words.none, isAlarming: false }]),
  ...describe(permissions),
  ...mismatch(hud, info),
];

export interface Question {
  readonly heading: Label;
  readonly info: Pick<ModInfo, 'version' | 'author' | 'games'>;
  /** What the mod will be granted. */
  readonly permissions: Permissions;
  /** What the version that it replaces was granted. */
  readonly before?: Permissions | undefined;
  /** In place of the usual words on where it runs. */
  readonly warning?: Warning | undefined;
}

/** Asks the player whether to run a mod. */
export function askConsent(hud: HudRoot, { heading, info, permissions, before, warning }: Question): Promise<boolean> {
  const isPage = permissions.includes('page');
  const author = info.author?.replace(/\s+/g, ' ').slice(0, 80) || strings.unknownAuthor;
  const text = (warning ?? (isPage ? strings.warning : strings.sandboxed))({ version: info.version, author });
  const also = permissions.length && !isPage ? [{ text: strings.also, isAlarming: false }] : [];
  return ask(hud, heading, text, [...also, ...describe(permissions, before), ...mismatch(hud, info)], strings.yes);
}

/** Puts a question in a protected dialog. The safe answer has the focus. */
export async function ask(hud: HudRoot, heading: Label, text: Label, lines: Line[], yes: Label): Promise<boolean> {
  const [{ Dialog }, { Text }] = await Promise.all([
    import('../../widgets/toolkit/dialog.js'),
    import('../../widgets/display/text.js'),
  ]);
  return new Promise((resolve) => {
    const buttons = [{ text: strings.no }, { text: yes, onClick: () => resolve(true) }];
    const dialog = new Dialog({ heading, text, buttons, protected: true });
    for (const line of lines) {
      const color = (line.isAlarming ? danger : ink).cssText;
      const size = line.isAlarming ? 19 : 17;
      dialog.sheet.addChild(new Text({ text: line.text, color, size, wrap: true, align: 'left' }));
    }
    if (lines.length) dialog.sheet.gap = 10;
    hud.frontEnd.pushScreen(dialog);
    // A button's own answer comes just after the dialog has closed.
    dialog._node.instance.life.add({ remove: () => queueMicrotask(() => resolve(false)) });
  });
}
