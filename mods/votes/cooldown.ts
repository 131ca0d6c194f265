import type { Clock } from 'hudsmith/core';

/** Who has to wait before doing something again. */
export class Cooldown {
  readonly #until = new Map<string, number>();

  constructor(
    private readonly clock: Clock,
    private readonly seconds: number,
  ) {}

  /** Whole seconds, or 0. */
  left(userId: string): number {
    return Math.max(0, Math.ceil((this.#until.get(userId) ?? 0) - this.clock.now()));
  }

  start(userId: string): void {
    for (const other of this.#until.keys()) if (!this.left(other)) this.#until.delete(other);
    this.#until.set(userId, this.clock.now() + this.seconds);
  }
}
