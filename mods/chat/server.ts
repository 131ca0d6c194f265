import { takeCharacters } from 'hudsmith/core';
import { defineServerMod, RpcError, type User } from 'hudsmith/net';
import * as v from 'valibot';
import { Allowance } from './allowance.js';
import { merged } from './history.js';
import { modinfo } from './modinfo.js';
import { Line, MAX_UNITS, protocol } from './protocol.js';

const { toServer, toClient, toShard } = protocol;

/** What the mod keeps in the world's save, under the key `history`. */
const Saved = v.object({ version: v.literal(1), lines: v.array(Line) });

/** One line, with nothing in it that could pass for another line, turn its neighbors round, or spill over them. */
function tidy(typed: string, maxLength: number): string {
  const plain = typed.replace(/[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\u2028\u2029]+/gu, ' ');
  let text = takeCharacters(plain.replace(/(\p{M}{6})\p{M}+/gu, '$1').trim(), maxLength);
  for (let count = maxLength; text.length > MAX_UNITS;) text = takeCharacters(text, (count = Math.floor(count * 0.9)));
  return text;
}

export default defineServerMod(
  modinfo,
  ({ server, cluster, config, storage }) => {
    const stored = storage.get('history');
    const saved = v.safeParse(Saved, stored);
    // A history that this release cannot read is left as it is, and the talk goes on unsaved.
    const isSaving = saved.success || stored === undefined;
    if (!isSaving) server.log('The history of the chat is damaged or from a newer release. It is left as it is.');
    let lines = merged([], saved.success ? saved.output.lines : [], config.history);
    let lastOrder = lines.at(-1)?.order ?? 0;

    /** Says whether the history has changed. */
    function keep(news: readonly Line[]): boolean {
      const before = new Set(lines.map(({ id }) => id));
      lines = merged(lines, news, config.history);
      lastOrder = Math.max(lastOrder, ...news.map(({ order }) => order));
      const isChanged = lines.some(({ id }) => !before.has(id));
      if (isChanged && isSaving) storage.set('history', { version: 1, lines });
      return isChanged;
    }

    function publish(userId: string, name: string, text: string): void {
      const id = crypto.getRandomValues(new Uint32Array(2)).join('-');
      cluster.broadcast(toShard.line, { id, order: lastOrder + 1, userId, name, text });
    }

    const allowance = new Allowance(server.realClock, 60 / config.perMinute);
    server.handle(toServer.say, ({ id, name }, typed) => {
      const wait = allowance.take(id);
      if (wait) return wait;
      const text = tidy(typed, config.maxLength);
      if (!text) throw new RpcError('A line cannot be empty.');
      publish(id, name, text);
      return 0;
    });
    cluster.handle(toShard.line, (_, line) => {
      keep([line]);
      server.broadcast(toClient.line, line);
    });

    const { world } = server;
    world.listenForEvent('playerjoined', ({ id }: User) => server.send(id, toClient.history, lines));
    world.listenForEvent('shardconnected', (shardId) => cluster.send(shardId, toShard.history, lines));
    cluster.handle(toShard.history, (_, theirs) => void (keep(theirs) && server.broadcast(toClient.history, lines)));

    return {
      /** Says something to everybody, in the server's own name. */
      announce: (text: string): void => publish('', '', tidy(text, MAX_UNITS)),
    };
  },
  { protocol },
);
