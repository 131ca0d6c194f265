// Input in a page that has more in it than the game.

import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { Button, MarkerLayer, Screen, ScrollableList, Text, TextEdit } from 'hudsmith';
import {
  bare,
  center,
  click,
  container,
  devtools,
  expect,
  frame,
  gamepad,
  keys,
  later,
  listen,
  stock,
  until,
} from '../helpers.js';

function addToPage(html) {
  const element = Object.assign(document.createElement('div'), { innerHTML: html });
  document.body.append(element);
  later(() => element.remove());
  return element.firstChild;
}

async function hold(key) {
  later(() => sendKeys({ up: key }));
  await sendKeys({ down: key });
}

async function wheel(target) {
  const [x, y] = Array.isArray(target) ? target : center(target);
  await devtools('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY: 200 });
}

/** Records events as they start out, so that whether each was cancelled can be read once it is over. */
const record = (types) => listen(window, types, (event) => event, { capture: true, passive: true });
const lastCancelled = async (events) => (await until(() => events.length), events.splice(0).at(-1).defaultPrevented);

it('a click on a widget gives a frame the keyboard', async () => {
  addToPage('<input>').focus();
  const iframe = addToPage('<iframe style="position:fixed;inset:0;width:640px;height:360px;border:0"></iframe>');
  iframe.srcdoc = `<script type="module">
    import { Button, HudRoot } from '/entries/index.ts';
    window.heard = [];
    addEventListener('keydown', (event) => heard.push(event.code));
    const hud = document.body.appendChild(new HudRoot({ storage: null }));
    hud.addChild(new Button({ text: 'Play', onClick: () => heard.push('click') }));
    window.ready = await hud.settled.then(() => true);
  </script>`;
  await until(() => iframe.contentWindow.ready);
  await click([320, 180]);
  await keys('KeyW');
  expect([...iframe.contentWindow.heard]).to.eql(['click', 'KeyW']);
});

describe("the browser's default for an event that the HUD keeps", () => {
  it('is cancelled for the context menu, except in a text field', async () => {
    const menus = record('contextmenu');
    const hud = await stock({ children: [new TextEdit()] });
    const rightClick = (target) => sendMouse({ type: 'click', position: center(target), button: 'right' });
    await rightClick(hud.controls.inventory.getTile(0));
    expect(await lastCancelled(menus)).to.equal(true);
    const field = hud.getChildren().at(-1).querySelector('input');
    expect(
      field.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, composed: true, cancelable: true })),
    ).to.equal(true);
  });

  it('leaves a tall page still, while a list in the HUD scrolls', async () => {
    addToPage('<div style="height:5000px"></div>');
    const [turns, presses] = [record('wheel'), record('keydown')];
    const hud = await stock();
    await wheel(hud.controls.inventory.getTile(0));
    const cancelled = [await lastCancelled(turns)];
    const list = new ScrollableList({ x: 300, items: [...Array(99).keys()], row: (i) => new Text({ text: `${i}` }) });
    hud.frontEnd.pushScreen(new Screen({ children: [new Text({ text: 'Resting' })] }));
    await wheel([100, 100]);
    cancelled.push(await lastCancelled(turns));
    for (const key of ['Space', 'PageDown', 'End']) cancelled.push((await keys(key), await lastCancelled(presses)));
    hud.frontEnd.activeScreen.addChild(list);
    await hud.settled;
    await wheel(list);
    await until(() => list.scrollTop > 0);
    expect([cancelled, scrollY]).to.eql([Array(5).fill(true), 0]);
  });

  it('is what the game was last seen to choose', async () => {
    const [turns, presses] = [record('wheel'), record('keydown')];
    const hud = await stock();
    listen(window, 'keydown', (event) => event.code === 'F2' && event.preventDefault());
    await wheel([300, 200]);
    await lastCancelled(turns);
    await wheel(hud.controls.inventory.getTile(0));
    await keys('F2', 'F4');
    const cancelled = [await lastCancelled(turns)];
    hud.frontEnd.pushScreen(new Screen());
    for (const key of ['F2', 'F4']) cancelled.push((await keys(key), await lastCancelled(presses)));
    expect(cancelled).to.eql([false, true, false]);
  });
});

describe("the page's own", () => {
  const closers = {
    'modal dialog': ['<dialog>Hello</dialog>', (element) => element.showModal()],
    popover: ['<div popover>Hello</div>', (element) => element.showPopover()],
  };
  for (const [name, [html, open]] of Object.entries(closers)) {
    it(`${name} closes on Escape, and nothing else happens`, async () => {
      const hud = await stock();
      const element = addToPage(html);
      open(element);
      await keys('Escape');
      expect([element.checkVisibility(), hud.frontEnd.activeScreen]).to.eql([false, undefined]);
      await keys('Escape');
      expect(hud.frontEnd.getScreens()).to.have.length(1);
    });
  }

  it('dialog may hold the whole game', async () => {
    const dialog = addToPage('<dialog></dialog>');
    const hud = await stock({}, dialog.appendChild(container()));
    dialog.showModal();
    await keys('Escape');
    expect([dialog.open, hud.frontEnd.getScreens().length]).to.eql([true, 1]);
  });

  it('fields and buttons keep their keys, even beside an open screen', async () => {
    const hud = await bare();
    hud.input.addControl('jump', { bindings: ['Space'] });
    hud.input.addControlHandler('jump', () => true);
    const [box, range, button] = ['<input type="checkbox">', '<input type="range">', '<button></button>'].map(
      addToPage,
    );
    const clicks = listen(button, 'click');
    box.focus();
    await keys('Space');
    hud.frontEnd.pushScreen(new Screen({ children: [new Button()] }));
    for (const [element, key] of [
      [range, 'ArrowRight'],
      [button, 'Enter'],
    ])
      await keys((element.focus(), key));
    expect([box.checked, range.value, clicks]).to.eql([true, '51', ['click']]);
  });
});

