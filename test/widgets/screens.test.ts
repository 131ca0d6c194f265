import { sendKeys } from '@web/test-runner-commands';
import { Badge, Button, Dialog, Grid, Screen } from 'hudsmith';
import { bare, click, control, expect, focusName, gamepad, keys, listen, mod, stock, texts } from '../helpers.js';

const grid = (letters = 'abcdef') =>
  new Screen({ children: [new Grid({ children: [...letters].map((text) => new Button({ text, width: 60 })) })] });

async function trail(hud, press, ...names) {
  let visited = '';
  for (const name of names) {
    await press(name);
    visited += focusName(hud);
  }
  return visited;
}

describe('screens', () => {
  it('stack, and Escape or B closes the top one only, even when held', async () => {
    const hud = await bare();
    const log = [];
    const screens = ['a', 'b', 'c'].map((name) => {
      const screen = grid(name);
      for (const method of ['onBecomeActive', 'onBecomeInactive', 'onClose'])
        screen[method] = () => log.push(`${name} ${method}`);
      return hud.frontEnd.pushScreen(screen);
    });
    log.length = 0;
    await sendKeys({ down: 'Escape' });
    await sendKeys({ down: 'Escape' });
    await sendKeys({ up: 'Escape' });
    expect(log).to.eql(['c onBecomeInactive', 'b onBecomeActive', 'c onClose']);
    await gamepad().press('B');
    screens[0].closable = false;
    await keys('Escape');
    expect([hud.frontEnd.activeScreen === screens[0], texts(hud)]).to.eql([true, ['a']]);
    hud.frontEnd.pushScreen(screens[2]);
    screens[2].kill();
    expect([hud.frontEnd.getScreens().length, focusName(hud)]).to.eql([1, 'a']);
  });

  it('take the input from the game and the HUD, say so, and give the focus back', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge({ x: -400 }));
    const canvas = hud.parentElement.querySelector('canvas');
    const [heard, told] = [
      listen(window, 'keydown click'),
      listen(hud, 'hud-capture', ({ detail }) => [detail.captured, !!detail.screen]),
    ];
    canvas.focus();
    hud.frontEnd.pushScreen(grid());
    await hud.settled;
    await keys('KeyW');
    await click(badge);
    expect([heard, badge.hasFocus, told]).to.eql([[], false, [[true, true]]]);
    await keys('Escape');
    expect([heard, document.activeElement === canvas, told.at(-1)]).to.eql([[], true, [false, false]]);
    await keys('KeyW');
    expect(heard).to.eql(['keydown']);
  });

  it('trap Tab, and restore the focus of the screen beneath', async () => {
    const hud = await bare();
    hud.addChild(new Button({ text: 'outside', y: 200 }));
    hud.frontEnd.pushScreen(grid('abc'));
    expect(await trail(hud, keys, 'Tab', 'Tab', 'Tab', 'Shift+Tab')).to.equal('bcac');
    hud.frontEnd.pushScreen(grid('xy'));
    expect(await trail(hud, keys, 'Tab', 'Tab', 'Escape')).to.equal('yxc');
  });

  it('move the focus in space by keys and by gamepad, past what is disabled, with overrides', async () => {
    const hud = await bare();
    const [a, b, c, , , f] = hud.frontEnd.pushScreen(grid()).getChildren()[0].getChildren();
    expect(await trail(hud, keys, 'ArrowRight', 'ArrowDown', 'ArrowLeft', 'ArrowLeft', 'ArrowUp')).to.equal('bedda');
    b.disable();
    c.setFocusChangeDir('down', null);
    c.setFocusChangeDir('right', f);
    f.setFocusChangeDir('down', a);
    expect(await trail(hud, gamepad().press, 'Right', 'Down', 'Right', 'Down')).to.equal('ccfa');
  });

  it('as a Dialog, close and then act', async () => {
    const hud = await bare();
    const log = [];
    const buttons = ['No', 'Yes'].map((text) => ({ text, onClick: () => log.push([text, hud.frontEnd.activeScreen]) }));
    const dialog = hud.frontEnd.pushScreen(new Dialog({ heading: 'Sure?', text: 'a < b', buttons }));
    await hud.settled;
    expect([texts(hud), dialog.role, dialog.ariaLabel]).to.eql([['Sure?', 'a < b', 'No', 'Yes'], 'dialog', 'Sure?']);
    await keys('ArrowRight', 'Enter');
    expect([log, dialog.killed]).to.eql([[['Yes', undefined]], true]);
  });

  it("that a mod's menu item opens outlive the menu, and close with the mod", async () => {
    const notes = mod('notes', (m) => {
      m.addClassPostConstruct('screens/pause', (pause) =>
        pause.menu.addItem('Notes', () => (pause.close(), m.hud.frontEnd.pushScreen(grid('n')))),
      );
    });
    const hud = await stock({ mods: [notes] });
    await keys('Escape');
    await click(control(hud, 'Notes'));
    await hud.settled;
    expect([hud.frontEnd.getScreens().length, focusName(hud)]).to.eql([1, 'n']);
    await hud.mods.disable('notes');
    await keys('Escape');
    expect([!!control(hud, 'Resume'), control(hud, 'Notes')]).to.eql([true, undefined]);
  });
});

describe('the HUD itself', () => {
  it('can be read and used with a gamepad, which the game then gets back', async () => {
    const hud = await stock();
    const [presses, told] = [
      listen(hud, 'hud-item-press', ({ detail }) => detail.slot),
      listen(hud, 'hud-capture', ({ detail }) => detail.captured),
    ];
    const pad = gamepad();
    await pad.press('Select', 'Right', 'Right', 'A');
    expect([presses, texts(hud.frontEnd)]).to.eql([[2], ['Berries']]);
    await pad.press('Up');
    expect(hud.focused).to.be.instanceOf(Badge);
    await pad.press('B', 'A');
    expect([presses, told, hud.focused]).to.eql([[2], [true, false], undefined]);
  });

  it('can be reached with Tab and left with Escape', async () => {
    const hud = await stock();
    const canvas = hud.parentElement.querySelector('canvas');
    canvas.focus();
    await keys('Tab', 'ArrowRight', 'ArrowRight');
    expect(focusName(hud)).to.equal('Berries12');
    await keys('Escape');
    expect([document.activeElement === canvas, hud.frontEnd.activeScreen]).to.eql([true, undefined]);
  });
});
