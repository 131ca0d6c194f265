// Serves the demo's page from the source, and its world, on one port. PORT, HOST and DATA say where.
// With REDIS and SHARD it runs that shard alone.

import { operate, redisBus, startServer } from 'hudsmith/server';
import { once } from 'node:events';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'vite';
import { viteSettings } from '../../.config/vite.js';
import { game } from './game.js';

const { PORT = '5173', HOST = '127.0.0.1', DATA = '.cache/demo-world', REDIS, SHARD } = process.env;

/** Vite's own client would reload the page when the server restarts, where a real game's page reconnects. */
const withoutReloads = {
  name: 'without-reloads',
  transform: (_: string, id: string) =>
    id.endsWith('vite/dist/client/client.mjs') ? 'export const injectQuery = (url) => url;' : null,
};

try {
  if (!/^\d+$/.test(PORT) || Number(PORT) > 65_535)
    throw new Error(`PORT must be a number up to 65535, not "${PORT}".`);
  // As middleware, Vite leaves the process and its signals to us.
  const httpServer = createHttpServer();
  const vite = await createServer({
    ...viteSettings,
    configFile: false,
    root: 'demo',
    server: { middlewareMode: true, ws: false, hmr: false },
    plugins: [...viteSettings.plugins, withoutReloads],
  });
  httpServer.on('request', vite.middlewares);
  const server = await startServer({
    ...game,
    data: DATA,
    httpServer,
    shard: SHARD,
    bus: REDIS ? redisBus(REDIS, { cluster: 'demo' }) : undefined,
  });
  await once(httpServer.listen(Number(PORT), HOST), 'listening');
  operate(server);
  console.log(`The demo is at ${new URL('/', server.url.replace(/^ws/, 'http'))}`);
} catch (error) {
  console.error(`The demo cannot start: ${(error as Error).message}`);
  process.exit(1);
}
