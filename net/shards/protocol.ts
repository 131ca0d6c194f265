import type { StandardSchemaV1 as Schema } from '@standard-schema/spec';
import type { Identity } from '../authority/identity.js';
import { defineProtocol } from '../protocol.js';

/** Shards trust each other, and announce the format that they speak, so their own messages need no checking. */
const trusted = <Value>(): Schema<Value> => ({
  '~standard': { version: 1, vendor: 'hudsmith', validate: (value) => ({ value: value as Value }) },
});

const text = trusted<string>();

/** A player on their way. */
export interface Traveler {
  readonly identity: Identity;
  /** The player's saved record, as JSON. */
  readonly record: string;
  /** How many times they have set out, this one included. */
  readonly trips: number;
  /** The hashes of their ticket, and of their token if they are a guest. */
  readonly ticket: string;
  readonly proof: string | undefined;
  /** The id of the portal that they entered. */
  readonly portal: string | undefined;
}

/** What shards say to each other by themselves. Values that a game chose travel as JSON, just as they are saved. */
export const { toShard } = defineProtocol('hudsmith', {
  toShard: {
    /** Asks the master to change an entry of a table. */
    put: { args: [text, text, text] },
    /** From the master: one entry, and all of them. */
    entry: { args: [text, text, text], transient: true },
    tables: { args: [text], transient: true },
    resync: { reply: trusted<null>(), readOnly: true, transient: true },
    mirror: { args: [text, text], transient: true },
    save: { reply: trusted<null>(), transient: true },
    /** The steps of a backup, each with its id. */
    hold: { args: [text], reply: trusted<null>(), readOnly: true, transient: true },
    release: { args: [text], reply: trusted<boolean>(), readOnly: true, transient: true },
    page: { args: [text], reply: trusted<string | null>(), readOnly: true, transient: true },
    kick: { args: [text, trusted<string | null | undefined>()], transient: true },
    arrive: { args: [trusted<Traveler>()] },
    /** Tells the master of a trip between two other shards. */
    moved: { args: [text, trusted<number>()] },
    /** Whether a shard has seen a user on a trip, or a later one. It comes after their arrival, if there was one. */
    knows: { args: [text, trusted<number>()], reply: trusted<boolean>(), readOnly: true },
  },
});
