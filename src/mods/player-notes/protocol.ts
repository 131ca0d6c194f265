import { defineProtocol } from 'hudsmith/net';
import * as v from 'valibot';

const Id = v.pipe(v.number(), v.safeInteger());
const Ids = v.array(Id);

/** One character, as people count them, may take many code units. This leaves room for 500 family emoji. */
const Text = v.pipe(v.string(), v.maxLength(8000));

const Note = v.object({ id: Id, authorId: v.string(), author: v.string(), text: v.string(), time: v.number() });

export type Note = v.InferOutput<typeof Note>;

export const protocol = defineProtocol('player-notes', {
  toServer: {
    /** The first argument is a key that the client made up. A second call with it adds nothing. */
    add: { args: [v.pipe(v.string(), v.maxLength(64)), Text], reply: v.null(), beforeSpawn: true },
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
    typing: { args: [v.string(), v.string(), v.boolean()] },
  },
});
