import { ManualClock } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import playerNotes from 'hudsmith/mods/player-notes';
import notesServer from 'hudsmith/mods/player-notes/server';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { assertLeavesNothing, getTexts, mountHud } from 'hudsmith/testing';
import { errors, expect, later, mod } from '../../helpers.js';

describe('the test kit', () => {
  it('mounts a HUD with a mod and a state, on a clock that the test drives', async () => {
    const ticking = mod('a', (m) => void m.doTaskInTime(60, () => m.hud.setState({ player: { temperature: 9 } })));
    const { hud, clock, unmount } = await mountHud({
      mods: [combinedStatus, ticking],
      state: { player: { temperature: 5 } },
    });
    expect(getTexts(hud)).to.eql(['5°']);
    clock.advance(60);
    await hud.settled;
    expect(getTexts(hud)).to.eql(['9°']);
    unmount();
    expect(document.querySelector('hud-root')).to.equal(null);
  });

  it('fails for a mod that throws', async () => {
    expect(await mountHud({ mods: [mod('a', () => expect.fail('boom'))] }).catch(String)).to.include('boom');
    errors.length = 0;
  });

  it('passes the bundled mods, and one that cleans up after itself', async () => {
    await assertLeavesNothing(combinedStatus, { use: ({ hud }) => hud.controls.status.heart.setFocus() });
    const net = await ClientHost.start({ mods: [notesServer], storage: memoryStorage(), clock: new ManualClock() });
    await assertLeavesNothing(playerNotes, { net, use: ({ hud }) => hud.mods.getApi(playerNotes).open() });
    const tidy = mod('tidy', (m) => {
      const timer = setInterval(() => {}, 50);
      m.onUnload(() => clearInterval(timer));
      addEventListener('resize', () => {}, { signal: m.signal });
    });
    await assertLeavesNothing(tidy);
  });

  const leaks = {
    'a setInterval': () =>
      later(
        clearInterval.bind(
          window,
          setInterval(() => {}, 50),
        ),
      ),
    'a "resize" listener': () => addEventListener('resize', () => {}),
    'the global leaked': () => later(() => delete window.leaked, (window.leaked = 1)),
    'a <aside> in the page': () =>
      later(Element.prototype.remove.bind(document.body.appendChild(document.createElement('aside')))),
    'a change to the HUD, at: widget badge health-badge heart': (m) =>
      (m.hud.controls.status.heart.style.opacity = '0.5'),
  };
  for (const [leak, main] of Object.entries(leaks)) {
    it(`finds ${leak}`, async () => {
      expect(await assertLeavesNothing(mod('leaky', (m) => void main(m))).catch(String)).to.include(
        `left behind ${leak}`,
      );
    });
  }
});
