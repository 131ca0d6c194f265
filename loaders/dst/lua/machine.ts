// A Lua 5.1 state in WebAssembly, with as little around it as will do.
//
// The module is given no file, clock or environment, so Lua reaches only the functions that the host pushes. The limits
// on time and memory are kept from outside, by throwing through the module. That also works inside Lua's C functions,
// and no `pcall` can catch it. It leaves the state broken, so a machine that has halted is never used again.

import { addMeter, onMeter, toTableEntry } from '../../common/meter.js';

type CFunction = (...args: number[]) => number;

type Stack = 'checkstack' | 'gettop' | 'settop' | 'pushvalue' | 'type' | 'next' | 'createtable' | 'rawset';
type Access =
  `push${'boolean' | 'cclosure' | 'lstring' | 'nil' | 'number'}` | `to${'boolean' | 'lstring' | 'number' | 'pointer'}`;
type Running = 'pcall' | 'error' | 'setfenv' | 'getinfo' | 'getstack' | 'sethook';
type Library = 'base' | 'string' | 'table' | 'math' | 'debug';
type Other = `luaL_${'loadbuffer' | 'newstate'}` | `luaopen_${Library}` | 'malloc' | 'free';
type Emscripten = '__wasm_call_ctors' | 'emscripten_stack_init' | 'stackSave' | 'stackRestore' | 'setThrew';

/** Lua's C API, as the module exports it. */
export interface Api extends Record<`lua_${Stack | Access | Running}` | Other | Emscripten, CFunction> {
  readonly memory: WebAssembly.Memory;
  readonly __indirect_function_table: WebAssembly.Table;
}

/** One call on Lua's stack. */
export interface Frame {
  /** The name of its chunk, such as `../mods/a/modmain.lua`. */
  readonly file: string;
  /** Zero or less in a C function. */
  readonly line: number;
  readonly name: string;
}

/** An error that Lua raised, or with `limit` set, a halt. */
export class LuaFault extends Error {
  constructor(
    message: string,
    /** The calls that were running, innermost first. */
    readonly frames: readonly Frame[],
    readonly limit?: 'time' | 'memory' | 'stack' | 'other',
  ) {
    super(message);
  }
}

/** How C's `longjmp`, and so a Lua error, travels through JavaScript. */
const LONG_JUMP = Symbol('longjmp');

const MAX_FRAMES = 40;
const PAGE_BYTES = 65_536;
const [MULTIPLE_RESULTS, MEMORY_ERROR, MASK_COUNT] = [-1, 4, 8];
/** The size of a `lua_Debug`, and the places of its fields in 32-bit words. */
const DEBUG = { bytes: 128, name: 1, source: 4, line: 5 };

export const compileLua = (binary: Uint8Array): Promise<WebAssembly.Module> => WebAssembly.compile(addMeter(binary));

export class Machine {
  readonly api: Api;
  /** The main thread. */
  readonly state: number;
  /** The time, as `performance.now()` counts, past which the running call is halted. */
  deadline = Infinity;
  #heap = new Uint8Array();
  #isOverdue = false;
  /** The stack as it was when the latest error was raised. */
  #frames: Frame[] = [];
  readonly #scratch: number;
  readonly #onError: number;
  readonly #onInstruction: number;

