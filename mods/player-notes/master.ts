import { takeCharacters } from 'hudsmith/core';
import { RpcError, type ServerModContext } from 'hudsmith/net';
import type { Board } from './board.js';
import type { modinfo } from './modinfo.js';
import { protocol, type Note } from './protocol.js';

const { toShard } = protocol;

/** The master shard decides each change, so the notes are the same on all of them. */
export function keepBoard({ cluster, config, server }: ServerModContext<typeof modinfo>, board: Board): void {
  const publish = (notes: Note[]) => {
    cluster.broadcast(toShard.notes, notes.slice(-config.history));
    return null;
  };

  board.notes = board.notes.slice(-config.history);
  server.world.listenForEvent('shardconnected', (shardId) => cluster.send(shardId, toShard.notes, board.notes));

  cluster.handle(toShard.add, (_, authorId, author, key, typed) => {
    const text = takeCharacters(typed.trim(), config.maxLength);
    if (!text) throw new RpcError('A note cannot be empty.');
    return publish(board.withNote(key, { authorId, author, text, time: Date.now() }));
  });

  cluster.handle(toShard.remove, (_, userId, id) => {
    if (board.notes.some((note) => note.id === id && note.authorId !== userId))
      throw new RpcError('That note is not yours.');
    return publish(board.notes.filter((note) => note.id !== id));
  });

  cluster.handle(toShard.clear, () => publish([]));

  cluster.handle(toShard.favorite, (_, userId, id, isFavorite) => {
    const reader = board.reader(userId);
    reader.favorites = [...reader.favorites.filter((other) => other !== id), ...(isFavorite ? [id] : [])];
    return null;
  });

  cluster.handle(toShard.read, (_, userId, id) => void (board.reader(userId).lastRead = Math.min(id, board.lastId)));

  cluster.handle(toShard.reader, (_, userId) => {
    const { favorites, lastRead } = board.reader(userId);
    return { favorites, lastRead };
  });
}
