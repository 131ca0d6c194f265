import { keyOf } from '../../core/entities/grid.js';

/** Things with their places. The places are in a list of their own, so that reading them all touches no object. */
export class Cell<Item> {
  readonly items: Item[] = [];
  /** The x and the y of each item in turn. */
  readonly places: number[] = [];
}

/** Things sorted into the squares of a grid. */
export class Cells<Item> {
  readonly #cells = new Map<number, Cell<Item>>();

  constructor(private readonly size: number) {}

  add(item: Item, x: number, y: number): void {
    const key = this.#keyAt(x, y);
    const { items, places } = this.#cells.get(key) ?? this.#cells.set(key, new Cell()).get(key)!;
    items.push(item);
    places.push(x, y);
  }

  /** It has to be given the place at which it was added. */
  delete(item: Item, x: number, y: number): void {
    const key = this.#keyAt(x, y);
    const { items, places } = this.#cells.get(key)!;
    const [index, last] = [items.lastIndexOf(item), items.length - 1];
    items[index] = items[last]!;
    places[2 * index] = places[2 * last]!;
    places[2 * index + 1] = places[2 * last + 1]!;
    items.pop();
    places.pop();
    places.pop();
    if (!last) this.#cells.delete(key);
  }

  move(item: Item, fromX: number, fromY: number, x: number, y: number): void {
    const key = this.#keyAt(x, y);
    if (key !== this.#keyAt(fromX, fromY)) {
      this.delete(item, fromX, fromY);
      return this.add(item, x, y);
    }
    const { items, places } = this.#cells.get(key)!;
    const index = items.lastIndexOf(item);
    places[2 * index] = x;
    places[2 * index + 1] = y;
  }

  clear(): void {
    this.#cells.clear();
  }

  /** The cells that a circle may touch. */
  around(x: number, y: number, radius: number): Cell<Item>[] {
    const { size } = this;
    const found: Cell<Item>[] = [];
    const [left, top] = [Math.floor((x - radius) / size), Math.floor((y - radius) / size)];
    const [columns, rows] = [Math.floor((x + radius) / size) - left, Math.floor((y + radius) / size) - top];
    for (let i = 0; i <= columns; i++) {
      for (let j = 0; j <= rows; j++) {
        const cell = this.#cells.get(keyOf(left + i, top + j));
        if (cell) found.push(cell);
      }
    }
    return found;
  }

  #keyAt(x: number, y: number): number {
    return keyOf(Math.floor(x / this.size), Math.floor(y / this.size));
  }
}
