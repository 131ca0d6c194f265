import { tick, type Rank } from '../core/rank.js';
import { ambient, runAs, Scope } from '../core/scope.js';
import { runningWatcher, type Watcher } from '../core/store.js';
import type { HookRun } from './hook-runner.js';
import type { Hook, Hooks } from './hooks.js';
import type { Access, Slot } from './journal.js';
import type { Chain } from './wrap.js';

/** The moment at which the constructor of one hookable class finished with an instance. */
export interface HookPoint {
  readonly type: object;
  readonly name: string;
  readonly args: unknown[];
  rank?: Rank;
  runs?: Map<Hook, HookRun>;
}

/** What the mod system knows of one object. Only the object holds it, so it keeps nothing alive. */
export class Instance {
  readonly points: HookPoint[] = [];
  /** The hooks of the HUD that it belongs to. */
  host?: Hooks;
  /** When it joined that HUD. */
  joined = 0;
  /** Whether the host lists it, to reach it outside the tree. */
  listed = false;
  slots?: Map<PropertyKey, Slot>;
  chains?: Map<PropertyKey, Chain>;
  /** For each property and method, when a mod's coming or going last changed it. */
  touched?: Map<unknown, number>;
  #life?: Scope;
  #awake = true;
  #ended = false;

  constructor(
    readonly target: object,
    /** The scope that constructed it. None means the game. */
    readonly maker?: Scope,
  ) {}

  /** The scope that sleeps and ends with the object. Most never need one. */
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

  touch(key: PropertyKey): void {
    (this.touched ??= new Map()).set(key, tick());
  }

  /** Calls a setter. What that goes on to write follows from the property, and so belongs to the object's own side. */
  setRaw(access: Access, value: unknown): void {
    runAs(this.maker, () => access.set.call(this.target, value), true);
  }

  /** Ends everything that was registered on the object, and undoes its hooks. */
  end(): void {
    this.#ended = true;
    this.#life?.close();
  }

  /** The scopes that a registration on the object joins. Its maker needs no entry: the object ends with that. */
  scopes(): (Scope | undefined)[] {
    return ambient.scope === this.maker ? [this.life] : [ambient.scope, this.life];
  }
}

const instances = new WeakMap<object, Instance>();
const OWN = Symbol('instance');

export function findInstance(target: object): Instance | undefined {
  const carried = (target as { [OWN]?: Instance })[OWN];
  // A proxy of the object, or an heir, is another object.
  return carried?.target === target ? carried : instances.get(target);
}

/** The record of `target`, made on first use. */
export function instanceOf(target: object, maker?: Scope): Instance {
  let instance = findInstance(target);
  if (!instance) instances.set(target, (instance = new Instance(target, maker)));
  return instance;
}

/**
 * The same for an object of a hookable class, which carries its record if it can. Those come and go by the thousand,
 * and a weak map keeps the room that it once needed.
 */
export function carryInstance(target: object, maker?: Scope): Instance {
  let instance = findInstance(target);
  if (instance) return instance;
  instance = new Instance(target, maker);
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
