import { once } from 'node:events';
import { existsSync, readFileSync, watch } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';
import { messageOf } from '../../core/warn.js';
import { hashOf } from '../../loaders/hudmod/format.js';
import { isLoopback } from '../../server/sockets.js';
import { Project } from './build/project.js';
import { packageRoot } from './package.js';

/** What the preview page is told after each build. `hash` is that of the last good one. */
export interface BuildNews {
  readonly hash?: string | undefined;
  readonly error?: string;
  /** The mod's `preview.json`. */
  readonly state?: unknown;
}

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hudsmith preview</title><link rel="icon" href="data:,">
<body style="margin:0"><main style="position:fixed;inset:0"></main><script type="module" src="/preview.js"></script></html>`;

/** Editors save in several steps. */
const SETTLE_MS = 60;

function readState(folder: string): unknown {
  const file = join(folder, 'preview.json');
  try {
    const state: unknown = existsSync(file) ? JSON.parse(decodeText(readFileSync(file))) : {};
    if (isRecord(state)) return state;
    throw new Error('it is not an object');
  } catch (error) {
    throw new Error(`preview.json cannot be read: ${messageOf(error)}.`, { cause: error });
  }
}

/** `hudsmith dev`. */
export async function dev(folder: string, { port = 5180 }: { port?: number }): Promise<void> {
  const project = new Project(folder);
  const script = readFileSync(join(packageRoot, 'dist/preview.js'));
  const [pages, watched] = [new Set<ServerResponse>(), new Set<string>()];
  let good: Uint8Array | undefined;
  let news: BuildNews = {};
  let building = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  const tell = (page: ServerResponse) => page.write(`data: ${JSON.stringify(news)}\n\n`);

  async function rebuild(): Promise<void> {
    try {
      good = (await project.build()).bytes;
      if (news.error || news.hash !== hashOf(good)) console.log('Built.');
      news = { hash: hashOf(good), state: readState(project.sourceFolder) };
    } catch (error) {
      console.error(messageOf(error));
      news = { hash: news.hash, error: messageOf(error) };
    }
    pages.forEach(tell);
    // Folders are watched, not files, since many editors replace a file to save it.
    for (const place of [project.sourceFolder, ...[...project.inputs].map(dirname)]) {
      if (watched.has(place) || place.includes('node_modules') || place.startsWith(join(packageRoot, 'dist'))) continue;
      watched.add(place);
      const onChange = () => {
        clearTimeout(timer);
        timer = setTimeout(() => (building = building.then(rebuild)), SETTLE_MS);
      };
      try {
        watch(place, { recursive: place === project.sourceFolder && place.endsWith('src') }, onChange).on('error', () =>
          watched.delete(place),
        );
      } catch {
        watched.delete(place);
      }
    }
  }

  const server = createServer(({ url = '', headers }, response) => {
    const send = (type: string, body: string | Uint8Array) =>
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
    const path = url.split('?')[0];
    // Another site could otherwise point its own name here, and read the mod.
    if (!isLoopback(headers.host?.replace(/:\d+$/, ''))) response.writeHead(403).end();
    else if (path === '/') send('text/html', PAGE);
    else if (path === '/preview.js') send('text/javascript', script);
    else if (path === '/mod.hudmod' && good) send('application/zip', good);
    else if (path === '/builds') {
      tell(response.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => pages.delete(response)));
      pages.add(response);
    } else response.writeHead(404).end();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  await (building = rebuild());
  console.log(`The preview is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
}
