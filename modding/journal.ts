// How a mod's write is undone.
//
// Saving the old value and writing it back is not enough: by the time that a mod goes, the game or another mod may have
// written the property too. So a property that a mod has written gets a *slot*, which keeps one *layer* for each
// writer, which is the game or one scope of a mod: that writer's latest value. The top layer is the one in force. When
// a mod's scope closes its layer is taken out, from wherever it is, and the property is set to whatever is then on top.
//
// Say the game's size is 20, mod `a` writes 30, and mod `b` writes 40. The layers are [game 20, a 30, b 40]. Switching
// `a` off leaves [game 20, b 40], and nothing changes on screen. Switching `b` off then shows 20, and the slot goes.
//
// A widget's place in the tree is a property too, so moving a widget, or killing one that is not yours, is undone by
// this same code.

import { currentSetUp, currentTurn, stamp, type Scope, type Handle } from '../core/ownership.js';
import { untilClosed } from '../core/registration.js';
import { compareRanks, pull, type Rank } from '../core/rank.js';
import { runningWatcher, type Watcher } from '../core/store.js';
import type { Chain } from './chain.js';
import type { Access, Instance, Layers } from './instance.js';

/** One writer's latest value for a property. */
export interface Layer {
  /** The mod scope that wrote this value. Undefined for the object's own value, which is never undone. */
  readonly scope?: Scope | undefined;
  value: unknown;
  /** For a write made during a set-up: its place in the order of a fresh start. */
  rank?: Rank | undefined;
  /** The watcher that made the write, if one did. */
  watcher?: Watcher | undefined;
  /** Takes the layer out. The object's own layer has none. */
  leave?: () => void;
  /** Cancels what `limit` arranged for this value. */
  unlimit?: (() => void) | undefined;
  /** True while the layer is passed over, to find out whether its value is the cause of an error. */
  lifted?: boolean;
}

/** A value may bring the rank of its layer. Then it does not matter in which order its writers came. */
type Ranked = { readonly layerRank?: Rank } | undefined;

/** The values that different writers gave one property of one object. */
export class Slot implements Layers {
  readonly #layers: Layer[];
  /** The value of the layer in force, as of the last time that the property was set. */
  #applied: unknown;
  /** What the getter gave right after that. It differs if the setter tidies the value, or a chain is in front of it. */
  #stored: unknown;
  #chain: Chain | undefined;

  constructor(
    private readonly instance: Instance,
    readonly key: PropertyKey,
    private readonly access: Access,
  ) {
    this.#applied = this.#stored = access.get.call(instance.target);
    this.#layers = [{ value: this.#stored }];
  }

  get layers(): readonly Layer[] {
    return this.#layers;
  }

  get writers(): (Scope | undefined)[] {
    return this.#layers.map((layer) => layer.scope);
  }

  /** Gives `scope` a new value, or with no scope the object itself. If the setter throws, nothing has changed. */
  write(scope: Scope | undefined, value: unknown): void {
    const layers = this.#catchUp();
    const old = layers.find((other) => other.scope === scope);
    const [oldIndex, oldValue] = [layers.indexOf(old!), old?.value];
    const layer = old ?? this.#newLayer(scope!);
    pull(layers, layer);
    layer.unlimit?.();
    layer.value = value;
    const brought = this.key === '_place' ? (value as Ranked)?.layerRank : undefined;
    const rank = (layer.rank = scope && (brought ?? (currentSetUp() ? stamp() : undefined)));
    const watcher = (layer.watcher = runningWatcher());
    if (rank) this.instance.touch(this.key);

    // The latest write wins, with two exceptions. A set-up that runs late goes beneath the set-ups that would have
    // followed it at a fresh start. And a derived value goes beneath every set-up's, or a part would lose what a hook
    // gave it.
    const { derived } = currentTurn();
    const isAbove = (other: Layer) => (derived ? other.rank : rank && other.rank && compareRanks(other.rank, rank) > 0);
    const index = layers.findIndex(isAbove);
    layers.splice(index < 0 ? layers.length : index, 0, layer);

    // Of two watchers the later one has the last word, even if the state woke only the earlier. So it is called again.
    for (const other of layers) {
      if (watcher && other.watcher && compareRanks(other.watcher.rank, watcher.rank) > 0) other.watcher.reset();
    }
    try {
      this.apply();
    } catch (error) {
      if (old) {
        pull(layers, old);
        layers.splice(oldIndex, 0, Object.assign(old, { value: oldValue }));
        this.apply();
      } else layer.leave!();
      throw error;
    }
  }

