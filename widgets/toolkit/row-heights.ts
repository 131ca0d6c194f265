/** Where each row of a list starts, from the heights that have been measured and an estimate for the rest. */
export class RowHeights {
  #tops = new Float64Array(1);

  /** Starts again, with a height for each row. */
  reset(heights: readonly number[]): void {
    this.#tops = new Float64Array(heights.length + 1);
    heights.forEach((height, index) => (this.#tops[index + 1] = this.#tops[index]! + height));
  }

  get total(): number {
    return this.#tops.at(-1)!;
  }

  topOf(index: number): number {
    return this.#tops[index] ?? this.total;
  }

  /** Corrects one row's height, and says whether it differed. */
  set(index: number, height: number): boolean {
    const change = height - (this.topOf(index + 1) - this.topOf(index));
    if (Math.abs(change) < 0.01) return false;
    for (let later = index + 1; later < this.#tops.length; later++) this.#tops[later]! += change;
    return true;
  }

  /** The row at a distance from the top, or the nearest one. */
  indexAt(offset: number): number {
    let [low, high] = [0, this.#tops.length - 2];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.#tops[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
