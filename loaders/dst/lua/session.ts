// One run of the game's Lua, from its start to the next restart. The host sends it messages, and it calls the host's
// functions.

import { messageOf } from '../../../core/warn.js';
import { decodeString } from '../format/text.js';
import { pushValue, readValue } from './copy.js';
import { LuaFault, Machine } from './machine.js';
import type { LuaValue } from './value.js';

/** A function that Lua can call. It returns the list of its results, and its throw becomes an error in Lua. */
export type HostFunction = (...args: (LuaValue | undefined)[]) => readonly unknown[] | void;

/** What the first script is called. It is given the host's functions, and returns the one that takes messages. */
const BOOT = 'engine/boot.lua';

const MAX_MEGABYTES = 192;

/**
 * Lua may run for this many milliseconds at a stretch. What it uses comes back a little with each frame, so a mod that
 * is very slow in every frame is stopped too.
 */
const ALLOWANCE = { most: 500, least: 100, perFrame: 50 };

const READING = { decode: decodeString, note() {} };

/** The first script does the same each time, before any mod has run. So a later session starts from a copy of its result. */
const bootedMachines = new WeakMap<WebAssembly.Module, { image: Uint8Array; receiver: number }>();

export class Session {
  readonly machine: Machine;
  readonly #receiver: number;
  #allowance = ALLOWANCE.most;

  constructor(lua: WebAssembly.Module, boot: string, host: Readonly<Record<string, HostFunction>>) {
    const machine = (this.machine = new Machine(lua, MAX_MEGABYTES));
    const { api, state } = machine;
    const functions = Object.entries(host).map(
      ([name, fn]) => [name, machine.addFunction((thread) => this.#answer(thread, fn))] as const,
    );
    const booted = bootedMachines.get(lua);
    if (booted) {
      machine.restore(booted.image);
      this.#receiver = booted.receiver;
      return;
    }
    machine.open('base', 'string', 'table', 'math', 'debug');
    this.#receiver = machine.call(() => {
      machine.load(boot, BOOT);
      api.lua_createtable(state, 0, 0);
      for (const [name, pointer] of functions) {
        machine.pushBytes(state, name);
        api.lua_pushcclosure(state, pointer, 0);
        api.lua_rawset(state, -3);
      }
    });
    bootedMachines.set(lua, { image: machine.heap.slice(), receiver: this.#receiver });
  }

  /** Gives back all of the allowance, or one frame's share. */
  refill(isWhole: boolean): void {
    this.#allowance = Math.min(ALLOWANCE.most, this.#allowance + (isWhole ? Infinity : ALLOWANCE.perFrame));
  }

  /** Returns Lua's answer, or throws a `LuaFault`. After one with a `limit`, the session is of no more use. */
  send(...args: unknown[]): LuaValue | undefined {
    const { machine } = this;
    const { api, state } = machine;
    api.lua_settop(state, this.#receiver);
    try {
      const result = machine.call(() => {
        api.lua_pushvalue(state, this.#receiver);
        for (const arg of args) pushValue(machine, state, arg);
        machine.deadline = performance.now() + this.#allowance;
      });
      this.#allowance = Math.max(ALLOWANCE.least, machine.deadline - performance.now());
      machine.deadline = Infinity;
      return readValue(machine, state, result, READING);
    } finally {
      machine.deadline = Infinity;
    }
  }

  #answer(thread: number, fn: HostFunction): number {
    const { machine } = this;
    let results: readonly unknown[];
    machine.checkDeadline();
    try {
      const read = (_: unknown, index: number) => readValue(machine, thread, index + 1, READING);
      results = fn(...Array.from({ length: machine.api.lua_gettop(thread) }, read)) ?? [];
    } catch (error) {
      if (error instanceof LuaFault || !(error instanceof Error)) throw error;
      machine.pushBytes(thread, messageOf(error));
      return machine.api.lua_error(thread);
    }
    for (const result of results) pushValue(machine, thread, result);
    return results.length;
  }
}
