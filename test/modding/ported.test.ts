// What code that is ported line by line from DST calls.

import { sendKeys } from '@web/test-runner-commands';
import { ManualClock, Menu, Screen, Text, TextEdit, Widget } from 'hudsmith';
import { BUILT_IN_NAMES } from '../../hud/root/hook-names.js';
import { hookableNames } from '../../modding/hookable.js';
import { bare, click, counting, expect, hover, keys, later, mod, stock, texts, warnings } from '../helpers.js';

describe('ported code', () => {
  it("reads a menu's items, and gives one a tooltip", async () => {
    const hud = await bare();
    const menu = new Menu();
    menu.addItem('Stay', () => {});
    hud.addChild(menu);
    await hud.mods.add(
      mod('a', (m) => void m.addClassPostConstruct(Menu, (each) => each.addItem('Go', () => {}, 'Leaves the camp'))),
    );
    await hover(menu.items[1]);
    await hud.settled;
    expect(texts(hud)).to.eql(['Stay', 'Go', 'Leaves the camp']);
    expect(() => menu.items.push(menu.items[0])).to.throw(TypeError);
    await hud.mods.disable('a');
    expect(menu.items).to.have.length(1);
  });

  it('is told of the mouse and of the end of a screen', async () => {
    const hud = await bare();
    const log = [];
    const widget = hud.addChild(new Widget({ width: 50, height: 50, clickable: true }));
    widget.onMouseButton = (...args) => void log.push(args.join());
    await hud.settled;
    await click(widget);
    const screen = Object.assign(new Screen(), { onDestroy: () => log.push('destroyed') });
    hud.frontEnd.pushScreen(screen).close();
    expect(log).to.eql(['0,true,0,0', '0,false,0,0', 'destroyed']);
  });

  it('limits a field, and has it take the keyboard', async () => {
    const hud = await bare();
    const edit = new TextEdit();
    edit.setCharacterLimit(3);
    edit.setForceEdit(true);
    hud.addChild(edit);
    await hud.settled;
    await sendKeys({ type: 'winter' });
    expect(edit.getString()).to.equal('win');
  });

  it('cuts a text to some lines', async () => {
    const hud = await bare();
    const text = hud.addChild(new Text({ size: 20 }));
    text.setMultilineTruncatedString('The night is long and the fire is low. '.repeat(9), 2, 200);
    const { width, height } = text.getRegionSize();
    expect(width).to.be.at.most(200);
    expect(height).to.be.within(40, 60);
  });

  it('switches input debugging with a key', async () => {
    const hud = await bare();
    const { debug } = console;
    console.debug = () => {};
    later(() => (console.debug = debug));
    const calls = counting(console, 'debug');
    await hud.mods.add(mod('a', (m) => void m.input.enableDebugToggle()));
    const logs = async () => ((calls.count = 0), await keys('KeyK'), calls.count);
    const seen = [await logs(), (await keys('F8'), await logs())];
    await hud.mods.disable('a');
    expect([...seen, await logs()]).to.eql([0, 2, 0]);
  });

  it('gets a player in a HUD with no network', async () => {
    const clock = new ManualClock();
    let ticks = 0;
    const main = (m) =>
      m.addPlayerPostInit((player) => {
        player.doPeriodicTask(1, () => ticks++);
        m.hud.addChild(new Text({ text: `I am a ${player.prefab}` }));
      });
    const hud = await stock({ clock, mods: [mod('a', (m) => void main(m))] });
    expect(texts(hud)).to.include('I am a player');
    for (let i = 0; i < 50; i++) clock.advance(0.05);
    await hud.mods.disable('a');
    clock.advance(5);
    expect([ticks, texts(hud).includes('I am a player'), warnings]).to.eql([2, false, []]);
  });
});

it('the list of hookable names is that of the classes', async () => {
  // This is the one class that the package's index does not load.
  await import('../../widgets/toolkit/keyboard-screen.js');
  expect(BUILT_IN_NAMES).to.have.members([...hookableNames]);
});
