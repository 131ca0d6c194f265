import { Badge, ManualClock, Minibadge, StatusDisplays } from 'hudsmith';
import imported from 'hudsmith/mods/combined-status';
import {
  container,
  drawn,
  expect,
  findText,
  hover,
  isInside,
  mod,
  overlaps,
  stock,
  texts,
  inBothModes,
} from '../helpers.js';

let combinedStatus = imported;

const start = (config = {}, options = {}, parent = undefined) =>
  stock({ mods: [combinedStatus], config: { 'combined-status': config }, ...options }, parent);
const named = (hud, name) => drawn(hud).find((element) => element.name === name);

async function given(hud, state) {
  hud.setState(state);
  await hud.settled;
  return texts(hud);
}

async function onFocus(widget) {
  await hover(widget);
  await widget.hud.settled;
  return [...texts(widget), ...texts(widget.hud.frontEnd)];
}

inBothModes('Combined Status', imported, 'mods/combined-status', (current) => {
  beforeEach(() => void (combinedStatus = current()));

  for (const [config, atRest, focused] of [
    [{}, ['120'], ['120', 'Max:\n150']],
    [{ maxText: false }, ['120'], ['120', '150']],
    [{ statNumbers: 'detailed' }, ['120/150'], ['120/150']],
    [{ statNumbers: 'hover' }, [], ['120', 'Max:\n150']],
  ]) {
    it(`shows the stat numbers for ${JSON.stringify(config)}`, async () => {
      const { heart } = (await start(config)).controls.status;
      expect(texts(heart)).to.eql(atRest);
      expect(await onFocus(heart)).to.eql(focused);
    });
  }

  it('hides a number with its badge', async () => {
    const hud = await start();
    hud.controls.status.heart.hide();
    expect(await given(hud, {})).not.to.include('120');
  });

  it('shows the temperatures in each unit, and shares the formatter', async () => {
    let api;
    const user = mod('user', (m) => void (api = m.getApi('combined-status')), {
      dependencies: { 'combined-status': '^1' },
    });
    const hud = await start({ worldTemperature: true }, { mods: [combinedStatus, user] });
    for (const [unit, ...shown] of [
      ['T', '31°', '18°'],
      ['C', '16°C', '9°C'],
      ['F', '60°F', '48°F'],
    ]) {
      await hud.mods.configure('combined-status', { unit });
      expect([texts(hud.controls.status.minibadges), api.formatTemperature(31)]).to.eql([shown, shown[0]]);
    }
    expect([api.formatTemperature(-0.4, 'T'), api.formatTemperature(-20, 'C')]).to.eql(['0°', '-10°C']);
    await hud.mods.configure('combined-status', { temperature: false, temperatureIcons: false });
    expect([texts(hud.controls.status.minibadges), named(hud, 'world-temperature').icon.isVisible()]).to.eql([
      ['48°F'],
      false,
    ]);
  });

  it('marks freezing and overheating by color and by icon', async () => {
    const hud = await start();
    const [colors, icons] = [new Set(), new Set()];
    for (const temperature of [-1, 4, 5, 65, 66, 71]) {
      await given(hud, { player: { temperature } });
      colors.add(getComputedStyle(findText(hud, `${temperature}°`)).color);
      icons.add(named(hud, 'temperature').src);
    }
    expect([colors.size, icons.size]).to.eql([5, 3]);
  });

  for (const [season, atRest] of [
    ['clock', 'Autumn\n12'],
    ['compact', 'Autumn 12'],
    ['micro', '12'],
  ]) {
    it(`shows the season as ${season}, through odd lists and in caves`, async () => {
      const hud = await start({ season });
      const widget = named(hud, 'season');
      expect(texts(widget)).to.eql([atRest]);
      expect((await onFocus(widget)).join()).to.include('9 days until Winter');
      const seasons = [
        { name: 'wet', length: 3 },
        { name: 'green', length: 0 },
        { name: 'autumn', length: 12 },
        { name: 'dry', length: 0 },
      ];
      expect((await given(hud, { world: { seasons, cave: true } })).join()).to.include('1 day until Wet');
      const unlisted = (await given(hud, { world: { season: 'monsoon', seasonDay: 2 } })).join();
      expect(unlisted)
        .to.match(/Monsoon\s2/)
        .and.not.to.include('until');
      await hud.mods.configure('combined-status', { season: 'off' });
      expect(named(hud, 'season')).to.equal(undefined);
    });
  }

  it('shows the moon from dusk, at night or always', async () => {
    const hud = await start();
    const showing = {};
    for (const moon of ['dusk', 'night', 'always']) {
      await hud.mods.configure('combined-status', { moon });
      showing[moon] = '';
      for (const time of [0.1, 0.6, 0.9])
        showing[moon] += Number((await given(hud, { world: { time } })) && hud.controls.clock.moon.checkVisibility());
    }
    expect(showing).to.eql({ dusk: '011', night: '001', always: '111' });
  });

  it('lights a waning moon from the other side, flips it for the south, and predicts the full moon', async () => {
    const hud = await start({ moon: 'always' });
    const { clock } = hud.controls;
    const litSide = async (moonDay, config = {}) => {
      await hud.mods.configure('combined-status', config);
      await given(hud, { world: { moonDay } });
      const [lit, whole] = [clock.moon.querySelector('path'), clock.moon].map((part) => part.getBoundingClientRect());
      return lit.left + lit.right > whole.left + whole.right ? 'right' : 'left';
    };
    expect([
      await litSide(6),
      await litSide(16),
      await litSide(16, { flipMoon: true }),
      await litSide(16, { waningMoon: false }),
    ]).to.eql(['right', 'left', 'right', 'left']);
    expect(await onFocus(clock)).to.include('Full moon in 15 days');
    expect(await given(hud, { world: { moonDay: 11 } })).to.include('Full moon tonight');
  });

  it('shows naughtiness, the beaver meter and durability when the state has them', async () => {
    const hud = await start();
    expect([named(hud, 'naughtiness'), named(hud, 'beaverness')]).to.eql([undefined, undefined]);
    const player = { naughtiness: { current: 7, max: 50 }, beaverness: { current: 88, max: 100 } };
    expect(await given(hud, { player })).to.include.members(['7/50', '88', '64%']);
    await hud.mods.configure('combined-status', { naughtiness: false, beaverness: false, durability: false });
    expect(texts(hud).join()).not.to.match(/7\/50|88|64%/);
  });

  it('can hide the clock text until focus, and tells the time in caves', async () => {
    const hud = await start({ clockText: false });
    const { clock, sidePanel } = hud.controls;
    await given(hud, { world: { cave: true } });
    expect([texts(sidePanel.clocks), clock.hand]).to.eql([[], 0.3]);
    expect(await onFocus(clock)).to.include('Day\n12');
    await hud.mods.configure('combined-status', { caveClock: false });
    expect(clock.hand).to.equal(undefined);
  });

  it('updates no more often than its interval', async () => {
    const clock = new ManualClock();
    const hud = await start({ updateInterval: 1 }, { clock });
    expect(await given(hud, { player: { temperature: 50, health: { current: 99 } } })).to.include.members([
      '31°',
      '120',
    ]);
    clock.advance(1);
    expect(await given(hud, {})).to.include.members(['50°', '99']);
  });
});

