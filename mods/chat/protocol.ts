import { defineProtocol } from 'hudsmith/net';
import * as v from 'valibot';

/** The most UTF-16 units in a line. One character, as people count them, may take many. */
export const MAX_UNITS = 1000;

export const Line = v.object({
  /** Random. A line that reaches a shard twice is known by it. */
  id: v.string(),
  /** One more than that of any line which its shard had seen. It orders the lines without a clock. */
  order: v.number(),
  /** Both are empty for a line of the server's own. */
  userId: v.string(),
  name: v.string(),
  text: v.string(),
});

export type Line = v.InferOutput<typeof Line>;

export const protocol = defineProtocol('chat', {
  toServer: {
    /** The reply is 0, or if the line was not taken, the seconds to wait. A line is not worth a save of the world. */
    say: {
      args: [v.pipe(v.string(), v.maxLength(8 * MAX_UNITS))],
      reply: v.number(),
      readOnly: true,
      beforeSpawn: true,
    },
  },
  toClient: {
    /** On joining, and when a shard that was out of reach has brought more. */
    history: { args: [v.array(Line)] },
    line: { args: [Line] },
  },
  // Talk must not fill the queue of a shard that is down, so shards compare their histories as they connect instead.
  toShard: {
    line: { args: [Line], transient: true },
    history: { args: [v.array(Line)], transient: true },
  },
});
