// The page of `hudsmith dev`: the stock HUD, with the mod swapped in after each build.

import { createHud, type HudRoot } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import devTools from 'hudsmith/mods/dev-tools';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { messageOf } from '../../../core/warn.js';
import { CLIENT, readModFile, SERVER } from '../../../loaders/hudmod/format.js';
import { bytesOf, loadHalf, place } from '../../../loaders/hudmod/install.js';
import { sampleState } from '../../testing/sample-state.js';
import { warnOfUnownedChanges } from './unowned.js';
import type { BuildNews } from '../dev.js';
import { createStatePanel } from './state-panel.js';

const game = document.querySelector('main')!;
game.style.background = 'linear-gradient(#a9c4d6, #d5dcc0 45%, #8f9a52 45%, #6f7d3f)';

const overlay = Object.assign(document.body.appendChild(document.createElement('pre')), {
  role: 'alert',
  hidden: true,
});
overlay.style.cssText =
  'position:fixed;inset:auto 0 0;max-height:60%;margin:0;padding:20px;overflow:auto;white-space:pre-wrap;font:15px/1.5 monospace;color:#ffe9e4;background:#3a0f0af2;border-top:4px solid #ff6a55';
const showError = (text = '') => Object.assign(overlay, { textContent: text, hidden: !text });

let running: { hash: string; id: string } | undefined;
let shownState = '';

async function swap(hud: HudRoot, net: ClientHost, { hash, error, state }: BuildNews): Promise<void> {
  showError(error);
  // Only when the file has changed, or each save would undo what was set by hand.
  if (state && shownState !== (shownState = JSON.stringify(state))) hud.setState(state);
  if (!hash || hash === running?.hash) return;
  const file = readModFile(await bytesOf('/mod.hudmod'));
  const { id } = file.info;
  // Both halves are loaded before either is swapped, so one that throws leaves the last good pair running.
  const [client, server] = await Promise.all(
    [CLIENT, SERVER].map((half) => file.files.has(half) && loadHalf(file, half)),
  );
  const { authority } = net;
  const old = running?.id ?? id;
  running = { hash, id };
  await Promise.all([
    hud.mods.get(old) && (old !== id || !client) && hud.mods.remove(old),
    authority.mods.get(old) && (old !== id || !server) && authority.mods.remove(old),
    server && authority.mods.replace(server.mod),
    client && place(hud, client),
  ]);
  await net.connect();
}

async function start(): Promise<void> {
  warnOfUnownedChanges();
  const net = await ClientHost.start({ storage: memoryStorage(), log: console.log, name: 'Wren' });
  const hud = await createHud(game, {
    net,
    state: sampleState,
    mods: [combinedStatus, devTools],
    disabled: ['combined-status'],
    storageKey: 'hudsmith-dev',
  });
  hud.controls.roots['top-left'].addChild(createStatePanel(hud));
  hud.addEventListener('hud-mod-error', ({ detail }) => showError(`In ${detail.modName}: ${detail.error.message}`));

  let swapping = Promise.resolve();
  new EventSource('/builds').onmessage = ({ data }: MessageEvent<string>) => {
    swapping = swapping
      .then(() => swap(hud, net, JSON.parse(data) as BuildNews))
      .catch((error: unknown) => void showError(messageOf(error)));
  };
}

// Not awaited: the bundle's lazy modules are inlined after this one, and a top-level await would hold them up.
void start();
