/** What a shard hears from its bus. */
export interface BusListener {
  /** Messages in the order of sending. They stay queued until the promise resolves, and come again if it rejects. */
  messages(batch: readonly Uint8Array[]): Promise<void>;
  /**
   * What each of the other live shards has announced, by id, or undefined while the bus cannot be reached. Whenever a
   * message that this shard sent may have been lost, it hears undefined before it hears of members again.
   * That may come with the reason, for the log.
   */
  members(announcements: ReadonlyMap<string, string> | undefined, reason?: string): void;
  /** This shard was silent for so long that another process has taken its id. */
  replaced(): void;
}

/** One shard's hold on a bus. */
export interface BusSeat {
  /** What the others had announced when the id was claimed. */
  readonly members: ReadonlyMap<string, string>;
  /** Starts the deliveries. Called once. */
  listen(listener: BusListener): void;
  /** Replaces the text that the others see. Until the first, they do not see this shard. */
  announce(text: string): void;
  /** Queues a message for a shard. For one that is not live, a bus that is full may drop it. */
  send(shardId: string, message: Uint8Array): void;
  /** Gives up the id, once what was sent has gone. */
  close(): Promise<void>;
}

/** Joins the shards of one cluster: a queue for each, and a list of those that are live. */
export interface Bus {
  /** Claims an id, among those of the cluster. It rejects if a live shard has it. */
  join(shardId: string, otherIds: readonly string[]): Promise<BusSeat>;
}

export const alreadyRunning = (shardId: string): Error =>
  new Error(`The shard "${shardId}" is running already. Stop that one first, or give this one another id.`);

/** How long a listener that could not take its messages is left alone, in milliseconds. */
export const RETRY_MS = 500;

interface Member {
  announcement?: string;
  listener?: BusListener;
  isReading?: boolean;
}

/** A bus for shards that run in one program. */
export function memoryBus(): Bus {
  const members = new Map<string, Member>();
  const queues = new Map<string, Uint8Array[]>();
  const queueOf = (id: string) => queues.get(id) ?? queues.set(id, []).get(id)!;
  const besides = (self: string) =>
    new Map(
      [...members].flatMap(([id, { announcement }]) => (id !== self && announcement ? [[id, announcement]] : [])),
    );
  const tellAll = () => queueMicrotask(() => members.forEach(({ listener }, id) => listener?.members(besides(id))));

  async function deliver(id: string): Promise<void> {
    const [member, queue] = [members.get(id), queueOf(id)];
    if (!member?.listener || member.isReading) return;
    member.isReading = true;
    // Never from inside the sender's own call.
    await Promise.resolve();
    while (queue.length && members.get(id) === member) {
      const batch = [...queue];
      try {
        await member.listener.messages(batch);
        if (members.get(id) === member) queue.splice(0, batch.length);
      } catch {
        await new Promise((wake) => setTimeout(wake, RETRY_MS));
      }
    }
    member.isReading = false;
  }

  return {
    async join(id) {
      if (members.has(id)) throw alreadyRunning(id);
      const member: Member = {};
      members.set(id, member);
      return {
        members: besides(id),
        listen(listener) {
          member.listener = listener;
          tellAll();
          void deliver(id);
        },
        announce(text) {
          member.announcement = text;
          tellAll();
        },
        send(to, message) {
          queueOf(to).push(message);
          void deliver(to);
        },
        async close() {
          if (members.get(id) === member) members.delete(id);
          tellAll();
        },
      };
    },
  };
}
