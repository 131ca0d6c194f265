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
  /** The files whose change calls for a new build. It is asked again and again, and may throw. */
  inputs(): string[];
}
