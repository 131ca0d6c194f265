import type { Handle } from '../core/ownership.js';
import type { ConfigOf } from './config.js';
import type { Class, Hookables } from './hookable.js';
import type { ModInfo } from './mod-info.js';

/** Maps mod ids to what they export. Add to it by declaration merging, to type `mod.getApi(id)`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface ModApis {}

/** A mod's saved data: anything that JSON can hold, up to a million characters in all. */
export interface ModStorage {
  get<Value = unknown>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
}

type AnyFunction = (...args: never[]) => unknown;

/** The names of an object's methods and callback properties. */
type MethodName<Target> = {
  [Key in keyof Target]-?: NonNullable<Target[Key]> extends AnyFunction ? Key : never;
}[keyof Target];

/** Stands in for a method. `next` calls what is beneath it; with no arguments, it passes the original ones on. */
type Wrapper<Method> = Method extends (...args: infer Args) => infer Result
  ? (next: (...args: Args | []) => Result, ...args: Args) => Result
  : never;

type HookOf<Type> = Type extends abstract new (...args: infer Args) => infer Instance
  ? (instance: Instance, ...args: Args) => void
  : never;

/** What every mod can do, wherever it runs. */
export interface BaseModContext<Info extends ModInfo = ModInfo> {
  readonly info: Info;
  /** The settings. They are fixed for one run: a change restarts the mod. */
  readonly config: ConfigOf<NonNullable<Info['config']>>;
  /** The URLs in the mod's info, by name. */
  readonly assets: NonNullable<Info['assets']>;
  /** Scratch data that survives a change of settings. Switching the mod off clears it. */
  readonly state: Record<string, unknown>;
  /** Data that survives a reload. */
  readonly storage: ModStorage;
  /** Aborts when the mod is unloaded. */
  readonly signal: AbortSignal;

  /**
   * Runs `hook` once on every instance of a hookable class, present or future. What it does there is undone with it.
   */
  addClassPostConstruct<Type extends Class>(type: Type, hook: HookOf<Type>): Handle;
  addClassPostConstruct<Name extends keyof Hookables>(name: Name, hook: HookOf<Hookables[Name]>): Handle;

  /**
   * Wraps a method of one object, or a callback such as `onClick`. Later mods wrap earlier ones, and any can be
   * removed.
   */
  wrap<Target extends object, Name extends MethodName<Target>>(
    target: Target,
    name: Name,
    wrapper: Wrapper<Target[Name]>,
  ): Handle;

  /**
   * Makes `fn` run as this mod wherever it is called from, such as a DOM listener. It does nothing once the mod is off.
   */
  bind<Args extends unknown[], Result>(fn: (...args: Args) => Result): (...args: Args) => Result | undefined;

  /** Calls `fn` when the mod is unloaded. Inside a hook, when that hook is undone. */
  onUnload(fn: () => void): Handle;

  /** Switches the mod off with an error, as a throw from its main function would. The player can switch it on again. */
  fail(error: unknown): void;

  /** Whether a mod is running, or will be once all have loaded. */
  hasMod(id: string): boolean;

  /** The info of each mod that `hasMod` is true for, in load order. */
  getMods(): ModInfo[];

  /** What another mod's main function returned. To use it in your own main function, list it as a dependency. */
  getApi<Api>(mod: Mod<ModInfo, Api>): Api | undefined;
  getApi<Id extends string>(id: Id): (Id extends keyof ModApis ? ModApis[Id] : unknown) | undefined;
}

/** What a mod's main function receives. The layers above add their parts by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface ModContext<Info extends ModInfo = ModInfo> extends BaseModContext<Info> {}

/** What a mod carries beside its info and its code. The layers above add to it by declaration merging. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface ModExtras {}

/** A mod, ready to be handed to any number of HUDs. */
export interface Mod<Info extends ModInfo = ModInfo, Api = unknown> extends ModExtras {
  readonly info: Info;
  readonly main: (mod: never) => Api;
}
