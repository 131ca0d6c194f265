import { compareRanks, pull, type Rank } from '../core/rank.js';
import { ambient, bound, respond, runAs, stamp, untilClosed, type Handle, type Scope } from '../core/scope.js';
import { runningWatcher, type Watcher } from '../core/store.js';
import { findInstance, type Instance } from './instance.js';

/** Raw access to one property. */
export interface Access {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** One owner's latest value for a property. */
interface Layer {
  /** None means the object's own side: the game, or the mod that made it. */
  readonly scope?: Scope | undefined;
  value: unknown;
  /** Set for a write made during a set-up. */
  rank?: Rank | undefined;
  /** Set for a write made by a watcher. */
  watcher?: Watcher | undefined;
  leave?: () => void;
}

/** The values that different owners gave one property. The last is the one in force; removing it uncovers the next. */
export class Slot {
  readonly #layers: Layer[];
  #shown: unknown;

  constructor(
    private readonly instance: Instance,
    private readonly key: PropertyKey,
    private readonly access: Access,
  ) {
    this.#shown = access.get.call(instance.target);
    this.#layers = [{ value: this.#shown }];
  }

  /** Who has given a value, ending with the one in force. */
  get writers(): (Scope | undefined)[] {
    return this.#layers.map((layer) => layer.scope);
  }

  write(scope: Scope | undefined, value: unknown): void {
    const layers = this.#catchUp();
    const layer = layers.find((other) => other.scope === scope) ?? this.#newLayer(scope);
    pull(layers, layer);
    layer.value = value;
    layer.rank = scope?.settingUp ? stamp() : undefined;
    layer.watcher = runningWatcher();
    const { rank, watcher } = layer;
    if (rank) this.instance.touch(this.key);

    // The latest write wins, with two exceptions. A set-up that runs late goes beneath what would have followed it,
    // and a value that a setter derives from another property goes beneath every set-up.
    const isAbove = (other: Layer) =>
      ambient.deriving ? other.rank : rank && other.rank && compareRanks(other.rank, rank) > 0;
    const index = layers.findIndex(isAbove);
    layers.splice(index < 0 ? layers.length : index, 0, layer);

    // A later watcher has the last word, whichever of the two the state happened to wake.
    for (const other of layers) {
      if (watcher && other.watcher && compareRanks(other.watcher.rank, watcher.rank) > 0) other.watcher.reset();
    }
    this.#show();
  }

  /** The value as a set-up at `rank` would have found it. */
  valueAt(rank: Rank, reader: Scope): unknown {
    const isKnown = (layer: Layer) =>
      !layer.scope || layer.scope === reader || (layer.rank && compareRanks(layer.rank, rank) < 0);
    return this.#catchUp().findLast(isKnown)!.value;
  }

  /** The latest value that another mod's set-up gave the property before `rank`. */
  influenceAt(rank: Rank, reader: Scope): unknown {
    const isInfluence = ({ scope, rank: written }: Layer) =>
      scope?.owner && scope.owner !== reader.owner && written && compareRanks(written, rank) < 0;
    const layer = this.#layers.findLast(isInfluence);
    return layer ? (layer.value ?? null) : undefined;
  }

  /** Takes back the value in force, if a mod gave it. Says whether one did. */
  retract(): boolean {
    const top = this.#layers.at(-1)!;
    if (!top.scope?.owner) return false;
    top.leave!();
    return true;
  }

  #newLayer(scope: Scope | undefined): Layer {
    const layer: Layer = { scope, value: undefined };
    if (scope) {
      const handle = Slot.#removeWith(scope, new WeakRef(this), new WeakRef(layer));
      const exit = this.instance.life.add(handle);
      layer.leave = () => {
        exit();
        handle.remove();
      };
    }
    return layer;
  }

  /** Static, so that the closure holds nothing strongly: a mod must not keep alive a widget that it once changed. */
  static #removeWith(scope: Scope, slotRef: WeakRef<Slot>, layerRef: WeakRef<Layer>): Handle {
    return untilClosed(() => {
      const slot = slotRef.deref();
      if (slot) slot.#remove(layerRef.deref()!);
    }, [scope]);
  }

  #remove(layer: Layer): void {
    if (this.instance.ended) return;
    pull(this.#catchUp(), layer);
    layer.leave!();
    this.instance.touch(this.key);
    if (this.#layers.length === 1) this.instance.slots!.delete(this.key);
    this.#show();
  }

  /** Takes in a write that went past the journal, as one to a plain field does. */
  #catchUp(): Layer[] {
    const value = this.access.get.call(this.instance.target);
    if (!Object.is(value, this.#shown)) {
      const [own] = this.#layers.splice(
        this.#layers.findIndex((layer) => !layer.scope),
        1,
      );
      own!.value = this.#shown = value;
      this.#layers.push(own!);
    }
    return this.#layers;
  }

  #show(): void {
    const { value } = this.#layers.at(-1)!;
    if (Object.is(value, this.#shown)) return;
    const before = this.#shown;
    this.#shown = value;
    try {
      this.instance.setRaw(this.access, value);
    } catch (error) {
      this.#layers.at(-1)!.value = before;
      throw error;
    } finally {
      this.#shown = this.access.get.call(this.instance.target);
    }
  }
}

/** Sets a property on behalf of whoever is running. A mod's write is kept apart, so that it can be undone. */
export function write(target: object, key: PropertyKey, access: Access, value: unknown): void {
  const { scope } = ambient;
  if (scope?.owner && isCallback(value)) value = bound(value, respond);
  const instance = findInstance(target);
  if (!instance?.points.length) return access.set.call(target, value);

  const isOwn = !scope || ambient.deriving || (!scope.settingUp && scope.owner === instance.maker?.owner);
  let slot = instance.slots?.get(key);
  if (instance.ended || (isOwn && !slot) || (!isOwn && scope.closed)) return instance.setRaw(access, value);
  if (!slot) (instance.slots ??= new Map()).set(key, (slot = new Slot(instance, key, access)));
  slot.write(isOwn ? undefined : scope, value);
}

/** Reads a property for a mod. A callback that it finds there stays the object's own, even when the mod calls it. */
export function read(target: object, key: PropertyKey, access: Access): unknown {
  const value = readAtRank(target, key, access);
  const maker =
    isCallback(value) && ambient.scope?.owner && !ambient.deriving ? findInstance(target)?.maker : ambient.scope;
  if (maker?.owner === ambient.scope?.owner) return value;
  return (...args: unknown[]) => runAs(maker, () => (value as (...args: unknown[]) => unknown).apply(target, args));
}

/** A set-up sees what it would have seen at a fresh start, and is run again if that changes. */
function readAtRank(target: object, key: PropertyKey, access: Access): unknown {
  const { scope } = ambient;
  const instance = scope?.settingUp && scope.owner && !ambient.deriving && findInstance(target);
  if (!instance) return access.get.call(target);
  const rank = stamp();
  dependOnSlot(scope, new WeakRef(instance), key, rank);
  const slot = instance.slots?.get(key);
  return slot ? slot.valueAt(rank, scope) : access.get.call(target);
}

function dependOnSlot(scope: Scope, instance: WeakRef<Instance>, key: PropertyKey, rank: Rank): void {
  let answer: unknown;
  scope.dependOn(() => {
    const found = instance.deref();
    if (found && !found.ended) answer = found.slots?.get(key)?.influenceAt(rank, scope);
    return answer;
  });
}

/** A function that is not a class. */
export function isCallback(value: unknown): value is (...args: unknown[]) => unknown {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable !== false;
}
