import { sendKeys } from '@web/test-runner-commands';
import { Badge, Controls, Log, ManualClock, Screen, StatusDisplays, Tabs, Text, Widget } from 'hudsmith';
import { bare, click, countFrames, expect, memoryStorage, mod, picture, stock, texts } from '../helpers.js';

describe('a mod that is switched off', () => {
  it('leaves nothing behind, and nothing running', async () => {
    const clock = new ManualClock();
    const hud = await stock({ clock });
    const { heart, brain, stomach } = hud.controls.status;
    const before = picture(hud);
    const calls = [];
    let late;
    await hud.mods.add(
      mod('busy', (m) => {
        m.addStyles('.hud-badge { opacity: 0.3 }');
        m.strings.add('en', { 'clock.caption': 'Sol {day}' });
        m.hud.addChild(
          Object.assign(new Text({ text: 'mine', updating: true }), { onUpdate: () => calls.push('update') }),
        );
        m.hud.controls.roots.left.addChild(stomach);
        brain.kill();
        m.doPeriodicTask(1, () => (calls.push('task'), heart.setRotation(45)));
        m.watch(
          (state) => state.world.day,
          () => (calls.push('watch'), m.hud.controls.clock.setTint('red')),
        );
        m.input.addKeyDownHandler('KeyH', () => void (calls.push('key'), m.hud.controls.inventory.hide()));
        m.signal.addEventListener('abort', () => calls.push('abort'));
        m.onUnload(() => calls.push('unload'));
        late = m.bind(() => (calls.push('bound'), m.hud.frontEnd.pushScreen(new Screen())));
        m.addClassPostConstruct(Badge, (badge) => {
          badge.extra = badge.addChild(new Text({ text: 'extra' }));
          badge.extra.moveToBack();
          badge.addEventListener('click', () => (calls.push('click'), badge.setScale(1.2)));
        });
      }),
    );
    await click(heart);
    clock.advance(1);
    await sendKeys({ press: 'KeyH' });
    late();
    await hud.settled;
    expect(calls).to.include.members(['update', 'task', 'watch', 'key', 'click', 'bound']);
    expect([texts(hud).includes('Sol 12'), brain.isConnected]).to.eql([true, false]);

    await hud.mods.disable('busy');
    expect(calls.slice(-2)).to.eql(['unload', 'abort']);
    calls.length = 0;
    await click(heart);
    await click([300, 200]);
    clock.advance(5);
    await sendKeys({ press: 'KeyH' });
    late();
    await hud.settled;
    const frames = countFrames();
    await frames.pass();
    expect([calls, frames.count, 'extra' in heart, hud.frontEnd.activeScreen]).to.eql([[], 0, false, undefined]);
    expect(picture(hud)).to.eql(before);
  });

  it('uncovers the value that the game set since, and leaves the state as it is', async () => {
    const hud = await bare();
    const text = hud.addChild(new Text({ size: 10, color: 'blue' }));
    await hud.mods.add(
      mod('a', (m) => {
        m.addClassPostConstruct(Text, (each) => Object.assign(each, { size: 30, color: 'red', x: 5 }));
        m.hud.setState({ world: { day: 9 } });
      }),
    );
    text.setSize(15);
    text.x = 5;
    expect(text.size).to.equal(15);
    await hud.mods.disable('a');
    expect([text.size, text.color, text.x, hud.state.world.day]).to.eql([15, 'blue', 5, 9]);
  });

  it("gives back the game's widget that it had put inside its own", async () => {
    const hud = await stock();
    const before = picture(hud);
    let frame;
    await hud.mods.add(
      mod('a', (m) => void (frame = m.hud.addChild(new Widget({ children: [m.hud.controls.status.heart] })))),
    );
    frame.kill();
    await hud.settled;
    expect(picture(hud)).to.eql(before);
  });

  it('owns what it does through mod.input after an await', async () => {
    const hud = await bare();
    let presses = 0;
    await hud.mods.add(mod('a', async (m) => (await null, m.input.addKeyDownHandler('KeyA', () => void presses++))));
    await sendKeys({ press: 'KeyA' });
    await hud.mods.disable('a');
    await sendKeys({ press: 'KeyA' });
    expect(presses).to.equal(1);
  });
});

