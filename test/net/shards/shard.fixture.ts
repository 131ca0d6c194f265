// One shard in a process of its own. Told a step of a migration, it freezes there, for the test to kill whom it likes.

import { lmdbStorage, redisBus, startServer } from 'hudsmith/server';
import { writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { game, toShard } from './game.js';

const [redis, shard, folder, port] = process.argv.slice(2);
let armed;

function reach(step) {
  if (step !== armed) return;
  armed = undefined;
  writeSync(1, `frozen at ${step}\n`);
  process.kill(process.pid, 'SIGSTOP');
}

const disk = lmdbStorage(folder);
let records;
const storage = {
  ...disk,
  load: async () => new Map((records = await disk.load())),
  async write(changes) {
    const changed = (pattern, test) => [...changes].some(([key, text]) => pattern.test(key) && test(text, key));
    const step = changed(/^cluster:user:/, (text) => JSON.parse(text).shardId !== shard)
      ? 'departure'
      : changed(/^cluster:user:/, Boolean)
        ? 'arrival'
        : changed(/^cluster:outbox:/, (text) => !text) && 'confirmation';
    reach(`before saving the ${step}`);
    await disk.write(changes);
    for (const [key, text] of changes) records[text ? 'set' : 'delete'](key, text);
    reach(`after saving the ${step}`);
  },
};

const bus = {
  async join(...args) {
    const seat = await redisBus(redis, { timeout: 2 }).join(...args);
    const send = seat.send.bind(seat);
    seat.send = (to, message) => {
      send(to, message);
      if (Buffer.from(message).includes('hudsmith.arrive')) reach('after sending');
    };
    return seat;
  },
};

const { authority } = await startServer({ ...game, shard, bus, storage, port: Number(port) });
authority.world.listenForEvent('playerjoined', () => reach('after using the ticket'));

const commands = {
  arm: (step) => (armed = step),
  send: (to, text) => authority.cluster.send(to, toShard.log, text),
  async audit() {
    await authority.save();
    return { unavailable: authority.cluster.getUnavailable(), records: Object.fromEntries(records) };
  },
};
createInterface({ input: process.stdin }).on('line', async (line) => {
  const [id, name, ...args] = JSON.parse(line);
  console.log(`answer ${id} ${JSON.stringify([await commands[name](...args)])}`);
});
console.log('ready');