describe('Combined Status beside two more mods', () => {
  const adding = (id, make) => mod(id, (m) => void m.addClassPostConstruct(StatusDisplays, (status) => make(status)));
  const mods = [
    combinedStatus,
    adding('thirst', ({ badges }) => badges.addChild(new Badge({ label: 'Thirst' }))),
    adding('stamina', ({ badges, minibadges }) => [
      badges.addChild(new Badge({ scale: 1.3 })),
      minibadges.addChild(new Minibadge({ text: '12 km' })),
    ]),
  ];
  const optionsOf = (key) => combinedStatus.info.config[key].options.map(({ value }) => value);
  const PARTS = '.hud-badge, .hud-plate, .hud-minibadge, .hud-dial, .hud-inventory-bar, .hud-button';

  for (const [width, height] of [
    [1920, 1080],
    [1280, 720],
    [390, 844],
  ]) {
    it(`overlaps nothing and stays on a ${width}×${height} screen, in every style, position and scale`, async function () {
      this.timeout(200_000);
      const parent = container(width, height);
      const hud = await start({ worldTemperature: true }, { mods }, parent);
      hud.setState({ player: { naughtiness: { current: 7, max: 50 }, beaverness: { current: 88, max: 100 } } });
      let count = 0;
      for (const season of optionsOf('season')) {
        for (const position of optionsOf('position')) {
          for (const scale of [50, 75, 100, 125, 150]) {
            const config = { season, position, scale, statNumbers: count++ % 2 ? 'detailed' : 'always' };
            await hud.mods.configure('combined-status', config);
            const parts = [...hud.shadowRoot.querySelectorAll(PARTS)].filter((part) => part.checkVisibility());
            const name = (part) => part.getAttribute('part');
            const faults = parts.flatMap((a, i) => [
              ...(isInside(a, parent) ? [] : [`${name(a)} is off screen`]),
              ...parts
                .slice(i + 1)
                .flatMap((b) => (!a.contains(b) && overlaps(a, b) ? [`${name(a)} covers ${name(b)}`] : [])),
            ]);
            expect([faults, parts.length > 18], JSON.stringify(config)).to.eql([[], true]);
          }
        }
      }
    });
  }

  it('goes to the place and the size that were asked for', async () => {
    const hud = await start({ position: 'bottom-left', scale: 50 });
    const { left, top, width } = hud.controls.sidePanel.getBoundingClientRect();
    expect([left < 20, top > 360, Math.round(width)]).to.eql([true, true, 118]);
  });
});
