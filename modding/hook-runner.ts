// Keeps every object hooked exactly as a fresh start would have hooked it.
//
// Each run of a hook on an object has a scope of its own, so it can be undone alone. A run is undone when its mod goes,
// and is undone and repeated when it has gone stale: something that it read would now read differently. Every run has
// the rank that it would have had at a fresh start, so one that comes late still takes its place among the others.

import { gate } from '../core/gate.js';
import { asSetUp, blame, Scope, type Owner } from '../core/ownership.js';
import { compareRanks, tick, type Rank } from '../core/rank.js';
import { watchFields } from './fields.js';
import type { Hook, HookPoint, HookRun } from './hook-point.js';
import type { Hooks } from './hooks.js';
import type { Instance } from './instance.js';

/** Each nested construction adds three steps to a rank, so this allows about twenty. */
const MAX_RANK_LENGTH = 64;

/** Runs and undoes the hooks of one HUD or world. */
export class HookRunner {
  constructor(private readonly hooks: Hooks) {}

  /** Undoes the hooks of the mods that `isLeaving` picks, last first. */
  unwind(isLeaving: (owner: Owner) => boolean): void {
    const leaving: [HookPoint, Hook, HookRun][] = [];
    for (const { points } of this.hooks.living()) {
      for (const point of points) {
        for (const [hook, run] of point.runs ?? []) if (isLeaving(hook.owner)) leaving.push([point, hook, run]);
      }
    }
    leaving.sort((a, b) => compareRanks(b[2].rank, a[2].rank));
    for (const [point, hook] of leaving) undo(point, hook);
  }

  /** Brings every instance up to date, in the order of a fresh start. Says whether any hook ran or was undone. */
  refresh(): boolean {
    this.hooks.all.sort((a, b) => compareRanks(a.rank, b.rank));
    const work: [Instance, HookPoint, Rank][] = [];
    for (const instance of new Set([...this.hooks.living(), ...this.hooks.host.instances()])) {
      if (!instance.host) Object.assign(instance, { host: this.hooks, joined: tick() });
      for (const point of instance.points) {
        if (point.runs?.size || this.hooks.all.some((hook) => matches(hook, point))) {
          work.push([instance, point, rankOf(instance, point)]);
        }
      }
    }
    work.sort((a, b) => compareRanks(a[2], b[2]));
    let changed = false;
    for (const [instance, point] of work) changed = this.reconcile(instance, point) || changed;
    return changed;
  }

  /** Brings one point of one instance up to date. Says whether any hook ran or was undone. */
  reconcile(instance: Instance, point: HookPoint): boolean {
    const wanted = this.hooks.all.filter((hook) => matches(hook, point) && !hook.owner.off);
    if (!wanted.length && !point.runs) return false;
    const runs = (point.runs ??= new Map<Hook, HookRun>());
    const unwanted = [...runs.keys()].filter((hook) => !wanted.includes(hook));
    for (const hook of unwanted.reverse()) undo(point, hook);

    let changed = unwanted.length > 0;
    wanted.forEach((hook, index) => {
      const run = runs.get(hook);
      if (instance.ended || (run && (!run.isStale() || this.hooks.host.isBusy(run)))) return;
      // The hook must not find fields that only later hooks would have set.
      for (const later of wanted.slice(index + 1).reverse()) {
        const laterRun = runs.get(later);
        if (laterRun?.setFields && !this.hooks.host.isBusy(laterRun)) undo(point, later);
      }
      undo(point, hook);
      this.#run(instance, point, hook);
      changed = true;
    });
    return changed;
  }

  #run(instance: Instance, point: HookPoint, hook: Hook): void {
    const run: HookRun = new Scope(hook.owner, [...rankOf(instance, point), ...hook.rank], this.hooks, instance.maker);
    point.runs!.set(hook, run);
    this.hooks.list(instance);
    instance.life.adopt(run);
    const setUp = () => {
      if (run.rank.length > MAX_RANK_LENGTH) {
        throw new RangeError(`A hook on "${point.names[0]}" constructs that same class without end.`);
      }
      const journalFields = watchFields(instance.target);
      try {
        return hook.fn(instance.target, ...point.args);
      } finally {
        run.setFields = journalFields();
      }
    };
    gate(
      { scope: run },
      () => asSetUp(setUp),
      (error) => {
        if (run.closed) return;
        run.close();
        blame(run, error);
      },
    );
    unsettleLater(point, run);
  }
}

const matches = ({ target }: Hook, point: HookPoint) => target === point.type || point.names.includes(target as string);

/** An object that the game made was not hooked as it was constructed, so it takes its rank from when it joined. */
const rankOf = (instance: Instance, point: HookPoint): Rank =>
  (point.rank ??= [instance.joined, instance.points.indexOf(point)]);

function undo(point: HookPoint, hook: Hook): void {
  const run = point.runs?.get(hook);
  if (!run) return;
  point.runs!.delete(hook);
  unsettleLater(point, run);
  run.close();
}

/** Marks the later runs on a point as stale, if this one set plain fields that they may have read. */
function unsettleLater(point: HookPoint, run: HookRun): void {
  if (!run.setFields) return;
  for (const other of point.runs!.values()) other.stale ||= compareRanks(other.rank, run.rank) > 0;
}
