import { sendKeys } from '@web/test-runner-commands';
import { ManualClock } from 'hudsmith';
import devTools, { createDevTools, devToolsProtocol, Submodule } from 'hudsmith/mods/dev-tools';
import { Authority, Client, localDial } from 'hudsmith/net';
import { assertLeavesNothing } from 'hudsmith/testing';
import { game } from '../../demo/server/game.js';
import automation from '../../examples/automation.js';
import {
  click,
  control,
  errors,
  expect,
  focusName,
  frame,
  gamepad,
  keys,
  later,
  mod,
  stock,
  texts,
  until,
  warnings,
} from '../helpers.js';

const screenTexts = (hud) => texts(hud.frontEnd.activeScreen.sheet).slice(0, -1);
const extension = (main, id = 'extra') => mod(id, main, { dependencies: { 'dev-tools': '*' } });

async function press(hud, ...names) {
  for (const name of names) {
    await click(control(hud, name));
    await hud.settled;
    await frame();
  }
}

async function open(hud) {
  await keys('BracketRight');
  await until(() => hud.focused && focusName(hud) !== 'Close');
}

function view() {
  const seen = { vision: 'normal', fog: true, revealed: 0 };
  const adapter = {
    vision: { options: ['normal', 'night'], get: () => seen.vision, set: (value) => (seen.vision = value) },
    fogOfWar: { get: () => seen.fog, set: (value) => (seen.fog = value) },
    revealMap: () => seen.revealed++,
    project: ({ x, y }) => ({ x: 640 + 40 * x, y: 360 + 40 * y }),
  };
  return { seen, adapter };
}

/** The demo's world, with a player who is its admin. */
async function online(mods = []) {
  const clock = new ManualClock();
  const server = await Authority.start({ ...game, mods: [], generate() {}, clock, log() {} });
  const net = new Client({ dial: localDial(server, { id: 'wren', name: 'Wren' }), protocols: game.protocols, clock });
  const hud = await stock({ net, clock, mods: [createDevTools({ ...view().adapter, world: 'server' }), ...mods] });
  later(() => server.close());
  async function tick(count = 8) {
    for (let i = 0; i < count; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      clock.advance(0.05);
    }
    await hud.settled;
  }
  await tick();
  return { server, net, hud, tick };
}

describe('the DevTools object', () => {
  it('gains and loses its submodules and their methods with the world, the player and the mod', async () => {
    const { server, net, hud, tick } = await online();
    const has = () => [DevTools.world?.savedata, DevTools.save, DevTools.player?.inventory, DevTools.give].map(Boolean);
    expect(has()).to.eql([true, true, true, true]);
    expect(DevTools.player).to.have.keys('console', 'crafting', 'inventory', 'map', 'vision');
    server.getUsers()[0].player.remove();
    await tick();
    expect(has()).to.eql([true, true, false, false]);
    server.spawnPlayer('wren');
    await tick();
    expect(has()).to.eql([true, true, true, true]);
    net.close();
    expect(has()).to.eql([false, false, false, false]);
    await hud.mods.disable('dev-tools');
    expect('DevTools' in globalThis).to.equal(false);
  });

  it('reports a clash of names once, and keeps the first', async () => {
    class Rival extends Submodule {
      setDay() {}
    }
    const rival = extension((mod) =>
      mod.addClassPostConstruct('dev-tools/player', (player) => (player.rival = new Rival(player))),
    );
    const hud = await stock({ mods: [devTools, rival] });
    await hud.mods.add(mod('other', () => {}));
    expect(warnings.splice(0)).to.eql(['Dev Tools: player.rival.setDay clashes with world.setDay, which stays.']);
    await DevTools.setDay(40);
    expect(hud.state.world.day).to.equal(40);
    await hud.mods.disable('extra');
    expect(DevTools.clashes).to.eql([]);
  });

  it('says why a command was not done', async () => {
    const hud = await stock({ mods: [devTools] });
    const before = hud.state;
    expect([
      await DevTools.setBar('health', 500),
      await DevTools.setSeason('monsoon'),
      await DevTools.setGodMode(),
    ]).to.eql([false, false, false]);
    await until(() => texts(hud).some((text) => text.includes('does not support "godMode"')));
    expect(texts(hud).join()).to.match(/<=100.*"monsoon" is not one of: autumn/);
    expect(hud.state).to.equal(before);
    expect(() => DevTools.revealMap()).to.throw('does not support "revealMap"');
  });

  it('puts the view back when it is switched off, and leaves nothing', async () => {
    const { seen, adapter } = view();
    await assertLeavesNothing(createDevTools(adapter), {
      async use({ hud }) {
        DevTools.setVision('night');
        DevTools.setFogOfWar(false);
        expect(seen).to.include({ vision: 'night', fog: false });
        hud.mods.getApi(devTools).openMenu();
        await hud.settled;
        hud.mods.getApi(devTools).openInspector();
      },
    });
    expect(seen).to.include({ vision: 'normal', fog: true });
  });
});

