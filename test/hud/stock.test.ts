import * as hudsmith from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import {
  click,
  container,
  countFrames,
  drawn,
  expect,
  listen,
  mod,
  STATE,
  stock,
  texts,
  watchWrites,
} from '../helpers.js';

const { createHud, ManualClock, Text } = hudsmith;

describe('the stock HUD', () => {
  it('shows nothing without data, and each part as its data comes', async () => {
    const hud = await stock({ state: undefined, mods: [combinedStatus] });
    const { status, clock, inventory } = hud.controls;
    const parts = [status.heart, status.stomach, status.brain, status.moisture, clock, inventory];
    const showing = () => parts.map((part) => Number(part.checkVisibility())).join('');
    expect([showing(), texts(hud)]).to.eql(['000000', []]);
    hud.setState({ player: { health: STATE.player.health }, world: { day: 12 } });
    await hud.settled;
    expect([showing(), texts(hud)]).to.eql(['100010', ['Day\n12', '120']]);
    hud.setState(STATE);
    await hud.settled;
    expect(showing()).to.equal('111111');
  });

  it('has a hand and segments that follow the day, and a moon at night', async () => {
    const hud = await stock();
    const { clock } = hud.controls;
    expect([clock.segments.length, clock.hand, clock.moon.isVisible()]).to.eql([16, 0.3, false]);
    const phases = [];
    for (let moonDay = 1; moonDay <= 20; moonDay++) {
      hud.setState({ world: { time: 0.9, moonDay } });
      hud.flush();
      phases.push({ new: 0, quarter: 1, half: 2, threeQuarter: 3, full: 4 }[clock.moon.phase]);
    }
    expect([phases.join(''), clock.moon.isVisible()]).to.eql(['01112223334333222111', true]);
    hud.setState({ world: { cave: true } });
    await hud.settled;
    expect([clock.hand, clock.moon.isVisible(), texts(clock)]).to.eql([undefined, false, ['Day\n12']]);
  });

  it('shows the inventory and the equipment, and reports a press', async () => {
    const hud = await stock();
    const { inventory } = hud.controls;
    const presses = listen(hud, 'hud-item-press', (event) => event.detail);
    expect([texts(inventory), inventory.items.getChildren().length]).to.eql([['Log', '4', 'Berries', '12', 'Axe'], 15]);
    await click(inventory.getTile(2));
    expect(presses).to.eql([{ slot: 2, item: { name: 'Berries', count: 12 } }]);
    hud.setState({ player: { inventory: [null], equipped: { ring: { name: 'Ring' } } } });
    await hud.settled;
    expect([texts(inventory), inventory.equipment.getChildren().length]).to.eql([['Ring'], 4]);
  });

  it('makes every widget class hookable, by class and by name', async () => {
    const classes = Object.values(hudsmith).filter((value) => value.tag);
    const names = [
      'controls',
      'statusdisplays',
      'sidepanel',
      'uiclock',
      'moon',
      'inventorybar',
      'itemtile',
      'healthbadge',
      'hungerbadge',
      'sanitybadge',
      'moisturemeter',
      'badge',
      'text',
      'image',
      'hoverer',
      'widget',
    ];
    const [byClass, byName] = [new Set(), new Set()];
    const hooker = mod('hooker', (m) => {
      for (const type of classes) m.addClassPostConstruct(type, () => byClass.add(type));
      for (const name of names) m.addClassPostConstruct(`widgets/${name}`, () => byName.add(name));
    });
    const hud = await stock({ mods: [hooker] });
    for (const type of classes) if (!byClass.has(type)) hud.addChild(new type());
    expect([byClass.size, byName.size]).to.eql([classes.length, names.length]);
  });

  it('refuses a canvas or nothing as its container', async () => {
    for (const [given, message] of [
      [document.createElement('canvas'), /not the canvas itself/],
      [null, /not null/],
    ]) {
      expect(await createHud(given).catch((error) => error.message)).to.match(message);
    }
  });

  it('polls a game that would rather be asked', async () => {
    const clock = new ManualClock();
    const hud = await stock({ clock });
    let day = 0;
    const polling = hud.poll(() => ({ world: { day: ++day } }), 0.5);
    clock.advance(1);
    polling.remove();
    clock.advance(5);
    expect([day, hud.state.world.day]).to.eql([3, 3]);
  });

  it('binds to a function, which is undone with the mod that gave it', async () => {
    const hud = await stock();
    const text = hud.addChild(new Text({ bind: (state) => state.world.counts?.['a.b'] }));
    const reads = async (count) => (
      hud.setState({ world: { counts: { 'a.b': count } } }),
      await hud.settled,
      text.getString()
    );
    expect(await reads(1)).to.equal('1');
    await hud.mods.add(mod('day', () => void (text.bind = (state) => state.world.day)));
    expect(await reads(2)).to.equal('12');
    await hud.mods.disable('day');
    expect(await reads(3)).to.equal('3');
  });

  it('shows a toast below what is at the top, but above a screen', async () => {
    const hud = await stock();
    const title = hud.controls.roots.top.addChild(new Text({ text: 'The Hollow King', height: 80 }));
    hud.notify('It wakes.');
    await hud.settled;
    const stack = hud.frontEnd.getChildren().find(({ name }) => name === 'toasts');
    expect(title.getWorldBounds().bottom - stack.getWorldBounds().top).to.be.closeTo(14, 1);
    hud.frontEnd.pushScreen(new hudsmith.Screen());
    await hud.settled;
    expect(stack.getWorldBounds().top).to.be.closeTo(360 - 14, 1);
  });

  it('keeps a toast off the clocks on a phone, and at the top where there is room', async () => {
    for (const [width, height] of [
      [390, 760],
      [1280, 720],
    ]) {
      const hud = await stock({ mods: [combinedStatus] }, container(width, height));
      hud.notify('The hounds are on their way.');
      await hud.settled;
      const { top } = hud.frontEnd
        .getChildren()
        .find(({ name }) => name === 'toasts')
        .getWorldBounds();
      const above = width < height ? hud.controls.sidePanel.getWorldBounds().bottom : 360;
      expect(above - top).to.be.closeTo(14, 1);
    }
  });

  it('leaves the container as it was when killed', async () => {
    const parent = container();
    parent.style.position = 'static';
    const before = parent.outerHTML;
    let unloaded = false;
    const hud = await stock({ mods: [combinedStatus, mod('a', (m) => m.onUnload(() => (unloaded = true)))] }, parent);
    expect(hud.offsetWidth).to.equal(1280);
    hud.kill();
    await hud.settled;
    expect([parent.outerHTML, unloaded]).to.eql([before, true]);
  });
});

