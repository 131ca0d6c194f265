import { insertRanked, pull, type Rank } from '../rank.js';
import { currentScope, stamp, type Scope, type Handle } from '../ownership.js';
import { untilClosed } from '../registration.js';
import { quote } from '../warn.js';
import type { Entity } from './entity.js';

const ASSET_TYPES = ['image', 'atlas', 'font', 'sound'] as const;
type AssetType = (typeof ASSET_TYPES)[number];

/** A file that is needed before something is shown. A font's `param` is the family name to give it. */
export class Asset {
  readonly type: AssetType;

  /** The type may be in capitals, as DST writes it. DST's other types, such as `ANIM`, are no files of the web's. */
  constructor(
    type: AssetType | Uppercase<AssetType>,
    readonly file: string,
    readonly param?: string,
  ) {
    this.type = String(type).toLowerCase() as AssetType;
    if (!ASSET_TYPES.includes(this.type))
      throw new TypeError(`An asset is one of ${ASSET_TYPES.join(', ')}, not ${quote(type)}.`);
  }
}

export interface PrefabOptions {
  readonly description?: string;
  readonly assets?: readonly Asset[];
  /** The names of the prefabs that it needs, such as what it drops. */
  readonly deps?: readonly string[];
  /** The name of the prefab that this is a skin of. That one then depends on this. */
  readonly skinOf?: string;
  /** With false, its entities exist only on the server. */
  readonly networked?: boolean;
}

/** How to make one kind of entity. */
export class Prefab {
  /** Without any folders. */
  readonly name: string;
  readonly options: PrefabOptions;

  /** After the function come the options, or as in DST a list of assets and then the names of the `deps`. */
  constructor(
    name: string,
    /** Sets a new entity up. It runs on each side that has the prefab; `entity.sim.isMasterSim` tells them apart. */
    readonly fn: (entity: Entity) => void = () => {},
    options: PrefabOptions | readonly Asset[] | null = {},
    deps?: readonly string[] | null,
  ) {
    const given = (Array.isArray(options) ? { assets: options } : (options ?? {})) as PrefabOptions;
    this.options = deps ? { ...given, deps } : given;
    this.name = String(name).split('/').at(-1)!;
    if (typeof name !== 'string' || !/^.{1,200}$/.test(this.name))
      throw new TypeError(`${quote(name)} is no name for a prefab.`);
    const isListOf = (list: unknown, test: (item: unknown) => boolean) => Array.isArray(list) && list.every(test);
    if (!isListOf(this.options.assets ?? [], (asset) => ASSET_TYPES.includes((asset as Asset)?.type)))
      throw new TypeError(`The assets of the prefab "${name}" must be a list of Asset, not ${quote(given.assets)}.`);
    if (!isListOf(this.options.deps ?? [], (dep) => typeof dep === 'string'))
      throw new TypeError(`The deps of the prefab "${name}" must be a list of names, not ${quote(this.options.deps)}.`);
  }

  toString(): string {
    return `Prefab ${this.name} - ${this.options.description ?? ''}`;
  }
}

/** A prefab, and who registered it. */
export interface Registration {
  readonly prefab: Prefab;
  readonly scope: Scope | undefined;
  readonly rank: Rank;
}

/** The prefabs of one world. Of those that share a name the last wins, and removing it restores the one before. */
export class Prefabs {
  readonly #registered = new Map<string, Registration[]>();
  readonly #onChange: (name: string, leaving?: Registration) => void;

  /** @internal */
  constructor(onChange: (name: string, leaving?: Registration) => void) {
    this.#onChange = onChange;
  }

  register(prefab: Prefab): Handle {
    const { name } = prefab;
    const registration = { prefab, scope: currentScope(), rank: stamp() };
    const list = this.#registered.get(name) ?? [];
    this.#registered.set(name, list);
    insertRanked(list, registration);
    this.#onChange(name);
    return untilClosed(() => {
      pull(list, registration);
      if (!list.length) this.#registered.delete(name);
      this.#onChange(name, registration);
    });
  }

  get(name: string): Prefab | undefined {
    return this._find(name)?.prefab;
  }

  getNames(): string[] {
    return [...this.#registered.keys()];
  }

  /** What a prefab needs directly: its `deps`, and its skins. */
  getDependencies(name: string): string[] {
    const skins = this.getNames().filter((other) => this.get(other)!.options.skinOf === name);
    return [...new Set([...(this.get(name)?.options.deps ?? []), ...skins])];
  }

  /**
   * The assets of some prefabs, by default all, and of all that they need. A cycle or a missing prefab throws, by name.
   */
  getAssets(names = this.getNames()): Asset[] {
    const done = new Set<Prefab>();
    const visit = (name: string, path: string[]) => {
      const prefab = this.get(name);
      if (path.includes(name))
        throw new Error(`Prefabs depend on each other: ${[...path.slice(path.indexOf(name)), name].join(' → ')}.`);
      if (!prefab)
        throw new Error(`There is no prefab "${name}"${path.length ? `, which "${path.at(-1)}" needs` : ''}.`);
      if (done.has(prefab)) return;
      for (const dependency of this.getDependencies(name)) visit(dependency, [...path, name]);
      done.add(prefab);
    };
    for (const name of names) visit(name, []);
    const assets = [...done].flatMap((prefab) => prefab.options.assets ?? []);
    return [...new Map(assets.map((asset) => [`${asset.type} ${asset.file}`, asset])).values()];
  }

  /** @internal */
  _find(name: string): Registration | undefined {
    return this.#registered.get(name)?.at(-1);
  }
}