describe('input comes back', () => {
  async function walking() {
    const hud = await stock();
    const log = [];
    for (const [name, bindings, context] of [
      ['walk', ['KeyW', 'PadLeftStickUp']],
      ['jump', ['Space', 'PadA']],
      ['talk', ['KeyV'], 'always'],
    ]) {
      hud.input.addControl(name, { bindings, context });
      hud.input.addControlHandler(name, (down) => void log.push(`${name} ${down}`));
    }
    return { hud, log };
  }

  it('to a key that is held through a screen, but not to the one that closes it', async () => {
    const { hud, log } = await walking();
    await hold('KeyW');
    await hold('KeyV');
    await keys('Escape');
    expect(log.splice(0)).to.eql(['walk true', 'talk true', 'walk false']);
    await hold(' ');
    await hud.settled;
    expect([hud.frontEnd.activeScreen, hud.input.isControlPressed('walk'), log]).to.eql([
      undefined,
      true,
      ['walk true'],
    ]);
  });

  it('to a key and a stick that go down in a screen', async () => {
    const { hud } = await walking();
    const heard = listen(window, 'keydown keyup');
    const screen = hud.frontEnd.pushScreen(new Screen());
    await hold('KeyW');
    screen.close();
    expect([hud.input.isControlPressed('walk'), heard]).to.eql([true, []]);
    await sendKeys({ down: 'KeyW' });
    await sendKeys({ up: 'KeyW' });
    expect([hud.input.isControlPressed('walk'), heard]).to.eql([false, ['keydown', 'keyup']]);

    const pad = gamepad();
    pad.state.axes[1] = -1;
    await until(() => hud.input.isControlPressed('walk'));
    await pad.press('Start', 'B');
    expect([hud.frontEnd.activeScreen, hud.input.isControlPressed('walk')]).to.eql([undefined, true]);
  });

  it('to a key that is still down when the window has the focus again', async () => {
    const { hud, log } = await walking();
    await hold('KeyW');
    dispatchEvent(new Event('blur'));
    dispatchEvent(new KeyboardEvent('keydown', { code: 'KeyW', repeat: true }));
    await sendKeys({ up: 'KeyW' });
    expect([log, hud.input.isKeyDown('KeyW')]).to.eql([['walk true', 'walk false', 'walk true', 'walk false'], false]);
  });

  const hidings = {
    'hide()': [(hud) => hud.hide(), (hud) => hud.show()],
    "the page's CSS": [(hud) => (hud.style.display = 'none'), (hud) => (hud.style.display = '')],
  };
  for (const [how, [hide, show]] of Object.entries(hidings)) {
    it(`to the game while the HUD is hidden by ${how}`, async () => {
      const hud = await stock();
      const heard = listen(window, 'keydown', (event) => event.code);
      const told = listen(hud, 'hud-capture', ({ detail }) => detail.captured);
      hide(hud);
      await keys('Escape', 'KeyW');
      expect([hud.frontEnd.activeScreen, heard.splice(0)]).to.eql([undefined, ['Escape', 'KeyW']]);
      show(hud);
      await keys('Escape');
      hide(hud);
      await frame();
      await frame();
      await keys('KeyW');
      show(hud);
      await keys('KeyW', 'Escape');
      expect([hud.frontEnd.activeScreen, heard, told]).to.eql([undefined, ['KeyW'], [true, false, true, false]]);
    });
  }

  it('beside a device that passes for a pad, with axes that never rest', async () => {
    const { hud, log } = await walking();
    const odd = { id: 'Pedals', index: 2, mapping: '', axes: [1, -1], buttons: [null, { value: NaN }] };
    const pad = gamepad();
    navigator.getGamepads = () => [pad.state, odd, { index: 3, mapping: 'standard', axes: [NaN] }];
    await pad.press('A');
    expect([log, hud.input.getControlValue('walk')]).to.eql([['jump true', 'jump false'], 0]);
  });
});

it('a marker with onClick is reached by keyboard and gamepad, for as long as it is in view', async () => {
  const hud = await bare();
  const layer = hud.addChild(new MarkerLayer());
  const log = [];
  const add = (text, x, y) => layer.add({ at: { x, y }, text, onClick: () => log.push(text) });
  const [, second] = [add('Hound', 300, 300), add('Camp', 100, 100), add('Far', 9000, 0)];
  layer.add({ at: { x: 500, y: 500 }, text: 'Plain' });
  const names = () => [...layer.querySelectorAll('button')].map((button) => button.ariaLabel);
  await until(() => names().length);
  expect(names()).to.eql(['Hound', 'Camp']);
  second.at = { x: 600, y: 300 };
  await keys('Tab', 'Enter');
  await frame();
  await keys('ArrowRight', 'Space', 'Escape');
  await gamepad().press('Select', 'Right', 'A');
  second.remove();
  await until(() => names().length === 1);
  const heard = listen(window, 'keydown');
  await keys('KeyW');
  expect([log, heard]).to.eql([['Hound', 'Camp', 'Camp'], ['keydown']]);
});
