import fc from 'fast-check';
import { ManualClock, Store } from 'hudsmith/core';
import assert from 'node:assert/strict';
import { test } from 'node:test';

test('objects merge, arrays are replaced, and null removes', () => {
  const store = new Store({ player: {} }, { whole: { player: { equipped: true } } });
  store.setState({
    player: {
      health: { current: 1, max: 2 },
      list: [{ a: 1 }, 2, 3],
      equipped: { hands: { a: 1 }, head: {} },
      gone: 1,
    },
  });
  store.setState({
    player: {
      health: { current: 2 },
      list: [{ b: 1 }, null],
      equipped: { hands: { b: 1 } },
      gone: null,
      skipped: undefined,
    },
  });
  assert.deepEqual(store.state, {
    player: { health: { current: 2, max: 2 }, list: [{ b: 1 }, null], equipped: { hands: { b: 1 } } },
  });
});

test('the initial keys are always there', () => {
  const store = new Store({ player: {}, world: {} });
  store.setState({ player: { a: 1 } });
  store.setState({ player: null, world: 7 });
  assert.deepEqual(store.state, { player: {}, world: {} });
});

test('it copies, so the same object can be changed and passed again', () => {
  const store = new Store({});
  const seen = [];
  const patch = { health: { current: 1 } };
  store.setState(patch);
  store.watch(
    (state) => state.health,
    (health) => seen.push(health),
  );
  patch.health.current = 2;
  assert.equal(store.state.health.current, 1);
  store.setState(patch);
  store.flush();
  assert.deepEqual(seen, [{ current: 1 }, { current: 2 }]);
  assert.ok(!Object.isFrozen(patch.health) && Object.isFrozen(store.state.health));
});

test('a watcher is called once a flush, and only if its value differs deeply', () => {
  const store = new Store({ a: 1, b: NaN });
  const seen = [];
  const handle = store.watch(
    ({ a, b }) => ({ both: [a, b] }),
    ({ both }) => seen.push(both[0]),
  );
  for (const patches of [[{ a: 2 }, { a: 3 }], [{ a: 4 }, { a: 3 }], [{ other: 1 }]]) {
    patches.forEach((patch) => store.setState(patch));
    store.flush();
  }
  handle.remove();
  store.setState({ a: 9 });
  store.flush();
  assert.deepEqual(seen, [1, 3]);
});

test('an interval holds calls back, and the latest value arrives', () => {
  const clock = new ManualClock();
  const store = new Store({ a: 0 }, { clock });
  const seen = [];
  store.watch(
    ({ a }) => a,
    (a) => seen.push(a),
    { interval: 1 },
  );
  for (const a of [1, 2, 3]) {
    store.setState({ a });
    clock.advance(0.25);
    store.flush();
  }
  assert.deepEqual(seen, [0]);
  clock.advance(0.25);
  store.flush();
  assert.deepEqual(seen, [0, 3]);
});

test('bad input is refused by name, and changes nothing', () => {
  const store = new Store({ a: 1 });
  const loop = { a: 2, player: {} };
  loop.player.owner = loop;
  assert.throws(() => store.setState(loop), /nested over 32 deep at "player\.owner\.player/);
  assert.throws(() => store.setState(5), /takes an object, not 5/);
  store.setState(JSON.parse('{"__proto__":{"polluted":1}}'));
  assert.deepEqual(store.state, { a: 1 });
  assert.equal(store.state.polluted, undefined);
});

test('any patch, given again, changes nothing and asks for no flush', () => {
  const patch = fc.dictionary(fc.constantFrom('a', 'b', 'constructor'), fc.jsonValue({ maxDepth: 3 }));
  fc.assert(
    fc.property(fc.array(patch, { minLength: 1 }), (patches) => {
      let asked = 0;
      const store = new Store({}, { onPending: () => asked++ });
      store.watch(
        (state) => state,
        () => {},
      );
      patches.forEach((each) => store.setState(each));
      const [before, askedBefore] = [store.state, asked];
      store.setState(structuredClone(patches.at(-1)));
      return store.state === before && asked === askedBefore;
    }),
    { seed: 2, numRuns: 300 },
  );
});
