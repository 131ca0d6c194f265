// The web's events, for a guest that has none.

import { blame } from './async.js';
import { overrides } from './classes.js';
import { host, type Fn } from './link.js';

export class Event {
  target: EventTarget | undefined;
  defaultPrevented = false;

  constructor(readonly type: string) {}

  preventDefault(): void {
    this.defaultPrevented = true;
  }

  stopPropagation(): void {}
}

export class CustomEvent extends Event {
  readonly detail: unknown;

  constructor(type: string, { detail = null }: { detail?: unknown } = {}) {
    super(type);
    this.detail = detail;
  }
}

type Listener = Fn | { handleEvent: Fn };

/** For a target that `listenForEvent` was given: its twin in the host, which keeps those listeners, and its event. */
const twins = new WeakMap<EventTarget, { readonly twin: object; event?: Event }>();

export class EventTarget {
  #entries: { type: string; listener: Listener; once: boolean }[] = [];

  addEventListener(type: string, listener: Listener, options?: { once?: boolean; signal?: AbortSignal }): void {
    if (options?.signal?.aborted || this.#find(type, listener)) return;
    this.#entries.push({ type, listener, once: !!options?.once });
    options?.signal?.addEventListener('abort', () => this.removeEventListener(type, listener));
  }

  removeEventListener(type: string, listener: Listener): void {
    const found = this.#find(type, listener);
    this.#entries = this.#entries.filter((entry) => entry !== found);
  }

  dispatchEvent(event: Event): boolean {
    event.target = this;
    for (const { type, listener, once } of [...this.#entries]) {
      if (type !== event.type || !this.#find(type, listener)) continue;
      if (once) this.removeEventListener(type, listener);
      try {
        if (typeof listener === 'function') listener.call(this, event);
        else listener.handleEvent(event);
      } catch (error) {
        blame(error);
      }
    }
    const relay = twins.get(this);
    if (relay) {
      const outer = relay.event;
      relay.event = event;
      host('raise', relay.twin, event.type);
      relay.event = outer;
    }
    return !event.defaultPrevented;
  }

  #find(type: string, listener: Listener): object | undefined {
    return this.#entries.find((entry) => entry.type === type && entry.listener === listener);
  }
}

overrides.listenForEvent = (ask, type: string, fn: Fn, source: unknown) => {
  if (!(source instanceof EventTarget)) return ask(type, fn, source);
  const relay = twins.get(source) ?? { twin: host<object>('twin') };
  twins.set(source, relay);
  return ask(type, () => void fn(relay.event), relay.twin);
};

export class AbortSignal extends EventTarget {
  aborted = false;
  reason: unknown;

  static timeout(ms: number): AbortSignal {
    const controller = new AbortController();
    setTimeout(() => controller.abort(Object.assign(new Error('It timed out.'), { name: 'TimeoutError' })), ms);
    return controller.signal;
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }
}

export class AbortController {
  readonly signal = new AbortSignal();

  abort(reason: unknown = Object.assign(new Error('It was aborted.'), { name: 'AbortError' })): void {
    if (this.signal.aborted) return;
    Object.assign(this.signal, { aborted: true, reason }).dispatchEvent(new Event('abort'));
  }
}

overrides.addEventListener = function (ask, type: string, fn: Fn, options?: { once?: boolean; signal?: AbortSignal }) {
  if (options?.signal?.aborted) return;
  options?.signal?.addEventListener('abort', () => host('call', this, 'removeEventListener', type, fn));
  ask(type, fn, { once: options?.once });
};
