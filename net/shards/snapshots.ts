// Copies the saves of all the shards of a running world, wherever they run.
//
// The saves fit together if they are as they all were at one instant, since that is what a power cut at that instant
// would leave, and the post survives those. So every shard is first asked to save and then hold back its writes. Once
// all are holding, each is let go, and says whether it held until then. Play goes on meanwhile, and only replies wait.
// The copies are then fetched a page at a time.

import type { Clock } from '../../core/clock.js';
import { randomHex } from '../authority/identity.js';
import type { Saves } from '../authority/saves.js';
import { whenSaved } from '../rpc/calls.js';
import { RpcError } from '../rpc/handlers.js';
import type { ShardLink } from './link.js';
import { toShard } from './protocol.js';

/** The records of each shard's save, by shard id, the master first. */
export type WorldCopy = Map<string, Map<string, string>>;

interface Copy {
  readonly id: string;
  readonly records: Promise<Map<string, string>>;
  /** Lets writes go on, and says whether they were still being held back. */
  release(): boolean;
  pages?: Iterator<string, undefined>;
  cancelExpiry(): void;
}

/** How long a shard holds back its writes, and how long it keeps a copy that nobody is fetching, in seconds. */
const [HOLD_SECONDS, KEEP_SECONDS] = [5, 30];

/** In UTF-16 units. At three bytes each, a page is well within a message. */
const PAGE_LENGTH = 100_000;

/** Lines of JSON, cut into pages anywhere but inside a character. */
function* pagesOf(records: Map<string, string>): Generator<string, undefined> {
  let rest = '';
  for (const record of records) {
    for (rest += `${JSON.stringify(record)}\n`; rest.length >= PAGE_LENGTH;) {
      const page = rest.slice(0, PAGE_LENGTH - Number(rest.codePointAt(PAGE_LENGTH - 1)! > 0xffff));
      yield page;
      rest = rest.slice(page.length);
    }
  }
  yield rest;
}

export class Snapshots {
  #copy: Copy | undefined;

  constructor(
    private readonly link: ShardLink,
    private readonly saves: Saves,
    private readonly clock: Clock,
  ) {
    const { exchange } = link;
    exchange.handle(toShard.hold, (_: string, id: string) => this.#hold(id));
    exchange.handle(toShard.release, (_: string, id: string) => this.#copy?.id === id && this.#copy.release());
    exchange.handle(toShard.page, (_: string, id: string) => this.#nextPage(id));
    link.life.add({ remove: () => this.#drop() });
  }

  /** Rejects if any shard is out of reach, or cannot save. */
  async take(): Promise<WorldCopy> {
    const { plan, exchange } = this.link;
    const id = randomHex(8);
    const holds = await Promise.allSettled(plan.ids.map((to) => exchange.call(to, toShard.hold, [id])));
    const releases = await Promise.allSettled(plan.ids.map((to) => exchange.call(to, toShard.release, [id])));
    for (const result of [...holds, ...releases]) if (result.status === 'rejected') throw result.reason;
    if (!releases.every((result) => result.status === 'fulfilled' && result.value))
      throw new RpcError(`The shards did not all stand still within ${HOLD_SECONDS} seconds. Try again.`);

    const world: WorldCopy = new Map();
    for (const shardId of plan.ids) {
      const records = new Map<string, string>();
      for (let rest = '', page; (page = await exchange.call(shardId, toShard.page, [id])) !== null;) {
        const lines = (rest + (page as string)).split('\n');
        rest = lines.pop()!;
        for (const line of lines) records.set(...(JSON.parse(line) as [string, string]));
      }
      world.set(shardId, records);
    }
    return world;
  }

  async #hold(id: string): Promise<null> {
    // The later of two backups wins, and the other is told.
    this.#drop();
    const saving = this.saves.save();
    let [isHeld, resume] = [true, () => {}];
    const records = this.saves.pause(new Promise<void>((resolve) => (resume = resolve)));
    const release = () => {
      const wasHeld = isHeld;
      isHeld = false;
      cancel();
      resume();
      return wasHeld;
    };
    const cancel = this.clock.at(this.clock.now() + HOLD_SECONDS, release);
    this.#keep((this.#copy = { id, records, release, cancelExpiry() {} }));
    await whenSaved(saving);
    await records;
    return null;
  }

  async #nextPage(id: string): Promise<string | null> {
    const copy = this.#copy;
    if (copy?.id !== id) throw new RpcError('Another backup has begun, or this one took too long. Try again.');
    this.#keep(copy);
    const page = (copy.pages ??= pagesOf(await copy.records)).next().value;
    if (page === undefined && this.#copy === copy) this.#drop();
    return page ?? null;
  }

  #keep(copy: Copy): void {
    copy.cancelExpiry();
    copy.cancelExpiry = this.clock.at(this.clock.now() + KEEP_SECONDS, () => this.#drop());
  }

  #drop(): void {
    this.#copy?.release();
    this.#copy?.cancelExpiry();
    this.#copy = undefined;
  }
}
