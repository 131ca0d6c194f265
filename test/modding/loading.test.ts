import { Badge, ManualClock, Text } from 'hudsmith';
import { bare, container, errors, expect, listen, mod, picture, stock, texts } from '../helpers.js';

const states = (hud) => Object.fromEntries(hud.mods.list().map(({ info, state }) => [info.id, state]));

describe('load order', () => {
  it('is dependencies first, then higher priority, then id', async () => {
    const order = [];
    const logging = (id, info) => mod(id, () => void order.push(id), info);
    await stock({
      mods: [
        logging('b'),
        logging('last', { priority: -1e99 }),
        logging('needy', { priority: 9, dependencies: { b: '>=1.0.0 <2' } }),
        logging('fond', { priority: 8, optionalDependencies: { a: '*', absent: '*' } }),
        logging('a'),
        logging('first', { priority: 0.5 }),
      ],
    });
    expect(order).to.eql(['first', 'a', 'fond', 'b', 'needy', 'last']);
  });

  const refusals = {
    'a missing dependency': [{ dependencies: { ghost: '*' } }, /"bad" was refused: it needs "ghost", which is missing/],
    'a wrong version': [{ dependencies: { good: '^2.0.0' } }, /needs "good" \^2.0.0, and 1.0.0 is here/],
    'a wrong optional version': [{ optionalDependencies: { good: '~1.1' } }, /needs "good" ~1.1/],
    'a cycle': [{ dependencies: { bad: '*' } }, /cycle: bad → bad/],
    'a conflict': [{ conflicts: { good: '<2' } }, /conflicts with "good"/],
    'a wrong API version': [{ apiVersion: 2 }, /API version must be 1.*not 2/],
    'a bad version': [{ version: 'new' }, /version must be a version such as/],
    'a bad range': [{ dependencies: { good: 'newest' } }, /dependencies must be mod ids with version ranges/],
    'a bad default': [{ config: { size: { type: 'number', max: 5, default: 9 } } }, /default of the setting "size"/],
    'a bad setting': [{ config: { size: 5 } }, /"size" needs a type/],
    'a duplicate id': [{ id: 'good' }, /"good" was refused: that id is a duplicate/],
  };
  for (const [fault, [info, message]] of Object.entries(refusals)) {
    it(`refuses ${fault} by name, and loads the rest`, async () => {
      const parent = container();
      const reported = listen(parent, 'hud-mod-error', ({ detail }) => detail.error.message);
      const ran = [];
      await stock(
        { mods: [mod('good', () => void ran.push('good')), mod('bad', () => void ran.push('bad'), info)] },
        parent,
      );
      expect([ran, reported.length, errors.splice(0).length]).to.eql([['good'], 1, 1]);
      expect(reported[0]).to.match(message);
    });
  }

  it('names each mod of a cycle, and refuses what needs them', async () => {
    const needing = (id, other) => mod(id, () => {}, { dependencies: { [other]: '*' } });
    const hud = await stock({ mods: [needing('a', 'b'), needing('b', 'a'), needing('c', 'a')] });
    expect(hud.mods.list().map(({ error }) => error.message.split('refused: ')[1])).to.eql([
      'its dependencies form a cycle: a → b → a.',
      'its dependencies form a cycle: b → a → b.',
      'it needs "a", which is not running.',
    ]);
    errors.length = 0;
  });

  it('stops a mod while its dependency is off, and hands it the API anew', async () => {
    const seen = [];
    const base = mod('base', (m) => ({ size: m.config.size }), { config: { size: { type: 'number', default: 1 } } });
    const user = mod('user', (m) => void seen.push(m.getApi(base).size), { dependencies: { base: '*' } });
    const hud = await stock({ mods: [user, base] });
    await hud.mods.configure('base', { size: 2 });
    await hud.mods.disable('base');
    expect([states(hud), errors.splice(0).length]).to.eql([{ user: 'refused', base: 'off' }, 1]);
    await hud.mods.enable('base');
    expect([seen, hud.mods.get('user').error]).to.eql([[1, 2, 2], undefined]);
  });

  it('tells a mod of those that load later', async () => {
    const seen = [];
    const asker = mod('asker', (m) => void seen.push([m.hasMod('later'), m.getMods().length, m.assets.bell]), {
      priority: 1,
      assets: { bell: 'bell.png' },
    });
    const hud = await stock({ mods: [asker, mod('later', () => {})] });
    await hud.mods.remove('later');
    expect(seen).to.eql([
      [true, 2, 'bell.png'],
      [false, 1, 'bell.png'],
    ]);
  });

  it('rejects an unknown id and what is no mod', async () => {
    const hud = await stock({ mods: [mod('a', () => {})] });
    expect(await hud.mods.enable('b').catch(String)).to.match(/no mod "b". Listed: a/);
    expect(await hud.mods.add({}).catch(String)).to.match(/is not a mod/);
  });
});

