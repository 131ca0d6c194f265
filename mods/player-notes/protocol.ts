import { defineProtocol } from 'hudsmith/net';
import * as v from 'valibot';

const Id = v.pipe(v.number(), v.safeInteger());
const Ids = v.array(Id);

/** One character, as people count them, may take many code units. This leaves room for 500 family emoji. */
const Text = v.pipe(v.string(), v.maxLength(8000));

const Key = v.pipe(v.string(), v.maxLength(64));
const UserId = v.string();
const done = { reply: v.null(), transient: true };

const Note = v.object({ id: Id, authorId: v.string(), author: v.string(), text: v.string(), time: v.number() });

export type Note = v.InferOutput<typeof Note>;

export const protocol = defineProtocol('player-notes', {
  toServer: {
    /** The first argument is a key that the client made up. A second call with it adds nothing. */
    add: { args: [Key, Text], reply: v.null(), beforeSpawn: true },
    remove: { args: [Id], reply: v.null(), beforeSpawn: true },
    clear: { reply: v.null(), adminOnly: true, beforeSpawn: true },
    favorite: { args: [Id, v.boolean()], reply: v.null(), beforeSpawn: true },
    read: { args: [Id], beforeSpawn: true },
    typing: { args: [v.boolean()], beforeSpawn: true },
  },
  toClient: {
    /** On joining: the notes, this player's favorites, and the last note that they read. */
    all: { args: [v.array(Note), Ids, Id] },
    added: { args: [Note] },
    removed: { args: [Ids] },
    favorite: { args: [Id, v.boolean()] },
    typing: { args: [UserId, v.string(), v.boolean()] },
  },
  // Nothing has to wait for a shard that is down: it is sent the notes as it connects.
  toShard: {
    /** To the master, which keeps the board. */
    add: { args: [UserId, v.string(), Key, Text], ...done },
    remove: { args: [UserId, Id], ...done },
    clear: done,
    favorite: { args: [UserId, Id, v.boolean()], ...done },
    read: { args: [UserId, Id], transient: true },
    reader: { args: [UserId], reply: v.object({ favorites: Ids, lastRead: Id }), readOnly: true, transient: true },
    /** To every shard. */
    notes: { args: [v.array(Note)], transient: true },
    typing: { args: [UserId, v.string(), v.boolean()], transient: true },
  },
});
