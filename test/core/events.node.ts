import { EventProcessor } from 'hudsmith/core';
import assert from 'node:assert/strict';
import { test } from 'node:test';

test('handlers get the arguments, in the order of adding', () => {
  const events = new EventProcessor();
  const calls = [];
  events.addEventHandler('hit', (...args) => calls.push(['a', ...args]));
  events.addEventHandler('hit', (...args) => calls.push(['b', ...args]));
  events.addEventHandler('miss', () => calls.push('miss'));
  events.handleEvent('hit', 5, 'fire');
  events.handleEvent('unheard');
  assert.deepEqual(calls, [
    ['a', 5, 'fire'],
    ['b', 5, 'fire'],
  ]);
});

test('a handler can be listed, and removed any number of times', () => {
  const events = new EventProcessor();
  const fn = () => {};
  const [first, second] = [events.addEventHandler('hit', fn), events.addEventHandler('hit', fn)];
  assert.deepEqual([first.event, first.fn], ['hit', fn]);
  first.remove();
  events.removeHandler(first);
  events.removeHandler(undefined);
  assert.deepEqual(events.getHandlersForEvent('hit'), [second]);
  assert.deepEqual(events.getHandlersForEvent('other'), []);
});

test('a throw is logged and does not stop the rest', (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const events = new EventProcessor();
  let reached = false;
  events.addEventHandler('hit', () => assert.fail('boom'));
  events.addEventHandler('hit', () => (reached = true));
  events.handleEvent('hit');
  assert.ok(reached);
  assert.equal(logged.mock.calls[0].arguments[0].message, 'boom');
});

test('during a dispatch, an added handler waits and a removed one is skipped', () => {
  const events = new EventProcessor();
  const calls = [];
  const first = events.addEventHandler('hit', () => {
    calls.push('first');
    first.remove();
    second.remove();
    events.addEventHandler('hit', () => calls.push('added'));
  });
  const second = events.addEventHandler('hit', () => calls.push('second'));
  events.addEventHandler('hit', () => calls.push('third'));
  events.handleEvent('hit');
  events.handleEvent('hit');
  assert.deepEqual(calls, ['first', 'third', 'third', 'added']);
});

test('an offered event stops at the handler that returns true', () => {
  const events = new EventProcessor();
  const calls = [];
  for (const answer of [1, true, true]) events.addEventHandler('key', () => (calls.push(answer), answer));
  assert.equal(events.offerEvent('key'), true);
  assert.deepEqual(calls, [1, true]);
  assert.equal(events.offerEvent('other'), false);
});

test('a handler knows its processor', () => {
  const events = new EventProcessor();
  const handler = events.addEventHandler('hit', () => {});
  handler.processor.removeHandler(handler);
  assert.deepEqual([handler.processor, events.getHandlersForEvent('hit')], [events, []]);
});
