/** @public The console object is built from its submodules, so they cannot import it. It names its class here. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface ConsoleClasses {}

type DevToolsCore = ConsoleClasses extends { core: infer Core } ? Core : never;

type Method = (...args: unknown[]) => unknown;

/**
 * A part of the console object. Its methods are lifted onto `DevTools`, and a field that holds another is a part too.
 */
export class Submodule {
  readonly #tools: DevToolsCore;

  constructor(parent: Submodule | DevToolsCore) {
    this.#tools = parent instanceof Submodule ? parent.tools : parent;
  }

  /** The console object. */
  get tools(): DevToolsCore {
    return this.#tools;
  }
}

/** The submodules in the fields of an object, at any depth, by their paths. */
export function submodulesOf(
  holder: object,
  prefix = '',
  found = new Map<Submodule, string>(),
): Map<Submodule, string> {
  const fresh = Object.entries(holder).filter(([, value]) => value instanceof Submodule && !found.has(value));
  for (const [name, submodule] of fresh) found.set(submodule as Submodule, prefix + name);
  for (const [name, submodule] of fresh) submodulesOf(submodule as Submodule, `${prefix}${name}.`, found);
  return found;
}

/** A submodule's methods, bound to it, apart from those whose names start with an underscore. */
export function methodsOf(submodule: Submodule): [string, Method][] {
  const names = new Set<string>();
  for (
    let holder: object = submodule;
    holder !== Submodule.prototype;
    holder = Object.getPrototypeOf(holder) as object
  ) {
    for (const name of Object.getOwnPropertyNames(holder)) names.add(name);
  }
  const members = submodule as unknown as Record<string, Method>;
  return [...names]
    .filter((name) => name !== 'constructor' && !name.startsWith('_') && typeof members[name] === 'function')
    .map((name) => [name, (...args) => members[name]!(...args)]);
}
