import { takeCharacters } from 'hudsmith/core';
import { defineServerMod, RpcError, type User } from 'hudsmith/net';
import { Board } from './board.js';
import { modinfo } from './modinfo.js';
import { protocol } from './protocol.js';

const { toServer, toClient } = protocol;

export default defineServerMod(
  modinfo,
  (mod) =>
    void mod.addSimPostInit((world) => {
      const { server, config } = mod;
      const board = world.addComponent(Board);

      const remove = (test: Parameters<Board['remove']>[0]) => {
        const ids = board.remove(test);
        if (ids.length) server.broadcast(toClient.removed, ids);
        return null;
      };
      const trim = () => remove((_, age) => age > config.history);
      const relayTyping = ({ id, name }: User, isTyping: boolean) => {
        const others = server.getUsers().flatMap((user) => (user.id === id ? [] : user.id));
        server.send(others, toClient.typing, id, name, isTyping);
      };

      trim();
      world.listenForEvent('playerleft', (user) => relayTyping(user, false));
      world.listenForEvent('playerjoined', ({ id }) => {
        const { favorites, lastRead } = board.reader(id);
        server.send(id, toClient.all, board.notes, favorites, lastRead);
      });

      server.handle(toServer.add, (user, key, typed) => {
        const text = takeCharacters(typed.trim(), config.maxLength);
        if (!text) throw new RpcError('A note cannot be empty.');
        const note = board.add(key, { authorId: user.id, author: user.name, text, time: Date.now() });
        if (note) server.broadcast(toClient.added, note);
        return trim();
      });

      server.handle(toServer.remove, (user, id) => {
        if (board.notes.some((note) => note.id === id && note.authorId !== user.id))
          throw new RpcError('That note is not yours.');
        return remove((note) => note.id === id);
      });

      server.handle(toServer.clear, () => remove(() => true));

      server.handle(toServer.favorite, (user, id, isFavorite) => {
        const reader = board.reader(user.id);
        reader.favorites = [...reader.favorites.filter((other) => other !== id), ...(isFavorite ? [id] : [])];
        server.send(user.id, toClient.favorite, id, isFavorite);
        return null;
      });

      server.handle(toServer.read, (user, id) => void (board.reader(user.id).lastRead = Math.min(id, board.lastId)));
      server.handle(toServer.typing, relayTyping);
    }),
  { protocol },
);
