/** Bytes that are not what the protocol allows. */
export class MalformedError extends Error {}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
const float = new Float32Array(1);
const floatBits = new Uint32Array(float.buffer);

/** Packs values bit by bit, lowest first. */
export class BitWriter {
  #bytes = new Uint8Array(256);
  #length = 0;
  #pending = 0;
  #pendingBits = 0;

  /** Writes the low `width` bits of `value`, up to 32. */
  bits(value: number, width: number): void {
    if (width > 24) {
      this.bits(value & 0xffff, 16);
      return this.bits(value >>> 16, width - 16);
    }
    if (this.#length + 4 > this.#bytes.length) {
      const grown = new Uint8Array(this.#bytes.length * 2);
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#pending |= (value & ((1 << width) - 1)) << this.#pendingBits;
    for (this.#pendingBits += width; this.#pendingBits >= 8; this.#pendingBits -= 8) {
      this.#bytes[this.#length++] = this.#pending;
      this.#pending >>>= 8;
    }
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
    this.bits(0, -this.#pendingBits & 7);
    return this.#bytes.subarray(0, this.#length);
  }
}

/** Reads what a `BitWriter` wrote. Reading past the end throws. */
export class BitReader {
  #index = 0;
  #pending = 0;
  #pendingBits = 0;

  constructor(private readonly bytes: Uint8Array) {}

  bits(width: number): number {
    if (width > 24) return this.bits(16) + this.bits(width - 16) * 0x10000;
    for (; this.#pendingBits < width; this.#pendingBits += 8) {
      if (this.#index >= this.bytes.length) throw new MalformedError('it ends early');
      this.#pending |= this.bytes[this.#index++]! << this.#pendingBits;
    }
    const value = this.#pending & ((1 << width) - 1);
    this.#pending >>>= width;
    this.#pendingBits -= width;
    return value;
  }

  flag(): boolean {
    return this.bits(1) === 1;
  }

  count(): number {
    for (let [value, factor] = [0, 1]; factor < 2 ** 53; factor *= 16) {
      const part = this.bits(5);
      value += (part & 15) * factor;
      if (part < 16) return value;
    }
    throw new MalformedError('a number in it is too large');
  }

  float(): number {
    floatBits[0] = this.bits(32);
    if (!Number.isFinite(float[0])) throw new MalformedError('a number in it is not finite');
    return float[0]!;
  }

  text(): string {
    const length = this.count();
    if (length > this.bytes.length - this.#index + 1) throw new MalformedError('it ends early');
    return decoder.decode(Uint8Array.from({ length }, () => this.bits(8)));
  }
}
