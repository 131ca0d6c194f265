// Which hooks there are, and which objects they apply to.
//
// In DST a hook runs as an object is constructed, and never again. Here a mod can be switched on long after the HUD was
// built, and its hooks have to reach the objects that exist by then. So each HUD keeps both lists: the hooks, in load
// order, and the objects that have joined it. `hook-runner.ts` matches one against the other whenever either changes.

import { insertRanked, pull, tick } from '../core/rank.js';
import { currentOwner, type Scope, type Handle } from '../core/ownership.js';
import { untilClosed } from '../core/registration.js';
import type { Hook, HookPoint } from './hook-point.js';
import type { Instance } from './instance.js';

/** What the hooks need from the HUD or the world that they belong to. */
export interface HookHost {
  /** Every instance in the tree. */
  instances(): Iterable<Instance>;
  /** Says that a hook was added or removed. */
  onChange(): void;
  /** Whether running this scope's set-up again would take something away from the player. */
  isBusy(scope: Scope): boolean;
}

/** The post-construct hooks of one HUD or world, and the instances that they apply to. */
export class Hooks {
  readonly all: Hook[] = [];
  /** What runs and undoes the hooks (`hook-runner.ts`). It comes with the first mod. */
  runner?: { reconcile(instance: Instance, point: HookPoint): unknown };
  /** True once a hook has been for a class of which other widgets' parts are made. */
  wantsParts = false;
  /** The instances that hooks may have run on. A walk of the tree would miss those that are out of it for now. */
  readonly #listed = new Set<WeakRef<Instance>>();
  /** The size at which the references to collected instances are next cleared out. */
  #sweepAt = 256;

  constructor(readonly host: HookHost) {}

  get isInUse(): boolean {
    return this.all.length > 0;
  }

  /** Registers a hook for the running mod. */
  add(target: Hook['target'], fn: Hook['fn']): Handle {
    const owner = currentOwner()!;
    const hook = { target, fn, owner, rank: [owner, tick()] };
    this.wantsParts ||= /^widgets.(widget|text|image|glyph)$/.test(
      (target as { tag?: string }).tag?.replace('hud-', 'widgets/') ?? `${target}`,
    );
    insertRanked(this.all, hook);
    this.host.onChange();
    return untilClosed(() => {
      pull(this.all, hook);
      this.host.onChange();
    });
  }

  /** Hooks an instance that this HUD or one of its mods is constructing. */
  constructed(instance: Instance, point: HookPoint): void {
    instance.host = this;
    this.list(instance);
    this.runner?.reconcile(instance, point);
  }

  /**
   * Hooks an instance that was made elsewhere, as it joins. If it comes from another HUD, that one's hooks are undone.
   */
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
    if (this.all.length) for (const point of instance.points) this.runner?.reconcile(instance, point);
  }

  /** Hooks an instance that is in no tree, now and as mods change. */
  expose(instance: Instance): void {
    this.join(instance);
    this.list(instance);
  }

  /** Keeps track of an instance, wherever it goes. */
  list(instance: Instance): void {
    if (instance.listed) return;
    instance.listed = true;
    this.#listed.add(new WeakRef(instance));
    if (this.#listed.size > this.#sweepAt) this.#sweepAt = 256 + 2 * this.living().length;
  }

  /** The instances that are listed, and have not ended or left. */
  living(): Instance[] {
    const living = [];
    for (const ref of this.#listed) {
      const instance = ref.deref();
      if (instance?.host === this && !instance.ended) living.push(instance);
      else this.#listed.delete(ref);
    }
    return living;
  }
}
