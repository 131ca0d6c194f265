import { satisfies, validate } from 'compare-versions';
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inRange, isVersion } from '../../modding/versions.js';

const joined = (...parts) => fc.tuple(...parts).map((list) => list.join(''));
const numbers = (minLength, ...more) =>
  fc.array(fc.constantFrom('0', '1', '2', '10', ...more), { minLength, maxLength: 2 }).map((list) => list.join('.'));
const major = fc.constantFrom('0', '1', '2', 'v1');
const label = fc.constantFrom('', '-alpha', '-beta.2', '-beta.10', '-rc.1+build.5', '+7');
const full = joined(major, fc.constant('.'), numbers(2), label);
const partial = fc.oneof(major, joined(major, fc.constant('.'), numbers(1, 'x', '*')));
const version = fc.oneof(full, major, joined(major, fc.constant('.'), numbers(1)));
const term = fc.oneof(
  joined(fc.constantFrom('', '=', '>', '>=', '<', '<= '), fc.oneof(full, partial)),
  joined(fc.constantFrom('^', '~'), partial),
);
const terms = fc.oneof(term, joined(term, fc.constant(' '), term), joined(partial, fc.constant(' - '), full));
const range = fc.oneof(terms, joined(terms, fc.constantFrom('||', ' || '), terms));

test('versions and ranges mean what they do to the package compare-versions', () => {
  const same = fc.property(version, range, (a, b) => isVersion(a) && inRange(a, b) === satisfies(a, b));
  fc.assert(same, { seed: 5, numRuns: 20_000 });
});

test('a caret or a tilde with a pre-release takes what follows that pre-release', () => {
  const versions = ['1.0.0-alpha', '1.0.0-beta.2', '1.0.0-beta.10', '1.0.0', '1.4.0', '2.0.0'];
  const within = (text) => versions.filter((each) => inRange(each, text));
  assert.deepEqual(within('^1.0.0-beta.2'), versions.slice(1, 5));
  assert.deepEqual(within('~1.0.0-beta.3'), versions.slice(2, 4));
});

test('what is no version or no range is refused', () => {
  for (const text of ['', 'one', '1.', '1..2', '^1.0.0', '1.0.0 ', 1, null])
    assert.deepEqual([isVersion(text), validate(text)], [false, false], String(text));
  for (const text of ['', 'latest', '=>1', '~>1', '>', '1.0.0 junk', 1]) assert.throws(() => inRange('1.0.0', text));
});
