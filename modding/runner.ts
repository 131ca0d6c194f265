// Brings the running mods in line with the list.
//
// A change is never applied as a step, such as "now stop this mod". The runner works out what a fresh start would run,
// stops what is too much or has gone stale, and starts what is missing. A start can make another mod stale, because
// that one had read what the new one writes, so this goes on in rounds until one changes nothing.

import type { Clock } from '../core/clock.js';
import type { Rank } from '../core/rank.js';
import { gate } from '../core/gate.js';
import { asSetUp, Scope } from '../core/ownership.js';
import { warnOnce } from '../core/warn.js';
import { guardApi } from './api.js';
import { createContext } from './context.js';
import { HookRunner } from './hook-runner.js';
import type { Hooks } from './hooks.js';
import { setTracker } from './intercept.js';
import { planLoad, predecessorsOf } from './load-order.js';
import type { ModEntry } from './mod-entry.js';
import { onBehalfOf } from './on-behalf.js';
import type { Settings } from './settings.js';
import { modTracker } from './tracker.js';

/** What a runner needs from the HUD, or whatever else hosts mods. */
export interface ModHost {
  readonly hooks: Hooks;
  readonly settings: Settings;
  readonly clock: Clock;
  /** The mods sleep while this does. */
  readonly life?: Scope;
  /** The rank that the main functions follow, in load order. */
  readonly rank: Rank;
  /** The host's own additions to a mod's context. */
  extendContext(main: Scope): object;
  /** Whether restarting a scope would take something away from the player. */
  isBusy(scope: Scope): boolean;
  /** Called when a mod hooks a name that no class has so far. */
  onUnknownName?: (name: string, modId: string) => void;
}

/** Each round restarts only what the one before unsettled. Honest mods need two or three. */
const MAX_ROUNDS = 12;

/** Starts and stops the mods of one HUD or world. */
export class ModRunner {
  readonly #hooks: HookRunner;
  #planned: ModEntry[] = [];
  #syncing = false;

  constructor(private readonly host: ModHost) {
    setTracker(modTracker);
    this.#hooks = host.hooks.runner = new HookRunner(host.hooks);
  }

  /** Says whether anything started, stopped or was hooked. */
  sync(entries: ReadonlyMap<string, ModEntry>): boolean {
    // A mod's own code may close the list. The rounds that are under way see to that.
    if (this.#syncing) return false;
    this.#syncing = true;
    try {
      return this.#rounds(entries);
    } finally {
      this.#syncing = false;
    }
  }

  #rounds(entries: ReadonlyMap<string, ModEntry>): boolean {
    let round = 0;
    while (this.#round(entries)) {
      if (++round < MAX_ROUNDS + entries.size) continue;
      warnOnce('Some mods keep changing what the others read while loading. They were left as they are.');
      break;
    }
    return round > 0;
  }

  #round(entries: ReadonlyMap<string, ModEntry>): boolean {
    const before = this.#planned.filter((entry) => entry.main);
    const planned = (this.#planned = plan(entries));

    const leaving = new Set(before.filter((entry) => entry.mustRestart || !planned.includes(entry)));
    const staying = before.filter((entry) => !leaving.has(entry));
    // A mod whose place among the others has changed must take its turn anew.
    planned
      .filter((entry) => staying.includes(entry))
      .forEach((entry, i) => (entry.main!.stale ||= staying[i] !== entry));
    for (const entry of planned) {
      if (!entry.main || leaving.has(entry)) continue;
      entry.main.stale ||= predecessorsOf(entry.mod.info).some((id) => {
        const other = entries.get(id);
        return other && (leaving.has(other) || (!other.main && planned.includes(other)));
      });
      if (entry.main.isStale() && !this.host.isBusy(entry.main)) leaving.add(entry);
    }

    if (leaving.size) this.#hooks.unwind((owner) => leaving.has(owner as ModEntry));
    for (const entry of before.toReversed()) if (leaving.has(entry)) stop(entry, planned.includes(entry));
    planned.forEach((entry, order) => (entry.order = order));

    let changed = leaving.size > 0;
    for (const entry of planned) {
      if (entry.main) continue;
      this.#start(entry);
      // The plan has to be made again without it.
      if (entry.failed || entries.get(entry.id) !== entry) return true;
      changed = true;
    }
    return this.#hooks.refresh() || changed;
  }

  #start(entry: ModEntry): void {
    const { hooks, settings, rank, onUnknownName = () => {} } = this.host;
    const main = (entry.main = new Scope(entry, [...rank, entry], hooks));
    entry.mustRestart = false;
    this.host.life?.adopt(main);
    const services = { hooks, settings, planned: () => this.#planned, onUnknownName };
    const context = createContext(entry, main, services);
    const setUp = () =>
      entry.mod.main(onBehalfOf(main, Object.assign(context, this.host.extendContext(main))) as never);
    entry.api = guardApi(
      gate({ scope: main }, () => asSetUp(setUp), context.fail),
      main,
    );
  }
}

/** The mods that should run, in load order. Each that cannot is told why. */
function plan(entries: ReadonlyMap<string, ModEntry>): ModEntry[] {
  const enabled = [...entries.values()].filter((entry) => entry.enabled && !entry.failed);
  const wanted = enabled.filter((entry) => !entry.invalid && !entry.objection).map((entry) => entry.mod.info);
  const { order, refused } = planLoad(wanted, new Set(entries.keys()));
  for (const entry of enabled) {
    const refusal = entry.invalid ?? entry.objection ?? refused.get(entry.id);
    if (refusal === entry.refusal) continue;
    entry.forgive();
    entry.refusal = refusal;
    if (refusal) entry.report(new Error(`The mod "${entry.id}" was refused: ${refusal}.`));
  }
  return order.map((info) => entries.get(info.id)!);
}

function stop(entry: ModEntry, restarting: boolean): void {
  entry.main!.close();
  entry.main = entry.api = undefined;
  if (!restarting) entry.scratch = {};
}