  /** The value as a set-up at `rank` would have found it at a fresh start. */
  valueAt(rank: Rank, reader: Scope): unknown {
    const isKnown = (layer: Layer) =>
      !layer.scope || layer.scope === reader || (layer.rank && compareRanks(layer.rank, rank) < 0);
    const layers = this.#catchUp();
    return this.#chain ? this.#stored : layers.findLast(isKnown)!.value;
  }

  /** The latest value that another mod's set-up gave the property before `rank`. Undefined if none did. */
  influenceAt(rank: Rank, reader: Scope): unknown {
    const isInfluence = ({ scope, rank: written }: Layer) =>
      scope?.owner && scope.owner !== reader.owner && written && compareRanks(written, rank) < 0;
    const layer = this.#layers.findLast(isInfluence);
    return layer ? (layer.value ?? null) : undefined;
  }

  retract(): boolean {
    const top = this.#catchUp().at(-1)!;
    if (!top.scope?.owner) return false;
    top.leave!();
    return true;
  }

  limit(given: unknown, life: Scope): void {
    const layer = this.#layers.find(({ scope, value }) => scope && value === given);
    if (layer) layer.unlimit = life.add({ remove: layer.leave! });
  }

  /** The seat of a callback property: the chain's entry is stored in place of the value in force, which is its base. */
  readonly seat = (chain: Chain | undefined): void => {
    if (this.instance.ended) return;
    this.#catchUp();
    this.#chain = chain;
    this.apply(true);
  };

  /** Sets the property to the value in force, if that has changed. */
  apply(force = false): void {
    const { instance, access } = this;
    const { value } = this.#layers.findLast((layer) => !layer.lifted)!;
    if (this.#layers.length === 1 && !this.#chain && instance.slots!.get(this.key) === this)
      instance.slots!.delete(this.key);
    if (!force && Object.is(value, this.#applied)) return;
    this.#applied = value;
    // The setter may write this property again, and `#catchUp` must not take the value for a stranger's then.
    this.#stored = this.#chain ? this.#chain.entryOver(value) : value;
    try {
      instance.setRaw(access, this.#stored);
    } finally {
      this.#stored = access.get.call(instance.target);
    }
  }

  #newLayer(scope: Scope): Layer {
    const layer: Layer = { scope, value: undefined };
    const handle = Slot.#removeWith(scope, new WeakRef(this), new WeakRef(layer));
    const exit = this.instance.life.add(handle);
    layer.leave = () => {
      exit();
      layer.unlimit?.();
      handle.remove();
    };
    return layer;
  }

  /** Static, so that the closure holds nothing strongly: a mod must not keep alive a widget that it once changed. */
  static #removeWith(scope: Scope, slotRef: WeakRef<Slot>, layerRef: WeakRef<Layer>): Handle {
    return untilClosed(() => {
      const [slot, layer] = [slotRef.deref(), layerRef.deref()];
      if (slot && layer) slot.#remove(layer);
    }, [scope]);
  }

  #remove(layer: Layer): void {
    layer.leave!();
    if (this.instance.ended) return;
    pull(this.#catchUp(), layer);
    this.instance.touch(this.key);
    this.apply();
  }

  /** Takes in a write that went past the journal, as one to a plain field does. It counts as the object's own. */
  #catchUp(): Layer[] {
    const value = this.access.get.call(this.instance.target);
    if (!Object.is(value, this.#stored)) {
      const own = this.#layers.find((layer) => !layer.scope)!;
      pull(this.#layers, own);
      own.value = this.#applied = this.#stored = value;
      this.#layers.push(own);
    }
    return this.#layers;
  }
}

export const findSlot = (instance: Instance | undefined, key: PropertyKey): Slot | undefined =>
  instance?.slots?.get(key) as Slot | undefined;

/** The slot of a property, made on first use. It goes again once the object's own value is all that is left in it. */
export function slotOf(instance: Instance, key: PropertyKey, access: Access): Slot {
  let slot = findSlot(instance, key);
  if (!slot) (instance.slots ??= new Map()).set(key, (slot = new Slot(instance, key, access)));
  return slot;
}
