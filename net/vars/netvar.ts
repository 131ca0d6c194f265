import type { Entity } from '../../core/entities/entity.js';
import { deepEqual } from '../../core/merge.js';
import type { Handle } from '../../core/ownership.js';
import { quote } from '../../core/warn.js';
import type { NetEventType, NetvarType } from './types.js';

declare module '../../core/entities/entity.js' {
  interface EntityEvents {
    /** A netvar changed. It is raised once a tick, after the whole tick has been applied. */
    [event: `${string}dirty`]: [];
  }
  interface Entity {
    /** @internal */
    _netvars?: Map<NetvarGroup, Block>;
  }
}

declare module '../../core/entities/sim.js' {
  interface Sim {
    /** @internal Only an authority has it. */
    _blockChanged?(block: Block): void;
  }
}

/** A value that the server sets and the clients read. */
export class Netvar<Value = unknown, Input = Value> {
  /** @internal The value as it was last set or received. */
  _synced: unknown;
  /** @internal */
  _local: unknown;
  /** @internal True after `setLocal`, so that the next `set` counts even with the same value. */
  _diverged = false;
  readonly #block: Block;
  readonly #index: number;
  readonly #field: Field;

  /** @internal */
  constructor(block: Block, index: number) {
    this.#block = block;
    this.#index = index;
    this.#field = block.group._fields[index]!;
    this._synced = this._local = this.#field.codec.initial;
  }

