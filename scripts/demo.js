// Serves the demo from the source. PORT and HOST say where.
import { createServer } from 'vite';
import { viteSettings } from '../.config/vite.js';

const { PORT = '5173', HOST = '127.0.0.1' } = process.env;

try {
  if (!/^\d+$/.test(PORT) || Number(PORT) > 65535) throw new Error(`PORT must be a number up to 65535, not "${PORT}".`);
  const server = await createServer({
    ...viteSettings,
    configFile: false,
    root: 'demo',
    server: { host: HOST, port: Number(PORT), strictPort: true },
  });
  await server.listen();
  console.log(`The demo is at ${server.resolvedUrls.local[0] ?? server.resolvedUrls.network[0]}`);
} catch (error) {
  console.error(`The demo cannot start: ${error.message}`);
  process.exit(1);
}