describe('the Dev Tools menu', () => {
  it("with no adapter offers only what the HUD's state holds, and edits that by keyboard", async () => {
    const hud = await stock({ mods: [devTools] });
    await open(hud);
    expect(screenTexts(hud)).to.eql([
      'Dev Tools',
      'Player bars…',
      'Time…',
      'Season and weather…',
      'Widget inspector',
      'Close',
    ]);
    await keys('Enter');
    await until(() => focusName(hud) === 'Health');
    const { current } = hud.state.player.health;
    await keys('ArrowLeft', 'ArrowLeft');
    expect(hud.state.player.health.current).to.be.below(current);
    await keys('Escape');
    await until(() => focusName(hud) === 'Player bars…');
    await keys('BracketRight');
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
  });

  it('works by gamepad alone', async () => {
    const hud = await stock({ mods: [devTools] });
    const pad = gamepad();
    await pad.press('Start');
    await until(() => hud.frontEnd.activeScreen);
    for (let i = 0; i < 8 && focusName(hud) !== 'Dev Tools'; i++) await pad.press('Down');
    await pad.press('A', 'Down', 'Down', 'A', 'Right');
    expect(hud.state.world.season).to.equal('winter');
    await pad.press('B', 'B');
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
  });

  it('searches every submenu', async () => {
    const hud = await stock({ mods: [devTools] });
    await open(hud);
    await click(hud.frontEnd.activeScreen.search);
    await sendKeys({ type: 'next d' });
    await hud.settled;
    expect(screenTexts(hud)).to.eql(['Dev Tools', 'Time: Next day', 'Back']);
    await press(hud, 'Time: Next day');
    expect(hud.state.world.day).to.equal(13);
    await click(hud.frontEnd.activeScreen.search);
    await keys('Control+KeyA');
    await sendKeys({ type: 'winter' });
    await hud.settled;
    await keys('Enter');
    expect(focusName(hud)).to.equal('Season');
    await click(hud.frontEnd.activeScreen.search);
    await sendKeys({ type: ']' });
    await until(() => screenTexts(hud).includes('Nothing matches.'));
  });

  it('keeps its place when it is rebuilt, and when it is opened again', async () => {
    const hud = await stock({ mods: [devTools] });
    await open(hud);
    await keys('ArrowDown', 'Enter');
    await until(() => focusName(hud) === 'Time of day, %');
    await keys('ArrowDown');
    const before = hud.focused;
    await hud.mods.add(automation);
    await until(() => hud.focused !== before && focusName(hud) === 'Next day');
    await keys('BracketRight');
    await open(hud);
    expect(focusName(hud)).to.equal('Next day');
  });

  it("changes the demo's world through the server, and shows it in the sidebar", async () => {
    const { server, net, hud, tick } = await online();
    const tree = server.spawnPrefab('tree', { x: 9, y: 4 });
    const act = async (...names) => {
      for (const name of names) await press(hud, name).then(() => tick());
    };
    await tick();
    await open(hud);
    await act('Player bars', 'God mode', 'Back', 'Select an entity', 'tree', 'Back');
    expect(() => DevTools.select(999)).to.throw('There is no entity 999');
    DevTools.select(tree.id);
    expect(net.player.hasTag('god')).to.equal(true);
    const sidebar = texts(hud.frontEnd.activeScreen).join('|');
    expect(sidebar).to.include(`tree #${tree.id}|position|[ 9, 4 ]|tags|ripe`).and.include('demo.stats.hunger|150');
    await act('Vision', 'Entity labels', 'Back', 'Teleport', 'To tree');
    expect(net.player.getPosition()).to.eql({ x: 9, y: 4 });
    expect(DevTools.labels.shown).to.equal(true);
  });

  it('offers no command to somebody who is not an admin, and the server refuses one sent anyway', async () => {
    const { server, net, hud, tick } = await online();
    await open(hud);
    expect(screenTexts(hud)).to.include('Time…');
    server.setAdmin('wren', false);
    await tick();
    expect(screenTexts(hud)).to.eql(['Dev Tools', 'Vision…', 'Select an entity…', 'Widget inspector', 'Close']);
    const outcome = net.call(devToolsProtocol.toServer.run, { type: 'godMode', value: true }).catch(String);
    await tick();
    expect(await outcome).to.match(/admin/);
    expect(net.player.hasTag('god')).to.equal(false);
  });
});

