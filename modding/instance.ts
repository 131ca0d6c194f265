// The record that the mod system keeps for each object that mods can hook or change.
//
// Two terms recur. An object's *maker* is the scope whose code constructed it: a mod's widget ends with its maker, and
// what the maker writes to it needs no undoing. An object's *life* is a scope of its own, which sleeps while the object
// is out of the HUD and closes when it is killed. A task that mod `a` starts on the game's badge joins both `a`'s scope
// and the badge's life, and so ends with whichever goes first.

import { asDerived, currentTurn, Scope, type Service } from '../core/ownership.js';
import { tick } from '../core/rank.js';
import { runningWatcher, type Watcher } from '../core/store.js';
import type { HookPoint } from './hook-point.js';

/** A property's own getter and setter, which go past the journal. */
export interface Access {
  get(this: object): unknown;
  set(this: object, value: unknown): void;
}

/** What the rest of a HUD may ask of the journal's record of one property. `journal.ts` explains the terms. */
export interface Layers {
  /** The scope of each layer, ending with the one in force. Undefined stands for the object's own value. */
  readonly writers: (Scope | undefined)[];
  /** Takes back the value in force, if a mod gave it, and says whether one did. */
  retract(): boolean;
  /** Has a value that a mod has just given taken back when `life` closes, if that comes before the mod goes. */
  limit(value: unknown, life: Scope): void;
}

/** What the mod system knows of one object. Only the object holds it, so it keeps nothing alive. */
export class Instance {
  readonly points: HookPoint[] = [];
  /** The hooks of the HUD or world that it belongs to. */
  host?: object;
  /** When it joined that host, by `tick`. */
  joined = 0;
  /** Whether the host lists it, in order to reach it outside the tree. */
  listed = false;
  /** The properties that mods have written. */
  slots?: Map<PropertyKey, Layers>;
  /** The methods and callbacks that mods have wrapped. */
  chains?: Map<PropertyKey, { readonly links: readonly { readonly scope: Scope }[]; reseat(): void }>;
  /** For each callback property, the mod scope that read it last. */
  readers?: Map<PropertyKey, Scope>;
  /** For each property and method, when a mod's coming or going last changed it, by `tick`. */
  touched?: Map<unknown, number>;
  /** The call of a mod's API during which it was constructed, if any. */
  madeIn?: Service;
  #life?: Scope;
  #awake = true;
  #ended = false;

  constructor(
    readonly target: object,
    /** The scope whose code constructed it. Undefined when that was the game. */
    readonly maker?: Scope,
  ) {}

  /** The scope that sleeps and ends with the object. Most objects never need one, so it is made on first use. */
  get life(): Scope {
    if (!this.#life) {
      this.#life = new Scope();
      this.#life.awake = this.#awake;
      if (this.#ended) this.#life.close();
    }
    return this.#life;
  }

  get awake(): boolean {
    return this.#awake;
  }

  set awake(awake: boolean) {
    this.#awake = awake;
    if (this.#life) this.#life.awake = awake;
  }

  get ended(): boolean {
    return this.#ended;
  }

  /**
   * The scope that a change to this object belongs to right now. It is the current one, with one exception: what a
   * mod's API does to an object in the very call that constructs it is part of building it, and so is the maker's.
   */
  get actor(): Scope | undefined {
    const { scope, service } = currentTurn();
    return service && service === this.madeIn ? this.maker : scope;
  }

  /** The mod scope whose value of a property is in force. Undefined when the object's own value is. */
  writerOf(key: PropertyKey): Scope | undefined {
    return this.slots?.get(key)?.writers.findLast((scope) => !scope?.closed);
  }

  touch(key: PropertyKey): void {
    (this.touched ??= new Map()).set(key, tick());
  }

  /** Calls a setter past the journal. Whatever the setter goes on to write is derived, and is not journaled either. */
  setRaw(access: Access, value: unknown): void {
    asDerived(this.maker, () => access.set.call(this.target, value));
  }

  /** Ends everything that was registered on the object, and undoes its hooks. */
  end(): void {
    this.#ended = true;
    this.#life?.close();
  }

  /** The scopes that a registration on the object joins. Its maker needs no entry, since the object ends with that. */
  scopes(): (Scope | undefined)[] {
    const { actor } = this;
    return actor === this.maker ? [this.life] : [actor, this.life];
  }
}

const instances = new WeakMap<object, Instance>();
const OWN = Symbol('instance');

export function findInstance(target: object): Instance | undefined {
  const carried = (target as { [OWN]?: Instance })[OWN];
  // A proxy of the object, or an object that inherits from it, finds the same record but is another object.
  return carried?.target === target ? carried : instances.get(target);
}

/** The record of `target`, made on first use. An object that was not seen being constructed counts as the game's. */
export function instanceOf(target: object): Instance {
  let instance = findInstance(target);
  if (!instance) instances.set(target, (instance = new Instance(target)));
  return instance;
}

/**
 * The record of an object that is being constructed now. The object carries it, if it can take a property: widgets come
 * and go by the thousand, and a weak map keeps the room that it once needed.
 */
export function carryInstance(target: object): Instance {
  let instance = findInstance(target);
  if (instance) return instance;
  const { scope, service } = currentTurn();
  instance = new Instance(target, service?.author ?? scope);
  if (service) instance.madeIn = service;
  if (!Reflect.defineProperty(target, OWN, { value: instance })) instances.set(target, instance);
  return instance;
}

/** Records that the running watcher, if any, uses a property or a method. The record does not keep the object alive. */
export function noteUse(target: object, key: PropertyKey): void {
  const watcher = runningWatcher();
  const instance = watcher && findInstance(target);
  if (instance) watcher.used.push((instance.touched ??= new Map()), key);
}

/** Whether a mod has changed something that a watcher used in its last call. */
export function isAffected({ used, calledAt }: Pick<Watcher, 'used' | 'calledAt'>): boolean {
  return used.some((touched, i) => touched instanceof Map && touched.get(used[i + 1]) > calledAt);
}
