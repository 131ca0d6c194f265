import { sendKeys } from '@web/test-runner-commands';
import { Button, HealthBadge } from 'hudsmith';
import { inspect, measureMods } from 'hudsmith/inspect';
import devTools from 'hudsmith/mods/dev-tools';
import { click, counting, drawn, errors, expect, keys, mod, stock, texts, until } from '../helpers.js';

const turner = (id, rotation) =>
  mod(id, (mod) => {
    mod.addClassPostConstruct(HealthBadge, (badge) => {
      badge.rotation = rotation;
      mod.wrap(badge, 'onGainFocus', (next) => next());
    });
  });

async function inspecting(mods) {
  const hud = await stock({ mods: [devTools, ...mods] });
  hud.mods.getApi(devTools).openInspector();
  await hud.settled;
  return [hud, hud.frontEnd.activeScreen];
}

describe('the widget inspector', () => {
  it('picks a widget, outlines it, and edits it until Dev Tools is switched off', async () => {
    let button;
    const adder = mod(
      'adder',
      ({ hud }) => void (button = hud.addChild(new Button({ name: 'mine', x: -520, width: 120 }))),
    );
    const [hud, inspector] = await inspecting([adder]);
    expect(drawn(inspector).filter((element) => element.label === 'opacity')).to.eql([]);
    await click(button);
    await until(() => texts(inspector).includes('x -520 · y 0 · width 120 · height 42'));
    expect(texts(inspector)).to.include.members(['Added by adder', '● button “mine”']);
    await hud.settled;
    expect(inspector.highlight.getWorldBounds()).to.eql(button.getWorldBounds());

    const type = async (text) => {
      await click(drawn(inspector).find((element) => element.label === 'y'));
      await keys('Control+KeyA');
      await sendKeys({ type: text });
      await keys('Enter');
    };
    await type('-35');
    await type('up');
    await until(() => texts(hud).some((text) => text.includes('"up" is not a number')));
    expect(button.y).to.equal(-35);
    await hud.mods.disable('dev-tools');
    expect(button.y).to.equal(0);
  });

  it('names the mods that change a property or wrap a method, and points out a conflict', async () => {
    const [hud, inspector] = await inspecting([turner('a', 5), turner('b', 10)]);
    const { heart } = hud.controls.status;
    inspector.select(heart);
    await hud.settled;
    expect(inspect(heart)).to.eql({
      addedBy: undefined,
      hookedBy: ['a', 'b'],
      changedBy: { rotation: ['a', 'b'] },
      wrappedBy: { onGainFocus: ['a', 'b'] },
    });
    expect(texts(inspector)).to.include.members([
      'onGainFocus() is wrapped by a, b',
      'Conflict: rotation is written by a, b',
      'Conflicts',
    ]);
    await hud.mods.disable('b');
    expect(texts(inspector)).to.include('rotation was changed by a');
  });

  it("shows each mod's time and error, and measures only while it is open", async () => {
    let runAsMod;
    const idle = mod('idle', (m) => void (runAsMod = m.bind(() => {})));
    const [hud, inspector] = await inspecting([mod('broken', () => JSON.parse('{')), idle]);
    const clockReads = counting(performance, 'now');
    const isMeasuring = () => ((clockReads.count = 0), runAsMod(), clockReads.count > 0);
    errors.splice(0);
    await until(() => texts(inspector).some((text) => /^\d\.\d+ ms a frame/.test(text)));
    expect(texts(inspector).join()).to.match(/broken,failed · .*JSON/);
    expect(isMeasuring()).to.equal(true);
    await keys('Escape');
    expect(isMeasuring()).to.equal(false);
    hud.mods.getApi(devTools).openInspector();
    await hud.mods.disable('dev-tools');
    expect(isMeasuring()).to.equal(false);
  });

  it('charges a mod for its own code, and not for what it passes on to', async () => {
    let now = 0;
    const spender = (id, cost) => mod(id, (mod) => void mod.wrap(mod.hud, 'show', (next) => ((now += cost), next())));
    const [hud, other] = [
      await stock({ mods: [spender('a', 2), spender('b', 30)] }),
      await stock({ mods: [spender('a', 400)] }),
    ];
    const timer = measureMods(hud);
    performance.now = () => now;
    try {
      hud.show();
      other.show();
      expect(Object.fromEntries(timer.take())).to.eql({ a: 2, b: 30 });
    } finally {
      delete performance.now;
      timer.remove();
    }
  });
});