describe('changing one mod', () => {
  const shifter = (id, priority, move) =>
    mod(id, (m) => void m.addClassPostConstruct(Badge, (badge) => (badge.x = move(badge.x))), { priority });

  it('runs again the hooks that read what it wrote, whatever the order of enabling', async () => {
    const hud = await stock();
    const { heart } = hud.controls.status;
    await hud.mods.add(mod('main', () => void (heart.x += 1)));
    await hud.mods.add(
      mod('parent', (m) => void m.addClassPostConstruct(StatusDisplays, (status) => (status.heart.x *= 10)), {
        priority: 9,
      }),
    );
    await hud.mods.add(shifter('double', 1, (x) => x * 2));
    await hud.mods.add(shifter('plus', 2, (x) => x + 3));
    expect(heart.x).to.equal(61);
    await hud.mods.disable('double');
    expect(heart.x).to.equal(31);
  });

  it('neither restarts another, nor closes its screen, nor moves the focus', async () => {
    let [starts, screen, badge] = [0];
    const reader = mod('reader', (m) => {
      starts++;
      m.addClassPostConstruct(Controls, ({ status }) => {
        badge = new Badge({ max: 100 + status.heart.x });
        screen = m.hud.frontEnd.pushScreen(new Screen({ children: [badge] }));
      });
    });
    const hud = await stock({ mods: [reader] });
    const [firstScreen, firstBadge] = [screen, badge];
    await hud.mods.add(shifter('plus', 2, (x) => x + 3));
    expect([starts, hud.frontEnd.activeScreen === firstScreen, hud.focused === firstBadge]).to.eql([1, true, true]);
    // The hook catches up once the player is done with what it made.
    hud.frontEnd.popScreen();
    await hud.settled;
    expect(badge.max).to.equal(103);
  });

  it('keeps mod.state across a reconfigure, and mod.storage across a reload', async () => {
    const storage = memoryStorage();
    const seen = [];
    const counter = mod(
      'counter',
      (m) => {
        m.state.runs = (m.state.runs ?? 0) + 1;
        m.storage.set('runs', (m.storage.get('runs') ?? 0) + 1);
        seen.push(`${m.state.runs}/${m.storage.get('runs')}`);
      },
      { config: { on: { type: 'toggle', default: false } } },
    );
    const hud = await stock({ storage, mods: [counter] });
    await hud.mods.configure('counter', { on: true });
    await hud.mods.configure('counter', { on: true });
    await hud.mods.disable('counter');
    await hud.mods.enable('counter');
    await stock({ storage, mods: [counter] });
    expect(seen).to.eql(['1/1', '2/2', '1/3', '1/4']);
  });
});

describe("the game's widget comes back as it was", () => {
  const uses = {
    'from a log that was cleared': (log, heart) => (log.add(heart), log.clear()),
    'from a log that has overflowed': (log, heart) => [heart, 'a', 'b'].forEach((line) => log.add(line)),
    'from a tab that was not chosen': (_, heart, tabs) =>
      [new Text(), heart].forEach((page) => tabs.addTab('Tab', page)),
  };
  for (const [name, use] of Object.entries(uses)) {
    it(name, async () => {
      const borrow = ({ hud }) =>
        void use(hud.addChild(new Log({ maxLines: 2 })), hud.controls.status.heart, hud.addChild(new Tabs()));
      const hud = await stock({ mods: [mod('borrower', borrow)] });
      await hud.mods.disable('borrower');
      const { heart, badges } = hud.controls.status;
      expect([heart.killed, heart.shown, heart.getParent() === badges]).to.eql([false, true, true]);
    });
  }
});
