import 'axe-core/axe.js';
import { sendKeys } from '@web/test-runner-commands';
import { Dropdown, RadialMenu, Tabs, Text } from 'hudsmith';
import {
  bare,
  click,
  control,
  expect,
  focusName,
  frame,
  gamepad,
  hover,
  isInside,
  keys,
  mod,
  tap,
  texts,
  until,
} from '../helpers.js';

it("tabs show one page, by any device, and a mod's tab goes with the mod", async () => {
  const hud = await bare();
  const chosen = [];
  const tabs = new Tabs({ onChange: (value) => chosen.push(value) });
  for (const name of ['map', 'lore']) tabs.addTab(name.toUpperCase(), new Text({ name, text: name }));
  hud.addChild(tabs);
  await hud.mods.add(
    mod('a', (m) => m.addClassPostConstruct(Tabs, (each) => void each.addTab('MOD', new Text({ text: 'mod' })))),
  );
  expect(texts(hud)).to.eql(['MAP', 'LORE', 'MOD', 'map']);
  await click(control(hud, 'LORE'));
  await gamepad().press('Select', 'Right', 'Right', 'A');
  expect([texts(hud).at(-1), chosen, control(hud, 'MOD').ariaSelected]).to.eql(['mod', ['lore', 2], 'true']);
  await hud.mods.disable('a');
  expect(texts(hud)).to.eql(['MAP', 'LORE', 'map']);
});

describe('a dropdown', () => {
  async function start(more) {
    const hud = await bare();
    const options = Array.from({ length: 300 }, (_, value) => ({ value, label: `Level ${value}` }));
    const dropdown = hud.addChild(new Dropdown({ text: 'Start', value: 150, options, ...more }));
    await hud.settled;
    return { hud, dropdown };
  }

  it('opens at its value, on screen, and takes a choice by key, pad or pointer', async () => {
    const { hud, dropdown } = await start({ anchor: 'bottom-right' });
    dropdown.setFocus();
    await keys('Enter');
    expect([focusName(hud), isInside(hud.frontEnd.activeScreen.getChildren()[0], hud), dropdown.ariaExpanded]).to.eql([
      'Level 150',
      true,
      'true',
    ]);
    expect((await globalThis.axe.run(hud)).violations.map(({ id }) => id)).to.eql([]);
    await keys('ArrowDown', 'Enter');
    expect([dropdown.value, focusName(hud), dropdown.ariaExpanded]).to.eql([151, 'Start: Level 151', 'false']);
    await gamepad().press('A', 'Up', 'Up', 'A');
    await click(dropdown);
    await hud.settled;
    await click(control(hud, 'Level 148'));
    expect(dropdown.value).to.equal(148);
  });

  it('closes with no change on Escape, on a press outside, and with itself', async () => {
    const { hud, dropdown } = await start();
    for (const close of [() => keys('Escape'), () => click([20, 20]), () => dropdown.kill()]) {
      await click(dropdown);
      expect(dropdown.isOpen).to.equal(true);
      await close();
      expect([hud.frontEnd.activeScreen, dropdown.value]).to.eql([undefined, 150]);
    }
    expect(() => new Dropdown({ options: Array(1001).fill({ value: 1 }) })).to.throw(/a list of up to 1000/);
  });
});

describe('a radial menu', () => {
  async function start() {
    const hud = await bare();
    const picked = [];
    const items = ['North', 'East', 'South', 'West'].map((text) => ({
      text,
      enabled: text !== 'South',
      onClick: () => picked.push(text),
    }));
    const menu = new RadialMenu({ label: 'Ways', control: 'wheel', items });
    hud.input.addControl('wheel', { bindings: ['KeyQ', 'PadLB'] });
    hud.input.addControlHandler('wheel', (down) => down && !!hud.frontEnd.pushScreen(menu));
    return { hud, menu, picked };
  }

  it('takes the way that the pointer or a stick points as its control is let go', async () => {
    const { hud, menu, picked } = await start();
    await sendKeys({ down: 'KeyQ' });
    await frame();
    await hover([1200, 300]);
    await until(() => menu.caption.text === 'East');
    await sendKeys({ up: 'KeyQ' });
    const pad = gamepad();
    await pad.set('LB', 1);
    pad.state.axes[2] = -1;
    await until(() => menu.caption.text === 'West');
    await pad.set('LB', 0);
    expect([picked, hud.frontEnd.activeScreen]).to.eql([['East', 'West'], undefined]);
  });

  it("stays open after a tap of its key, for the arrows or a finger, and takes a mod's item", async () => {
    const { hud, menu, picked } = await start();
    await keys('KeyQ', 'ArrowRight', 'ArrowRight', 'ArrowRight', 'Enter');
    await keys('KeyQ', 'Escape');
    expect(picked).to.eql(['West']);
    for (const place of [
      [640, 30],
      [640, 700],
      [640, 360],
    ]) {
      await keys('KeyQ');
      await tap(place);
    }
    await hud.mods.add(mod('a', () => void menu.addItem('Up')));
    const count = menu.items.length;
    await hud.mods.disable('a');
    expect([picked, hud.frontEnd.activeScreen, count, menu.items.length]).to.eql([['West', 'North'], undefined, 5, 4]);
    expect(() => new RadialMenu({ items: Array(13).fill({ text: 'a' }) })).to.throw(/up to 12 items/);
  });
});
