import type { Clock } from '../../core/clock.js';
import { enter } from '../../core/gate.js';
import { asGame } from '../../core/ownership.js';
import { warnOnce } from '../../core/warn.js';
import type { NodeWidget, TreeNode } from '../base/node.js';

/** What a frame works on. */
interface FrameHost {
  readonly clock: Clock;
  readonly root: NodeWidget;
  readonly store: { flush(): boolean };
  readonly layout: { pass(): boolean };
  readonly warden: { drawn(): void } | undefined;
}

/** Watchers and writes may cause more of both. Past this many rounds, the rest waits for the next frame. */
const MAX_ROUNDS = 40;

/** A hidden tab gets no frames. Whoever waits for one gets a flush after this long instead. */
const FALLBACK_MS = 100;

/** The HUD's one animation frame: updates, then watchers, then writes, then layout. It is asked for only on need. */
export class Frames {
  #queue: TreeNode[] = [];
  readonly #tickers = new Map<object, { step: (dt: number) => void; last: number }>();
  #request = 0;
  #flushing = false;
  #painting = false;
  #waiters: (() => void)[] = [];
  #fallback?: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly stage: FrameHost) {}

  readonly request = (): void => {
    if (!this.#request && !this.#flushing && this.stage.root._node.instance.awake) {
      this.#request = requestAnimationFrame(() => this.#frame());
    }
  };

  enqueue(node: TreeNode): void {
    node.queued = true;
    this.#queue.push(node);
    this.request();
  }

  /** Lets go of a node that is leaving. */
  forget(node: TreeNode): void {
    this.#tickers.delete(node);
    node.queued = false;
    if (node.ownStage) {
      this.#queue = [];
      this.#finish();
    }
  }

  /** Calls `step` each frame, with the seconds since the last, until the returned function is called. */
  everyFrame(step: (dt: number) => void, key: object = step): () => void {
    this.#tickers.set(key, { step, last: this.stage.clock.now() });
    this.request();
    return () => this.#tickers.delete(key);
  }

  setUpdating(node: TreeNode, updating: boolean): void {
    if (!updating) this.#tickers.delete(node);
    else if (!this.#tickers.has(node)) this.everyFrame((dt) => enter(node.maker, () => node.widget.onUpdate(dt)), node);
  }

  /** Resolves after the frame that has been asked for, if any. */
  next(): Promise<void> {
    if (!this.#request && !this.#flushing) return Promise.resolve();
    this.#fallback ??= setTimeout(() => this.#frame(), FALLBACK_MS);
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  /** Runs the watchers and writes the DOM now. */
  flush(): void {
    if (this.#flushing || !this.stage.root._node.instance.awake) return;
    this.#flushing = true;
    let rounds = 0;
    try {
      const { store, layout } = this.stage;
      asGame(() => {
        while (rounds < MAX_ROUNDS && (store.flush() || this.#paint() || layout.pass())) rounds++;
        if (rounds === MAX_ROUNDS) this.#paint();
        this.stage.warden?.drawn();
      });
    } finally {
      this.#flushing = false;
      this.#finish();
    }
    if (rounds === MAX_ROUNDS) warnOnce('The HUD does not settle. Does a watcher change the state that it watches?');
    if (this.#tickers.size || rounds === MAX_ROUNDS) this.request();
  }

  /** Writes what is pending, then calls `read` with the node laid out, even if it is hidden. */
  measure<T>(node: TreeNode, read: () => T): T {
    const hidden: TreeNode[] = [];
    for (let link: TreeNode | undefined = node; link; link = link.parent) if (!link.shown) hidden.push(link);
    const setShown = (shown: boolean) => {
      for (const link of hidden) link.shown = shown;
      for (const link of hidden) {
        link.refresh(true);
        link.enqueue();
      }
      for (let round = 0; round < MAX_ROUNDS && (this.#paint() || this.stage.layout.pass()); round++);
    };
    setShown(true);
    try {
      return read();
    } finally {
      if (hidden.length) setShown(false);
    }
  }

  #frame(): void {
    const now = this.stage.clock.now();
    for (const [key, ticker] of [...this.#tickers]) {
      if (this.#tickers.get(key) !== ticker) continue;
      const dt = now - ticker.last;
      ticker.last = now;
      ticker.step(dt);
    }
    this.#cancel();
    this.flush();
  }

  #paint(): boolean {
    if (this.#painting || !this.#queue.length) return false;
    this.#painting = true;
    // Nodes that join the queue on the way wait for the next round, so that the limit on rounds holds.
    for (const node of this.#queue.splice(0)) {
      if (!node.queued || node.stage !== this.stage.root._node.ownStage) continue;
      node.queued = false;
      node.paint();
    }
    this.#painting = false;
    return true;
  }

  #cancel(): void {
    cancelAnimationFrame(this.#request);
    this.#request = 0;
  }

  #finish(): void {
    // A game that flushes in each of its frames must not put the updates off for ever.
    if (!this.#tickers.size || !this.stage.root._node.instance.awake) this.#cancel();
    clearTimeout(this.#fallback);
    this.#fallback = undefined;
    for (const resolve of this.#waiters.splice(0)) resolve();
  }
}
