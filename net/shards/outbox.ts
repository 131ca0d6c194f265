export interface Letter {
  number: number;
  readonly body: Uint8Array;
  isSent?: boolean;
}

/** What may wait for one shard. */
const [MAX_LETTERS, MAX_WAITING_BYTES] = [10_000, 32 * 1024 * 1024];

/** What may be on the bus for one shard. The rest waits in the sender's save, so that a backlog cannot fill the bus. */
const [WINDOW_LETTERS, WINDOW_BYTES] = [1000, 512 * 1024];

/** The letters to one shard that it has not confirmed, in order. */
export class Outbox {
  readonly letters: Letter[] = [];
  /** The session in which that shard was last seen, since this one started. */
  sessionId: string | undefined;
  /** How many times in a row `chase` has found the same letter first. */
  stalls = 0;
  #bytes = 0;

  hasRoomFor(body: Uint8Array): boolean {
    return this.letters.length < MAX_LETTERS && this.#bytes + body.length <= MAX_WAITING_BYTES;
  }

  add(letter: Letter): void {
    this.letters.push(letter);
    this.#bytes += letter.body.length;
  }

  /** Takes out the letters up to a number, and returns them. */
  takeUpTo(number: number): Letter[] {
    const kept = this.letters.findIndex((letter) => letter.number > number);
    const taken = this.letters.splice(0, kept < 0 ? Infinity : kept);
    for (const { body } of taken) this.#bytes -= body.length;
    if (taken.length) this.stalls = 0;
    return taken;
  }

  /** The letters that may be on the bus. The first always may, however large it is. */
  window(): Letter[] {
    let bytes = 0;
    const isPast = ({ body }: Letter, index: number) =>
      (bytes += body.length) > WINDOW_BYTES ? index > 0 : index >= WINDOW_LETTERS;
    const end = this.letters.findIndex(isPast);
    return this.letters.slice(0, end < 0 ? undefined : end);
  }
}
