// The fresh-start rule, for mods that are made up at random from all that a mod can do.
//
// One HUD lives through switches, settings, state, time and presses. A second starts with the mods that are on at the
// end. What a mod does on an event depends on how many events it has seen, so both HUDs are then given the same round
// of each kind, which every made-up action answers in full. After that they have to look the same, and with every mod
// off they have to look like a HUD that never had one.

import fc from 'fast-check';
import { Badge, Button, Column, ManualClock, Row, Text } from 'hudsmith';
import { container, expect, mod, picture, STATE, stock } from '../helpers.js';

const IDS = ['a', 'b', 'c'];
const TARGETS = ['heart', 'brain', 'title', 'button', 'shelf'];

const boom = () => {
  throw new Error('expected');
};

/** What a mod does to one of the game's widgets. `k` is a small number that tells the mods and their settings apart. */
const ACTIONS = {
  write: ({ target, k }) => target.setRotation(k),
  hide: ({ target }) => target.hide(),
  tween: ({ target, k }) => target.scaleTo(1, 1 + k / 10, 0.5),
  kill: ({ target }) => target.kill(),
  move: ({ target, game }) => target !== game.shelf && game.shelf.addChild(target),
  adopt: ({ target, own }) => own('row', () => new Row({ y: 100 })).addChild(target),
  add: ({ target, own, k }) => own('note', () => new Text({ text: `+${k}` }), target),
  bind: ({ game, k }) => (game.title.bind = k % 2 ? 'player.temperature' : 'world.day'),
  wrap: ({ m, game, once, k }) => once(() => m.wrap(game.button, 'onClick', (next) => (game.log.push(k), next()))),
  assign({ game, once, k }) {
    once(() => {
      const old = game.button.onClick;
      game.button.onClick = () => (game.log.push(-k), old());
    });
  },
  wrapMethod: ({ m, game, once, k }) =>
    once(() => m.wrap(game.gauge, 'setString', (next, text) => next(`${text}/${k}`))),
  measure: ({ own, game }) => own('size', () => new Text({ y: -100, text: `${game.gauge.getRegionSize().width > 0}` })),
  api: ({ m, once, k }) => once(() => m.getApi('lib')?.addRow(`row ${k}`)),
  subclass({ own, k }) {
    class Odd extends Badge {
      setPercent(percent, max) {
        super.setPercent(percent / k, max);
      }
    }
    own('odd', () => new Odd({ bind: 'player.health', showNumber: true, x: 30 * k }));
  },
  boom,
};

/** When a mod does it. */
const TRIGGERS = {
  main: (m, act) => act(),
  hook: (m, act) => m.addClassPostConstruct('widgets/statusdisplays', act),
  task: (m, act) => m.doPeriodicTask(1, act),
  event: (m, act) => m.listenForEvent('ping', act),
  watcher: (m, act) => m.watch((state) => state.world.round, act),
  bound: (m, act, game) => game.bound.push(m.bind(act)),
};

const lib = mod('lib', (m) => {
  let panel;
  return { addRow: (text) => void (panel ??= m.hud.addChild(new Column({ x: -300 }))).addChild(new Text({ text })) };
});

const games = new WeakMap();

function madeUp(id, script, index) {
  const info = { config: { n: { type: 'number', min: 1, max: 3, default: 1 } }, optionalDependencies: { lib: '*' } };
  return mod(
    id,
    (m) => {
      const game = games.get(m.hud);
      for (const [trigger, action, target] of script) {
        let made, isDone;
        // A hook can be undone and run again, and has to make its things anew then.
        const isSetUp = trigger === 'hook';
        const own = (_, make, parent = m.hud) =>
          (made = (!isSetUp && made && !made.killed && made) || parent.addChild(make()));
        const once = (fn) => (isDone && !isSetUp) || ((isDone = true), fn());
        const given = { m, game, own, once, target: game[target], k: 3 * index + m.config.n };
        TRIGGERS[trigger](m, () => void ACTIONS[action](given), game);
      }
    },
    info,
  );
}

async function startGame(parent) {
  const clock = new ManualClock();
  const hud = Object.assign(await stock({ clock, state: STATE }, parent), { notify() {} });
  const { heart, brain } = hud.controls.status;
  const log = [];
  const title = hud.addChild(new Text({ text: 'Camp', y: 200 }));
  const gauge = hud.addChild(new Text({ text: 'Gauge', y: -200 }));
  const shelf = hud.addChild(new Row({ x: 200 }));
  const button = shelf.addChild(new Button({ text: 'Go', onClick: () => log.push('game') }));
  const game = { hud, clock, heart, brain, title, gauge, shelf, button, log, bound: [], round: 0 };
  games.set(hud, game);
  return game;
}

