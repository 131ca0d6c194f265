import { expect } from 'chai';
import { assertLeavesNothing, getTexts, mountHud } from 'hudsmith/testing';
import mod from '../src/modmain.js';

it('counts the days', async () => {
  const { hud, unmount } = await mountHud({ mods: [mod] });
  hud.setState({ world: { day: 7 } });
  await hud.settled;
  expect(getTexts(hud)).to.include('7 of 100');
  unmount();
});

it('leaves nothing behind', () => assertLeavesNothing(mod));