  constructor(
    module: WebAssembly.Module,
    private readonly maxMegabytes: number,
  ) {
    const instance = new WebAssembly.Instance(module, this.#imports(module));
    const api = (this.api = instance.exports as unknown as Api);
    onMeter(instance, () => this.#poll());
    api.emscripten_stack_init();
    api.__wasm_call_ctors();
    this.state = api.luaL_newstate();
    this.#scratch = api.malloc(DEBUG.bytes + 8);
    this.#onError = this.addFunction((state) => ((this.#frames = this.#readFrames(state)), 1));
    this.#onInstruction = this.#addEntry(toTableEntry((state) => this.#haltForTime(state!), 2, 0));
  }

  /** The module's memory. Growing it detaches the old view. */
  get heap(): Uint8Array {
    return this.#heap.length ? this.#heap : (this.#heap = new Uint8Array(this.api.memory.buffer));
  }

  /** Takes on the memory of another machine of the same module, to which the same functions were added in the same order. */
  restore(image: Uint8Array): void {
    this.api.memory.grow((image.length - this.heap.length) / PAGE_BYTES);
    this.heap.set(image);
  }

  open(...libraries: Library[]): void {
    for (const name of libraries) this.api[`luaopen_${name}`](this.state);
    this.api.lua_settop(this.state, 0);
  }

  /** Makes a C function of `fn`, which gets the calling thread and returns how many results it has pushed. */
  addFunction(fn: (state: number) => number): number {
    return this.#addEntry(toTableEntry(fn, 1, 1));
  }

  pushBytes(state: number, bytes: Uint8Array | string): void {
    // Most texts are short keys, which are written straight to the room that is set aside.
    if (typeof bytes === 'string' && bytes.length * 3 <= DEBUG.bytes) {
      const { written } = encoder.encodeInto(bytes, this.heap.subarray(this.#scratch, this.#scratch + DEBUG.bytes));
      return void this.api.lua_pushlstring(state, this.#scratch, written);
    }
    this.#withCopy(bytes, (pointer, length) => this.api.lua_pushlstring(state, pointer, length));
  }

  /** The bytes of the string or number at an index. They are a view, which lasts until Lua runs again. */
  bytesAt(state: number, index: number): Uint8Array {
    const start = this.api.lua_tolstring(state, index, this.#scratch + DEBUG.bytes);
    return this.heap.subarray(start, start && start + this.#word(DEBUG.bytes / 4));
  }

  /** Pushes source as a function, or throws its syntax error. */
  load(source: Uint8Array | string, name: string): void {
    const { api, state } = this;
    this.#frames = [];
    this.#check(
      this.#guarded(() =>
        this.#withCopy(source, (code, length) =>
          this.#withCopy(`@${name}`, (chunk) => api.luaL_loadbuffer(state, code, length, chunk)),
        ),
      ),
    );
  }

  /** Calls what `push` puts on the stack, a function and its arguments. It returns the index of the first result. */
  call(push: () => void): number {
    const { api, state } = this;
    const handler = api.lua_gettop(state) + 1;
    api.lua_pushcclosure(state, this.#onError, 0);
    push();
    const count = api.lua_gettop(state) - handler - 1;
    this.#check(this.#guarded(() => api.lua_pcall(state, count, MULTIPLE_RESULTS, handler)));
    if (this.#isOverdue) api.lua_sethook(state, 0, 0, 0);
    this.#isOverdue = false;
    return handler + 1;
  }

  /** Ends the running call and the machine. Only a host function can call it. */
  halt(message: string, limit: LuaFault['limit'] = 'other', state = this.state): never {
    this.deadline = Infinity;
    throw new LuaFault(message, this.#readFrames(state), limit);
  }

  /**
   * Halts if the deadline has passed. The meter sees only the module's own loops, so slow work outside it has to ask.
   */
  checkDeadline(): void {
    if (performance.now() > this.deadline) this.#haltForTime(this.state);
  }

  /** Runs the host's own slow work, such as decoding a texture, without counting it against the deadline. */
  offTheClock<T>(fn: () => T): T {
    const start = performance.now();
    try {
      return fn();
    } finally {
      this.deadline += performance.now() - start;
    }
  }

  /**
   * Lua notes its line only now and then, so it is first asked to stop at its next instruction. A C function never gets
   * there.
   */
  #poll(): void {
    if (performance.now() < this.deadline) return;
    if (this.#isOverdue) this.#haltForTime(this.state);
    this.#isOverdue = true;
    this.api.lua_sethook(this.state, this.#onInstruction, MASK_COUNT, 1);
  }

  #haltForTime(state: number): never {
    this.halt('it ran for too long. Does it loop without end?', 'time', state);
  }

  #haltForMemory(): never {
    this.halt(`it needs over ${this.maxMegabytes} MB of memory`, 'memory');
  }

  #guarded(fn: () => number): number {
    try {
      return fn();
    } catch (error) {
      // Firefox throws an error of its own kind when the stack overflows.
      const isOverflow = ['RangeError', 'InternalError', 'RuntimeError'].includes((error as Error).name);
      if (isOverflow) this.halt('it overflowed the stack: its calls or patterns nest too deeply', 'stack');
      throw error;
    }
  }

  #check(status: number): void {
    if (status === MEMORY_ERROR) this.#haltForMemory();
    if (!status) return;
    const message = new TextDecoder().decode(this.bytesAt(this.state, -1).subarray(0, 2000));
    throw new LuaFault(message || 'it raised an error that is not text', this.#frames);
  }

  #readFrames(state: number): Frame[] {
    const { api } = this;
    const frames: Frame[] = [];
    const textAt = (pointer: number) =>
      pointer ? new TextDecoder().decode(this.heap.subarray(pointer, pointer + 300)).split('\0')[0]! : '';
    // Memory may have run out, so the request goes in the room that is set aside.
    const request = this.#scratch + DEBUG.bytes + 4;
    this.heap.set(new TextEncoder().encode('Sln\0'), request);
    try {
      while (frames.length < MAX_FRAMES && api.lua_getstack(state, frames.length, this.#scratch)) {
        api.lua_getinfo(state, request, this.#scratch);
        const file = textAt(this.#word(DEBUG.source)).replace(/^[@=]/, '');
        frames.push({ file, line: this.#word(DEBUG.line), name: textAt(this.#word(DEBUG.name)) });
      }
    } catch {
      // A stack that has overflowed may be past reading. What was read so far still helps.
    }
    return frames;
  }

  #word(index: number): number {
    const { heap } = this;
    const at = this.#scratch + 4 * index;
    return heap[at]! | (heap[at + 1]! << 8) | (heap[at + 2]! << 16) | (heap[at + 3]! << 24);
  }

  #withCopy<T>(text: Uint8Array | string, use: (pointer: number, length: number) => T): T {
    const bytes = typeof text === 'string' ? encoder.encode(text) : text;
    const pointer = this.api.malloc(bytes.length + 1);
    this.heap.set(bytes, pointer);
    this.heap[pointer + bytes.length] = 0;
    const result = use(pointer, bytes.length);
    this.api.free(pointer);
    return result;
  }

  #addEntry(entry: unknown): number {
    const table = this.api.__indirect_function_table;
    const index = table.grow(1);
    table.set(index, entry);
    return index;
  }

  /** What Emscripten's runtime would supply. Every call for a file, the time or a process fails. */
  #imports(module: WebAssembly.Module): WebAssembly.Imports {
    const known: Record<string, (...args: number[]) => unknown> = {
      invoke_vii: (index, first, second) => {
        const stack = this.api.stackSave();
        try {
          this.api.__indirect_function_table.get(index!)(first, second);
        } catch (error) {
          if (error !== LONG_JUMP) throw error;
          this.api.stackRestore(stack);
          this.api.setThrew(1, 0);
        }
      },
      _emscripten_throw_longjmp: () => {
        throw LONG_JUMP;
      },
      emscripten_memcpy_js: (to, from, length) => {
        if (length! > PAGE_BYTES) this.checkDeadline();
        this.heap.copyWithin(to!, from!, from! + length!);
      },
      emscripten_resize_heap: (signedBytes) => {
        const [wanted, most] = [signedBytes! >>> 0, this.maxMegabytes * 2 ** 20];
        if (wanted > most) this.#haltForMemory();
        this.api.memory.grow(Math.ceil((Math.min(most, wanted * 1.5) - this.heap.length) / PAGE_BYTES));
        return 1;
      },
      environ_sizes_get: (...pointers) => pointers.forEach((at) => this.heap.fill(0, at, at + 4)),
      environ_get: () => 0,
      exit: () => this.halt('Lua gave up'),
    };
    const imports: Record<string, WebAssembly.ModuleImports> = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module))
      (imports[group] ??= {})[name] = known[name] ?? (() => -1);
    return imports;
  }
}

const encoder = new TextEncoder();
