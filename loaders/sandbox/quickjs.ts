// One instance of QuickJS, with a memory of its own.
//
// This file is all that the WebAssembly can call: a clock, a time zone, more memory up to a cap, and one function that
// takes and returns text. The package's own loader is not used, because it starts an instance asynchronously and a
// mod's main function has to run at once. The package's version is pinned, since its build names functions by letter.

import { onMeter } from '../common/meter.js';
import { LIMITS, Stopped } from './limits.js';

/** The functions that are used, each with its name in the binary. A test holds this to the package's loader. */
export const EXPORTS = {
  construct: 'u',
  malloc: 'v',
  free: 'M',
  RuntimeSetMaxStackSize: 'D',
  GetUndefined: 'E',
  NewRuntime: 'K',
  NewContext: 'N',
  FreeValuePointer: 'P',
  FreeCString: 'S',
  NewString: '_',
  GetString: '$',
  IsJobPending: 'fa',
  ExecutePendingJob: 'ga',
  Call: 'ma',
  ResolveException: 'na',
  Eval: 'pa',
  NewFunction: 'Da',
  ArgvGetJSValueConstPointer: 'Ea',
} as const;

type Api = Record<keyof typeof EXPORTS, (...args: number[]) => number>;

const PAGE = 65_536;
const [FIRST_PAGES, MOST_PAGES] = [256, (LIMITS.megabytes * 2 ** 20) / PAGE];
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export interface Callbacks {
  /** Answers a message from the guest. */
  answer(message: string): string;
  /** Called many times a second while the guest is busy. A throw ends it. */
  poll(): void;
}

/** Any throw leaves it unusable. */
export class QuickJs {
  readonly #memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES });
  readonly #api: Api;
  readonly #runtime: number;
  readonly #context: number;
  /** The guest's function that takes each message. */
  readonly #receive: number;

  /** `script` is an expression: a function that takes the host's function, and returns the guest's. */
  constructor(module: WebAssembly.Module, script: Uint8Array, { answer, poll }: Callbacks) {
    const instance = new WebAssembly.Instance(module, { a: this.#imports(answer) });
    const entries = Object.entries(EXPORTS).map(([name, letters]) => [name, instance.exports[letters]]);
    const api = (this.#api = Object.fromEntries(entries) as Api);
    onMeter(instance, poll);
    api.construct();
    this.#runtime = api.NewRuntime();
    api.RuntimeSetMaxStackSize(this.#runtime, LIMITS.stackKilobytes * 1024);
    this.#context = api.NewContext(this.#runtime, 0);
    const host = this.#withText('host', (name) => api.NewFunction(this.#context, name, 1, 0, 1));
    this.#receive = this.#call(this.#checked(this.#evaluate(script, 'hudsmith', false)), [host]);
  }

  /** The size of its memory. Pages that it has never written take no room. */
  get bytes(): number {
    return this.#memory.buffer.byteLength;
  }

  get hasJobs(): boolean {
    return !!this.#api.IsJobPending(this.#runtime);
  }

  /** Runs the callbacks of promises. */
  runJobs(): void {
    const api = this.#api;
    const place = api.malloc(4);
    api.FreeValuePointer(this.#context, api.ExecutePendingJob(this.#runtime, -1, place));
    api.free(place);
  }

  /** Gives the guest a message, and returns its answer. With `code`, it also gets that module, or why it failed. */
  send(message: string, code?: Uint8Array): string {
    const [api, context] = [this.#api, this.#context];
    const args = [this.#newString(message)];
    if (code) {
      const module = this.#evaluate(code, 'client.js', true);
      args.push(api.ResolveException(context, module) || module);
    }
    const result = this.#call(this.#receive, args);
    const answer = this.#textOf(result);
    for (const value of [result, ...args]) api.FreeValuePointer(context, value);
    return answer;
  }

  #call(fn: number, args: number[]): number {
    const api = this.#api;
    const list = api.malloc(4 * args.length);
    new Uint32Array(this.#memory.buffer, list, args.length).set(args);
    const result = api.Call(this.#context, fn, api.GetUndefined(), args.length, list);
    api.free(list);
    return this.#checked(result);
  }

  /** The guest's own function catches all that a mod throws, unless it has no stack or memory left to do that with. */
  #checked(value: number): number {
    const error = this.#api.ResolveException(this.#context, value);
    if (error) throw new Stopped(`it broke its sandbox (${this.#textOf(error).slice(0, 200)})`);
    return value;
  }

  #evaluate(code: Uint8Array, name: string, isModule: boolean): number {
    const api = this.#api;
    const source = api.malloc(code.length + 1);
    const heap = new Uint8Array(this.#memory.buffer, source, code.length + 1);
    heap.set(code);
    heap[code.length] = 0;
    const result = this.#withText(name, (file) => api.Eval(this.#context, source, code.length, file, 0, +isModule));
    api.free(source);
    return result;
  }

  #withText(text: string, use: (pointer: number) => number): number {
    const room = 3 * text.length + 1;
    const pointer = this.#api.malloc(room);
    const heap = new Uint8Array(this.#memory.buffer, pointer, room);
    heap[encoder.encodeInto(text, heap).written] = 0;
    const result = use(pointer);
    this.#api.free(pointer);
    return result;
  }

  #newString(text: string): number {
    return this.#withText(text, (pointer) => this.#api.NewString(this.#context, pointer));
  }

  #textOf(value: number): string {
    const pointer = this.#api.GetString(this.#context, value);
    const heap = new Uint8Array(this.#memory.buffer);
    const end = heap.indexOf(0, pointer);
    if (end - pointer > 3 * LIMITS.message) throw new Stopped(`it sent over ${LIMITS.message} characters at once`);
    const text = pointer ? decoder.decode(heap.subarray(pointer, end)) : '';
    this.#api.FreeCString(this.#context, pointer);
    return text;
  }

  #imports(answer: Callbacks['answer']): WebAssembly.ModuleImports {
    const memory = this.#memory;
    const write = (at: number, ...values: number[]) => new Int32Array(memory.buffer, at, values.length).set(values);
    const nothing = () => 0;
    const abort = () => {
      throw new Stopped('its sandbox failed');
    };
    return {
      a: memory,
      // A failed assertion, an abort and an exit.
      b: abort,
      q: abort,
      r: abort,
      // The C library's files, variables, alarms and names of time zones. There are none.
      c: () => 52,
      d: () => 52,
      o: () => 52,
      e: nothing,
      f: (count: number, size: number) => (write(count, 0), write(size, 0), 0),
      j: nothing,
      l: nothing,
      n: nothing,
      // Loading modules, interrupting, and freeing the host's references. None of these is switched on.
      g: nothing,
      h: nothing,
      i: nothing,
      t: nothing,
      p: () => Date.now(),
      // Of a local time, QuickJS reads only its offset from UTC.
      m: (seconds: bigint, time: number) =>
        write(time + 36, -60 * new Date(1000 * Number(seconds)).getTimezoneOffset()),
      k: (size: number) => {
        const [has, needs] = [memory.buffer.byteLength / PAGE, Math.ceil((size >>> 0) / PAGE)];
        if (needs > MOST_PAGES) throw new Stopped(`it needs over ${LIMITS.megabytes} MB of memory`);
        memory.grow(Math.min(MOST_PAGES, Math.max(needs, Math.ceil(has * 1.25))) - has);
        return 1;
      },
      s: (_context: number, _self: number, count: number, args: number) =>
        this.#newString(answer(count ? this.#textOf(this.#api.ArgvGetJSValueConstPointer(args, 0)) : '')),
    };
  }
}
