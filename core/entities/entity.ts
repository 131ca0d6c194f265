import { EventProcessor } from '../events.js';
import { pull } from '../rank.js';
import { startTask } from '../scheduler.js';
import { enter } from '../gate.js';
import { asGame, currentScope, Scope, type Handle } from '../ownership.js';
import { untilClosed } from '../registration.js';
import { quote, warnOnce } from '../warn.js';
import type { Component, ComponentType } from './component.js';
import type { ClassNamed, World } from './contracts.js';
import { Tags } from './tags.js';

/** A place in the world, in the game's own units. */
export interface Position {
  readonly x: number;
  readonly y: number;
}

/** Maps the events of entities to their arguments. Add your own by declaration merging. */
export interface EntityEvents {
  onremove: [];
  entitysleep: [];
  entitywake: [];
}

/** Maps the keys of components to their classes, for `entity.components`. Add your own by declaration merging. */
export interface EntityComponents {
  readonly [key: string]: Component | undefined;
}

declare module './contracts.js' {
  interface EntityClasses {
    entity: Entity;
  }
}

const UNSCALED: Position = Object.freeze({ x: 1, y: 1 });

interface Attached {
  readonly component: Component;
  /** Whose code it is, for blame. */
  readonly scope: Scope | undefined;
  readonly handle: Handle;
}

/** Anything that exists in the world. Make one with `sim.spawnPrefab` or `sim.createEntity`. */
export class Entity {
  /** Whether it is saved. */
  persists = true;
  /** Whether it falls asleep far from every player. One with no position never does. */
  canSleep = true;
  /** Whether, as a child of a player, it is saved with that player and goes with them to another shard. */
  travels = false;
  /** @internal What ends with it. */
  readonly _life = new Scope();
  /** @internal */
  readonly _components = new Map<string, Attached>();
  /** @internal Saved data of components that it lacks for now, such as those of a mod that is off. */
  _shelved: Record<string, unknown> = {};
  /** @internal */
  _asleep = false;
  readonly #tags = new Tags(() => this.#world._changed(this, 'family'));
  readonly #children: Entity[] = [];
  #events?: EventProcessor<EntityEvents>;
  #position: Position | undefined;
  #rotation = 0;
  #scale = UNSCALED;
  #parent: Entity | undefined;
  #removing = false;

  /** @internal */
  constructor(
    readonly sim: ClassNamed<'sim'>,
    /** Unique in its world, and kept across saves. */
    readonly id: number,
    /** The name of the prefab that it was made from. It is empty for a bare entity. */
    readonly prefab: string,
    /** @internal The scope of that prefab. */
    readonly _maker: Scope | undefined,
  ) {}

