import notes from 'hudsmith/mods/player-notes/server';
import votes from 'hudsmith/mods/votes/server';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../project/harness.js';
import { arrived, onEachBus, startCluster } from './buses.js';
import { toServer } from './game.js';

/** Wren is in the forest, and the others in the caves. Each keeps what a mod's server half sends them. */
async function gather(t, bus, mod, names, config) {
  const world = await startCluster(t, bus, { mods: [mod], config: { [mod.info.id]: config } });
  const people = [];
  for (const name of ['Wren', ...names]) {
    const client = Object.assign(world.dial(name), { got: {} });
    for (const [key, rpc] of Object.entries(mod.protocol.toClient))
      client.handle(rpc, (...args) => void (client.got[key] ??= []).push(args));
    await client.connect();
    if (people.push(client) > 1) await (client.send(toServer.travel), arrived(client, 'caves'));
  }
  await eventually(() => Object.values(world.live).every(({ cluster }) => cluster.getUsers().length === people.length));
  return { ...world, people };
}

onEachBus((newBus) => {
  test('Player Notes are the same on every shard, and can be read while the master is down', async (t) => {
    const { people, stop, start } = await gather(t, await newBus(), notes, ['Alder']);
    const [wren, alder] = people;
    const { add, remove, favorite, typing } = notes.protocol.toServer;
    const added = (client) => client.got.added?.map(([{ author, text }]) => `${author}: ${text}`);
    alder.send(typing, true);
    await eventually(() => wren.got.typing?.at(-1)[2]);
    await alder.call(add, 'key', 'from below');
    await alder.call(add, 'key', 'from below');
    await wren.call(add, 'key', 'from above');
    await assert.rejects(alder.call(remove, 2), /not yours/);
    await alder.call(favorite, 2, true);
    assert.deepEqual([added(wren), added(alder)], Array(2).fill(['Alder: from below', 'Wren: from above']));

    await stop('caves');
    await wren.call(remove, 2);
    await wren.call(add, 'next', 'while you were away');
    await start('caves');
    const textsOf = () => alder.got.all.at(-1)[0].map(({ text }) => text);
    // It comes with the greeting or just after, as one shard or the other is the first to see its fellow.
    await eventually(() => `${textsOf()} ${added(alder)}`.includes('while you were away'));
    await alder.call(favorite, 3, true);
    await stop('forest');
    await assert.rejects(alder.call(add, 'later', 'unheard'), /"forest" is out of reach/);
    await stop('caves');
    alder.got.all = undefined;
    await start('caves');
    await eventually(() => alder.got.all);
    assert.deepEqual(textsOf(), ['from below', 'while you were away']);
    await start('forest');
    await eventually(() => alder.got.all.at(-1)[1].includes(3));
  });

  test('a vote is cast once each from any shard, and takes effect on all', async (t) => {
    const { people, live } = await gather(t, await newBus(), votes, ['Alder', 'Moss', 'Fern'], { cooldown: 0 });
    const [wren, alder, moss, fern] = people;
    const { start, cast, stop } = votes.protocol.toServer;
    const opened = async (client, ...args) => (
      await client.call(start, ...args),
      eventually(() => client.got.tally.at(-1)[0])
    );
    const ran = [];
    for (const [id, { mods }] of Object.entries(live))
      mods.getApi(votes).addTopic({ id: 'rain', question: 'Rain?', onPass: () => ran.push(id) });

    const { id } = await opened(alder, 'rain');
    await assert.rejects(wren.call(start, 'save'), /Another vote is open/);
    await assert.rejects(alder.call(cast, id, false), /voted already/);
    await assert.rejects(wren.call(stop), /starter or an admin/);
    await wren.call(cast, id, true);
    await eventually(() => moss.got.tally.at(-1)[0].yes === 2);
    assert.deepEqual([moss.got.tally.at(-1)[0].canVote, wren.got.tally.at(-1)[0].canVote, ran], [true, false, []]);
    await moss.call(cast, id, true);
    await eventually(() => ran.length > 1);
    await assert.rejects(fern.call(cast, id, true), /is over/);

    await opened(moss, 'rain');
    await moss.call(stop);
    const refused = await opened(moss, 'rain');
    for (const client of [wren, fern]) await client.call(cast, refused.id, false);
    const kick = await opened(wren, 'kick', fern.user.id);
    await assert.rejects(fern.call(cast, kick.id, false), /no say/);
    await alder.call(cast, kick.id, true);
    await eventually(() => /voted you out/.test(fern.state.reason));
    assert.deepEqual(
      [ran, moss.got.ended.map((args) => args[2])],
      [
        ['forest', 'caves'],
        ['passed', 'stopped', 'failed', 'passed'],
      ],
    );
  });

  test('a vote runs out of time even in a paused world, and ends with its master', async (t) => {
    const { people, live, stop } = await gather(t, await newBus(), votes, ['Alder'], { voteSeconds: 5, cooldown: 0 });
    const [wren, alder] = people;
    const { start } = votes.protocol.toServer;
    await assert.rejects(wren.call(start, 'kick', alder.user.id), /takes three players/);
    live.forest.timeScale = 0;
    await wren.call(start, 'save');
    assert.equal((await eventually(() => alder.got.ended))[0][2], 'timedOut');
    await alder.call(start, 'save');
    assert.ok(alder.got.tally.at(-1)[0]);
    await stop('forest');
    await eventually(() => !alder.got.tally.at(-1)[0]);
    await assert.rejects(alder.call(start, 'save'), /"forest" is out of reach/);
  });

  test('an open vote comes back after a break that only the secondary noticed', async (t) => {
    const [bus, listeners] = [await newBus(), {}];
    const join = async (id, others) => {
      const seat = await bus.join(id, others);
      const listen = seat.listen.bind(seat);
      return Object.assign(seat, { listen: (listener) => listen((listeners[id] = listener)) });
    };
    const { people, live } = await gather(t, { join }, votes, ['Alder']);
    const [, alder] = people;
    await alder.call(votes.protocol.toServer.start, 'save');
    alder.got.tally = [];
    listeners.caves.members(undefined);
    // Any news of the master ends the break.
    live.forest.setAdmin(people[0].user.id);
    await eventually(() => alder.got.tally.at(-1)?.[0]);
    assert.deepEqual([alder.got.tally[0], alder.got.tally.at(-1)[0].yes], [[null], 1]);
  });

  test('everybody sees a roll, and its cooldown follows the player to another shard', async (t) => {
    const { people } = await gather(t, await newBus(), votes, ['Alder']);
    const [wren, alder] = people;
    const { roll } = votes.protocol.toServer;
    await alder.call(roll, 10, 6);
    const [[name, sides, results]] = await eventually(() => wren.got.rolled);
    assert.deepEqual([name, sides, results.filter((result) => result >= 1 && result <= 6).length], ['Alder', 6, 10]);
    assert.deepEqual(alder.got.rolled, wren.got.rolled);
    alder.send(toServer.travel);
    await arrived(alder, 'forest');
    await assert.rejects(alder.call(roll, 1, 6), /roll again in \d+ s/);
    await wren.call(roll, 1, 6);
  });
});
