import { compareRanks, insertRanked, pull, tick, type Rank } from '../core/rank.js';
import { ambient, report, reportRejection, Scope, untilClosed, type Handle, type Owner } from '../core/scope.js';
import { watchFields } from './fields.js';
import type { HookPoint, Instance } from './instance.js';

/** One call of `addClassPostConstruct`. */
export interface Hook {
  /** A hookable class, or its name. */
  readonly target: object | string;
  readonly fn: (instance: object, ...args: unknown[]) => unknown;
  readonly owner: Owner;
  readonly rank: Rank;
}

/** What one hook did to one instance. */
export class HookRun extends Scope {
  /** Later hooks may have read the plain fields that it set, and nothing can track that. */
  setFields = false;
}

export interface HookHost {
  /** Every instance in the tree. */
  instances(): Iterable<Instance>;
  /** Says that a hook was added or removed. */
  onChange(): void;
  /** Whether running this scope's set-up again would take something away from the player. */
  isBusy(scope: Scope): boolean;
}

/** Each nested construction adds three steps to a rank, so this allows about twenty. */
const MAX_RANK_LENGTH = 64;

/** The post-construct hooks of one HUD or world. It keeps every instance hooked by exactly the hooks that are registered. */
export class Hooks {
  readonly #hooks: Hook[] = [];
  /** Instances that may be outside the tree. */
  readonly #listed = new Set<WeakRef<Instance>>();
  #sweepAt = 256;

  constructor(private readonly host: HookHost) {}

  get isInUse(): boolean {
    return this.#hooks.length > 0;
  }

  /** Registers a hook for the running mod. */
  add(target: Hook['target'], fn: Hook['fn']): Handle {
    const owner = ambient.scope!.owner!;
    const hook = { target, fn, owner, rank: [owner, tick()] };
    insertRanked(this.#hooks, hook);
    this.host.onChange();
    return untilClosed(() => {
      pull(this.#hooks, hook);
      this.host.onChange();
    });
  }

  /** Hooks an instance that this HUD or one of its mods is constructing. */
  constructed(instance: Instance, point: HookPoint): void {
    instance.host = this;
    this.#list(instance);
    this.#reconcile(instance, point);
  }

  /** Hooks an instance that was made elsewhere, as it joins. */
  join(instance: Instance): void {
    if (instance.host !== this) {
      for (const point of instance.points.toReversed()) {
        for (const run of [...(point.runs?.values() ?? [])].reverse()) run.close();
        point.runs = point.rank = undefined;
      }
      instance.host = this;
      instance.listed = false;
      instance.joined = tick();
    }
    if (this.#hooks.length) for (const point of instance.points) this.#reconcile(instance, point);
  }

  /** Hooks an instance that is in no tree, now and as mods change. */
  expose(instance: Instance): void {
    this.join(instance);
    this.#list(instance);
  }

  /** Undoes the hooks of the mods that `isLeaving` picks, last first. */
  unwind(isLeaving: (owner: Owner) => boolean): void {
    const leaving: [HookPoint, Hook, HookRun][] = [];
    for (const { points } of this.#living()) {
      for (const point of points) {
        for (const [hook, run] of point.runs ?? []) if (isLeaving(hook.owner)) leaving.push([point, hook, run]);
      }
    }
    leaving.sort((a, b) => compareRanks(b[2].rank, a[2].rank));
    for (const [point, hook] of leaving) undo(point, hook);
  }

  /** Brings every instance up to date, in the order of a fresh start. Says whether any hook ran or was undone. */
  refresh(): boolean {
    this.#hooks.sort((a, b) => compareRanks(a.rank, b.rank));
    const work: [Instance, HookPoint, Rank][] = [];
    for (const instance of new Set([...this.#living(), ...this.host.instances()])) {
      if (!instance.host) Object.assign(instance, { host: this, joined: tick() });
      for (const point of instance.points) {
        if (point.runs?.size || this.#hooks.some((hook) => matches(hook, point))) {
          work.push([instance, point, rankOf(instance, point)]);
        }
      }
    }
    work.sort((a, b) => compareRanks(a[2], b[2]));
    let changed = false;
    for (const [instance, point] of work) changed = this.#reconcile(instance, point) || changed;
    return changed;
  }

  #reconcile(instance: Instance, point: HookPoint): boolean {
    const wanted = this.#hooks.filter((hook) => matches(hook, point) && !hook.owner.off);
    if (!wanted.length && !point.runs) return false;
    const runs = (point.runs ??= new Map<Hook, HookRun>());
    const unwanted = [...runs.keys()].filter((hook) => !wanted.includes(hook));
    for (const hook of unwanted.reverse()) undo(point, hook);

    let changed = unwanted.length > 0;
    wanted.forEach((hook, index) => {
      const run = runs.get(hook);
      if (instance.ended || (run && (!run.isStale() || this.host.isBusy(run)))) return;
      // The hook must not find fields that only later hooks would have set.
      for (const later of wanted.slice(index + 1).reverse()) {
        const laterRun = runs.get(later);
        if (laterRun?.setFields && !this.host.isBusy(laterRun)) undo(point, later);
      }
      undo(point, hook);
      this.#run(instance, point, hook);
      changed = true;
    });
    return changed;
  }

  #run(instance: Instance, point: HookPoint, hook: Hook): void {
    const run = new HookRun(hook.owner, [...rankOf(instance, point), ...hook.rank], this, instance.maker);
    point.runs!.set(hook, run);
    this.#list(instance);
    instance.life.adopt(run);
    try {
      if (run.rank.length > MAX_RANK_LENGTH) {
        throw new RangeError(`A hook on "${point.name}" constructs that same class without end.`);
      }
      run.setUp(() => {
        const journalFields = watchFields(instance.target);
        try {
          reportRejection(run, hook.fn(instance.target, ...point.args));
        } finally {
          run.setFields = journalFields();
        }
      });
    } catch (error) {
      run.close();
      report(run, error);
    }
    unsettleLater(point, run);
  }

  #list(instance: Instance): void {
    if (instance.listed) return;
    instance.listed = true;
    this.#listed.add(new WeakRef(instance));
    if (this.#listed.size > this.#sweepAt) this.#sweepAt = 256 + 2 * this.#living().length;
  }

  #living(): Instance[] {
    const living = [];
    for (const ref of this.#listed) {
      const instance = ref.deref();
      if (instance?.host === this && !instance.ended) living.push(instance);
      else this.#listed.delete(ref);
    }
    return living;
  }
}

const matches = ({ target }: Hook, point: HookPoint) => target === point.type || target === point.name;

const rankOf = (instance: Instance, point: HookPoint): Rank =>
  (point.rank ??= [instance.joined, instance.points.indexOf(point)]);

function undo(point: HookPoint, hook: Hook): void {
  const run = point.runs?.get(hook);
  if (!run) return;
  point.runs!.delete(hook);
  unsettleLater(point, run);
  run.close();
}

function unsettleLater(point: HookPoint, run: HookRun): void {
  if (!run.setFields) return;
  for (const other of point.runs!.values()) other.stale ||= compareRanks(other.rank, run.rank) > 0;
}
