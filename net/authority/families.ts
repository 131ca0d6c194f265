// Interest is decided for families, never for single entities. A family is an entity with no parent, its head, and all
// that is under it. So a client that has a child always has its parent, without which it could not place the child.
// The world entity is a family of one, and each of its children is a head.

import type { Change } from '../../core/entities/contracts.js';
import type { Entity } from '../../core/entities/entity.js';
import type { OutgoingShape } from '../vars/delta.js';
import type { Selection } from '../vars/netvar.js';
import type { News } from './changes.js';

const NONE: readonly never[] = [];

/** Cells this far apart share a key, which costs only some more distance checks. */
const WRAP = 1 << 15;

const keyOf = (column: number, row: number) => (column & (WRAP - 1)) * WRAP + (row & (WRAP - 1));

export class Family {
  /** The head and all its descendants. */
  all: readonly Entity[] = NONE;
  /** Those of them that clients may be sent. */
  members: readonly Entity[] = NONE;
  /** Whether every client has it. */
  isGlobal = false;
  isPlaced = false;
  x = 0;
  y = 0;
  /** The list that it is in: that of its cell, or that of the families which are near everybody. */
  home: Family[] | undefined;
  /** What has happened to it in this tick. Undefined for most. */
  news: FamilyNews | undefined;

  constructor(readonly head: Entity) {}
}

export class FamilyNews {
  readonly shapes: OutgoingShape[] = [];
  readonly selections: Selection[] = [];
  /** The members that it had before, if those may have changed. */
  former: readonly Entity[] | undefined;
}

const isHead = ({ parent, sim }: Entity) => !parent || parent === sim.world;

const headOf = (entity: Entity): Entity => (isHead(entity) ? entity : headOf(entity.parent!));

const treeOf = (entity: Entity): Entity[] =>
  entity === entity.sim.world ? [entity] : [entity, ...entity.children.flatMap(treeOf)];

/** Sorts a world's entities into families, and those into the squares of a grid. */
export class Families {
  /** The families that are global or have no position; or with no radius, all. */
  readonly everywhere: Family[] = [];
  readonly #cells = new Map<number, Family[]>();
  readonly #byEntity = new Map<Entity, Family>();
  readonly #byHead = new Map<Entity, Family>();
  readonly #reshaped = new Set<Entity>();
  readonly #moved = new Set<Entity>();
  #withNews: Family[] = [];

  constructor(
    /** Infinity for no grid. */
    private readonly cellSize: number,
    private readonly isNetworked: (entity: Entity) => boolean,
  ) {}

  of(entity: Entity): Family | undefined {
    return this.#byEntity.get(entity);
  }

  note(entity: Entity, change: Change): void {
    if (change === 'transform') return;
    (change === 'position' ? this.#moved : this.#reshaped).add(entity);
    if (change === 'position' && entity === entity.sim.world) for (const head of entity.children) this.#moved.add(head);
  }

  /** Catches up with the tick, and gives each family its part of the news. */
  update({ shapes, selections }: News): void {
    for (const family of this.#withNews.splice(0)) family.news = undefined;
    this.#regroup();
    for (const entity of this.#moved) {
      const family = this.#byHead.get(entity);
      if (family) this.#place(family);
    }
    this.#moved.clear();
    for (const shape of shapes) this.#newsOf(this.of(shape.entity)!).shapes.push(shape);
    for (const selection of selections) this.#newsOf(this.of(selection.block.entity)!).selections.push(selection);
  }

  /** The lists of the cells that a circle touches. */
  cellsAround(x: number, y: number, radius: number): Family[][] {
    const { cellSize } = this;
    const found: Family[][] = [];
    const [left, top] = [Math.floor((x - radius) / cellSize), Math.floor((y - radius) / cellSize)];
    const columns = Math.floor((x + radius) / cellSize) - left;
    const rows = Math.floor((y + radius) / cellSize) - top;
    for (let i = 0; i <= columns; i++) {
      for (let j = 0; j <= rows; j++) {
        const cell = this.#cells.get(keyOf(left + i, top + j));
        if (cell) found.push(cell);
      }
    }
    return found;
  }

  #regroup(): void {
    const touched = new Set<Family>();
    for (const entity of this.#reshaped) {
      const [before, head] = [this.of(entity), headOf(entity)];
      if (before) touched.add(before);
      if (entity.removed) continue;
      if (!this.#byHead.has(head)) this.#byHead.set(head, new Family(head));
      touched.add(this.#byHead.get(head)!);
    }
    this.#reshaped.clear();

    // All are emptied before any is filled, since an entity may have gone from one to another.
    for (const family of touched) for (const entity of family.all) this.#byEntity.delete(entity);
    for (const family of touched) {
      const { head } = family;
      this.#newsOf(family).former = family.members;
      family.all = isHead(head) && !head.removed ? treeOf(head) : NONE;
      family.members = family.all.filter(this.isNetworked);
      family.isGlobal = family.all.some((entity) => entity === head.sim.world || entity.hasTag('global'));
      for (const entity of family.all) this.#byEntity.set(entity, family);
      if (!family.all.length) this.#byHead.delete(head);
      this.#place(family);
    }
  }

  #place(family: Family): void {
    const { cellSize } = this;
    const oldKey = keyOf(Math.floor(family.x / cellSize), Math.floor(family.y / cellSize));
    const position = family.head.getWorldPosition();
    family.isPlaced = !!position;
    family.x = position?.x ?? 0;
    family.y = position?.y ?? 0;

    const key = keyOf(Math.floor(family.x / cellSize), Math.floor(family.y / cellSize));
    const isInGrid = position && !family.isGlobal && cellSize < Infinity;
    const home = !family.members.length ? undefined : isInGrid ? this.#cellAt(key) : this.everywhere;
    const old = family.home;
    if (home === old) return;
    if (old) old[old.indexOf(family)] = old.at(-1)!;
    old?.pop();
    if (old && !old.length && old !== this.everywhere) this.#cells.delete(oldKey);
    home?.push(family);
    family.home = home;
  }

  #cellAt(key: number): Family[] {
    return this.#cells.get(key) ?? this.#cells.set(key, []).get(key)!;
  }

  #newsOf(family: Family): FamilyNews {
    if (!family.news) this.#withNews.push(family);
    return (family.news ??= new FamilyNews());
  }
}
