import fc from 'fast-check';
import { Badge, Controls, ItemTile, Minibadge, StatusDisplays, Text } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { container, expect, mod, picture, STATE, stock } from '../helpers.js';

const config = { n: { type: 'number', min: 1, max: 3, default: 1 } };
const rival = (id, priority, main, info = {}) => mod(id, (m) => main(m, m.config.n), { priority, config, ...info });

// Each of these reads, overwrites, wraps or moves what others do.
const RIVALS = [
  rival('grow', 3, (m, n) => {
    m.addClassPostConstruct(Badge, (badge) => {
      badge.num.setSize(badge.num.getSize() + n);
      badge.setScale(1 + n / 10);
      badge.note = badge.addChild(new Text({ text: `g${n}`, y: 20 }));
    });
  }),
  rival('shrink', -2, (m, n) => {
    m.addClassPostConstruct('widgets/badge', (badge) => {
      badge.setScale(badge.getScale().x * (1 - n / 10));
      badge.num.show();
      badge.note?.setColor('red');
      badge.icon.moveToFront();
    });
  }),
  rival('suffix', 1, (m, n) => {
    m.addClassPostConstruct(Badge, (badge) => {
      m.wrap(badge, 'setPercent', (next, percent, max) => {
        next(percent / n, max);
        badge.num.setString(`${badge.num.getString()}%`);
      });
    });
  }),
  rival('assign', -1, (m, n) => {
    m.addClassPostConstruct(Badge, ({ num }) => {
      const old = num.setString;
      num.setString = (text) => old.call(num, '*'.repeat(n) + text);
    });
  }),
  rival('thirst', 2, (m, n) => {
    m.addClassPostConstruct(StatusDisplays, ({ badges, minibadges, heart }) => {
      const thirst = badges.addChild(new Badge({ bind: 'player.hunger', color: 'teal' }));
      thirst.num.setSize(thirst.num.getSize() + n);
      minibadges.addChild(new Minibadge({ text: `${badges.getChildren().length} ${heart.num.getSize()}` }));
      if (n === 3) heart.kill();
    });
    return { n };
  }),
  rival('alarm', 0, (m, n) => {
    m.addClassPostConstruct(StatusDisplays, ({ heart }) => {
      m.watch(
        (state) => state.player.health?.current < 50 * n,
        (low) => heart.num.setColor(low ? 'red' : 'lime'),
      );
      m.watch(
        (state) => state.world.day,
        (day) => heart.setRotation(day),
      );
    });
  }),
  rival('tilt', -3, (m, n) => {
    const { heart, brain } = m.hud.controls.status;
    m.watch(
      (state) => state.player.temperature,
      (degrees = 0) => (heart.setRotation(degrees * n), heart.num.setColor('blue')),
    );
    brain.setScale(brain.getScale().x * 1.1);
    m.addStyles(`.hud-item-tile { opacity: 0.${n} }`);
  }),
  rival('mover', 4, (m, n) => {
    m.addClassPostConstruct(Controls, ({ roots, sidePanel, clock }) =>
      n === 1 ? roots.left.addChild(sidePanel) : roots.top.addChild(clock),
    );
    m.addClassPostConstruct(ItemTile, (tile) => tile.count.setSize(10 + n));
    m.strings.add('en', { 'clock.caption': `Sol ${n}` });
  }),
  rival(
    'friend',
    5,
    (m) => void m.hud.controls.roots.right.addChild(new Text({ text: `${m.getApi('thirst').n} ${m.hasMod('tilt')}` })),
    { dependencies: { thirst: '^1.0.0' }, conflicts: { alarm: '*' } },
  ),
  rival('flaky', 6, (m, n) => {
    m.hud.controls.status.stomach.setOpacity(0.5);
    m.addClassPostConstruct(Text, (text) => text.setSize(text.getSize() + 1));
    if (n === 2) throw new Error('expected');
  }),
];
const MODS = [combinedStatus, ...RIVALS];

const id = fc.constantFrom(...MODS.map(({ info }) => info.id));
const meter = fc.option(fc.record({ current: fc.integer({ min: 0, max: 150 }), max: fc.constant(150) }));
const item = fc.option(
  fc.record({ name: fc.constantFrom('Log', 'Axe'), count: fc.nat(20), durability: fc.constantFrom(0.2, 1) }),
);
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constantFrom('enable', 'enable', 'disable'), id) },
  fc.tuple(
    fc.constant('configure'),
    fc.constantFrom(...RIVALS.map(({ info }) => info.id)),
    fc.record({ n: fc.integer({ min: 1, max: 3 }) }),
  ),
  fc.tuple(
    fc.constant('configure'),
    fc.constant('combined-status'),
    fc.record(
      {
        statNumbers: fc.constantFrom('always', 'detailed', 'hover'),
        season: fc.constantFrom('clock', 'micro', 'off'),
        position: fc.constantFrom('top-right', 'top', 'bottom-left'),
        scale: fc.constantFrom(70, 100),
        clockText: fc.boolean(),
        moon: fc.constantFrom('always', 'night'),
      },
      { requiredKeys: [] },
    ),
  ),
  fc.tuple(
    fc.constant('setState'),
    fc.record({
      player: fc.record(
        {
          health: meter,
          hunger: meter,
          beaverness: meter,
          temperature: fc.integer({ min: -9, max: 80 }),
          inventory: fc.array(item, { maxLength: 4 }),
          equipped: fc.record({ hands: item }),
        },
        { requiredKeys: [] },
      ),
      world: fc.record({ day: fc.integer({ min: 1, max: 30 }), cave: fc.boolean() }, { requiredKeys: [] }),
    }),
  ),
);

it('any sequence of enable, disable, configure and setState ends in the HUD of a fresh start', async function () {
  this.timeout(200_000);
  const log = console.error;
  console.error = (...args) => args[1]?.message?.match(/^expected$|was refused/) || log(...args);
  // A toast tells the player of a failure. It is news, and no part of the HUD.
  const quiet = (hud) => Object.assign(hud, { notify() {} });
  const parents = [container(), container()];

  const property = fc.asyncProperty(
    fc.subarray(MODS.map(({ info }) => info.id)),
    fc.array(step, { minLength: 4, maxLength: 14 }),
    async (disabled, steps) => {
      const [lived, fresh] = await Promise.all(
        parents.map(async (parent, i) =>
          quiet(await stock({ mods: i ? [] : MODS, disabled, state: i ? {} : STATE }, parent)),
        ),
      );
      try {
        const { heart } = lived.controls.status;
        for (const [name, ...args] of steps)
          await (name === 'setState' ? lived.setState(...args) : lived.mods[name](...args));
        await lived.settled;

        fresh.setState(lived.state);
        await Promise.all(MODS.toReversed().map((each) => fresh.mods.add(each, lived.mods.get(each.info.id))));
        expect(lived.mods.list().map(({ state }) => state)).to.eql(
          fresh.mods
            .list()
            .map(({ state }) => state)
            .reverse(),
        );
        expect(picture(lived)).to.eql(picture(fresh));
        expect(heart.killed).to.equal(false);
      } finally {
        lived.kill();
        fresh.kill();
      }
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 40, includeErrorInReport: true }).finally(() => (console.error = log));
});