describe('extending Dev Tools', () => {
  it('takes submenus from addSubmenu while their mod runs, and blames that mod for their throws', async () => {
    const fail = { type: 'action', label: 'Fail', onAccept: () => JSON.parse('{') };
    const extra = extension((mod) => {
      const { addSubmenu } = mod.getApi('dev-tools');
      addSubmenu({ name: 'mine', label: 'Mine', when: ['admin', 'masterSim'], options: [fail] });
      addSubmenu({ name: 'never', label: 'Never', when: () => false, options: [fail] });
      addSubmenu({ name: 'typo', label: 'Typo', when: 'admn', options: [fail] });
    });
    const hud = await stock({ mods: [devTools, extra] });
    await open(hud);
    expect(screenTexts(hud)).to.include('Mine…').and.not.include('Never…');
    await press(hud, 'Mine', 'Fail');
    expect(errors.splice(0).map((line) => /\((extra)\): (\w+)/.exec(line).slice(1).join())).to.eql([
      'extra,RangeError',
      'extra,SyntaxError',
    ]);
    await hud.mods.disable('extra');
    expect(screenTexts(hud)).to.include('Time…').and.not.include('Mine…');
  });

  it('runs the example, which adds Automation and replaces Map, and unloads it cleanly', async () => {
    const clock = new ManualClock();
    const { seen, adapter } = view();
    const tools = createDevTools(adapter);
    const hud = await stock({ clock, mods: [tools] });
    const [map, names] = [DevTools.player.map, Object.keys(DevTools).sort()];
    await hud.mods.add(automation);
    await open(hud);
    await press(hud, 'Automation', 'Keep refilling', 'Back', 'Map', 'Reveal everything');
    clock.advance(1);
    expect([hud.state.player.hunger.current, DevTools.isRefilling(), seen.fog, seen.revealed]).to.eql([
      150,
      true,
      false,
      1,
    ]);

    await hud.mods.disable('automation');
    await DevTools.setBar('hunger', 0);
    clock.advance(5);
    expect([hud.state.player.hunger.current, DevTools.player.automation, Object.keys(DevTools).sort()]).to.eql([
      0,
      undefined,
      names,
    ]);
    expect(DevTools.player.map).to.equal(map);
    await open(hud);
    expect(screenTexts(hud)).to.include('Fog of war').and.not.include('Reveal everything');
    hud.kill();
    await assertLeavesNothing(automation, { mods: [tools] });
  });

  it("undoes a submodule's hooks when the player goes, and runs them for the next", async () => {
    const log = [];
    const extra = extension((mod) =>
      mod.addClassPostConstruct('dev-tools/map', () => {
        log.push('on');
        mod.onUnload(() => log.push('off'));
      }),
    );
    const { server, tick } = await online([extra]);
    server.getUsers()[0].player.remove();
    await tick();
    server.spawnPlayer('wren');
    await tick();
    expect(log).to.eql(['on', 'off', 'on']);
  });
});

it("unlocks a character's recipes and switches movement prediction, through the game's adapter", async () => {
  const unlocked = new Set();
  let isPredicting = true;
  const adapter = {
    movementPrediction: { get: () => isPredicting, set: (isOn) => (isPredicting = isOn) },
    world: {
      recipes: {
        list: () => ['lighter', 'bernie'],
        isUnlocked: (name) => unlocked.has(name),
        setUnlocked: (name, isOn) => unlocked[isOn ? 'add' : 'delete'](name),
      },
    },
  };
  const hud = await stock({ mods: [createDevTools(adapter)] });
  await open(hud);
  await press(hud, 'Movement prediction', 'Character recipes', 'Bernie');
  expect([isPredicting, [...unlocked], DevTools.isRecipeUnlocked('bernie')]).to.eql([false, ['bernie'], true]);
  await DevTools.lockRecipe('bernie');
  await hud.mods.disable('dev-tools');
  expect([isPredicting, [...unlocked]]).to.eql([true, []]);
});
