// The page of `hudsmith dev`: the stock HUD, with the mod swapped in after each build.

import { createHud, type HudRoot } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import devTools from 'hudsmith/mods/dev-tools';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { Builds } from '../../../loaders/common/builds.js';
import { place } from '../../../loaders/common/place.js';
import { CLIENT, readModFile, SERVER, type ModFile } from '../../../loaders/hudmod/format.js';
import { bytesOf, grantFile, loadClient, loadHalf } from '../../../loaders/hudmod/install.js';
import { sampleState } from '../../testing/sample-state.js';
import { warnOfUnownedChanges } from './unowned.js';
import { followBuilds, game } from './page.js';
import { createStatePanel } from './state-panel.js';

let runningId: string | undefined;

async function swap(hud: HudRoot, net: ClientHost, builds: Builds, file: ModFile): Promise<void> {
  const { id } = file.info;
  // Both halves are loaded before either is swapped. The client half runs as it will for players.
  const [client, server] = await Promise.all([
    file.files.has(CLIENT) && loadClient(file, grantFile(file.info)),
    file.files.has(SERVER) && loadHalf(file, SERVER),
  ]);
  const { authority } = net;
  const old = runningId ?? id;
  runningId = id;
  const [serverStatus] = await Promise.all([
    server && authority.mods.replace(server.mod),
    hud.mods.get(old) && (old !== id || !client) && hud.mods.remove(old),
    authority.mods.get(old) && (old !== id || !server) && authority.mods.remove(old),
    client && place(hud, { ...client, mod: builds.follow(client.mod) }),
  ]);
  if (serverStatus && serverStatus.error) throw new Error(`In the server half: ${serverStatus.error.message}`);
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
  const builds: Builds = new Builds(hud, async () => {
    const file = readModFile(await bytesOf('/mod.hudmod'));
    return () => swap(hud, net, builds, file);
  });
  followBuilds(hud, builds);
}

// Not awaited: the bundle's lazy modules are inlined after this one, and a top-level await would hold them up.
void start();
