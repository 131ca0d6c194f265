import type { ClassNamed } from './contracts.js';

type Entity = ClassNamed<'entity'>;

/** A piece of an entity's data and behavior. Subclass it, and give the subclass a `static key`. */
export abstract class Component {
  constructor(readonly entity: Entity) {}

  /** Called each tick while the entity is awake, with the seconds passed. */
  onUpdate?(dt: number): void;
  onSleep?(): void;
  onWake?(): void;
  /** Returns what to save: JSON's values, Maps, Sets, Dates and typed arrays. Save another entity as its `id`. */
  onSave?(): unknown;
  /** Gets what `onSave` returned, once every saved entity exists. */
  onLoad?(data: never): void;
  /** Called when it leaves its entity, or the entity is removed. */
  onRemove?(): void;
}

/** A class of components. Its data is saved under its `key`, and mods hook it by that. */
export interface ComponentType<Type extends Component = Component, Args extends unknown[] = never[]> {
  readonly key: string;
  new (entity: Entity, ...args: Args): Type;
}
