// Mods aimed at the weak spots of undo and blame. They run as written, with no compiler to carry their ownership.

import { Badge, Button, Column, ManualClock, Row, Slider, Text, Widget } from 'hudsmith';
import { bare, click, control, errors, expect, frame, keys, mod, stock, texts, warnings } from '../helpers.js';

const boom = () => {
  throw new Error('boom');
};

/** Each mod's state, with a mark on those that have been blamed. It takes the logged errors as expected. */
function verdicts(hud) {
  errors.length = 0;
  return hud.mods.list().map(({ info, state, error }) => `${info.id} ${state}${error ? ' blamed' : ''}`);
}

const tickOf = (hud, clock) => async (seconds) => {
  clock.advance(seconds);
  await frame();
  await frame();
  hud.flush();
};

describe("a widget of the game's that a mod took with no owner", () => {
  const takings = {
    'into its row': (row, heart) => row.addChild(heart),
    'into a row that it made with no owner either': (row, heart) => row.addChild(new Row()).addChild(heart),
    'twice over': (row, heart) => (row.addChild(heart), row.addChild(new Row()).addChild(heart)),
    'through the DOM': (row, heart) => row.append(heart),
  };
  for (const [how, take] of Object.entries(takings)) {
    it(`${how} goes back to its place`, async () => {
      const hud = await stock();
      const { heart, badges } = hud.controls.status;
      const before = badges.getChildren();
      await hud.mods.add(
        mod('a', async (m) => {
          const row = m.hud.addChild(new Row());
          await null;
          take(row, heart);
        }),
      );
      expect(heart.getParent() === badges).to.equal(false);
      await hud.mods.disable('a');
      expect([heart.killed, heart.isVisible(), heart.isConnected]).to.eql([false, true, true]);
      expect(badges.getChildren().map((child) => before.indexOf(child))).to.eql([...before.keys()]);
    });
  }

  it('survives the mod clearing or killing its row', async () => {
    const hud = await stock();
    const { heart, brain, badges } = hud.controls.status;
    await hud.mods.add(
      mod('a', async (m) => {
        const rows = [m.hud.addChild(new Row()), m.hud.addChild(new Row())];
        await null;
        rows[0].addChild(heart);
        rows[1].addChild(brain);
        rows[0].killAllChildren();
        rows[1].kill();
      }),
    );
    expect([heart, brain].map((badge) => badge.getParent() === badges)).to.eql([true, true]);
  });
});

describe("a throw in a mod's API", () => {
  class Tool {
    run = boom;
  }
  class Private {
    #error = new Error('boom');
    run() {
      throw this.#error;
    }
  }
  const shapes = {
    'a plain object': [() => ({ run: boom }), (api) => api.run()],
    'an instance': [() => new Tool(), (api) => api.run()],
    'an instance with private fields': [() => new Private(), (api) => api.run()],
    'a nested object': [() => ({ nested: { run: boom } }), (api) => api.nested.run()],
    'a list': [() => ({ all: [boom] }), (api) => api.all.forEach((fn) => fn())],
    'a frozen object': [() => Object.freeze({ run: boom }), (api) => api.run()],
    'a function': [() => boom, (api) => api()],
    'a getter': [() => Object.defineProperty({}, 'value', { get: boom, enumerable: true }), (api) => api.value],
    'an async function': [() => ({ run: async () => (await null, boom()) }), (api) => api.run()],
    'what a function returns': [() => ({ open: () => ({ run: boom }) }), (api) => api.open().run()],
    'what a promise gives': [() => ({ open: async () => ({ run: boom }) }), async (api) => (await api.open()).run()],
  };
  for (const [shape, [make, use]] of Object.entries(shapes)) {
    it(`from ${shape} is blamed on that mod, and the caller runs on`, async () => {
      let finish;
      const finished = new Promise((resolve) => (finish = resolve));
      const user = mod('user', async (m) => finish([await use(m.getApi('lib'))]), { dependencies: { lib: '*' } });
      const hud = await stock({ mods: [mod('lib', make), user] });
      expect(await finished).to.eql([undefined]);
      expect(await use(hud.mods.getApi('lib'))).to.equal(undefined);
      expect(verdicts(hud)).to.eql(['lib running blamed', 'user running']);
    });
  }

  it('is blamed on the caller when it comes from a callback that the caller passed', async () => {
    const user = mod('user', (m) => void m.getApi('lib').each(boom), { dependencies: { lib: '*' } });
    const hud = await stock({ mods: [mod('lib', () => ({ each: (fn) => fn() })), user] });
    expect(verdicts(hud)).to.eql(['lib running', 'user running blamed']);
  });
});

