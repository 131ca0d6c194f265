// The contract of a bus.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { eventually } from '../../project/harness.js';
import { onEachBus } from './buses.js';

async function sit(t, bus, id, take = async () => {}) {
  const seat = await bus.join(
    id,
    ['a', 'b'].filter((other) => other !== id),
  );
  t.after(() => seat.close());
  const heard = { bytes: [], members: undefined };
  seat.listen({
    messages: async (batch) => (await take(), void heard.bytes.push(...batch.flatMap((message) => [...message]))),
    members: (members) => (heard.members = members && Object.fromEntries(members)),
  });
  return Object.assign(seat, { heard });
}

onEachBus((newBus) => {
  test('messages wait for their shard, come in order, and are gone once it has taken them', async (t) => {
    const bus = await newBus();
    const a = await sit(t, bus, 'a');
    const bytes = Array.from({ length: 600 }, (_, index) => index % 256);
    for (const byte of bytes) a.send('b', Uint8Array.of(byte));
    await a.close();

    let refusals = 1;
    const b = await sit(t, bus, 'b', async () => assert.ok(refusals-- <= 0));
    await eventually(() => b.heard.bytes.length >= bytes.length);
    assert.deepEqual(b.heard.bytes, bytes);

    await b.close();
    const again = await sit(t, bus, 'b');
    (await sit(t, bus, 'a')).send('b', Uint8Array.of(7));
    await eventually(() => again.heard.bytes.length);
    assert.deepEqual(again.heard.bytes, [7]);
  });

  test('a shard is seen from its first announcement until it leaves, and holds its id meanwhile', async (t) => {
    const bus = await newBus();
    const [a, b] = [await sit(t, bus, 'a'), await sit(t, bus, 'b')];
    assert.deepEqual(await eventually(() => a.heard.members), {});
    for (const text of ['one', 'two']) {
      b.announce(text);
      await eventually(() => a.heard.members.b === text);
    }
    await assert.rejects(bus.join('b', ['a']), /"b" is running already/);
    await b.close();
    await eventually(() => !a.heard.members.b);
    await sit(t, bus, 'b');
  });

  test('two clusters share neither ids nor messages', async (t) => {
    const [one, two] = [await newBus(), await newBus()];
    const [a1, b1, a2, b2] = await Promise.all([one, two].flatMap((bus) => [sit(t, bus, 'a'), sit(t, bus, 'b')]));
    a1.send('b', Uint8Array.of(1));
    await eventually(() => b1.heard.bytes.length);
    a2.send('b', Uint8Array.of(2));
    await eventually(() => b2.heard.bytes.length);
    assert.deepEqual([b1.heard.bytes, b2.heard.bytes], [[1], [2]]);
  });
});
