// Calls into the guest and out of it, within the limits of time and depth.

import { Budget } from './budget.js';
import type { Engine } from './engine.js';
import { LIMITS, Stopped } from './limits.js';
import { QuickJs } from './quickjs.js';
import type { Wire } from './wire.js';

export interface ChannelHost {
  /** Answers a call from the guest. */
  answer(call: Wire[]): Wire[];
  /** Runs `fn`, which runs the callbacks of the guest's promises, as the mod. */
  asMod(fn: () => void): void;
  onStop(error: Stopped): void;
}

/** A chain of promises that passes through the host this often is asked whether it ever lets the page draw. */
const UNQUESTIONED_ROUNDS = 20;

const LARGE_MESSAGE = 20_000;

export class Channel {
  readonly budget = new Budget();
  /** How many calls into the guest have not returned. */
  depth = 0;
  /** Undefined once it has ended, so that its memory can go. */
  #quickJs: QuickJs | undefined;
  #isDue = false;
  #rounds = 0;
  /** When the current task began to run the guest's promises in earnest. */
  #taskStart: number | undefined;

  constructor(
    { module, script }: Engine,
    private readonly host: ChannelHost,
  ) {
    this.#quickJs = new QuickJs(module, script, {
      answer: (message) => this.#answer(message),
      poll: () => this.depth && this.budget.charge(),
    });
  }

  get isOpen(): boolean {
    return !!this.#quickJs;
  }

  get bytes(): number {
    return this.#quickJs?.bytes ?? 0;
  }

  /** Returns the guest's answer, or undefined if it has ended or ends now. */
  send(call: Wire[], code?: Uint8Array): Wire[] | undefined {
    return this.#run((quickJs) => {
      const answer: unknown = JSON.parse(quickJs.send(JSON.stringify(call), code));
      if (!Array.isArray(answer)) throw new Stopped('it broke its sandbox');
      return answer as Wire[];
    });
  }

  close(): void {
    this.#quickJs = undefined;
  }

  stop(error: Stopped): void {
    if (!this.isOpen) return;
    this.close();
    this.host.onStop(error);
  }

  #run<T>(fn: (quickJs: QuickJs) => T): T | undefined {
    const quickJs = this.#quickJs;
    if (!quickJs) return undefined;
    if (!this.depth++) this.budget.resume();
    try {
      if (this.depth > LIMITS.nestedCalls) throw new Stopped('it recursed too deeply');
      const result = fn(quickJs);
      this.budget.charge();
      if (!this.#isDue && quickJs.hasJobs) this.#runJobsSoon();
      return result;
    } catch (error) {
      const reason = /stack|recursion/.test(String(error))
        ? 'it recursed too deeply'
        : `it broke its sandbox (${error})`;
      this.stop(error instanceof Stopped ? error : new Stopped(reason));
      return undefined;
    } finally {
      this.depth--;
    }
  }

  #answer(message: string): string {
    this.budget.charge();
    if (message.length > LIMITS.message) throw new Stopped(`it sent over ${LIMITS.message} characters at once`);
    const call = JSON.parse(message) as Wire[];
    const answer = this.host.answer(call);
    // The call may have led back into the guest, which was stopped there. What is left of it must not go on.
    if (!this.isOpen) throw new Stopped('it had ended');
    // With that much to work on, a slow call is the mod's doing.
    if (message.length > LARGE_MESSAGE) this.budget.chargeInFull();
    this.budget.charge(() =>
      call
        .slice(0, 4)
        .filter((part) => typeof part === 'string')
        .join(),
    );
    return JSON.stringify(answer);
  }

  #runJobsSoon(): void {
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.#isHoldingTask()) this.stop(new Stopped(`it kept the page busy for over ${LIMITS.milliseconds} ms`));
      this.host.asMod(() => this.#run((quickJs) => quickJs.runJobs()));
    });
  }

  /** The budget counts the host's promises as rest. They are none to the page, which cannot draw between them. */
  #isHoldingTask(): boolean {
    if (++this.#rounds < UNQUESTIONED_ROUNDS) return false;
    if (this.#taskStart === undefined) {
      const { port1, port2 } = new MessageChannel();
      this.#taskStart = performance.now();
      port1.onmessage = () => ([this.#rounds, this.#taskStart] = [0, void port1.close()]);
      port2.postMessage(0);
    }
    return this.#rounds > 2 * UNQUESTIONED_ROUNDS && performance.now() - this.#taskStart > LIMITS.milliseconds;
  }
}
