import { expect } from 'chai';
import { ManualClock } from 'hudsmith';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { assertLeavesNothing, getTexts, loadMod, mountHud } from 'hudsmith/testing';
import { protocol } from '../src/protocol.js';
import serverHalf from '../src/server.js';

// The test runner builds this file, so the client half runs as it will for players: in the sandbox.
const mod = await loadMod('/mod.hudmod');

const startWorld = (clock?: ManualClock) => ClientHost.start({ mods: [serverHalf], storage: memoryStorage(), clock });

it('counts a cheer', async () => {
  const net = await startWorld();
  const { hud, unmount } = await mountHud({ mods: [mod], net });
  await net.connect();
  net.send(protocol.toServer.cheer);
  await new Promise<void>((resolve) => net.world.listenForEvent('cheersdirty', resolve));
  await hud.settled;
  expect(getTexts(hud)).to.include('Cheers: 1');
  unmount();
});

it('leaves nothing behind', async () => assertLeavesNothing(mod, { net: await startWorld(new ManualClock()) }));
