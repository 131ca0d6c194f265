/** What `hudsmith dev` previews. */
export interface Subject {
  /** The folder that may hold a `preview.json`. */
  readonly folder: string;
  /** The script of its page, in the package. */
  readonly script: string;
  /** The route of the built mod. */
  readonly route: string;
  /** The folder's name, for a mod that goes by it. */
  readonly name?: string;
  /** Gives the mod as one file, or throws. */
  build(): Promise<Uint8Array>;
  /** Makes sure that `onChange` is called after each save. It is called after each build, whose inputs may be new. */
  watch(onChange: () => void): void;
}

/** What the preview page is told after each build. `hash` is that of the last good one. */
export interface BuildNews {
  readonly hash?: string | undefined;
  readonly error?: string;
  readonly name?: string | undefined;
  /** The mod's `preview.json`. */
  readonly state?: unknown;
}