describe("a throw in a mod's subclass", () => {
  const uses = {
    setPercent: (badge) => badge.setPercent(0.5),
    onGainFocus: (badge) => badge.onGainFocus(),
    getRotation: (badge) => badge.getRotation(),
    onHide: (badge) => badge.hide(),
    onKill: (badge) => badge.kill(),
  };
  for (const [method, use] of Object.entries(uses)) {
    it(`from ${method} is blamed on the mod that wrote it, whoever calls`, async () => {
      class Faulty extends Badge {
        [method]() {
          boom();
        }
      }
      const badges = [];
      const author = mod('author', (m) => void badges.push(m.hud.addChild(new Faulty()), m.hud.addChild(new Faulty())));
      const hud = await stock({ mods: [author] });
      use(badges[0]);
      expect(verdicts(hud)).to.eql(['author running blamed']);
      await hud.mods.add(mod('caller', () => void use(badges[1]), { dependencies: { author: '*' } }));
      expect(verdicts(hud)).to.eql(['author running blamed', 'caller running']);
      await hud.mods.disable('author');
      errors.length = 0;
    });
  }
});

describe('a wrap of a callback property', () => {
  it('that throws leaves the callback to do its job', async () => {
    const wrapper = mod('a', (m) =>
      m.addClassPostConstruct('screens/pause', ({ menu }) => void m.wrap(menu.items[0], 'onClick', boom)),
    );
    const hud = await stock({ mods: [wrapper] });
    await keys('Escape');
    await click(control(hud, 'Resume'));
    expect([hud.frontEnd.activeScreen, ...verdicts(hud)]).to.eql([undefined, 'a running blamed']);
  });

  for (const [type, key] of [
    [Button, 'onClick'],
    [Slider, 'onChange'],
  ]) {
    it(`${key} keeps load order when it is made in a task, and follows the game's next callback`, async () => {
      const clock = new ManualClock();
      const hud = await bare({ clock });
      const log = [];
      const widget = hud.addChild(new type({ [key]: () => log.push('game') }));
      const press = () => (widget[key](), log.splice(0).join(' '));
      for (const id of ['b', 'a']) {
        await hud.mods.add(
          mod(id, (m) => void m.doTaskInTime(0, () => m.wrap(widget, key, (next) => (log.push(id), next())))),
        );
        clock.advance(0.1);
      }
      expect(press()).to.equal('b a game');
      widget[key] = () => log.push('other');
      expect(press()).to.equal('b a other');
      await hud.mods.disable('a');
      expect(press()).to.equal('b other');
      await hud.mods.disable('b');
      expect(press()).to.equal('other');
    });
  }

  it('stays around what setOnClick gives', async () => {
    const hud = await bare();
    const log = [];
    const button = hud.addChild(new Button({ text: 'Go', onClick: () => log.push('first') }));
    await hud.mods.add(mod('a', (m) => void m.wrap(button, 'onClick', (next) => (log.push('a'), next()))));
    button.setOnClick(() => log.push('other'));
    await click(button);
    expect(log).to.eql(['a', 'other']);
  });
});

it('what a widget showed through a bind that a mod gave it goes with the mod', async () => {
  const hud = await stock();
  hud.setState({ player: { name: 'Wilson', stamina: 25 } });
  const title = hud.addChild(new Text({ text: 'Camp' }));
  const badge = hud.addChild(new Badge({ value: 75 }));
  const { status } = hud.controls;
  const look = () => [title.getString(), badge.getPercent(), status.heart.isVisible()];
  await hud.mods.add(
    mod('a', () => {
      title.bind = 'player.name';
      badge.bind = 'player.stamina';
      status.bind = 'player.alive';
    }),
  );
  expect(look()).to.eql(['Wilson', 0.25, false]);
  hud.setState({ player: { name: 'Willow' } });
  await hud.settled;
  await hud.mods.disable('a');
  expect(look()).to.eql(['Camp', 0.75, true]);
});

