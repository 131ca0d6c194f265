/** Bytes that are not what the protocol allows. */
export class MalformedError extends Error {}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const float = new Float32Array(1);
const floatBits = new Int32Array(float.buffer);

/** The low `width` bits of a word, from 0 to 32 of them. */
const lowBits = (word: number, width: number) => (width < 32 ? word & ~(-1 << width) : word);

/** A view of a copy of `bytes`, with room for `length` of them. */
function padded(bytes: Uint8Array, length: number): DataView {
  const copy = new Uint8Array(length);
  copy.set(bytes);
  return new DataView(copy.buffer);
}

/** Packs values bit by bit, lowest first. */
export class BitWriter {
  #view: DataView;
  /** The bytes of the words that are full. */
  #length = 0;
  #word = 0;
  #used = 0;

  /** It grows past `expectedBytes` if it has to. */
  constructor(expectedBytes = 0) {
    this.#view = new DataView(new ArrayBuffer(expectedBytes + 64));
  }

  /** Writes the low `width` bits of `value`, up to 32. */
  bits(value: number, width: number): void {
    const low = lowBits(value | 0, width);
    const used = this.#used;
    this.#word |= low << used;
    this.#used = (used + width) & 31;
    if (used + width >= 32) this.#nextWord(used && low >>> (32 - used));
  }

  #nextWord(carried: number): void {
    this.#view.setInt32(this.#length, this.#word, true);
    this.#word = carried;
    this.#length += 4;
    if (this.#length + 4 > this.#view.byteLength)
      this.#view = padded(new Uint8Array(this.#view.buffer), 2 * this.#length);
  }

  flag(on: boolean): boolean {
    this.bits(on ? 1 : 0, 1);
    return on;
  }

  /** A whole number of any size, in five bits for each four that it needs. */
  count(value: number): void {
    for (; value > 15; value = Math.floor(value / 16)) this.bits(16 | (value % 16), 5);
    this.bits(value, 5);
  }

  float(value: number): void {
    float[0] = value;
    this.bits(floatBits[0]!, 32);
  }

  text(text: string): void {
    const bytes = encoder.encode(text);
    this.count(bytes.length);
    for (const byte of bytes) this.bits(byte, 8);
  }

  finish(): Uint8Array {
    this.#view.setInt32(this.#length, this.#word, true);
    return new Uint8Array(this.#view.buffer, 0, this.#length + Math.ceil(this.#used / 8));
  }
}

/** Reads what a `BitWriter` wrote. Reading past the end throws. */
export class BitReader {
  /** Padded, so that a whole word can be read wherever a value starts. */
  readonly #view: DataView;
  readonly #end: number;
  /** In bits, as the end is. */
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#view = padded(bytes, bytes.length + 8);
    this.#end = 8 * bytes.length;
  }

  /** True when only the padding of the last byte is left. */
  get isAtEnd(): boolean {
    return this.#end - this.#position < 8;
  }

  bits(width: number): number {
    return this.#take(width) >>> 0;
  }

  #take(width: number): number {
    const position = this.#position;
    if (position + width > this.#end) throw new MalformedError('it ends early');
    this.#position = position + width;
    const index = position >>> 3;
    const skipped = position & 7;
    let word = this.#view.getInt32(index, true) >>> skipped;
    if (skipped + width > 32) word |= this.#view.getUint8(index + 4) << (32 - skipped);
    return lowBits(word | 0, width);
  }

  flag(): boolean {
    return this.#take(1) === 1;
  }

  count(): number {
    for (let value = 0, factor = 1; factor < 2 ** 53; factor *= 16) {
      const part = this.#take(5);
      value += (part & 15) * factor;
      if (part < 16) return value;
    }
    throw new MalformedError('a number in it is too large');
  }

  float(): number {
    floatBits[0] = this.#take(32);
    if (!Number.isFinite(float[0])) throw new MalformedError('a number in it is not finite');
    return float[0]!;
  }

  text(): string {
    const length = this.count();
    if (8 * length > this.#end - this.#position) throw new MalformedError('it ends early');
    return decoder.decode(Uint8Array.from({ length }, () => this.bits(8)));
  }
}
