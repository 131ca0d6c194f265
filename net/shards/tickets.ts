import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import type { Clock } from '../../core/clock.js';
import { EventProcessor } from '../../core/events.js';
import type { Identity } from '../authority/identity.js';

/** What stands for a ticket or a token on the bus and in a save, where the thing itself would let a reader in. */
export const digest = (secret: string): string => bytesToHex(sha256(utf8ToBytes(secret)));

const VALID_SECONDS = 60;
/** A client is often quicker than the message that brings its player. */
const WAIT_SECONDS = 3;

/** Who is expected from other shards. A ticket lets its holder in as that user, once. */
export class Tickets {
  /** By hash. One that has been used stays listed, without its holder, so that nobody waits for it. */
  readonly #tickets = new Map<string, { holder: Identity | undefined; expiry: number }>();
  readonly #arrivals = new EventProcessor<Record<string, []>>();

  constructor(private readonly clock: Clock) {}

  expect(hash: string, holder: Identity): void {
    const now = this.clock.now();
    for (const [other, { expiry }] of this.#tickets) if (expiry < now) this.#tickets.delete(other);
    this.#tickets.set(hash, { holder, expiry: now + VALID_SECONDS });
    this.#arrivals.handleEvent(hash);
  }

  /** Uses a ticket up, and says whose it was. */
  async redeem(ticket: string): Promise<Identity | undefined> {
    const hash = digest(ticket);
    if (!this.#tickets.has(hash)) await this.#waitFor(hash);
    const found = this.#tickets.get(hash);
    if (!found || found.expiry < this.clock.now()) return undefined;
    const { holder } = found;
    found.holder = undefined;
    return holder;
  }

  #waitFor(hash: string): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => (cancel(), handler.remove(), resolve());
      const cancel = this.clock.at(this.clock.now() + WAIT_SECONDS, finish);
      const handler = this.#arrivals.addEventHandler(hash, finish);
    });
  }
}