  value(): Value {
    const { codec } = this.#field;
    return (codec.load ? codec.load(this._local, this.#block.entity.sim) : this._local) as Value;
  }

  /**
   * On the server, sends a new value and raises its dirty event, at the end of the tick. On a client it is `setLocal`.
   */
  set(value: Input): void {
    const block = this.#block;
    if (!block.entity.sim.isMasterSim) return this.setLocal(value);
    const stored = this.#checked(value);
    const isSame = typeof stored === 'object' ? deepEqual(stored, this._synced) : stored === this._synced;
    if (isSame && !this._diverged) return;
    this._synced = this._local = stored;
    this._diverged = false;
    block.touch(this.#index);
  }

  /** Changes the value here alone, and raises nothing: a client's guess, until the server's word arrives. */
  setLocal(value: Input): void {
    this._local = this.#checked(value);
    this._diverged = true;
  }

  /** Calls `fn` with the value now, and after each tick in which it changed. */
  watch(fn: (value: Value) => void): Handle {
    const handle = this.listen(() => fn(this.value()));
    fn(this.value());
    return handle;
  }

  /** Calls `fn` on each dirty event. */
  listen(fn: () => void): Handle {
    return this.#block.entity.listenForEvent(this.#field.dirtyEvent, fn);
  }

  /** Raises a `net.event` everywhere. Several in one tick count as one. */
  push(): void {
    if (this.#block.entity.sim.isMasterSim) this.#block.touch(this.#index);
  }

  #checked(value: Input): unknown {
    const { codec, name } = this.#field;
    const stored = codec.store(value);
    if (stored === undefined)
      throw new RangeError(
        `The netvar ${this.#block.group.name}.${name} takes ${codec.expected}, not ${quote(value)}.`,
      );
    return stored;
  }
}

export type NetEvent = Pick<Netvar, 'push' | 'listen'>;

/** The netvars that a group gives an entity. */
export type NetvarsOf<Types> = {
  readonly [Name in keyof Types]: Types[Name] extends NetEventType
    ? NetEvent
    : Types[Name] extends NetvarType<infer Value, infer Input>
      ? Omit<Netvar<Value, Input>, 'push'>
      : never;
};

export interface Field {
  readonly name: string;
  readonly kind: string;
  readonly isPrivate: boolean;
  readonly dirtyEvent: `${string}dirty`;
  /** @internal */
  readonly codec: NetvarType['codec'];
}

/** Some of a block's netvars. It is a class for the reason that a delta's records are. */
export class Selection {
  constructor(
    readonly block: Block,
    /** A bit for each. */
    readonly mask: number,
  ) {}
}

/** One group's netvars on one entity. */
export class Block {
  readonly vars: Netvar[];
  readonly named: Readonly<Record<string, Netvar>>;
  /** A bit for each netvar that has changed this tick. */
  dirty = 0;
  /** On the server, true until the end of the tick in which the entity got this group. */
  isNew = true;
  /** On the server, whether it is among the tick's changes. */
  isListed = false;
  /** On a client, whether the server's entity has this group. */
  isReal = false;

  constructor(
    readonly entity: Entity,
    readonly group: NetvarGroup,
  ) {
    this.vars = group._fields.map((_, index) => new Netvar(this, index));
    this.named = Object.fromEntries(group._fields.map(({ name }, index) => [name, this.vars[index]!]));
  }

  touch(index: number): void {
    if (!this.dirty) this.entity.sim._blockChanged?.(this);
    this.dirty |= 1 << index;
  }

  /** The netvars that have changed. From now on they count as unchanged. */
  takeDirty(): Selection {
    const mask = this.dirty;
    this.dirty = 0;
    return new Selection(this, mask);
  }

  /** Raises the dirty events of the netvars in a mask, each event once. */
  notify(mask: number): void {
    if (!this.entity._isHeard) return;
    const fields = this.group._fields;
    fields.forEach(({ dirtyEvent }, index) => {
      const isFirst =
        mask & (1 << index) &&
        !fields.some((other, i) => i < index && mask & (1 << i) && other.dirtyEvent === dirtyEvent);
      if (isFirst) this.entity.pushEvent(dirtyEvent);
    });
  }
}

const MAX_FIELDS = 30;

/** Netvars that belong together, and that any entity can have. */
export class NetvarGroup<Types = unknown> {
  /** @internal By name, so that the order of declaring does not matter. */
  readonly _fields: readonly Field[];
  /** @internal A bit for each private netvar. */
  readonly _privateMask: number;
  /** @internal A bit for each event. */
  readonly _eventMask: number;
  /** @internal A bit for each netvar that names an entity. */
  readonly _entityMask: number;

  /** @internal */
  constructor(
    /** With its namespace. */
    readonly name: string,
    types: Readonly<Record<string, NetvarType>>,
  ) {
    const names = Object.keys(types).sort();
    if (names.length > MAX_FIELDS) throw new RangeError(`The group ${name} has over ${MAX_FIELDS} netvars. Split it.`);
    this._fields = names.map((key) => {
      const { kind, codec, private: isPrivate = false, dirtyEvent = `${key}dirty` as const } = types[key]!;
      if (!codec) throw new TypeError(`The netvar ${name}.${key} needs a kind, such as net.byte().`);
      return { name: key, kind, codec, isPrivate, dirtyEvent };
    });
    const maskOf = (test: (field: Field) => boolean) =>
      this._fields.reduce((mask, field, index) => mask | (Number(test(field)) << index), 0);
    this._privateMask = maskOf(({ isPrivate }) => isPrivate);
    this._eventMask = maskOf(({ kind }) => kind === 'event');
    this._entityMask = maskOf(({ kind }) => kind === 'entity');
  }

  /** An entity's netvars of this group. On the server, the first call gives it them. */
  of(entity: Entity): NetvarsOf<Types> {
    return this._blockOf(entity).named as unknown as NetvarsOf<Types>;
  }

  /** Whether the server's entity has this group. */
  has(entity: Entity): boolean {
    return !!entity._netvars?.get(this)?.isReal;
  }

  /** @internal */
  _blockOf(entity: Entity): Block {
    let block = entity._netvars?.get(this);
    if (block) return block;
    block = new Block(entity, this);
    block.isReal = entity.sim.isMasterSim;
    entity.sim._blockChanged?.(block);
    (entity._netvars ??= new Map()).set(this, block);
    return block;
  }
}