describe('blame', () => {
  const boom = () => {
    throw new Error('boom');
  };

  for (const [kind, fail] of Object.entries({ throws: boom, rejects: async () => boom() })) {
    it(`undoes a mod whose main function ${kind}, and tells the player`, async () => {
      const clock = new ManualClock();
      const hud = await stock({ clock });
      const before = picture(hud);
      const reported = listen(hud, 'hud-mod-error', ({ detail }) => [detail.modId, detail.error.message]);
      const status = await hud.mods.add(
        mod('bad', (m) => (m.hud.addChild(new Text({ text: 'half' })), m.hud.controls.clock.hide(), fail())),
      );
      await hud.settled;
      expect([status.state, reported]).to.eql(['failed', [['bad', 'boom']]]);
      expect(errors.splice(0)[0]).to.include('The bad');
      expect(texts(hud)).to.include('The bad was switched off after an error.');
      clock.advance(10);
      await hud.settled;
      expect(picture(hud)).to.eql(before);
    });
  }

  it('undoes a hook that throws, reports it once, and runs the other hooks', async () => {
    const bad = mod('bad', (m) => void m.addClassPostConstruct(Badge, (badge) => (badge.setScale(2), boom())), {
      priority: 1,
    });
    const hud = await stock({
      mods: [bad, mod('good', (m) => void m.addClassPostConstruct(Badge, (badge) => badge.setRotation(5)))],
    });
    const { scale, rotation } = hud.controls.status.heart;
    expect([scale, rotation, errors.splice(0).length]).to.eql([1, 5, 1]);
  });

  const throwers = {
    watcher: (m) =>
      m.watch(
        (state) => state.player.health,
        (health) => expect.fail(`at ${health?.current}`),
      ),
    selector: (m) => m.watch(boom, () => {}),
    task: (m) => m.doPeriodicTask(1, boom),
    wrap: (m) => m.wrap(m.hud.controls.status.heart, 'setPercent', boom),
    'assigned method': (m) => (m.hud.controls.status.heart.setPercent = boom),
    'callback property': (m) => (m.hud.controls.status.heart.format = boom),
    'async task': (m) => m.doPeriodicTask(1, async () => boom()),
    'own widget': (m) =>
      m.hud.addChild(
        new (class extends Text {
          onUpdate = boom;
        })({ updating: true }),
      ),
  };
  for (const [kind, main] of Object.entries(throwers)) {
    it(`switches off a mod whose ${kind} keeps throwing, while the game goes on`, async () => {
      const clock = new ManualClock();
      const hud = await stock({ clock, mods: [mod('bad', (m) => void main(m)), mod('good', () => {})] });
      for (let current = 1; current <= 12; current++) {
        hud.setState({ player: { health: { current } } });
        clock.advance(1);
        await hud.settled;
        expect(hud.controls.status.heart.value).to.be.closeTo(current, 1e-9);
      }
      expect([states(hud), errors.splice(0).length]).to.eql([{ bad: 'failed', good: 'running' }, 1]);
      expect(hud.controls.status.heart.num.getString()).to.equal('12');
    });
  }

  it('finishes unloading when onUnload throws, and gives a failed mod another try', async () => {
    const hud = await bare();
    let tries = 0;
    await hud.mods.add(
      mod('a', (m) => (m.hud.addChild(new Text({ text: 'mine' })), m.onUnload(boom), ++tries === 1 && boom())),
    );
    expect((await hud.mods.enable('a')).state).to.equal('running');
    await hud.mods.disable('a');
    expect([hud.getChildren(), errors.splice(0).length]).to.eql([[], 2]);
  });
});
