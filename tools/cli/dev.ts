import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';
import { messageOf } from '../../core/warn.js';
import type { BuildNews } from '../../loaders/common/builds.js';
import { hashOf } from '../../loaders/hudmod/format.js';
import { isLoopback } from '../../server/sockets.js';
import { dstModIn } from './dev/dst-folder.js';
import { fingerprint, watch } from './dev/watch.js';
import { packageRoot } from './package.js';

const PAGE = `<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Hudsmith preview</title><link rel="icon" href="data:,">
<body style="margin:0"><main style="position:fixed;inset:0"></main><script type="module" src="/preview.js"></script></html>`;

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

/** The link that has a game ask its player whether to connect to `address`. */
function linkTo(game: URL, address: string): string {
  const link = new URL(game);
  link.search += `${link.search && '&'}hud-dev=${address}`;
  return link.href;
}

/** `hudsmith dev`. With `game` it has no page of its own, and answers only that game's, under a secret path. */
export async function dev(folder: string, { port = 5180, game }: { port?: number; game?: URL }): Promise<void> {
  // A DST mod needs no compiler, which is slow to load.
  const subject = dstModIn(folder) ?? (await import('./dev/project.js')).projectIn(folder);
  if (game && subject.name)
    throw new Error('--game takes a mod for Hudsmith. Drop the zip of a DST mod on the Mods screen instead.');
  const prefix = game ? `/${randomBytes(18).toString('base64url')}` : '';
  const script = readFileSync(join(packageRoot, subject.script));
  const pages = new Set<ServerResponse>();
  let good: Uint8Array | undefined;
  let news: BuildNews = {};
  let building = Promise.resolve();
  const tell = (page: ServerResponse) => page.write(`data: ${JSON.stringify(news)}\n\n`);

  async function rebuild(): Promise<void> {
    try {
      good = await subject.build();
      if (news.error || news.hash !== hashOf(good)) console.log('Built.');
      news = { hash: hashOf(good), name: subject.name, state: readState(subject.folder) };
    } catch (error) {
      console.error(messageOf(error));
      news = { hash: news.hash, name: subject.name, error: messageOf(error) };
    }
    pages.forEach(tell);
  }

  const server = createServer(({ url = '', method, headers }, response) => {
    const send = (type: string, body: string | Uint8Array) =>
      response.writeHead(200, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
    const path = url.split('?')[0]!.slice(prefix.length);
    const isWelcome = !game || (headers.origin === game.origin && url.startsWith(`${prefix}/`));
    if (game && isWelcome) {
      response.setHeader('access-control-allow-origin', game.origin);
      // Browsers ask this before a public page may reach a local address.
      response.setHeader('access-control-allow-private-network', 'true');
    }
    // Another site could otherwise point its own name here, and read the mod.
    if (!isLoopback(headers.host?.replace(/:\d+$/, '')) || !isWelcome) response.writeHead(403).end();
    else if (method === 'OPTIONS') response.writeHead(204).end();
    else if (path === '/' && !game) send('text/html', PAGE);
    else if (path === '/preview.js' && !game) send('text/javascript', script);
    else if (path === subject.route && good) send('application/zip', good);
    else if (path === '/builds') {
      tell(response.writeHead(200, { 'content-type': 'text/event-stream' }).on('close', () => pages.delete(response)));
      pages.add(response);
    } else response.writeHead(404).end();
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const before = fingerprint(subject);
  await (building = rebuild());
  watch(subject, before, () => (building = building.then(rebuild)));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}${prefix}/`;
  console.log(
    game
      ? `Open the game with this link, and agree to connect:\n\n  ${linkTo(game, address)}\n`
      : `The preview is at ${address}`,
  );
}
