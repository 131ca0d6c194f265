import { ManualClock, Scheduler } from 'hudsmith/core';
import assert from 'node:assert/strict';
import { test } from 'node:test';

function setUp() {
  const clock = new ManualClock();
  const log = [];
  return {
    clock,
    log,
    scheduler: new Scheduler(clock),
    note: (name) => () => log.push(`${name}@${+clock.now().toFixed(6)}`),
  };
}

test('tasks run once, each at its own moment and in order', () => {
  const { clock, scheduler, log, note } = setUp();
  scheduler.doTaskInTime(2, note('late'));
  scheduler.doTaskInTime(1, note('a'));
  scheduler.doTaskInTime(1, note('b'));
  scheduler.doTaskInTime(1.5, note('cancelled')).remove();
  clock.advance(0.99);
  assert.deepEqual(log, []);
  clock.advance(10);
  assert.deepEqual(log, ['a@1', 'b@1', 'late@2']);
});

test('a periodic task does not drift, and can end itself', () => {
  const { clock, scheduler, log, note } = setUp();
  let count = 0;
  scheduler.doPeriodicTask(0.1, () => count++);
  const task = scheduler.doPeriodicTask(1, () => note('tick')() === 3 && task.remove(), 0);
  for (let i = 0; i < 600; i++) clock.advance(1 / 60);
  assert.equal(count, 100);
  assert.deepEqual(log, ['tick@0', 'tick@1', 'tick@2']);
});

test('a task that renews itself with no delay runs once for each advance', () => {
  const { clock, scheduler } = setUp();
  let count = 0;
  const again = () => (count++, scheduler.doTaskInTime(0, again));
  scheduler.doTaskInTime(0, again);
  clock.advance(0);
  clock.advance(0);
  assert.equal(count, 2);
  clock.advance(5);
  assert.equal(count, 3);
});

test('a throwing task stops neither itself nor others', (t) => {
  const logged = t.mock.method(console, 'error', () => {});
  const { clock, scheduler, log, note } = setUp();
  scheduler.doPeriodicTask(1, () => assert.fail('boom'));
  scheduler.doTaskInTime(1, note('other'));
  clock.advance(2);
  assert.equal(logged.mock.callCount(), 2);
  assert.deepEqual(log, ['other@1']);
});

test('a bad time is refused by name', () => {
  const { scheduler } = setUp();
  assert.throws(() => scheduler.doTaskInTime(NaN, () => {}), /delay must be a number of seconds.*NaN/);
  assert.throws(() => scheduler.doPeriodicTask(-1, () => {}), /period must be/);
});

test('the real clock runs tasks too', async () => {
  const order = [];
  const scheduler = new Scheduler();
  const far = scheduler.doTaskInTime(1e9, () => order.push('in 30 years'));
  await new Promise((resolve) => scheduler.doTaskInTime(0.005, () => resolve(order.push('soon'))));
  far.remove();
  assert.deepEqual(order, ['soon']);
});
