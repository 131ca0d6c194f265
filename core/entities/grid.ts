import type { Entity, Position } from './entity.js';

const CELL = 16;

/** Cells this far apart share a key. That costs only a few more distance checks, in a world that large. */
const WRAP = 1 << 15;

export const keyOf = (column: number, row: number): number => (column & (WRAP - 1)) * WRAP + (row & (WRAP - 1));

/** A spatial index: the entities in each square of the world. */
export class Grid {
  readonly #cells = new Map<number, Set<Entity>>();
  readonly #keys = new Map<Entity, number>();

  place(entity: Entity, position: Position | undefined): void {
    const before = this.#keys.get(entity);
    const key = position && keyOf(Math.floor(position.x / CELL), Math.floor(position.y / CELL));
    if (key === before) return;
    const old = this.#cells.get(before!);
    if (old?.delete(entity) && !old.size) this.#cells.delete(before!);
    if (key === undefined) return void this.#keys.delete(entity);
    this.#keys.set(entity, key);
    this.#cells.set(key, (this.#cells.get(key) ?? new Set<Entity>()).add(entity));
  }

  /** Calls `visit` for each entity within `radius`, with its distance. */
  around({ x, y }: Position, radius: number, visit: (entity: Entity, distance: number) => void): void {
    const check = (entities: Iterable<Entity> = []) => {
      for (const entity of entities) {
        const distance = entity.distanceTo({ x, y });
        if (distance <= radius) visit(entity, distance);
      }
    };
    const span = Math.ceil((2 * radius) / CELL) + 1;
    if (span * span > this.#cells.size) return check(this.#keys.keys());
    const [left, top] = [Math.floor((x - radius) / CELL), Math.floor((y - radius) / CELL)];
    for (let i = 0; i < span; i++) for (let j = 0; j < span; j++) check(this.#cells.get(keyOf(left + i, top + j)));
  }
}
