// Interest is decided for families, never for single entities. A family is an entity with no parent, its head, and all
// that is under it. So a client that has a child always has its parent, without which it could not place the child.
// The world entity is a family of one, and each of its children is a head.

import type { Change } from '../../core/entities/contracts.js';
import type { Entity } from '../../core/entities/entity.js';
import type { OutgoingShape } from '../vars/delta.js';
import type { Selection } from '../vars/netvar.js';
import { Cells } from './cells.js';
import type { News } from './changes.js';

declare module '../../core/entities/entity.js' {
  interface Entity {
    /** @internal As of the last tick. Only a world with interest management has families. */
    _family?: Family | undefined;
  }
}

const NONE: readonly never[] = [];

export class Family {
  /** The head and all its descendants. */
  all: readonly Entity[] = NONE;
  /** Those of them that clients may be sent. */
  members: readonly Entity[] = NONE;
  /** Whether every client has it. */
  isGlobal = false;
  x = 0;
  y = 0;
  /** Where it is listed. One with no members is nowhere. */
  home: 'grid' | 'everywhere' | undefined;
  /** The last review that looked at it, so that none does twice. */
  reviewId = 0;
  /** What has happened to it in this tick. Undefined for most. */
  news: FamilyNews | undefined;

  constructor(readonly head: Entity) {}
}

export class FamilyNews {
  readonly shapes: OutgoingShape[] = [];
  readonly selections: Selection[] = [];
  /** The members that it had before, if those may have changed. */
  former: readonly Entity[] | undefined;
  /** True while it has the members that it had, and is in the grid within a stride of where it was. */
  isCalm = true;
}

const isHead = ({ parent, sim }: Entity) => !parent || parent === sim.world;

const headOf = (entity: Entity): Entity => (isHead(entity) ? entity : headOf(entity.parent!));

const treeOf = (entity: Entity): Entity[] =>
  entity === entity.sim.world ? [entity] : [entity, ...entity.children.flatMap(treeOf)];

/** Sorts a world's entities into families, and those into the squares of a grid. */
export class Families {
  /** The families that are global or have no position; or with no radius, all. */
  readonly everywhere = new Set<Family>();
  /** The rest. */
  readonly grid: Cells<Family>;
  /** The families of the grid that have news in this tick, and are calm. */
  readonly calm: Cells<Family>;
  /** The others with news, of each kind. One that has moved is also listed where it was. */
  readonly stirredEverywhere: Family[] = [];
  readonly stirred: Cells<Family>;
  /** The families of the grid that had news in the last tick, and have none in this. */
  readonly settled: Cells<Family>;
  readonly #reshaped = new Set<Entity>();
  readonly #moved = new Set<Family>();
  readonly #withNews: Family[] = [];

  constructor(
    /** Infinity for no grid. */
    private readonly cellSize: number,
    /** How far a family may move in a tick, and still be calm. */
    readonly stride: number,
    private readonly isNetworked: (entity: Entity) => boolean,
  ) {
    [this.grid, this.calm] = [new Cells(cellSize), new Cells(cellSize)];
    [this.stirred, this.settled] = [new Cells(cellSize), new Cells(cellSize)];
  }

  note(entity: Entity, change: Change): void {
    if (change === 'transform') return;
    if (change !== 'position') return void this.#reshaped.add(entity);
    if (entity._family?.head === entity) this.#moved.add(entity._family);
    if (entity === entity.sim.world) for (const head of entity.children) this.note(head, change);
  }

  /** Catches up with the tick, and gives each family its part of the news. */
  update({ shapes, selections }: News): void {
    const hadNews = this.#withNews.splice(0);
    for (const family of hadNews) family.news = undefined;
    this.stirredEverywhere.length = 0;
    for (const cells of [this.calm, this.stirred, this.settled]) cells.clear();
    this.#regroup();
    for (const family of this.#moved) this.#move(family);
    this.#moved.clear();
    for (const shape of shapes) this.#newsOf(shape.entity._family!).shapes.push(shape);
    for (const selection of selections) this.#newsOf(selection.block.entity._family!).selections.push(selection);
    for (const family of this.#withNews) {
      if (family.home === 'grid' && family.news!.isCalm) this.calm.add(family, family.x, family.y);
      else this.#stir(family);
    }
    for (const family of hadNews)
      if (!family.news && family.home === 'grid') this.settled.add(family, family.x, family.y);
  }

  #regroup(): void {
    const [touched, heads] = [new Set<Family>(), new Set<Entity>()];
    for (const entity of this.#reshaped) {
      if (entity._family) touched.add(entity._family);
      if (!entity.removed) heads.add(headOf(entity));
    }
    for (const head of heads) touched.add(head._family?.head === head ? head._family : new Family(head));
    this.#reshaped.clear();

    // All are emptied before any is filled, since an entity may have gone from one to another.
    for (const family of touched) for (const entity of family.all) entity._family = undefined;
    for (const family of touched) {
      const { head } = family;
      this.#newsOf(family).former = family.members;
      family.all = isHead(head) && !head.removed ? treeOf(head) : NONE;
      family.members = family.all.filter(this.isNetworked);
      family.isGlobal = family.all.some((entity) => entity === head.sim.world || entity.hasTag('global'));
      for (const entity of family.all) entity._family = family;
      this.#place(family);
    }
  }

  #move(family: Family): void {
    const { x, y } = family.head.getWorldPosition() ?? family;
    if (family.home !== 'grid' || (x - family.x) ** 2 + (y - family.y) ** 2 > this.stride ** 2)
      return this.#place(family);
    this.#newsOf(family);
    this.grid.move(family, family.x, family.y, x, y);
    family.x = x;
    family.y = y;
  }

  #place(family: Family): void {
    this.#newsOf(family).isCalm = false;
    this.#stir(family);
    if (family.home === 'grid') this.grid.delete(family, family.x, family.y);
    else this.everywhere.delete(family);

    const position = family.head.getWorldPosition();
    const isInGrid = position && !family.isGlobal && this.cellSize < Infinity;
    family.home = !family.members.length ? undefined : isInGrid ? 'grid' : 'everywhere';
    family.x = position?.x ?? 0;
    family.y = position?.y ?? 0;
    if (family.home === 'grid') this.grid.add(family, family.x, family.y);
    else if (family.home) this.everywhere.add(family);
  }

  #stir(family: Family): void {
    if (family.home === 'grid') this.stirred.add(family, family.x, family.y);
    else if (family.home) this.stirredEverywhere.push(family);
  }

  #newsOf(family: Family): FamilyNews {
    if (!family.news) this.#withNews.push(family);
    return (family.news ??= new FamilyNews());
  }
}
