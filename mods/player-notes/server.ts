import { defineServerMod, type User } from 'hudsmith/net';
import { Board } from './board.js';
import { keepBoard } from './master.js';
import { modinfo } from './modinfo.js';
import { protocol, type Note } from './protocol.js';

const { toServer, toClient, toShard } = protocol;

/** The notes of one list that the other lacks. A master that crashed may have given an id out twice. */
const missing = (notes: Note[], from: Note[]) =>
  notes.filter((note) => !from.some(({ id, time }) => id === note.id && time === note.time));

export default defineServerMod(
  modinfo,
  (mod) =>
    void mod.addSimPostInit((world) => {
      const { server, cluster } = mod;
      const master = cluster.masterId;
      const board = world.addComponent(Board);
      if (cluster.isMaster) keepBoard(mod, board);

      async function welcome({ id }: User): Promise<void> {
        const withoutMaster = () => ({ favorites: [], lastRead: board.notes.at(-1)?.id ?? 0 });
        const { favorites, lastRead } = await cluster.call(master, toShard.reader, id).catch(withoutMaster);
        server.send(id, toClient.all, board.notes, favorites, lastRead);
      }
      world.listenForEvent('playerjoined', welcome);
      world.listenForEvent('shardconnected', (id) => id === master && server.getUsers().forEach(welcome));

      cluster.handle(toShard.notes, (_, notes) => {
        const [gone, added] = [missing(board.notes, notes).map(({ id }) => id), missing(notes, board.notes)];
        board.notes = notes;
        if (gone.length) server.broadcast(toClient.removed, gone);
        for (const note of added) server.broadcast(toClient.added, note);
      });

      server.handle(toServer.add, ({ id, name }, key, text) => cluster.call(master, toShard.add, id, name, key, text));
      server.handle(toServer.remove, (user, id) => cluster.call(master, toShard.remove, user.id, id));
      server.handle(toServer.clear, () => cluster.call(master, toShard.clear));
      server.handle(toServer.read, (user, id) => cluster.send(master, toShard.read, user.id, id));
      server.handle(toServer.favorite, async (user, id, isFavorite) => {
        await cluster.call(master, toShard.favorite, user.id, id, isFavorite);
        server.send(user.id, toClient.favorite, id, isFavorite);
        return null;
      });

      const setTyping = ({ id, name }: User, isTyping: boolean) =>
        cluster.broadcast(toShard.typing, id, name, isTyping);
      server.handle(toServer.typing, setTyping);
      world.listenForEvent('playerleft', (user) => setTyping(user, false));
      cluster.handle(toShard.typing, (_, id, name, isTyping) => {
        const others = server.getUsers().flatMap((user) => (user.id === id ? [] : user.id));
        server.send(others, toClient.typing, id, name, isTyping);
      });
    }),
  { protocol },
);
