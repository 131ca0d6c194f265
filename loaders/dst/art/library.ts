// The art that the running mods have registered. As in the game, banks, builds and fonts share one set of names.

import { messageOf } from '../../../core/warn.js';
import { hashOf, type Animation, type Matrix } from '../format/anim.js';
import type { DrawableBuild, DrawableFont, ModArt, Region, SymbolPicture } from './mod-art.js';

/** One picture in a drawing. The matrix takes the picture's box to the widget's own space, with y down. */
export interface Piece extends SymbolPicture {
  readonly matrix?: Matrix;
}

/** What an `AnimState` is showing. */
export interface Pose {
  readonly bank: string;
  readonly animation: string;
  readonly frame: number;
  readonly build: string;
  /** For a symbol, the build and the symbol that take its place. */
  readonly overrides: ReadonlyMap<string, readonly [build: string, symbol: string]>;
  /** The names of hidden layers and symbols. */
  readonly hidden: readonly string[];
}

/** Finds the mod and the file that one of Lua's paths means. */
export type Locate = (path: string) => { readonly art: ModArt; readonly path: string } | undefined;

export class ArtLibrary {
  readonly #animations = new Map<string, Animation>();
  readonly #builds = new Map<number, DrawableBuild>();
  readonly #fonts = new Map<string, string>();
  readonly #unread: string[] = [];

  constructor(
    private readonly locate: Locate,
    /** Told of a file that cannot be read. Its art is then stood in for, as the game's own is. */
    private readonly onDamage: (problem: string) => void,
  ) {}

  addAnimations(path: string): void {
    this.#unread.push(path);
  }

  addFont(path: string, alias: string): void {
    this.#fonts.set(alias, path);
  }

  region(atlas: string, name: string): Region | undefined {
    return this.#from(atlas, (art, path) => art.atlas(path).get(name.toLowerCase()));
  }

  font(alias: string): DrawableFont | undefined {
    const path = this.#fonts.get(alias);
    return path === undefined ? undefined : this.#from(path, (art, file) => art.font(file));
  }

  /** An animation, if the mods have both it and the build. */
  animation(bank: string, name: string, build: string): Animation | undefined {
    return this.#build(build) && this.#animations.get(`${hashOf(bank)} ${name.toLowerCase()}`);
  }

  symbol(build: string, symbol: string | number, frame = 0): SymbolPicture | undefined {
    return this.#attempt(() =>
      this.#build(build)?.picture(typeof symbol === 'string' ? hashOf(symbol) : symbol, frame),
    );
  }

  /** The pictures of a pose, from the back to the front. */
  piecesOf(pose: Pose): Piece[] {
    const elements = this.animation(pose.bank, pose.animation, pose.build)?.frames[pose.frame] ?? [];
    const hidden = new Set(pose.hidden.map(hashOf));
    const overrides = new Map([...pose.overrides].map(([name, other]) => [hashOf(name), other]));
    return elements.toReversed().flatMap(({ symbol, frame, layer, matrix }) => {
      const [build, name] = overrides.get(symbol) ?? [pose.build, symbol];
      const picture = !hidden.has(layer) && !hidden.has(symbol) && this.symbol(build, name, frame);
      return picture ? { ...picture, matrix } : [];
    });
  }

  #build(name: string): DrawableBuild | undefined {
    for (const zip of this.#unread.splice(0)) {
      const { bank = [], build } = this.#from(zip, (art, path) => art.animations(path)) ?? {};
      for (const each of bank) this.#animations.set(`${each.bank} ${each.name.toLowerCase()}`, each);
      if (build) this.#builds.set(hashOf(build.name), build);
    }
    return this.#builds.size ? this.#builds.get(hashOf(name)) : undefined;
  }

  #from<T>(path: string, read: (art: ModArt, path: string) => T): T | undefined {
    const found = this.locate(path);
    return found && this.#attempt(() => read(found.art, found.path));
  }

  #attempt<T>(read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      return void this.onDamage(messageOf(error));
    }
  }
}
