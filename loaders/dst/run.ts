// One run of some DST mods in a HUD: a Lua state, the widgets that show it, and what passes between the two.

import { asGame } from '../../core/ownership.js';
import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ConfigValues } from '../../modding/config.js';
import { ArtLibrary } from './art/library.js';
import { Typesetter } from './art/typesetter.js';
import { createHost, locate, type Requests, type StandIn } from './host.js';
import type { InputBridge } from './input.js';
import type { Engine } from './lua/engine.js';
import { LuaFault } from './lua/machine.js';
import { Session } from './lua/session.js';
import type { LuaValue } from './lua/value.js';
import type { DstPackage } from './package.js';
import { Items, playerOf, worldOf } from './state.js';
import { Fields } from './view/fields.js';
import { Picture } from './view/picture.js';
import type { DstView } from './view/view.js';

export interface ChosenMod {
  readonly source: DstPackage;
  readonly config: ConfigValues;
}

/** Where a run is shown. A run for the console alone has none. */
export interface Display {
  readonly view: DstView;
  readonly input: InputBridge;
  onFocus(id: number, isGained: boolean): void;
}

const MAX_STAND_INS = 2000;

export class Run {
  readonly standIns = new Map<string, StandIn>();
  readonly items: Items;
  readonly session: Session;
  readonly #requests: Requests = { changes: [], events: [] };
  readonly #picture: Picture | undefined;
  #hasNewStandIns = true;

  constructor(
    private readonly hud: HudRoot,
    { lua, scripts }: Engine,
    readonly mods: readonly ChosenMod[],
    private readonly display?: Display,
  ) {
    const sources = mods.map(({ source }) => source);
    const standIn = (found: StandIn) => this.#note(found);
    const art = new ArtLibrary(
      (path) => locate(sources, path),
      (name) => standIn({ kind: 'damaged', name }),
    );
    const typesetter = new Typesetter(themeFontOf(hud), art);
    const items = (this.items = new Items((label) => hud.localize(label)));
    const machine = () => this.session.machine;
    const host = createHost({
      hud,
      mods: sources,
      scripts,
      art,
      typesetter,
      requests: this.#requests,
      machine,
      standIn,
    });
    this.session = new Session(lua, scripts.get('engine/boot.lua')!, host);
    const studio = { art, typesetter, iconOf: (name: string) => items.iconOf(name) };
    this.#picture = display && new Picture(display.view.layers, studio, display.onFocus);
  }

  /** Goes through the game's start. Each step has the whole allowance of time. */
  start(): void {
    const { hud } = this;
    const { player, world } = hud.state;
    const mods = this.mods.map(({ source, config }) => ({
      folder: source.files.folder,
      modinfo: source.modinfo,
      options: source.optionsFor(config),
    }));
    const steps = [
      ['prepare', { mods, locale: hud.strings.locale, isStock: 'controls' in hud, ...this.display?.view.screenSize }],
      ...mods.map((_, i) => ['load_mod', i + 1]),
      ['begin', playerOf(player), this.items.describe(player), worldOf(world)],
      ['warm_up'],
    ];
    for (const step of steps) {
      this.session.refill(true);
      this.session.send(...step);
    }
    this.session.refill(true);
  }

  /** Sends Lua a message, and carries out what it asks for in return. It throws a `LuaFault`. */
  send(...message: unknown[]): LuaValue | undefined {
    const answer = this.session.send(...message);
    try {
      asGame(() => this.#carryOut());
    } catch (error) {
      throw new LuaFault(`it cannot be drawn: ${messageOf(error)}`, [], 'other');
    }
    return answer;
  }

  /** Raises the events that Lua has asked for. Their listeners may send it further messages. */
  emit(): void {
    for (const raise of this.#requests.events.splice(0)) raise();
    if (!this.#hasNewStandIns) return;
    this.#hasNewStandIns = false;
    this.hud._emit('hud-dst-stand-ins', null);
  }

  end(): void {
    this.#picture?.clear();
    this.display?.input.edit(undefined);
    this.display?.view.setScreenOpen(false);
  }

  #carryOut(): void {
    const { changes, obstacles, screens, edit } = this.#requests;
    Object.assign(this.#requests, { changes: [], obstacles: undefined, screens: undefined, edit: undefined });
    if (!this.display) return;
    const { view, input } = this.display;
    this.#picture!.apply(changes);
    if (obstacles) view.setObstacles(obstacles.map((box) => new Fields(box)));
    if (screens !== undefined) input.onScreensChanged();
    if (screens !== undefined) view.setScreenOpen(screens > 0);
    if (edit !== undefined) input.edit(edit === false ? undefined : edit);
  }

  #note(standIn: StandIn): void {
    const key = `${standIn.kind} ${standIn.name}`;
    if (this.standIns.has(key) || this.standIns.size >= MAX_STAND_INS) return;
    this.standIns.set(key, standIn);
    this.#hasNewStandIns = true;
  }
}

/** The HUD's font, at the size that `Typesetter` wants. */
export function themeFontOf(hud: HudRoot): string {
  const { fontWeight, fontFamily } = getComputedStyle(hud);
  return `${fontWeight || 700} 100px ${fontFamily || 'serif'}`;
}
