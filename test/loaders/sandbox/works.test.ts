// What a mod can do in the page, it can do in the sandbox.

import { Badge, ManualClock, Text, Widget } from 'hudsmith';
import { installMod } from 'hudsmith/install';
import { assertLeavesNothing, loadMod } from 'hudsmith/testing';
import stopwatch from '../../../examples/stopwatch/modmain.js';
import { WIDGETS } from '../../../loaders/sandbox/members.js';
import {
  bare,
  click,
  control,
  countFrames,
  drawn,
  errors,
  expect,
  isCollected,
  keys,
  later,
  memoryStorage,
  mod,
  picture,
  stock,
  texts,
  until,
} from '../../helpers.js';
import { attempts, box, fileOf } from './mods.js';

/** The pictures of two HUDs, one with the mod in the page and one with it in the sandbox. */
async function inEachMode(main, use = async (_hud) => {}, options = {}) {
  const pictures = [];
  for (const permissions of [['page'], []]) {
    const hud = await stock({ clock: new ManualClock() });
    await box(hud, main, { permissions, ...options });
    await use(hud);
    await hud.settled;
    pictures.push(picture(hud).map((line) => line.replace(/blob:[^"]*/, '')));
    hud.kill();
  }
  return pictures;
}

describe('a sandboxed mod', () => {
  it('draws every widget of the toolkit as it does in the page', async () => {
    const kinds = Object.keys(WIDGETS).filter((kind) => !WIDGETS[kind].new && !/Screen|Dialog|Radial|Toast/.test(kind));
    const [page, boxed] = await inEachMode(
      (mod, api, { asset, given }) => {
        const options = { text: 'Hi', label: 'Label', max: 300, src: asset('assets/dot.svg') };
        given.forEach((kind, i) =>
          mod.hud.addChild(new api[kind]({ ...options, x: (i % 8) * 140 - 500, y: (i >> 3) * 90 - 200 })),
        );
      },
      undefined,
      { given: kinds },
    );
    expect(kinds.length).to.be.above(35);
    expect(boxed).to.eql(page);
  });

  it('wraps, replaces, moves and kills, and all of it is undone', async () => {
    const main = (mod, { Badge, Text }) => {
      mod.addClassPostConstruct(Badge, (badge) => {
        badge.showNumber = true;
        mod.wrap(badge, 'setPercent', (next, percent, max) => next(percent / 2, max));
        const { onBind } = badge;
        badge.onBind = function (value) {
          onBind.call(this, value);
          this.rotation = 10;
        };
        badge.addChild(new Text({ text: 'x' }));
      });
      mod.hud.roots.left.addChild(mod.hud.controls.status);
      mod.hud.controls.clock.kill();
    };
    const [page, boxed] = await inEachMode(main, async (hud) => hud.setState({ player: { health: { current: 50 } } }));
    expect(boxed).to.eql(page);
    expect(boxed.join()).to.include('| 25 |');
    await assertLeavesNothing(await loadMod(fileOf(main)));
  });

  it('keeps the identity of its own objects in lists and choosers', async () => {
    const hud = await bare();
    const api = await box(hud, (mod, { List, Spinner, Text }) => {
      const [items, values, seen] = [[{ name: 'a' }, { name: 'b' }], [[1], [2]], []];
      const row = (item) => (seen.push(items.indexOf(item)), new Text({ bind: '.name' }));
      mod.hud.addChild(new List({ items, row, y: 100 }));
      const options = values.map((value) => ({ value, label: `n${value}` }));
      const onChange = (value) => seen.push(`chose ${values.indexOf(value)}`);
      mod.hud.addChild(new Spinner({ text: 'Pick', options, value: values[0], onChange }));
      return { seen };
    });
    control(hud, 'Pick').step(1);
    await hud.settled;
    expect([[...api.seen], texts(hud)]).to.eql([
      [0, 1, 'chose 1'],
      ['a', 'b', 'Pick', 'n2'],
    ]);
  });

  it('has subclasses that the page calls, and that other mods hook and wrap', async () => {
    const calls = [];
    const other = mod('other', (m) =>
      m.addClassPostConstruct('boxed/counter', (counter) => {
        counter.caption.size = 33;
        m.wrap(counter, 'bump', (next, by) => (calls.push(by), next(by * 10)));
      }),
    );
    const hud = await stock({ mods: [other] });
    await box(hud, (mod, { Text, Widget, hookable }) => {
      const Counter = hookable('boxed/counter')(
        class extends Widget {
          caption = this.addChild(new Text({ name: 'counted' }));
          count = 0;
          bump(by) {
            this.caption.setString((this.count += by));
          }
          onBind(value) {
            super.onBind(value);
            this.bump(value);
          }
        },
      );
      mod.hud.addChild(new Counter({ bind: 'world.day' }));
    });
    hud.setState({ world: { day: 2 } });
    await hud.settled;
    const caption = drawn(hud).find(({ name }) => name === 'counted');
    expect([calls.at(-1), Number(caption.text), caption.size]).to.eql([2, 10 * (calls[0] + 2), 33]);
    expect(caption.getParent()).to.be.instanceOf(Widget);
  });

  it('has settings, storage, scratch state, tasks, strings and assets', async () => {
    const [clock, storage] = [new ManualClock(), memoryStorage()];
    const hud = await bare({ clock, storage });
    const main = (mod, { Image, Text, defineStrings }) => {
      mod.storage.set('runs', (mod.storage.get('runs') ?? 0) + 1);
      mod.state.sizes = [...(mod.state.sizes ?? []), mod.config.size];
      mod.strings.add('en', { 'boxed.hi': 'Hello, {name}' });
      const text = mod.hud.addChild(new Text());
      mod.doTaskInTime(
        2,
        () => (text.text = defineStrings('boxed', { hi: 'Hi {name}' }).hi({ name: mod.state.sizes.join() })),
      );
      mod.hud.addChild(new Image({ name: 'dot', src: mod.assets.dot }));
      return { runs: mod.storage.get('runs') };
    };
    await box(hud, main, { config: { size: { type: 'number', default: 1 } }, assets: { dot: 'assets/dot.svg' } });
    await hud.mods.configure('boxed', { size: 2 });
    clock.advance(2);
    await hud.settled;
    const dot = drawn(hud).find(({ name }) => name === 'dot');
    expect([texts(hud), hud.mods.getApi('boxed').runs, dot.getSize()]).to.eql([
      ['Hello, 1,2'],
      2,
      { width: 12, height: 8 },
    ]);
  });

  it('opens a screen with its own control, and takes typing there', async () => {
    const hud = await stock();
    const api = await box(hud, (mod, { Dialog, TextEdit }) => {
      const api = { said: '' };
      mod.input.addControl('boxed.open', { bindings: ['KeyB'] });
      mod.input.addControlHandler('boxed.open', (down) => {
        const dialog = new Dialog({ heading: 'Say' });
        dialog.defaultFocus = dialog.sheet.addChild(new TextEdit({ onSubmit: (text) => (api.said = text) }));
        if (down) mod.hud.frontEnd.pushScreen(dialog);
        return true;
      });
      return api;
    });
    await keys('KeyB', 'KeyO', 'KeyK', 'Enter');
    expect(api.said).to.equal('ok');
    await hud.mods.disable('boxed');
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
  });

  it("uses other mods' APIs and offers its own, with callbacks and promises", async () => {
    const maths = mod('maths', () => ({ twice: (fn) => fn(fn(1)), later: async (n) => n + 1 }), { permissions: [] });
    const hud = await bare();
    await hud.mods.add(maths);
    await box(hud, () => ({ greet: (name) => `Hi ${name}`, count: 1 }), { id: 'greeter', priority: 0 });
    const api = await box(hud, (mod) => ({
      async run(suffix) {
        const [maths, greeter] = [mod.getApi('maths'), mod.getApi('greeter')];
        greeter.count++;
        return [maths.twice((n) => n * 3), await maths.later(1), greeter.greet('you') + suffix(), greeter.count];
      },
    }));
    expect(await api.run(() => '!')).to.eql([9, 2, 'Hi you!', 2]);
  });

  it('is given what QuickJS lacks', async () => {
    const functions = {
      intl: () => [new Intl.NumberFormat('de').format(1234.5), (0.5).toLocaleString('en', { style: 'percent' })],
      date: () => [new Date(0).toLocaleDateString('en', { timeZone: 'UTC' }), new Date(0).getTimezoneOffset()],
      url: () =>
        ((url) => (url.searchParams.set('a', 'b c'), url.href))(new URL('../x?a=1', 'https://example.com/y/z')),
      text: () => new TextDecoder().decode(new TextEncoder().encode('é😀')) + btoa('a') + atob('Yg=='),
      clone: () => structuredClone({ set: new Set([1]) }).set.has(1),
      random: () => crypto.randomUUID().length,
      characters: (_, { countCharacters }) => countCharacters('👨‍👩‍👧é'),
      abort: () => ((controller) => (controller.abort(), controller.signal.aborted))(new AbortController()),
    };
    const [page, boxed] = [
      await attempts(await bare(), functions, { permissions: ['page'] }),
      await attempts(await bare(), functions),
    ];
    expect(boxed).to.eql(page);
    expect(boxed.url).to.equal('https://example.com/x?a=b+c');
  });

  it('is named for an error after await, and its timers end with it', async () => {
    const hud = await bare();
    await box(hud, (mod, { Text }) => {
      const text = mod.hud.addChild(new Text({ name: 'ticks' }));
      let ticks = 0;
      setInterval(() => text.setString(++ticks), 1);
      mod.doTaskInTime(0, async () => {
        await new Promise((resolve) => setTimeout(resolve));
        throw new Error('late');
      });
    });
    await until(() => errors.length && texts(hud).length);
    expect(errors.splice(0).join()).to.match(/The boxed.*late/s);
    hud.kill();
    await assertLeavesNothing(await loadMod(fileOf(() => void setInterval(() => {}, 5))));
  });

  it('keeps what a hook does after await with that hook', async () => {
    const hud = await bare();
    const late = await loadMod('/test/loaders/sandbox/fixtures/late.hudmod');
    await hud.mods.add(late);
    const badges = [hud.addChild(new Badge()), hud.addChild(new Badge())];
    await until(() => texts(hud).length === 2);
    badges[0].kill();
    await hud.settled;
    expect(texts(hud)).to.eql(['late']);
  });

  it("reaches the widgets in a game's own class, and the members that the class opens", async () => {
    class Boss extends Widget {
      static moddable = ['roar'];
      title_ = this.addChild(new Text({ text: 'Boss' }));
      secret = 'password';
      roar(word) {
        this.title_.text = word;
      }
      pay() {}
    }
    const hud = await bare({ children: [new Boss()] });
    const found = await box(hud, (mod) => {
      const [boss] = mod.hud.getChildren();
      boss.roar('Grr');
      return [boss.title_.text, typeof boss.secret, typeof boss.pay];
    });
    expect([...found]).to.eql(['Grr', 'undefined', 'undefined']);
  });

  it('asks for no frame while idle, and frees its memory when it is off', async () => {
    const { Memory } = WebAssembly;
    let memory;
    WebAssembly.Memory = function (options) {
      return (memory = new WeakRef(new Memory(options))).deref();
    };
    later(() => (WebAssembly.Memory = Memory));
    const hud = await stock();
    await installMod(hud, '/mods/combined-status.hudmod');
    await hud.settled;
    const frames = countFrames();
    await frames.pass();
    expect(frames.count).to.equal(0);
    await hud.mods.disable('combined-status');
    expect(await isCollected(memory)).to.equal(true);
  });

  it('adds to the pause menu, and may close that in answer to a press', async () => {
    const hud = await stock();
    await box(
      hud,
      (mod, { Dialog, PauseScreen }) =>
        void mod.addClassPostConstruct(PauseScreen, (pause) =>
          pause.menu.addItem('About', () => (pause.close(), mod.hud.frontEnd.pushScreen(new Dialog({ text: 'Mine' })))),
        ),
    );
    await keys('Escape');
    await click(control(hud, 'About'));
    await hud.settled;
    expect([hud.frontEnd.getScreens().length, texts(hud.frontEnd)]).to.eql([1, ['Mine', 'OK']]);
  });
});

describe('the stopwatch example', () => {
  for (const mode of ['page', 'sandbox']) {
    it(`counts, and restarts with its key, in the ${mode}`, async () => {
      const clock = new ManualClock();
      const hud = await bare({ clock });
      await hud.mods.add(mode === 'page' ? stopwatch : await loadMod('/examples/stopwatch.hudmod'));
      const after = async (seconds) => (clock.advance(seconds), await hud.settled, texts(hud)[0]);
      expect(await after(61)).to.equal('1:01');
      await keys('KeyT');
      expect(await after(2)).to.equal('0:02');
    });
  }
});
