import fc from 'fast-check';
import { strFromU8, strToU8, unzipSync, Zip, ZipDeflate, zipSync } from 'fflate';
import { readModFile } from 'hudsmith/install';
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { signFile } from './files.js';

const good = signFile({}, { files: { 'assets/é.txt': 'hello' } });
const entries = unzipSync(good);
const manifest = strFromU8(entries['manifest.json']);
const rezip = (change) => zipSync({ ...entries, ...change });
const renamed = (rename) =>
  zipSync(Object.fromEntries(Object.entries(entries).map(([path, bytes]) => [rename(path), bytes])));
const withManifest = (change) =>
  rezip({ 'manifest.json': strToU8(JSON.stringify({ ...JSON.parse(manifest), ...change })) });

/** As a program that streams writes it, with each size after its data. */
function streamed() {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [path, bytes] of Object.entries(entries)) {
    const file = new ZipDeflate(path);
    zip.add(file);
    file.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

const FINE = {
  'a top folder and __MACOSX': zipSync({
    'my mod': unzipSync(good),
    '__MACOSX/my mod/._manifest.json': strToU8('x'),
    '.DS_Store': strToU8('x'),
  }),
  backslashes: renamed((path) => `mod\\${path.replaceAll('/', '\\')}`),
  'accents spelt apart': renamed((path) => path.normalize('NFD')),
  'a byte-order mark and CRLF': rezip({ 'manifest.json': strToU8(`\ufeff${manifest.replaceAll('\n', '\r\n')}`) }),
  'UTF-16': rezip({ 'manifest.json': Buffer.from(`\ufeff${manifest}`, 'utf16le') }),
  'no compression and an extra file': zipSync({ ...entries, 'notes.txt': strToU8('x') }, { level: 0 }),
  'sizes after the data': streamed(),
};
for (const [how, bytes] of Object.entries(FINE)) {
  test(`a file that was zipped again with ${how} reads the same`, () =>
    assert.deepEqual(readModFile(bytes), readModFile(good)));
}

const bomb = Buffer.from(rezip({ 'client.js': [new Uint8Array(140 * 2 ** 20), { level: 1 }] }));
const sizeBytes = Buffer.from(Uint32Array.of(140 * 2 ** 20).buffer).toString('latin1');

const BAD = {
  'no zip': [strToU8('<!doctype html>'), /not a zip file/],
  empty: [new Uint8Array(), /not a zip file/],
  truncated: [good.subarray(0, good.length - 30), /cut short or damaged/],
  'no manifest': [zipSync({ 'a.txt': strToU8('a') }), /has no manifest.json/],
  'a broken manifest': [rezip({ 'manifest.json': strToU8('{') }), /manifest.json is not JSON/],
  'a wrong hash': [rezip({ 'client.js': strToU8('altered') }), /"client.js" does not match its hash/],
  'a missing file': [withManifest({ files: { 'client.js': '', 'gone.png': '' } }), /does not match|is missing/],
  'no code': [withManifest({ files: {} }), /lists no client.js/],
  'a newer format': [withManifest({ format: 2 }), /format 2, from a newer release/],
  'a newer API': [signFile({ apiVersion: 2 }), /API version must be 1/],
  'a path upward': [rezip({ 'a/../../evil.js': strToU8('') }), /leads out of the archive/],
  'an absolute path': [rezip({ 'C:\\evil.js': strToU8('') }), /leads out of the archive/],
  'too many entries': [
    rezip(Object.fromEntries(Array.from({ length: 4000 }, (_, i) => [`${i}`, new Uint8Array()]))),
    /over 4000 entries/,
  ],
  'too many bytes': [new Uint8Array(32 * 2 ** 20 + 1), /over 32 MB/],
  'too much inside': [bomb, /unpacks to over 128 MB/],
  'too much inside, and lying about it': [
    Buffer.from(bomb.toString('latin1').replaceAll(sizeBytes, '\x10\0\0\0'), 'latin1'),
    /unpacks to over 128 MB/,
  ],
};
for (const [fault, [bytes, message]] of Object.entries(BAD)) {
  test(`a file with ${fault} is refused, and says why`, () => assert.throws(() => readModFile(bytes), message));
}

test('a file with any byte changed is refused, or has the same files', () => {
  const property = fc.property(fc.nat(good.length - 1), fc.nat(255), (at, byte) => {
    try {
      assert.deepEqual(readModFile(Object.assign(good.slice(), { [at]: byte })).files, readModFile(good).files);
    } catch (error) {
      assert.match(error.message, /^This mod file cannot be used: /);
    }
  });
  fc.assert(property, { seed: 41, numRuns: 1500 });
});
