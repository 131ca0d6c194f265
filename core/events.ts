import { insertRanked, type Rank } from './rank.js';
import { enter, lasting } from './gate.js';
import { currentScope, stamp, type Scope, type Handle } from './ownership.js';
import { register } from './registration.js';

/** Maps each event's name to the arguments of its handlers. */
export type EventMap<Events> = { [Name in keyof Events]: unknown[] };

/** One registered handler. */
export interface EventHandler<Name = string, Args extends unknown[] = unknown[], Processor = unknown> extends Handle {
  /** The `EventProcessor` that it was added to. */
  readonly processor: Processor;
  readonly event: Name;
  readonly fn: (...args: Args) => unknown;
}

interface Listener extends EventHandler<unknown, never> {
  readonly rank: Rank;
  readonly scope: Scope | undefined;
  live: boolean;
}

/**
 * Named events with typed arguments. A handler's throw is reported, and the rest still run. A handler that is added
 * during a dispatch waits for the next one; a handler that is removed is not called again.
 */
export class EventProcessor<Events extends EventMap<Events> = Record<string, unknown[]>> {
  // Lists are replaced, never changed, so a dispatch keeps the one that it started with.
  readonly #listeners = new Map<keyof Events, readonly Listener[]>();

  /** Calls `fn` on each `event`, in the order of adding. Mods' handlers keep their load order. */
  addEventHandler<Name extends keyof Events>(
    event: Name,
    fn: (...args: Events[Name]) => unknown,
  ): EventHandler<Name, Events[Name], this> {
    if (typeof fn !== 'function') throw new TypeError(`The handler for "${String(event)}" must be a function.`);
    const remove = () => handle.remove();
    const listener = { processor: this, event, fn, rank: stamp(), scope: currentScope(), live: false, remove };
    const handle = register(() => {
      const list = [...(this.#listeners.get(event) ?? [])];
      insertRanked<Listener>(list, listener);
      this.#listeners.set(event, list);
      listener.live = true;
      return () => {
        listener.live = false;
        const rest = this.#listeners.get(event)!.filter((other) => other !== listener);
        if (rest.length) this.#listeners.set(event, rest);
        else this.#listeners.delete(event);
      };
    });
    return listener;
  }

  /** The same as `handler.remove()`, but it accepts a missing handler. */
  removeHandler(handler: Handle | null | undefined): void {
    handler?.remove();
  }

  /** The handlers of `event`, in calling order. */
  getHandlersForEvent<Name extends keyof Events>(event: Name): EventHandler<Name, Events[Name], this>[] {
    return [...(this.#listeners.get(event) ?? [])] as unknown as EventHandler<Name, Events[Name], this>[];
  }

  /** Calls every handler of `event`. */
  handleEvent<Name extends keyof Events>(event: Name, ...args: Events[Name]): void {
    for (const listener of this.#listeners.get(event) ?? []) call(listener, args);
  }

  /** Calls the handlers of `event` until one returns true, and says whether one did. */
  offerEvent<Name extends keyof Events>(event: Name, ...args: Events[Name]): boolean {
    return this.#listeners.get(event)?.some((listener) => call(listener, args) === true) ?? false;
  }
}

function call({ live, scope, fn }: Listener, args: unknown[]): unknown {
  return live && enter(lasting(scope), () => (fn as (...args: unknown[]) => unknown)(...args));
}