  get #world(): World<Entity, Component> {
    return this.sim;
  }

  get removed(): boolean {
    return this._life.closed;
  }

  get asleep(): boolean {
    return this._asleep;
  }

  get tags(): ReadonlySet<string> {
    return this.#tags.all;
  }

  get parent(): Entity | undefined {
    return this.#parent;
  }

  get children(): readonly Entity[] {
    return this.#children;
  }

  /** Its components as they are now, by key. To change them, use `addComponent` and `removeComponent`. */
  get components(): EntityComponents {
    const components = Object.create(null) as Record<string, Component>;
    for (const [key, { component }] of this._components) components[key] = component;
    return Object.freeze(components);
  }

  /** Adds a component, and returns it. If the entity has one of that key, it returns that. */
  addComponent<Type extends Component, Args extends unknown[]>(Type: ComponentType<Type, Args>, ...args: Args): Type {
    if (typeof Type !== 'function') throw new TypeError(`addComponent takes a class, not ${quote(Type)}.`);
    const { key } = Type;
    if (typeof key !== 'string' || !key) throw new TypeError(`The component ${Type.name} needs a static key.`);
    if (this.removed) throw new Error(`${this} was removed.`);
    if (this._components.has(key)) return this._components.get(key)!.component as Type;
    const scope = currentScope();
    const component = new Type(this, ...args);
    const handle = untilClosed(() => {
      // What a departing mod had saved here waits for its return.
      if (scope?.closed && !this.removed && component.onSave) this._shelved[key] = asGame(() => component.onSave!());
      enter(undefined, () => component.onRemove?.());
      this._components.delete(key);
      this.#world._detached(component);
    }, this.#scopes());
    this._components.set(key, { component, scope, handle });
    this.#world._attached(component, key, scope);
    if (!this.#world._isLoading(this)) this._unshelve(key);
    return component;
  }

  getComponent<Type extends Component>(Type: Pick<ComponentType, 'key'> & { prototype: Type }): Type | undefined {
    return this._components.get(Type.key)?.component as Type | undefined;
  }

  /** Removes the component of a class, or of a key. */
  removeComponent(Type: Pick<ComponentType, 'key'> | string): void {
    this._components.get(typeof Type === 'string' ? Type : Type.key)?.handle.remove();
  }

  addTag(tag: string): void {
    this.#setTag(tag, true);
  }

  removeTag(tag: string): void {
    this.#setTag(tag, false);
  }

  hasTag(tag: string): boolean {
    return this.#tags.all.has(tag);
  }

  /** Makes `child` move and be removed with this entity. Its position is then relative to this one's. */
  addChild(child: Entity): Entity {
    if (child.sim !== this.sim || child.removed || this.removed)
      throw new Error(`${child} and ${this} are not both in one world.`);
    if (this.#isUnder(child)) throw new Error(`${this} cannot hold itself or an ancestor.`);
    child.#setParent(this);
    return child;
  }

  removeChild(child: Entity): void {
    if (child.#parent === this) child.#setParent(undefined);
  }

  setPosition(x: number, y: number): void {
    if (!areFloats(x, y)) throw new RangeError(`${this} cannot be at ${quote(x)}, ${quote(y)}.`);
    // DST's worlds have a height in the middle, which would be taken for `y` without a word.
    // eslint-disable-next-line prefer-rest-params -- a rest parameter would let the mistake compile
    if (arguments[2] !== undefined && y === 0) warnOnce(`A position is x and y. For DST's x, 0, z, pass x and z.`);
    if (x === this.#position?.x && y === this.#position.y) return;
    this.#position = { x, y };
    this.#world._changed(this, 'position');
  }

  /** The position as it was set, if it ever was. */
  getPosition(): Position | undefined {
    return this.#position;
  }

  /** The position with that of every ancestor added. */
  getWorldPosition(): Position | undefined {
    const own = this.#position;
    const base = this.#parent?.getWorldPosition();
    return own && base ? { x: own.x + base.x, y: own.y + base.y } : (own ?? base);
  }

  /** Turns the entity to an angle in degrees. What that means on screen is up to the game. */
  setRotation(degrees: number): void {
    if (!areFloats(degrees, 0)) throw new RangeError(`${this} cannot be turned to ${quote(degrees)} degrees.`);
    if (degrees === this.#rotation) return;
    this.#rotation = degrees;
    this.#world._changed(this, 'transform');
  }

  getRotation(): number {
    return this.#rotation;
  }

  /** Gives the entity a size, as one factor or one for each axis. It moves no child and changes no distance. */
  setScale(x: number, y = x): void {
    if (!areFloats(x, y)) throw new RangeError(`${this} cannot be scaled by ${quote(x)}, ${quote(y)}.`);
    if (x === this.#scale.x && y === this.#scale.y) return;
    this.#scale = x === 1 && y === 1 ? UNSCALED : { x, y };
    this.#world._changed(this, 'transform');
  }

  getScale(): Position {
    return this.#scale;
  }

  /** @internal Whether it is turned or scaled. Most entities are neither, and cost no bytes for that. */
  get _isTransformed(): boolean {
    return this.#rotation !== 0 || this.#scale !== UNSCALED;
  }

  /** Infinity unless both have a position. */
  distanceTo(target: Entity | Position): number {
    const [from, to] = [this.getWorldPosition(), target instanceof Entity ? target.getWorldPosition() : target];
    return from && to ? Math.hypot(from.x - to.x, from.y - to.y) : Infinity;
  }

  /** Listens to an event of this entity or of `source`, until either is removed. In `fn`, `this` is the source. */
  listenForEvent<Name extends keyof EntityEvents>(
    event: Name,
    fn: (this: Entity, ...args: EntityEvents[Name]) => void,
    source: Entity = this,
  ): Handle {
    if (fn?.length && ['onremove', 'entitysleep', 'entitywake'].includes(event))
      warnOnce(`A listener for "${event}" gets no argument. Its entity is \`this\`.`);
    const handler = (source.#events ??= new EventProcessor()).addEventHandler(event, fn?.bind?.(source) as never);
    return untilClosed(handler.remove, [...this.#scopes(), source._life]);
  }

  pushEvent<Name extends keyof EntityEvents>(event: Name, ...args: EntityEvents[Name]): void {
    this.#events?.handleEvent(event, ...args);
  }

  /** @internal False if nothing has ever listened to it. */
  get _isHeard(): boolean {
    return !!this.#events;
  }

  /** Calls `fn` after some seconds of the world's time, even if the entity sleeps. */
  doTaskInTime(seconds: number, fn: () => void): Handle {
    return startTask(() => this.#world.clock, fn, seconds, undefined, this.#scopes());
  }

  doPeriodicTask(seconds: number, fn: () => void, initialDelay = seconds): Handle {
    return startTask(() => this.#world.clock, fn, initialDelay, seconds, this.#scopes());
  }

  /** Ends the entity and its children for good. */
  remove(): void {
    if (this.#removing) return;
    if (this === this.#world.world) throw new Error('The world cannot be removed.');
    this.#removing = true;
    this.pushEvent('onremove');
    for (const child of [...this.#children]) child.remove();
    this.#parent?.removeChild(this);
    this._life.close();
    this.#world._changed(this, 'removed');
  }

  toString(): string {
    return `${this.prefab || 'entity'} #${this.id}`;
  }

  /** @internal Gives a component the data that was saved for it. If it throws, the data stays on the shelf. */
  _unshelve(key: string): void {
    const { component, scope } = this._components.get(key)!;
    if (!Object.hasOwn(this._shelved, key) || !component.onLoad) return;
    enter(scope, () => {
      component.onLoad!(structuredClone(this._shelved[key]) as never);
      delete this._shelved[key];
    });
  }

  /** What its own prefab registers needs no other scope: the entity ends with that. */
  #scopes(): (Scope | undefined)[] {
    return [currentScope() === this._maker ? undefined : currentScope(), this._life];
  }

  #setTag(tag: string, on: boolean): void {
    if (typeof tag !== 'string' || !tag || tag.length > 200)
      throw new TypeError(`A tag is 1 to 200 characters, not ${quote(tag)}.`);
    const [scope] = this.#scopes();
    if (!this.removed && !scope?.closed) this.#tags.set(tag, on, scope, this._life);
  }

  #isUnder(other: Entity): boolean {
    return this === other || (!!this.#parent && this.#parent.#isUnder(other));
  }

  #setParent(parent: Entity | undefined): void {
    if (this.#parent) pull(this.#parent.#children, this);
    this.#parent = parent;
    if (parent) parent.#children.push(this);
    this.#world._changed(this, 'family');
  }
}

/** Whether two values are numbers that a save and the wire can carry. */
const areFloats = (a: number, b: number) => Number.isFinite(Math.fround(a) + Math.fround(b));
