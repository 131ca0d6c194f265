import type { Position } from '../../core/entities/entity.js';
import type { Identity } from '../authority/identity.js';
import type { Plan, ShardSpec } from './plan.js';

/** A shard that is connected. */
export interface ShardInfo extends ShardSpec {
  readonly tags: readonly string[];
  /** New each time that the shard starts. */
  readonly sessionId: string;
  readonly users: readonly Required<Identity>[];
}

/** A portal on one of the connected shards. */
export interface PortalListing {
  /** The shard that it is on. */
  readonly shardId: string;
  /** The id of its entity there. */
  readonly entityId: number;
  readonly id?: string | undefined;
  /** The shard that it leads to, once it is bound. */
  readonly to?: string | undefined;
  readonly isOpen: boolean;
  readonly position?: Position | undefined;
}

/** What a shard announces. */
export interface Presence extends ShardInfo {
  readonly format: number;
  /** The shards that it knows of, the master first. */
  readonly ids: readonly string[];
  /** Where its clients connect. */
  readonly address: string | undefined;
  /** For each sender, the number of the last message whose effects it has saved. */
  readonly received: Readonly<Record<string, number>>;
  readonly portals: readonly PortalListing[];
  /** The backup that its save was last restored from, or '' for none. A new save has null, and fits any. */
  readonly backupId: string | null;
}

/** Of announcements and messages. Shards that differ in it do not connect. */
export const BUS_FORMAT = 2;

/** Reads an announcement. It throws, with the reason, if that shard cannot be in one cluster with this one. */
export function readPresence(id: string, text: string, { masterId }: Plan, backupId: string | null): Presence {
  const presence = JSON.parse(text) as Presence;
  if (presence.format !== BUS_FORMAT)
    throw new Error(
      `The shard "${id}" speaks format ${presence.format} of the bus, and this one ${BUS_FORMAT}. Stop every shard, and start them all on one release.`,
    );
  if (presence.ids[0] !== masterId)
    throw new Error(`The shard "${id}" has "${presence.ids[0]}" as its master, and this one "${masterId}".`);
  if (backupId !== null && presence.backupId !== null && presence.backupId !== backupId)
    throw new Error(
      `The shard "${id}" and this one were not restored from the same backup. Restore every shard from one.`,
    );
  return presence;
}

export interface MembersListener {
  backupId(): string | null;
  lost(id: string): void;
  connected(presence: Presence): void;
  log(line: string): void;
}

/** The other shards that are connected. One that has restarted is lost and then found, however quick it was. */
export class Members {
  live: ReadonlyMap<string, Presence> = new Map();
  readonly #complaints = new Set<string>();
  #texts: ReadonlyMap<string, string> = new Map();

  constructor(
    private readonly plan: Plan,
    private readonly listener: MembersListener,
  ) {}

  update(texts: ReadonlyMap<string, string>): void {
    const [before, now] = [this.live, new Map<string, Presence>()];
    for (const id of this.plan.otherIds) {
      const text = texts.get(id);
      const presence = text && (text === this.#texts.get(id) ? before.get(id) : this.#read(id, text));
      if (presence) now.set(id, presence);
    }
    const isSame = (id: string) => before.get(id)?.sessionId === now.get(id)?.sessionId;
    this.#texts = texts;
    this.live = new Map([...now].filter(([id]) => isSame(id)));
    for (const id of before.keys()) if (!isSame(id)) this.listener.lost(id);
    this.live = now;
    for (const [id, presence] of now) if (!isSame(id)) this.listener.connected(presence);
  }

  #read(id: string, text: string): Presence | undefined {
    try {
      const presence = readPresence(id, text, this.plan, this.listener.backupId());
      // While a shard is being added, it waits for each of the others to restart with the new list.
      if (!presence.ids.includes(this.plan.self.id)) throw new Error(`The shard "${id}" does not list this one yet.`);
      return presence;
    } catch (error) {
      const { message } = error as Error;
      if (!this.#complaints.has(message)) this.listener.log(message);
      return void this.#complaints.add(message);
    }
  }
}
