import { ManualClock } from '../manual-clock.js';
import { enter } from '../gate.js';
import { asScope, blame, currentScope, type Scope } from '../ownership.js';
import { untilClosed } from '../registration.js';
import { quote } from '../warn.js';
import type { Component } from './component.js';
import type { Change } from './contracts.js';
import { Entity, type Position } from './entity.js';
import { Grid, keyOf } from './grid.js';
import { Prefab, Prefabs, type Registration } from './prefab.js';
import { isSaved, placeAsSaved, recordOf, type EntityRecord } from './records.js';

export interface SimOptions {
  /** One named `world` sets up the world entity. */
  readonly prefabs?: readonly Prefab[];
  /** Entities wake within this distance of a player, and fall asleep a fifth further out. The default is 64. */
  readonly wakeRadius?: number;
}

/** Which entities `findEntities` returns. */
export interface TagFilter {
  readonly all?: readonly string[];
  readonly any?: readonly string[];
  readonly none?: readonly string[];
}

declare module './contracts.js' {
  interface EntityClasses {
    sim: Sim;
  }
}

const WORLD_ID = 1;
const SLEEP_CHECK_SECONDS = 0.5;

function isNearAny({ x, y }: Position, others: readonly Position[] | undefined, radius: number): boolean {
  for (const other of others ?? []) if ((other.x - x) ** 2 + (other.y - y) ** 2 <= radius * radius) return true;
  return false;
}