const EVENTS = {
  async time({ hud, clock }) {
    // Each step lets the tweens that the last one started come to their end.
    clock.advance(1);
    await new Promise(requestAnimationFrame);
    await hud.settled;
  },
  ping: ({ hud }) => hud.dispatchEvent(new Event('ping')),
  bound: ({ bound }) => bound.forEach((fn) => fn()),
  state: (game) => (game.hud.setState({ world: { round: ++game.round } }), game.hud.flush()),
  press: ({ button }) => button.onClick(),
  retitle: ({ title, gauge }) => (title.setString('Camp'), gauge.setString('Gauge')),
};

/** What the player sees, and what a press of the button calls. */
async function lookAt(game) {
  await game.hud.settled;
  game.log.length = 0;
  game.button.onClick();
  return [...picture(game.hud), `A press calls ${game.log}`];
}

function expectSame(lines, expected, what) {
  const [extra, missing] = [
    lines.filter((line) => !expected.includes(line)),
    expected.filter((line) => !lines.includes(line)),
  ];
  expect(lines, `${what}. Extra: ${extra.slice(0, 3)}. Missing: ${missing.slice(0, 3)}`).to.eql(expected);
}

const keysOf = (table) => fc.constantFrom(...Object.keys(table));
/** A mod has one kind of later trigger. With two, the order of its own additions would depend on which came first. */
const script = keysOf(TRIGGERS).chain((later) => {
  const line = fc.tuple(fc.constantFrom(later, later, 'main', 'hook'), keysOf(ACTIONS), fc.constantFrom(...TARGETS));
  return fc.array(line, { minLength: 1, maxLength: 4 });
});
const step = fc.oneof(
  { weight: 2, arbitrary: fc.tuple(fc.constantFrom('enable', 'disable'), fc.constantFrom('lib', ...IDS)) },
  fc.tuple(fc.constant('configure'), fc.constantFrom(...IDS), fc.record({ n: fc.integer({ min: 1, max: 3 }) })),
  { weight: 3, arbitrary: fc.tuple(keysOf(EVENTS)) },
);

// For a long run: `FRESH_START_RUNS=2000 npm test -- fresh-start-all`.
const numRuns = FRESH_START_RUNS;

it('whatever mods do and whenever they throw, the HUD is that of a fresh start, and is whole without them', async function () {
  this.timeout(numRuns * 5000);
  const log = console.error;
  console.error = (...args) => args[1]?.message === 'expected' || log(...args);
  const parents = [container(), container()];
  const untouched = await startGame(parents[0]);
  const plain = await lookAt(untouched);
  untouched.hud.kill();

  const property = fc.asyncProperty(
    fc.tuple(...IDS.map(() => script)),
    fc.array(step, { minLength: 3, maxLength: 10 }),
    async (scripts, steps) => {
      const mods = [lib, ...IDS.map((id, i) => madeUp(id, scripts[i], i))];
      const [lived, fresh] = await Promise.all(parents.map(startGame));
      try {
        await Promise.all(mods.map((each) => lived.hud.mods.add(each)));
        for (const [name, ...args] of steps) await (EVENTS[name] ? EVENTS[name](lived) : lived.hud.mods[name](...args));

        await Promise.all(mods.toReversed().map((each) => fresh.hud.mods.add(each, lived.hud.mods.get(each.info.id))));
        for (const event of ['state', 'ping', 'bound', 'time', 'retitle', 'state', 'ping', 'bound', 'time'])
          await Promise.all([lived, fresh].map(EVENTS[event]));
        const states = ({ hud }) => mods.map(({ info }) => hud.mods.get(info.id).state);
        // Ten throws switch a mod off, and the HUD that has lived longer has counted more.
        if (String(states(lived)) === String(states(fresh)))
          expectSame(await lookAt(lived), await lookAt(fresh), 'Unlike a fresh start');
        else expect(scripts.flat().some(([, action]) => action === 'boom')).to.equal(true);

        for (const { info } of mods) await lived.hud.mods.disable(info.id);
        await EVENTS.time(lived);
        // What a wrap passes on to the game's own call is the game's, until the game calls again.
        lived.gauge.setString('Gauge');
        expectSame(await lookAt(lived), plain, 'Not whole');
      } finally {
        lived.hud.kill();
        fresh.hud.kill();
      }
    },
  );
  await fc.assert(property, { seed: 14, numRuns, includeErrorInReport: true }).finally(() => (console.error = log));
});
