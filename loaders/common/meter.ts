// Makes a WebAssembly module interruptible.
//
// An interpreter's own hook for long-running scripts is not called inside its built-in functions, so one slow pattern
// or sort can hang the page. Anything that takes long has to go round a loop, though. So the binary is rewritten: each
// `loop` starts by counting down a global, and at zero it calls the host, which may throw. The call goes through a new
// table, because a new import would renumber every function.

import { concat } from './bytes.js';

/** The export that holds the table. The host puts its function in the one slot. */
const TABLE_NAME = 'meter';

/** How many turns of any loop pass between two calls of the host. */
const TURNS = 50_000;

const SECTION = { type: 1, import: 2, table: 4, global: 6, export: 7, code: 10 };
const [LOOP, I32] = [0x03, 0x7f];

/** A number in WebAssembly's variable-length form. It reads the same signed and unsigned. */
function leb(value: number): number[] {
  const bytes = [];
  for (; value >= 0x40; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return [...bytes, value];
}

class Reader {
  at = 0;

  constructor(readonly bytes: Uint8Array) {}

  get isDone(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    return this.bytes[this.at++]!;
  }

  number(): number {
    let [value, shift, byte] = [0, 1, 0x80];
    for (; byte & 0x80; shift *= 128) value += ((byte = this.byte()) & 0x7f) * shift;
    return value;
  }

  /** Reads a length, and then that many bytes. */
  sized(): Uint8Array {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  skipNumbers(count: number): void {
    while (count-- > 0) this.number();
  }
}

/** The operands of the instructions that start with 0xfc, from `memory.init` on. */
const BULK_OPERANDS = [2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

function skipOperands(code: Reader, opcode: number): void {
  const isIn = (low: number, high: number) => opcode >= low && opcode <= high;
  if (isIn(0x02, 0x04) || isIn(0x0c, 0x0d) || isIn(0x20, 0x26) || isIn(0x3f, 0x42)) code.number();
  else if (opcode === 0x10 || opcode === 0xd0 || opcode === 0xd2) code.number();
  else if (opcode === 0x11 || isIn(0x28, 0x3e)) code.skipNumbers(2);
  else if (opcode === 0x0e) code.skipNumbers(code.number() + 1);
  else if (opcode === 0x1c) code.skipNumbers(code.number());
  else if (opcode === 0x43) code.at += 4;
  else if (opcode === 0x44) code.at += 8;
  else if (opcode === 0xfc) code.skipNumbers(BULK_OPERANDS[code.number() - 8] ?? 0);
  else if (opcode > 0xd2 || isIn(0x06, 0x0a) || isIn(0x12, 0x19))
    throw new Error(`The meter does not know the instruction 0x${opcode.toString(16)}.`);
}

const sized = (bytes: ArrayLike<number>) => concat([leb(bytes.length), bytes]);
const nameOf = (text: string) => [...sized(new TextEncoder().encode(text))];

function meterFunction(body: Uint8Array, count: number[]): Uint8Array {
  const code = new Reader(body);
  const chunks: ArrayLike<number>[] = [];
  let copied = 0;
  code.skipNumbers(2 * code.number());
  while (!code.isDone) {
    const opcode = code.byte();
    skipOperands(code, opcode);
    if (opcode === LOOP) chunks.push(body.subarray(copied, (copied = code.at)), count);
  }
  return sized(concat([...chunks, body.subarray(copied)]));
}

/** Rewrites a module that has a table and a global of its own, and imports neither, as Emscripten's do. */
export function addMeter(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  const sections: [id: number, content: Uint8Array][] = [];
  for (const file = new Reader(binary.subarray(8)); !file.isDone;) sections.push([file.byte(), file.sized()]);
  const nextIndex = (id: number) => leb(new Reader(sections.find(([each]) => each === id)![1]).number());
  const [type, table, fuel] = [nextIndex(SECTION.type), nextIndex(SECTION.table), nextIndex(SECTION.global)];

  const [get, set, fill] = [
    [0x23, ...fuel],
    [0x24, ...fuel],
    [0x41, ...leb(TURNS)],
  ];
  // fuel -= 1; if (fuel == 0) { fuel = TURNS; table[0]() }
  const count = [
    ...get,
    0x41,
    1,
    0x6b,
    ...set,
    ...get,
    0x45,
    0x04,
    0x40,
    ...fill,
    ...set,
    0x41,
    0,
    0x11,
    ...type,
    ...table,
    0x0b,
  ];
  const additions: Record<number, number[]> = {
    [SECTION.type]: [0x60, 0, 0],
    [SECTION.table]: [0x70, 0, 1],
    [SECTION.global]: [I32, 1, ...fill, 0x0b],
    [SECTION.export]: [...nameOf(TABLE_NAME), 1, ...table],
  };

  const rewrite = (id: number, content: Uint8Array) => {
    const reader = new Reader(content);
    const length = reader.number();
    if (id === SECTION.code)
      return concat([leb(length), ...Array.from({ length }, () => meterFunction(reader.sized(), count))]);
    return additions[id] ? concat([leb(length + 1), content.subarray(reader.at), additions[id]]) : content;
  };
  return concat([binary.subarray(0, 8), ...sections.flatMap(([id, content]) => [[id], sized(rewrite(id, content))])]);
}

const adapters = new Map<string, WebAssembly.Module>();

/** A JavaScript function in the form that a table can hold. It takes and returns 32-bit integers. */
export function toTableEntry(fn: (...args: number[]) => unknown, parameters: number, results: 0 | 1): unknown {
  const key = `${parameters} ${results}`;
  if (!adapters.has(key)) {
    const integers = (count: number) => [count, ...Array<number>(count).fill(I32)];
    // A module that exports the one function that it imports.
    const bytes = concat([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, SECTION.type],
      sized([1, 0x60, ...integers(parameters), ...integers(results)]),
      [SECTION.import],
      sized([1, ...nameOf('host'), ...nameOf('fn'), 0, 0]),
      [SECTION.export],
      sized([1, ...nameOf('fn'), 0, 0]),
    ]);
    adapters.set(key, new WebAssembly.Module(bytes));
  }
  return new WebAssembly.Instance(adapters.get(key)!, { host: { fn } }).exports.fn;
}

/** Has a metered module call `poll` many times a second while it is busy. A throw from there unwinds the module. */
export function onMeter(instance: WebAssembly.Instance, poll: () => void): void {
  (instance.exports[TABLE_NAME] as WebAssembly.Table).set(0, toTableEntry(poll, 0, 0));
}