/** A world of entities. An entity with the tag `player` keeps those near it awake. */
export class Sim {
  /** False on a client, whose entities are replicas. */
  readonly isMasterSim: boolean = true;
  /** The world's own time, in seconds. `update` moves it. */
  readonly clock = new ManualClock();
  readonly prefabs: Prefabs = new Prefabs((name, leaving) => this.#prefabChanged(name, leaving));
  /** The entity that stands for the world as a whole. */
  readonly world: Entity;
  /** @internal */
  _nextId = WORLD_ID + 1;
  readonly #entities = new Map<number, Entity>();
  readonly #grid = new Grid();
  readonly #players = new Set<Entity>();
  readonly #updating = new Map<Component, Scope | undefined>();
  readonly #madeBy = new WeakMap<Entity, Registration>();
  /** Saved entities whose prefab is absent. */
  readonly #shelf = new Map<number, EntityRecord>();
  readonly #loading = new WeakSet<Entity>();
  readonly #wakeRadius: number;
  #hasStarted = false;

  constructor({ prefabs = [], wakeRadius = 64 }: SimOptions = {}) {
    this.#wakeRadius = wakeRadius;
    for (const prefab of prefabs) this.prefabs.register(prefab);
    this.#entities.set(WORLD_ID, (this.world = new Entity(this, WORLD_ID, 'world', undefined)));
    this.world.doPeriodicTask(SLEEP_CHECK_SECONDS, () => this.isMasterSim && this.#updateSleep(), 0);
    if (new.target === Sim) this._start();
  }

  getEntity(id: number): Entity | undefined {
    return this.#entities.get(id);
  }

  getEntities(): Entity[] {
    return [...this.#entities.values()];
  }

  getPlayers(): Entity[] {
    return [...this.#players];
  }

  spawnPrefab(name: string, position?: Position): Entity {
    if (!this.prefabs.get(name)) throw new RangeError(`There is no prefab ${quote(name)}.`);
    return this._spawn(name, this._newId(), (entity) => position && entity.setPosition(position.x, position.y));
  }

  /**
   * Makes an entity with no prefab, to hold components, tasks and listeners. Nothing could make it again, so it is
   * neither saved nor sent to clients, and one that a mod makes is removed with that mod.
   */
  createEntity(): Entity {
    const entity = new Entity(this, this._newId(), '', currentScope());
    entity.persists = false;
    this.#entities.set(entity.id, entity);
    untilClosed(() => entity.remove(), [currentScope(), entity._life]);
    if (!entity.removed) this._changed(entity, 'spawned');
    return entity;
  }

  /** The entities within `radius` of a place, nearest first. */
  findEntities(center: Position, radius: number, { all = [], any, none = [] }: TagFilter = {}): Entity[] {
    if (!(radius >= 0) || !Number.isFinite(center.x + center.y))
      throw new RangeError('findEntities takes a position and a radius.');
    const found: [Entity, number][] = [];
    this.#grid.around(center, radius, (entity, distance) => {
      const has = (tag: string) => entity.hasTag(tag);
      if (all.every(has) && (any?.some(has) ?? true) && !none.some(has)) found.push([entity, distance]);
    });
    return found.sort((a, b) => a[1] - b[1] || a[0].id - b[0].id).map(([entity]) => entity);
  }

  /** Moves the world on: runs the tasks that fall due, then updates the components of entities that are awake. */
  update(dt: number): void {
    this.clock.advance(dt);
    for (const [component, scope] of this.#updating)
      if (!component.entity.asleep) enter(scope, () => component.onUpdate!(dt));
  }

  /** A record of each entity that persists, and of each saved one whose prefab is absent. */
  getRecords(previous?: (id: number) => EntityRecord | undefined): EntityRecord[] {
    return [...this._records(previous)];
  }

  /** @internal The same one at a time, so that those of a large world are never all in memory. */
  *_records(previous?: (id: number) => EntityRecord | undefined): Iterable<EntityRecord> {
    for (const entity of this.getEntities()) if (isSaved(entity)) yield recordOf(entity, () => previous?.(entity.id));
    yield* this.#shelf.values();
  }

  /** Brings saved entities back under their ids. One whose prefab is absent, or throws, stays saved as it is. */
  loadRecords(records: readonly EntityRecord[]): void {
    const loaded = new Map<Entity, EntityRecord>();
    for (const record of records) this._nextId = Math.max(this._nextId, record.id + 1);
    for (const record of records) {
      const { id, prefab } = record;
      const restore = (entity: Entity) => this.#beginLoading(entity, record);
      this.#shelf.set(id, record);
      if (id !== WORLD_ID && !this.prefabs.get(prefab)) continue;
      try {
        loaded.set(id === WORLD_ID ? restore(this.world) : this._spawn(prefab, id, restore), record);
        this.#shelf.delete(id);
      } catch (error) {
        blame(this.prefabs._find(prefab)?.scope, error);
      }
    }
    for (const [entity, { parent }] of loaded) if (parent && !entity.removed) this.getEntity(parent)?.addChild(entity);
    for (const [entity, record] of loaded) this.#endLoading(entity, record);
  }

  /** @internal Brings back one entity that is saved apart from the rest. `furnish` runs just before its `onLoad`. */
  _restore(record: EntityRecord, prepare: (entity: Entity) => void, furnish: (entity: Entity) => void): Entity {
    const id = this.getEntity(record.id) ? this._newId() : record.id;
    const entity = this._spawn(record.prefab, id, (made) => prepare(this.#beginLoading(made, record)));
    furnish(entity);
    return this.#endLoading(entity, record);
  }

  /** @internal Told of the entities that are about to be removed with their prefab. */
  _prefabLeaving?(entities: readonly Entity[]): void;

  /** @internal Sets the world entity up. A subclass does so once its own fields are there. */
  _start(): void {
    this.#hasStarted = true;
    const registration = this.prefabs._find('world');
    asScope(registration?.scope, () => registration?.prefab.fn(this.world));
    this._changed(this.world, 'spawned');
  }

  /** @internal */
  _newId(): number {
    return this._nextId++;
  }

  /** @internal `prepare` runs before the prefab's function. */
  _spawn(name: string, id: number, prepare?: (entity: Entity) => unknown): Entity {
    const entity = this._create(name, id);
    try {
      asScope(entity._maker, () => {
        prepare?.(entity);
        const made: unknown = this.#madeBy.get(entity)?.prefab.fn(entity);
        // In DST a prefab's function makes its own entity. Here that would be a second one, and the first would be
        // empty.
        if (!(made instanceof Entity) || made.prefab || made.parent) return;
        made.remove();
        throw new TypeError(`The prefab "${name}" returned a new entity. Set up the one that its function is given.`);
      });
    } catch (error) {
      entity.remove();
      throw error;
    }
    if (!entity.removed) this._changed(entity, 'spawned');
    return entity;
  }

  /** @internal The first half of spawning a replica, whose state has to be in place before its prefab sees it. */
  _create(name: string, id: number): Entity {
    if (this.#entities.has(id)) throw new Error(`There is already an entity #${id}.`);
    const registration = this.prefabs._find(name);
    const entity = new Entity(this, id, name, registration?.scope);
    this.#entities.set(id, entity);
    if (registration) this.#madeBy.set(entity, registration);
    return entity;
  }

  /** @internal The second half. */
  _finish(entity: Entity): void {
    enter(entity._maker, () => this.#madeBy.get(entity)?.prefab.fn(entity));
    this._changed(entity, 'spawned');
  }

  /** @internal */
  _unlist(entity: Entity): void {
    if (this.getEntity(entity.id) === entity) this.#entities.delete(entity.id);
  }

  /** @internal */
  _changed(entity: Entity, change: Change): void {
    if (change === 'position') return this.#reindex(entity);
    if (change === 'removed') this._unlist(entity);
    if (!entity.removed && entity.hasTag('player')) this.#players.add(entity);
    else this.#players.delete(entity);
    this.#reindex(entity);
  }

  /** @internal */
  _attached(component: Component, _key: string, scope: Scope | undefined): void {
    if (component.onUpdate) this.#updating.set(component, scope);
  }

  /** @internal */
  _detached(component: Component): void {
    this.#updating.delete(component);
  }

  /** @internal */
  _isLoading(entity: Entity): boolean {
    return this.#loading.has(entity);
  }

  #beginLoading(entity: Entity, record: EntityRecord): Entity {
    this.#loading.add(entity);
    entity._shelved = { ...record.components };
    placeAsSaved(entity, record);
    return entity;
  }

  #endLoading(entity: Entity, record: EntityRecord): Entity {
    this.#loading.delete(entity);
    // The prefab may have given it a starting place.
    placeAsSaved(entity, record);
    for (const key of entity._components.keys()) entity._unshelve(key);
    return entity;
  }

  #reindex(entity: Entity): void {
    this.#grid.place(entity, entity.removed ? undefined : entity.getWorldPosition());
    for (const child of entity.children) this.#reindex(child);
  }

  /** The entities of a prefab that goes are saved, and come back under whichever prefab has that name next. */
  #prefabChanged(name: string, leaving?: Registration): void {
    if (!this.#hasStarted || !this.isMasterSim) return;
    const family = (entity: Entity): Entity[] => [entity, ...entity.children.flatMap(family)];
    const made = leaving ? this.getEntities().filter((entity) => this.#madeBy.get(entity) === leaving) : [];
    const shelved = made
      .flatMap(family)
      .filter(isSaved)
      .map((entity) => recordOf(entity));
    for (const record of shelved) this.#shelf.set(record.id, record);
    this._prefabLeaving?.(made);
    for (const entity of made) entity.remove();
    this.loadRecords([...this.#shelf.values()].filter((record) => record.prefab === name || shelved.includes(record)));
  }

  #updateSleep(): void {
    // Each player is listed in all the cells that they can reach, so that an entity has only its own to look in.
    const reach = this.#wakeRadius * 1.2;
    const cellAt = ({ x, y }: Position, right = 0, down = 0) =>
      keyOf(Math.floor(x / reach) + right, Math.floor(y / reach) + down);
    const players = new Map<number, Position[]>();
    for (const center of this.getPlayers().flatMap((player) => player.getWorldPosition() ?? [])) {
      for (let i = 0; i < 9; i++) {
        const key = cellAt(center, (i % 3) - 1, Math.floor(i / 3) - 1);
        if (!players.get(key)?.push(center)) players.set(key, [center]);
      }
    }
    for (const entity of this.getEntities()) {
      const place = entity.canSleep ? entity.getWorldPosition() : undefined;
      const asleep = !!place && !isNearAny(place, players.get(cellAt(place)), entity.asleep ? this.#wakeRadius : reach);
      if (asleep === entity.asleep || entity.removed) continue;
      entity._asleep = asleep;
      for (const { component, scope } of entity._components.values())
        enter(scope, () => component[asleep ? 'onSleep' : 'onWake']?.());
      entity.pushEvent(asleep ? 'entitysleep' : 'entitywake');
    }
  }
}
