import chat from 'hudsmith/mods/chat/server';
import { memoryBus } from 'hudsmith/net';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startCluster } from '../net/shards/buses.js';
import { startWorld } from '../net/world.js';
import { eventually } from '../project/harness.js';

const { toServer, toClient } = chat.protocol;

function listening(client) {
  client.heard = [];
  const textOf = ({ name, text }) => `${name}: ${text}`;
  client.handle(toClient.history, (lines) => void (client.heard = lines.map(textOf)));
  client.handle(toClient.line, (line) => void client.heard.push(textOf(line)));
  return client;
}

async function talk(config = {}) {
  const { server, dial, settle, tick } = await startWorld({ mods: [chat], config: { chat: config } });
  const join = (id) => settle(listening(dial(id, { mods: [chat] })));
  async function say(client, text) {
    const reply = client.call(toServer.say, text).catch(({ message }) => message);
    await tick(2);
    return reply;
  }
  return { server, join, say, tick };
}

test('a newcomer gets the latest lines, and no more than the setting', async () => {
  const { server, join, say } = await talk({ history: 10 });
  for (let i = 1; i <= 12; i++) server.mods.getApi(chat).announce(`news ${i}`);
  await say(await join('a'), 'hello');
  const { heard } = await join('b');
  assert.deepEqual([heard.length, heard[0], heard.at(-1)], [10, ': news 4', 'a: hello']);
});

test('a player may send five lines at once and then one in two seconds, however often they reconnect', async () => {
  const { join, say, tick } = await talk();
  const [a, b] = [await join('a'), await join('b')];
  const replies = [];
  for (let i = 0; i < 6; i++) replies.push(await say(a, `line ${i}`));
  a.close();
  const again = await join('a');
  replies.push(await say(again, 'again'), await say(b, 'another player'));
  await tick(40);
  replies.push(await say(again, 'later'));
  assert.deepEqual(replies, [0, 0, 0, 0, 0, 2, 2, 0, 0]);
  assert.deepEqual(b.heard.slice(4), ['a: line 4', 'b: another player', 'a: later']);
});

test('a line is one line, of a bounded length, with whole characters', async () => {
  const { join, say } = await talk({ maxLength: 100, perMinute: 120 });
  const a = await join('a');
  const family = '👨‍👩‍👧‍👦';
  for (const text of ['one\nb: two\u202e', 'x'.repeat(150), `e${'\u0301'.repeat(90)}`, family.repeat(100)])
    await say(a, text);
  assert.deepEqual(a.heard, [
    'a: one b: two',
    `a: ${'x'.repeat(100)}`,
    `a: e${'\u0301'.repeat(6)}`,
    `a: ${family.repeat(90)}`,
  ]);
  assert.equal(await say(a, ' \n '), 'A line cannot be empty.');
});

test('lines cross shards, go on without the master, and reach it and its newcomers when it is back', async (t) => {
  const { dial, live, stop, start } = await startCluster(t, memoryBus(), { mods: [chat] });
  const join = async (name) => {
    const client = listening(dial(name));
    await client.connect();
    return client;
  };
  const [wren, alder] = [await join('Wren'), await join('Alder')];
  live.forest.cluster.migrate(alder.user.id, 'caves');
  await eventually(() => alder.shard.id === 'caves' && alder.state.status === 'connected');
  await wren.call(toServer.say, 'from above');
  await eventually(() => alder.heard.length);
  wren.close();
  await stop('forest');
  assert.equal(await alder.call(toServer.say, 'from below'), 0);
  await start('forest');
  const moss = await join('Moss');
  await eventually(() => moss.heard.length > 1);
  assert.deepEqual([moss.heard, alder.heard], Array(2).fill(['Wren: from above', 'Alder: from below']));
});
