import type { Clock } from '../core/clock.js';
import type { Rank } from '../core/rank.js';
import { Scope } from '../core/scope.js';
import { warnOnce } from '../core/warn.js';
import { createContext, guardApi, ownedBy } from './context.js';
import { HookRunner } from './hook-runner.js';
import type { Hooks } from './hooks.js';
import { planLoad, predecessorsOf } from './load-order.js';
import type { ModEntry } from './mod-entry.js';
import type { Settings } from './settings.js';

/** What a runner needs from the HUD, or whatever else hosts mods. */
export interface ModHost {
  readonly hooks: Hooks;
  readonly settings: Settings;
  readonly clock: Clock;
  /** The mods sleep while this does. */
  readonly life?: Scope;
  /** Where on the timeline the main functions run. */
  readonly rank: Rank;
  /** The host's own additions to a mod's context. */
  extendContext(main: Scope): object;
  /** Whether restarting a scope would take something away from the player. */
  isBusy(scope: Scope): boolean;
}

/** Each round restarts only what the one before unsettled. Honest mods need two or three. */
const MAX_ROUNDS = 12;

/** Starts and stops mods until what runs is what a fresh start would run. */
export class ModRunner {
  readonly #hooks: HookRunner;
  #planned: ModEntry[] = [];
  #syncing = false;

  constructor(private readonly host: ModHost) {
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
    const { hooks, settings, rank } = this.host;
    const main = (entry.main = new Scope(entry, [...rank, entry], hooks));
    const fail = (error: unknown) => {
      if (main.closed) return;
      entry.report(error);
      entry.fail();
    };
    entry.mustRestart = false;
    this.host.life?.adopt(main);
    try {
      const base = createContext(entry, main, { hooks, settings, planned: () => this.#planned });
      const context = ownedBy(main, Object.assign(base, this.host.extendContext(main)));
      entry.api = guardApi(
        main.setUp(() => entry.mod.main(context as never)),
        main,
      );
      if (entry.api instanceof Promise) entry.api.catch(fail);
    } catch (error) {
      fail(error);
    }
  }
}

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
