import { sendKeys } from '@web/test-runner-commands';
import { Badge, ModSettingsScreen } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import {
  click,
  container,
  control,
  drawn,
  errors,
  expect,
  focusName,
  gamepad,
  isInside,
  keys,
  memoryStorage,
  mod,
  overlaps,
  stock,
  tap,
  texts,
} from '../helpers.js';

const onScreen = (hud) => texts(hud.frontEnd.activeScreen);

async function choose(hud, press, ...names) {
  for (const name of names) {
    await press(control(hud, name));
    await hud.settled;
  }
}

describe('the Mods screen', () => {
  const journeys = {
    keyboard: () => keys('Escape', 'ArrowDown', 'Enter', 'Enter', 'ArrowRight', 'Escape', 'ArrowRight', 'Space'),
    gamepad: () => gamepad().press('Start', 'Down', 'A', 'A', 'Right', 'B', 'Right', 'A'),
    mouse: (hud) => choose(hud, click, 'Pause menu', 'Mods', 'Settings', 'Stat numbers', 'Back', 'Combined Status'),
    touch: (hud) => choose(hud, tap, 'Pause menu', 'Mods', 'Settings', 'Stat numbers', 'Back', 'Combined Status'),
  };
  for (const [device, journey] of Object.entries(journeys)) {
    it(`configures and switches off a mod by ${device} alone, and keeps its focus`, async () => {
      const hud = await stock({ mods: [combinedStatus] });
      await journey(hud);
      await hud.settled;
      const { state, config } = hud.mods.get('combined-status');
      expect([state, config.statNumbers, focusName(hud)]).to.eql(['off', 'detailed', 'Combined Status: Off']);
      expect(onScreen(hud)).to.include.members(['Combined Status', '1.0.0 by Hudsmith', 'Off']);
    });
  }

  it("shows each mod's state and error as text", async () => {
    const mods = [
      mod('a', () => expect.fail('<b>boom</b>')),
      mod('b', () => {}, { dependencies: { ghost: '*' } }),
      mod('c', () => {}, { name: 7, icon: 5 }),
    ];
    const hud = await stock({ mods });
    await keys('Escape', 'ArrowDown', 'Enter');
    expect(onScreen(hud).join()).to.match(
      /<b>boom<\/b>,Stopped by an error.*needs "ghost".*Cannot run.*its name must be/,
    );
    await hud.mods.add(mod('late', () => {}));
    expect(onScreen(hud)).to.include('The late');
    errors.length = 0;
  });

  for (const [width, height] of [
    [1280, 720],
    [390, 844],
  ]) {
    it(`applies settings live with the HUD in view at ${width}×${height}, and resets them`, async () => {
      const parent = container(width, height);
      const hud = await stock({ mods: [combinedStatus] }, parent);
      await keys('Escape', 'ArrowDown', 'Enter', 'Enter', 'ArrowRight');
      const { sheet } = hud.frontEnd.activeScreen;
      expect([
        isInside(sheet, parent),
        overlaps(sheet, hud.controls.sidePanel),
        texts(hud.controls.status.heart),
      ]).to.eql([true, false, ['120/150']]);
      expect(onScreen(hud).join()).to.include('Detailed adds the maximum');
      control(hud, 'Reset').setFocus();
      await keys('Enter', 'ArrowRight', 'Enter');
      expect([texts(hud.controls.status.heart), control(hud, 'Stat numbers').value]).to.eql([['120'], 'always']);
    });
  }

  it('edits keys, ranges and open-ended numbers', async () => {
    const config = {
      key: { type: 'key', default: 'KeyN' },
      zoom: { type: 'number', min: 0, max: 1, default: 0.5 },
      count: { type: 'number', min: 0, default: 1 },
    };
    const hud = await stock({ mods: [mod('a', () => {}, { config })] });
    hud.frontEnd.pushScreen(new ModSettingsScreen({ modId: 'a' }));
    await keys('Enter', 'KeyJ', 'ArrowDown', 'ArrowRight', 'ArrowDown', 'End');
    await sendKeys({ type: '2,5x' });
    await hud.settled;
    expect(hud.mods.get('a').config).to.eql({ key: 'KeyJ', zoom: 0.51, count: 12.5 });
  });

  it('builds only the rows in view of 800 options, and keeps them through a change', async () => {
    const options = Array.from({ length: 115 }, (_, i) => i);
    const config = Object.fromEntries(
      Array.from({ length: 800 }, (_, i) => [`option ${i}`, { type: 'choice', options, default: 0 }]),
    );
    const hud = await stock({ mods: [mod('big', (m) => void m.addClassPostConstruct(Badge, () => {}), { config })] });
    const { list } = hud.frontEnd.pushScreen(new ModSettingsScreen({ modId: 'big' }));
    list.scrollToIndex(-1);
    await hud.settled;
    const last = control(hud, 'option 799');
    await click(last);
    await hud.settled;
    expect([hud.mods.get('big').config['option 799'], hud.focused === last, drawn(list).length < 400]).to.eql([
      1,
      true,
      true,
    ]);
  });
});

describe('the Controls screen', () => {
  it("rebinds the game's and the mods' controls, shows a clash, and resets", async () => {
    const storage = memoryStorage();
    const hud = await stock({
      storage,
      mods: [mod('notes', (m) => void m.input.addControl('notes.open', { label: 'Open notes', bindings: ['KeyN'] }))],
    });
    hud.input.addControl('map', { label: 'Map', bindings: ['KeyM', 'PadY'] });
    await keys('Escape');
    await choose(hud, click, 'Controls', 'Open notes, keyboard');
    await keys('KeyM');
    expect(onScreen(hud)).to.include.members([
      'The notes',
      '⚠ M is also bound to Map',
      '⚠ M is also bound to Open notes',
    ]);
    await choose(hud, click, 'Map, gamepad');
    await gamepad().press('RT');
    expect(JSON.parse(storage.items['hudsmith:bindings']).data).to.eql({
      'notes.open': ['KeyM'],
      map: ['PadRT', 'KeyM'],
    });
    await choose(hud, click, 'Reset', 'Reset');
    expect([hud.input.getBindings('map'), onScreen(hud).join().includes('⚠')]).to.eql([['KeyM', 'PadY'], false]);
  });
});

describe('the pause screen', () => {
  it('gives way to a game that wants Escape for itself', async () => {
    const hud = await stock();
    const handler = hud.input.addKeyDownHandler('Escape', () => true);
    await keys('Escape');
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
    handler.remove();
    const pad = gamepad();
    await pad.press('Start');
    expect(focusName(hud)).to.equal('Resume');
    await pad.press('Start');
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
    hud.kill();
    const plain = await stock({ pauseMenu: false });
    await keys('Escape');
    expect([plain.frontEnd.activeScreen, control(plain, 'Pause')]).to.eql([undefined, undefined]);
  });
});
