// A mod that runs away is stopped. How soon is measured in `bench/`.

import { Badge } from 'hudsmith';
import { installMod } from 'hudsmith/install';
import { bare, errors, expect, memoryStorage, picture, stock, until, useRealTimeLimit } from '../../helpers.js';
import { box, fileOf } from './mods.js';
import { RUNAWAYS } from './runaways.js';

beforeEach(useRealTimeLimit);

describe('a sandboxed mod is stopped, and leaves the HUD as it was,', () => {
  for (const [name, [runaway, reason]] of Object.entries(RUNAWAYS)) {
    it(`for ${name}`, async () => {
      const hud = await stock({ storage: memoryStorage() });
      const look = () => picture(hud.controls);
      const before = look();
      const main = `(mod, api) => {
        mod.hud.controls.status.heart.hide();
        mod.doTaskInTime(0, () => (${runaway})(mod, api));
      }`;
      await installMod(hud, fileOf(main));
      await until(() => hud.mods.get('boxed').state === 'failed');
      await hud.settled;
      // On a busy machine, any flood may run out of time first.
      expect(hud.mods.get('boxed').error.message).to.match(new RegExp(`stopped, since .*(${reason}|busy)`));
      expect([errors.splice(0).length, look(), hud.getChildren().length]).to.eql([1, before, 1]);
    });
  }

  it('or refused, if that is at the top level of its code', async () => {
    const hud = await bare();
    const file = fileOf(() => {}, { files: { 'client.js': 'for (;;);' } });
    expect(await installMod(hud, file).catch(String)).to.match(/cannot be used.*busy for over 150 ms/);
  });

  it('and the call that it had wrapped goes on', async () => {
    const badge = new Badge();
    const hud = await bare({ children: [badge] });
    await box(
      hud,
      (mod) =>
        void mod.wrap(mod.hud.getChildren()[0], 'setValue', () => {
          for (;;);
        }),
    );
    badge.setValue(7);
    await hud.settled;
    expect([badge.value, hud.mods.get('boxed').state, errors.splice(0).length]).to.eql([7, 'failed', 1]);
  });
});

describe('a sandboxed mod is not stopped', () => {
  it("for a hook on each of the game's many widgets", async () => {
    const hud = await bare({ children: Array.from({ length: 600 }, () => new Badge()) });
    await installMod(hud, '/mods/combined-status.hudmod');
    expect(hud.mods.get('combined-status').state).to.equal('running');
  });

  it('for what it has let go of', async () => {
    const hud = await bare();
    const api = await box(hud, (mod, { Text }) => ({
      churn() {
        mod.doTaskInTime(9, () => {}).remove();
        mod.hud.addChild(new Text({ text: 'x'.repeat(200) })).kill();
      },
    }));
    for (let round = 0; round < 125; round++) {
      const start = performance.now();
      for (let i = 0; i < 20; i++) api.churn();
      // Resting for over twice as long keeps it within its share of the time, however slow the machine is.
      await new Promise((resolve) => setTimeout(resolve, 2.5 * (performance.now() - start)));
    }
    expect(hud.mods.get('boxed').state).to.equal('running');
  });
});
