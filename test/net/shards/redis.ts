import { Redis } from 'ioredis';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { atEnd, eventually, tempFolder } from '../../project/harness.js';

const isMissing = !!spawnSync('redis-server', ['--version']).error;
if (isMissing && process.env.REQUIRE_REDIS) throw new Error('These tests need redis-server, and it is not installed.');

const lacksMore = ['redis-sentinel', 'openssl'].find((name) => spawnSync(name, ['--version']).error);
if (lacksMore && process.env.REQUIRE_REDIS) throw new Error(`These tests need ${lacksMore}, and it is not installed.`);

/** The options of a test that needs Sentinel, or a certificate. */
export const needsSentinel = {
  skip: (isMissing || lacksMore) && `skipped: ${lacksMore ?? 'redis-server'} is not installed`,
};

/** The options of a test that needs Redis. */
export const needsRedis = { skip: isMissing && 'skipped: redis-server is not installed' };

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** A real Redis on loopback, with an append-only file. It can be killed, and started again on the same port. */
export async function startRedis(...flags) {
  const [port, dir] = [await freePort(), tempFolder()];
  const args = ['--port', port, '--bind', '127.0.0.1', '--dir', dir, '--save', '', '--appendonly', 'yes', ...flags];
  let child, exited;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      let output = '';
      child = spawn('redis-server', args);
      exited = once(child, 'close');
      child.stdout.on('data', (data) => (output += data));
      await eventually(() => /Ready to accept/.test(output), 'Redis starts');
    },
    signal: (name) => child.kill(name),
    kill: () => (child.kill('SIGKILL'), exited),
    async ask(...command) {
      const client = new Redis(redis.url);
      return client.call(...command).finally(() => client.disconnect());
    },
  };
  atEnd(redis.kill);
  await redis.start();
  return redis;
}

/** A real Sentinel on loopback. `lines` gives its settings, for the port that it may use. */
export async function startSentinel(lines) {
  const [port, dir] = [await freePort(), tempFolder()];
  writeFileSync(`${dir}/sentinel.conf`, ['bind 127.0.0.1', `dir ${dir}`, ...lines(port), ''].join('\n'));
  const child = spawn('redis-sentinel', [`${dir}/sentinel.conf`]);
  const sentinel = { port, output: '' };
  const exited = once(child, 'close');
  atEnd(() => (child.kill('SIGKILL'), exited));
  child.stdout.on('data', (data) => (sentinel.output += data));
  await eventually(() => /\+monitor/.test(sentinel.output), 'Sentinel starts');
  return sentinel;
}
