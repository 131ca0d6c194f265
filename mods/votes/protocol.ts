import { defineProtocol } from 'hudsmith/net';
import * as v from 'valibot';

const Id = v.pipe(v.string(), v.maxLength(128));
const between = (min: number, max: number) => v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));
const [Dice, Sides] = [between(1, 10), between(2, 1000)];

const Person = v.object({ id: Id, name: v.string(), admin: v.boolean() });
const Topic = v.object({ id: Id, question: v.string(), hasTarget: v.optional(v.boolean()) });

const Vote = v.object({
  id: v.number(),
  topic: Topic,
  starter: Person,
  target: v.optional(Person),
  /** Who was there when it started, and how they have voted. Clients get only the counts. */
  voters: v.array(Id),
  yes: v.array(Id),
  no: v.array(Id),
  secondsLeft: v.number(),
});

const Tally = v.object({
  ...v.omit(Vote, ['voters', 'yes', 'no']).entries,
  voters: v.number(),
  yes: v.number(),
  no: v.number(),
  canVote: v.boolean(),
});

const Outcome = v.picklist(['passed', 'failed', 'timedOut', 'stopped']);
const Roll = [v.string(), Sides, v.array(v.number())] as const;

export type Topic = v.InferOutput<typeof Topic>;
export type Vote = v.InferOutput<typeof Vote>;
export type Tally = v.InferOutput<typeof Tally>;
export type Outcome = v.InferOutput<typeof Outcome>;

// A vote is not saved, so no reply waits for a save, and nothing waits for a shard that is down.
const asked = { reply: v.null(), readOnly: true, beforeSpawn: true };
const relayed = { reply: v.null(), readOnly: true, transient: true };

export const protocol = defineProtocol('votes', {
  toServer: {
    choices: { ...asked, reply: v.object({ topics: v.array(Topic), people: v.array(Person) }) },
    /** The topic, and the user whom it is about. */
    start: { args: [Id, v.optional(Id)], ...asked },
    cast: { args: [v.number(), v.boolean()], ...asked },
    stop: asked,
    roll: { args: [Dice, Sides], ...asked },
  },
  toClient: {
    tally: { args: [v.nullable(Tally)] },
    ended: { args: [Topic, v.optional(Person), Outcome] },
    rolled: { args: Roll },
  },
  toShard: {
    /** To the master. */
    start: { args: [Person, Id, v.optional(Id)], ...relayed },
    cast: { args: [Person, v.number(), v.boolean()], ...relayed },
    stop: { args: [Person], ...relayed },
    roll: { args: [Person, Dice, Sides], ...relayed },
    remind: { transient: true },
    /** From it. Only `passed` waits for a shard that is down. */
    show: { args: [v.nullable(Vote)], transient: true },
    ended: { args: [Topic, v.optional(Person), Outcome], transient: true },
    rolled: { args: Roll, transient: true },
    passed: { args: [Id, v.optional(Person)] },
  },
});
