// The page of `hudsmith dev`: the stock HUD, with the mod swapped in after each build.

import { createHud, type HudRoot } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import devTools from 'hudsmith/mods/dev-tools';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { place } from '../../../loaders/common/place.js';
import { CLIENT, readModFile, SERVER } from '../../../loaders/hudmod/format.js';
import { bytesOf, loadHalf } from '../../../loaders/hudmod/install.js';
import { sampleState } from '../../testing/sample-state.js';
import { warnOfUnownedChanges } from './unowned.js';
import { followBuilds, game } from './page.js';
import { createStatePanel } from './state-panel.js';

let runningId: string | undefined;

async function swap(hud: HudRoot, net: ClientHost): Promise<void> {
  const file = readModFile(await bytesOf('/mod.hudmod'));
  const { id } = file.info;
  // Both halves are loaded before either is swapped, so one that throws leaves the last good pair running.
  const [client, server] = await Promise.all(
    [CLIENT, SERVER].map((half) => file.files.has(half) && loadHalf(file, half)),
  );
  const { authority } = net;
  const old = runningId ?? id;
  runningId = id;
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
  followBuilds(hud, () => swap(hud, net));
}

// Not awaited: the bundle's lazy modules are inlined after this one, and a top-level await would hold them up.
void start();