describe('an idle HUD', () => {
  it('asks for no frame and writes nothing, given equal state', async () => {
    const hud = await stock({ mods: [combinedStatus] });
    const [writes, frames] = [watchWrites(hud), countFrames()];
    hud.setState(structuredClone(STATE));
    await hud.settled;
    await frames.pass();
    expect([writes(), frames.count]).to.eql([[], 0]);
  });

  it('writes nothing for a change that nobody could see', async () => {
    const hud = await stock({ mods: [combinedStatus] });
    const writes = watchWrites(hud);
    hud.setState({
      player: { health: { current: 119.99 }, temperature: 31.2, name: 'Wren' },
      world: { time: 0.30001, temperature: 50 },
    });
    await hud.settled;
    expect(writes()).to.eql([]);
    hud.setState({ player: { temperature: 33 } });
    await hud.settled;
    expect(writes()).to.eql(['#text characterData']);
  });

  it('calls a watcher once a frame', async () => {
    const hud = await stock();
    const seen = [];
    hud.addChild(new Text()).watch(
      (state) => state.world.day,
      (day) => seen.push(day),
    );
    for (const day of [13, 14, 15]) hud.setState({ world: { day } });
    await hud.settled;
    expect(seen).to.eql([12, 15]);
  });
});

describe('bad state', () => {
  const BAD = [NaN, Infinity, -5, 0, 1e21, 'text', '', true, {}, [], [7], [{}], () => {}, Symbol('s'), 10n];
  const full = structuredClone(STATE);
  Object.assign(full.player, { naughtiness: { current: 3, max: 50 }, beaverness: { current: 3, max: 50 } });
  const pathsOf = (value) =>
    typeof value === 'object' && value
      ? Object.keys(value).flatMap((key) => [[key], ...pathsOf(value[key]).map((rest) => [key, ...rest])])
      : [];

  for (const [season, statNumbers] of [
    ['clock', 'always'],
    ['micro', 'detailed'],
  ]) {
    it(`never shows as NaN or undefined, and never throws (${season}, ${statNumbers})`, async () => {
      const config = { 'combined-status': { season, statNumbers, worldTemperature: true, moon: 'always' } };
      const hud = await stock({ mods: [combinedStatus], config });
      hud.controls.status.heart.setFocus();
      for (const path of pathsOf(full).filter(
        (keys) => !(keys[1] === 'inventory' && keys[2] > 1) && !(keys[1] === 'seasons' && keys[2] > 1),
      )) {
        for (const bad of BAD) {
          const state = structuredClone(full);
          path.slice(0, -1).reduce((parent, key) => parent[key], state)[path.at(-1)] = bad;
          hud.setState(state);
          hud.flush();
          const tooltips = drawn(hud).map((element) => element.localize?.(element.tooltip));
          const markup = hud.shadowRoot.innerHTML + tooltips.join();
          expect(markup, `${path.join('.')} = ${String(bad)}`).not.to.match(/NaN|undefined|Infinity|\[object/);
        }
      }
      expect(hud.mods.get('combined-status').error).to.equal(undefined);
    });
  }

  it('shows a value over its max as full, and a max of zero or less as empty', async () => {
    const hud = await stock({
      state: {
        player: {
          health: { current: 200, max: 150 },
          hunger: { current: 5, max: 0 },
          sanity: { current: -5, max: -1 },
        },
      },
    });
    const { heart, stomach, brain } = hud.controls.status;
    expect([heart, stomach, brain].map((badge) => [badge.getPercent(), badge.num.getString()])).to.eql([
      [1, '200'],
      [0, '5'],
      [0, '0'],
    ]);
  });
});
