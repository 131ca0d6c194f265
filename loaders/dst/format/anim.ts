// The two halves of a DST animation. A *bank* (`anim.bin`) says where each symbol goes in each frame, and a *build*
// (`build.bin`) says what each symbol looks like. Any build can dress any bank. Both know names only by their hashes.

import { headOf, viewOf } from '../../common/bytes.js';

/** As for a canvas: a, b, c, d and the translation, with y down. */
export type Matrix = [number, number, number, number, number, number];

interface AnimElement {
  readonly symbol: number;
  readonly frame: number;
  readonly layer: number;
  readonly matrix: Matrix;
}

export interface Animation {
  readonly name: string;
  readonly bank: number;
  /** Frames a second. */
  readonly rate: number;
  /** The elements of each frame, the first in front. */
  readonly frames: readonly (readonly AnimElement[])[];
}

interface Vertex {
  readonly x: number;
  readonly y: number;
  readonly u: number;
  readonly v: number;
  readonly atlas: number;
}

/** One picture of a symbol, which serves `count` frame numbers from `first` on. */
export interface SymbolFrame {
  readonly first: number;
  readonly count: number;
  /** Three for each triangle. */
  readonly vertices: readonly Vertex[];
}

export interface Build {
  readonly name: string;
  /** The names of its textures, in the same zip. */
  readonly atlases: readonly string[];
  readonly symbols: ReadonlyMap<number, readonly SymbolFrame[]>;
}

export const hashOf = (name: string): number =>
  new TextEncoder()
    .encode(name)
    .reduce((hash, byte) => (Math.imul(hash, 65_599) + (byte >= 65 && byte <= 90 ? byte + 32 : byte)) >>> 0, 0);

class Reader {
  #at = 4;
  readonly #view: DataView;

  constructor(
    private readonly bytes: Uint8Array,
    magic: string,
    version: number,
  ) {
    this.#view = viewOf(bytes);
    if (headOf(bytes, 4) !== magic) throw new Error(`it does not start with ${magic}`);
    const found = this.whole();
    if (found !== version) throw new Error(`its version is ${found}, and only ${version} can be read`);
  }

  /** Moves on, and returns where it was. */
  skip(length: number): number {
    if (this.#at + length > this.bytes.length) throw new Error('it is cut off');
    return (this.#at += length) - length;
  }

  whole(): number {
    return this.#view.getUint32(this.skip(4), true);
  }

  float(): number {
    return this.#view.getFloat32(this.skip(4), true);
  }

  text(): string {
    return new TextDecoder().decode(this.bytes.subarray(this.skip(this.whole()), this.#at));
  }

  /** A false count runs into the end of the file, so it costs no more than a true one could. */
  list<T>(read: () => T, count = this.whole()): T[] {
    const items = [];
    while (items.length < count) items.push(read());
    return items;
  }
}

export function readBank(bytes: Uint8Array): Animation[] {
  const file = new Reader(bytes, 'ANIM', 4);
  const readElement = (): AnimElement => {
    const element = { symbol: file.whole(), frame: file.whole(), layer: file.whole() };
    const matrix = file.list(() => file.float(), 6) as Matrix;
    file.skip(4);
    return { ...element, matrix };
  };
  const readFrame = () => {
    // Its box, and then its events.
    file.skip(16);
    file.skip(4 * file.whole());
    return file.list(readElement);
  };
  file.skip(12);
  return file.list(() => {
    const name = file.text();
    // The facings.
    file.skip(1);
    return { name, bank: file.whole(), rate: file.float(), frames: file.list(readFrame) };
  });
}

export function readBuild(bytes: Uint8Array): Build {
  const file = new Reader(bytes, 'BILD', 6);
  const symbolCount = file.whole();
  file.skip(4);
  const [name, atlases] = [file.text(), file.list(() => file.text())];
  const readFrame = () => {
    const [first, count] = [file.whole(), file.whole()];
    file.skip(16);
    return { first, count, start: file.whole(), length: file.whole() };
  };
  const symbols = file.list(() => [file.whole(), file.list(readFrame)] as const, symbolCount);
  const vertices = file.list((): Vertex => {
    const [x, y, , u, v, atlas] = file.list(() => file.float(), 6) as Matrix;
    return { x, y, u, v, atlas };
  });
  const withVertices = ({ first, count, start, length }: ReturnType<typeof readFrame>): SymbolFrame => ({
    first,
    count,
    get vertices() {
      return vertices.slice(start, start + length);
    },
  });
  return { name, atlases, symbols: new Map(symbols.map(([hash, frames]) => [hash, frames.map(withVertices)])) };
}
