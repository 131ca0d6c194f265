import { expect } from 'chai';
import { assertLeavesNothing, getTexts, loadMod, mountHud } from 'hudsmith/testing';

// The test runner builds this file, so the mod runs as it will for players: in the sandbox, with its permissions.
const mod = await loadMod('/mod.hudmod');

it('counts the minutes', async () => {
  const { hud, clock, unmount } = await mountHud({ mods: [mod] });
  clock.advance(7 * 60);
  await hud.settled;
  expect(getTexts(hud)).to.include('7 of 100');
  unmount();
});

it('leaves nothing behind', () => assertLeavesNothing(mod));