describe('a value that makes no sense', () => {
  const writes = {
    anchor: (heart) => heart.setAnchor({}),
    pivot: (heart) => (heart.pivot = 7),
    bind: (heart) => (heart.bind = 7),
    focusFlow: (heart) => (heart.focusFlow = 'left'),
    tint: (heart) => (heart.tint = Symbol()),
    name: (heart) => (heart.name = Object.create(null)),
    order: (heart) => (heart.order = Symbol()),
  };
  for (const [name, write] of Object.entries(writes)) {
    it(`as ${name} never throws at the game, and is blamed on its mod`, async () => {
      const clock = new ManualClock();
      const hud = await stock({ clock });
      const { heart } = hud.controls.status;
      await hud.mods.add(mod('a', (m) => void m.doTaskInTime(1, () => write(heart))));
      clock.advance(1);
      hud.flush();
      hud.setState({ player: { health: { current: 15 } } });
      hud.flush();
      await hud.settled;
      expect([heart.getAttribute('aria-valuenow'), ...verdicts(hud)]).to.eql(['15', 'a running blamed']);
    });
  }
});

it("a panel that a mod's API makes on first use stays for as long as any caller needs it", async () => {
  const lib = mod('lib', (m) => {
    let panel;
    return { addRow: (text) => void (panel ??= m.hud.addChild(new Column())).addChild(new Text({ text })) };
  });
  const user = (id) => mod(id, (m) => m.getApi('lib').addRow(id), { dependencies: { lib: '*' } });
  const hud = await bare();
  await Promise.all([lib, user('a'), user('b')].map((each) => hud.mods.add(each)));
  const seen = [texts(hud).join('')];
  for (const step of ['disable a', 'enable a', 'disable b', 'disable a', 'enable b', 'disable lib']) {
    const [verb, id] = step.split(' ');
    await hud.mods[verb](id);
    seen.push(texts(hud).join(''));
  }
  expect(seen).to.eql(['ab', 'b', 'ab', 'a', '', 'b', '']);
  expect(verdicts(hud)).to.eql(['lib off', 'a off', 'b refused blamed']);
});

describe("the game's tween", () => {
  const kinds = {
    moveTo: [(x) => ({ x, y: 0 }), (widget) => widget.x],
    scaleTo: [(x) => x, (widget) => widget.scale],
    rotateTo: [(x) => x, (widget) => widget.rotation],
  };
  for (const [method, [value, read]] of Object.entries(kinds)) {
    it(`from ${method} runs to its end beneath a mod's`, async () => {
      const clock = new ManualClock();
      const hud = await bare({ clock });
      const tick = tickOf(hud, clock);
      const banner = hud.addChild(new Widget());
      let done = 0;
      banner[method](value(0), value(300), 1, () => done++);
      await tick(0.2);
      await hud.mods.add(mod('a', () => void banner[method](value(5), value(5), 5)));
      await tick(0.2);
      expect(read(banner)).to.equal(5);
      await hud.mods.disable('a');
      await tick(1);
      expect([read(banner), done]).to.eql([300, 1]);
    });
  }
});

it("mods' tasks that fall due together run in load order, whichever was switched on first", async () => {
  const clock = new ManualClock();
  const hud = await bare({ clock });
  const log = [];
  for (const id of 'bca') await hud.mods.add(mod(id, (m) => void m.doPeriodicTask(1, () => log.push(id))));
  clock.advance(2);
  expect(log.join('')).to.equal('abcabc');
});

describe('a name', () => {
  it("of DST's for a screen is a hook's name", async () => {
    const seen = [];
    const names = ['screens/pausescreen', 'screens/redux/pausescreen', 'screens.pausescreen'];
    await stock({
      mods: [mod('a', (m) => names.forEach((name) => m.addClassPostConstruct(name, () => seen.push(name))))],
    });
    await keys('Escape');
    expect([seen, warnings]).to.eql([names, []]);
  });

  it('that no class has gets a warning with the nearest', async () => {
    await stock({ mods: [mod('a', (m) => void m.addClassPostConstruct('widgets/bagde', () => {}))] });
    expect(warnings.join()).to.match(/"a" hooks "widgets\/bagde".*Did you mean "widgets\/badge"/);
  });

  it('that no control has gets one warning', async () => {
    const hud = await bare();
    hud.input.addControlHandler('jump', () => {});
    hud.input.addControl('jump', { bindings: ['Space'] });
    hud.input.addControlHandler('jmup', () => {});
    hud.input.addControlHandler('pause', () => {});
    await hud.settled;
    for (const ask of ['isControlPressed', 'isControlPressed', 'getControlValue']) hud.input[ask]('wlak');
    expect(warnings).to.have.length(3);
    expect(warnings[0]).to.match(/"jmup".*It has .*jump/);
    expect(warnings[1]).to.match(/"pause".*addPauseMenu\(hud\)/);
    expect(warnings[2]).to.include('"wlak"');
  });
});
