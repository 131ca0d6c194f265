/**
 * Code that only some HUDs need. A module that depends on it imports it and calls `provide`, so it is in a game's
 * bundle, and ready at once, whenever that module is. In any other bundle it is a file that loads on first use.
 */
export class Feature<Code> {
  /** Undefined until it has been provided or loaded. */
  code: Code | undefined;
  #loading?: Promise<Code> | undefined;

  constructor(private readonly fetch: () => Promise<Code>) {}

  provide(code: Code): void {
    this.code = code;
  }

  /** Callers are answered in their order. After a failure, the next call tries again. */
  load(): Promise<Code> {
    return (this.#loading ??= this.fetch().then(
      (code) => (this.code = code),
      (error: unknown) => {
        this.#loading = undefined;
        throw error;
      },
    ));
  }

  /**
   * Calls `fn` with the code. If that has to load first, it returns the wait, which logs a failure and never rejects.
   */
  use(fn: (code: Code) => void): Promise<void> | undefined {
    return this.code ? void fn(this.code) : this.load().then(fn).catch(console.error);
  }
}
