import { Text } from 'hudsmith';
import { errors, expect, frame, mod, stock, texts, until } from '../helpers.js';
import { ordinary, THROWS, tidy, WAYS } from './carry.compiled.fixture.js';

function closedGate() {
  let resolve;
  const gate = new Promise((given) => (resolve = given));
  return Object.assign(gate, { open: () => resolve((gate.isOpen = true)) });
}

describe('a compiled mod', () => {
  for (const [way, run] of Object.entries(WAYS)) {
    const start = async (gate) => {
      const hud = await stock();
      const { heart } = hud.controls.status;
      const write = () => ((heart.x = 40), void hud.addChild(new Text({ text: 'late' })));
      await hud.mods.add(mod('a', () => void run(gate, write)));
      return { hud, look: () => [heart.x, texts(hud).includes('late')] };
    };

    it(`owns what it does after ${way}, and the game still owns its own`, async () => {
      const gate = closedGate();
      const { hud, look } = await start(gate);
      gate.then(() => (hud.controls.status.brain.x = 7));
      gate.open();
      await until(() => look()[1]);
      await hud.mods.disable('a');
      expect([...look(), hud.controls.status.brain.x]).to.eql([0, false, 7]);
    });

    it(`changes nothing after ${way} once it is off`, async () => {
      const gate = closedGate();
      const { hud, look } = await start(gate);
      await hud.mods.disable('a');
      gate.open();
      for (let i = 0; i < 3; i++) await frame();
      expect(look()).to.eql([0, false]);
    });
  }

  for (const [where, main] of Object.entries(THROWS)) {
    it(`is blamed for a throw ${where}`, async () => {
      const hud = await stock({ mods: [mod('a', main)] });
      await until(() => hud.mods.get('a').error);
      expect(errors.splice(0).join()).to.match(/The a.*late/s);
    });
  }

  it('runs its finally blocks as it goes off, and no catch', async () => {
    const log = [];
    const hud = await stock({ mods: [mod('a', () => tidy(closedGate(), log))] });
    await hud.mods.disable('a');
    expect([log, hud.mods.get('a').error]).to.eql([['tidied'], undefined]);
  });

  it('means what it meant before', async () => {
    const expected = [1, 3, 4, 'a', 'sent', 'b', 8, 1, 6];
    let result;
    await stock({ mods: [mod('a', () => void (result = ordinary()))] });
    expect([await result, await ordinary()]).to.eql([expected, expected]);
  });
});
