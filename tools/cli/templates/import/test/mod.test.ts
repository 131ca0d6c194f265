import { expect } from 'chai';
import { assertLeavesNothing, mountHud } from 'hudsmith/testing';
import { config } from '../src/config.js';
import mod from '../src/modmain.js';

it('runs', async () => {
  const { hud, unmount } = await mountHud({ mods: [mod], config });
  expect(hud.mods.get(mod.info.id)?.state).to.equal('running');
  unmount();
});

it('leaves nothing behind', () => assertLeavesNothing(mod));
