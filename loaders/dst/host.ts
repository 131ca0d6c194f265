// All that Lua can ask of the page. A mod can reach any of these, so each takes whatever it is given, and none leads to
// the network, the DOM or a script.

import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ArtLibrary } from './art/library.js';
import type { Typesetter } from './art/typesetter.js';
import type { Machine } from './lua/machine.js';
import type { HostFunction } from './lua/session.js';
import { listOf, type LuaValue } from './lua/value.js';
import type { DstPackage } from './package.js';
import { Fields } from './view/fields.js';
import { settingOf } from './view/leaves.js';

/** Something that the game has and Hudsmith lacks, which a mod asked for. */
export interface StandIn {
  /** Such as `script`, `call`, `image`, `animation`, `tuning`, `string` or `damaged`. */
  readonly kind: string;
  readonly name: string;
}

declare global {
  interface HTMLElementEventMap {
    /** A DST mod said something for the player. A slash command starts with its slash. */
    'hud-dst-say': CustomEvent<{ text: string; whisper: boolean }>;
    /** Lua printed a line. */
    'hud-dst-print': CustomEvent<{ text: string }>;
    /** The list that `getStandIns` gives has changed. */
    'hud-dst-stand-ins': CustomEvent<null>;
  }
}

/** What Lua has asked for during one message. It is carried out afterwards, when Lua can be called again. */
export interface Requests {
  changes: LuaValue[];
  obstacles?: LuaValue[];
  screens?: number;
  /** The text to edit, or false to stop. */
  edit?: string | false;
  events: (() => void)[];
}

export interface HostParts {
  readonly hud: HudRoot;
  readonly mods: readonly DstPackage[];
  readonly scripts: ReadonlyMap<string, string>;
  readonly art: ArtLibrary;
  readonly typesetter: Typesetter;
  readonly requests: Requests;
  machine(): Machine;
  standIn(standIn: StandIn): void;
}

/** The section of the settings that holds the mods' persistent strings. */
const STRINGS = 'dst-strings';
const MAX_TEXT = 2000;
/** Past this many events in one message, the rest are dropped. */
const MAX_EVENTS = 200;
const MAX_OBSTACLES = 40;

/** Finds a file by the path that the game would give it: `../mods/<folder>/<path>`. */
export function locate(mods: readonly DstPackage[], full: string) {
  const [, folder, rest] = /^\.\.[\\/]+mods[\\/]+([^\\/]+)[\\/](.*)$/s.exec(full) ?? [];
  const mod = mods.find(({ files }) => files.folder === folder);
  const path = mod?.files.find(rest!);
  return path === undefined ? undefined : { art: mod!.art, files: mod!.files, path };
}

const text = (value: LuaValue | undefined) => String(value ?? '');

export function createHost(parts: HostParts): Record<string, HostFunction> {
  const { hud, mods, scripts, art, typesetter, requests } = parts;
  const slowly = <T>(fn: () => T) => parts.machine().offTheClock(fn);
  const later = (fn: () => void) => void (requests.events.length < MAX_EVENTS && requests.events.push(fn));
  const short = (value: LuaValue | undefined) => text(value).slice(0, MAX_TEXT);
  return {
    script: (path) => [scripts.get(text(path))],
    find(path) {
      const found = locate(mods, text(path));
      return [found && `../mods/${found.files.folder}/${found.path}`];
    },
    read(path) {
      const found = locate(mods, text(path));
      return [found && slowly(() => found.files.readText(found.path))];
    },
    load: (name) => [hud._settings.read(STRINGS)[`file:${text(name)}`]].filter((saved) => typeof saved === 'string'),
    save: (name, value) =>
      void hud._settings.update(STRINGS, (data) => (data[`file:${text(name)}`] = value && text(value))),

    now: () => [Date.now() / 1000, -60 * new Date().getTimezoneOffset(), performance.now() / 1000],
    halt: (message) => parts.machine().halt(short(message)),
    stand_in: (kind, name) => parts.standIn({ kind: short(kind), name: short(name) }),
    print: (line) => later(() => hud._emit('hud-dst-print', { text: short(line) })),
    say: (line, whisper) => later(() => hud._emit('hud-dst-say', { text: short(line), whisper: whisper === true })),
    press_slot(key) {
      const slot = typeof key === 'number' ? key - 1 : text(key);
      const { inventory, equipped } = hud.state.player;
      const items = Object((typeof slot === 'number' ? inventory : equipped) ?? {});
      later(() =>
        hud._emit('hud-item-press', { slot, item: (Object.hasOwn(items, slot) && items[slot]) || undefined }),
      );
    },

    add_animations: (path) => art.addAnimations(text(path)),
    add_font: (path, alias) => art.addFont(text(path), text(alias)),
    region(atlas, name) {
      const region = slowly(() => art.region(text(atlas), text(name)));
      return [region?.w, region?.h];
    },
    animation(bank, name, build) {
      const animation = slowly(() => art.animation(text(bank), text(name), text(build)));
      return [animation?.frames.length, animation?.rate];
    },
    measure(look) {
      const { width, height } = typesetter.set(settingOf(new Fields(look)));
      return [width, height];
    },

    draw: (changes) => void (requests.changes = requests.changes.concat(listOf(changes))),
    obstacles: (boxes) => void (requests.obstacles = listOf(boxes).slice(0, MAX_OBSTACLES)),
    screens: (count) => void (requests.screens = Number(count)),
    edit: (value) => void (requests.edit = value !== undefined && short(value)),
  };
}
