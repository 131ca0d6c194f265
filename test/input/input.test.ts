import { sendKeys, sendMouse } from '@web/test-runner-commands';
import { Badge, Button, Screen, TextEdit, Widget } from 'hudsmith';
import {
  bare,
  click,
  container,
  countFrames,
  devtools,
  expect,
  frame,
  gamepad,
  hover,
  keys,
  later,
  listen,
  memoryStorage,
  mod,
  near,
  touch,
  until,
} from '../helpers.js';

const describeKey = (event) => `${event.type} ${event.code}`;

/** What a game's own listeners hear, on its canvas, the document and the window. */
function game(hud, types = 'keydown keyup') {
  const canvas = hud.parentElement.querySelector('canvas');
  canvas.focus();
  return {
    canvas: listen(canvas, types, describeKey),
    document: listen(document, types, describeKey, { capture: true }),
    window: listen(window, types, describeKey),
  };
}

describe('keys', () => {
  it('go to the focused widget and its ancestors, then the handlers, then the game', async () => {
    const hud = await bare();
    const log = listen(window, 'keydown', () => 'game');
    let taker;
    const step =
      (name) =>
      (_code, down = true) =>
        down && (log.push(name), name === taker);
    const parent = hud.addChild(Object.assign(new Widget(), { onRawKey: step('parent') }));
    const badge = parent.addChild(Object.assign(new Badge(), { onRawKey: step('badge') }));
    hud.input.addGeneralHandler(step('general'));
    hud.input.addKeyHandler(step('key'));
    hud.input.addKeyDownHandler('KeyF', step('down'));
    await hud.settled;
    await hover(badge);
    const order = ['badge', 'parent', 'down', 'key', 'general', 'game'];
    for (taker of order) {
      await keys('KeyF');
      expect(log.splice(0)).to.eql(order.slice(0, order.indexOf(taker) + 1));
    }
  });

  it("that are consumed reach none of the game's listeners, held or released", async () => {
    const hud = await bare();
    const heard = game(hud, 'keydown keypress keyup');
    let calls = 0;
    const handler = hud.input.addKeyDownHandler('KeyF', () => ++calls > 0);
    await sendKeys({ down: 'KeyF' });
    await sendKeys({ down: 'KeyF' });
    expect(hud.input.isKeyDown('KeyF')).to.equal(true);
    await sendKeys({ up: 'KeyF' });
    expect([Object.values(heard).flat(), calls, hud.input.isKeyDown('KeyF')]).to.eql([[], 1, false]);
    hud.input.removeHandler(handler);
    await keys('KeyF');
    expect(heard.canvas).to.eql(['keydown KeyF', 'keypress KeyF', 'keyup KeyF']);
  });

  for (const [event, happen] of Object.entries({
    'a handler consumes the key-up': (hud) => hud.input.addKeyUpHandler('KeyW', () => true),
    'a screen opens': (hud) => hud.frontEnd.pushScreen(new Screen()),
    'a text field takes the focus': (hud) => hud.addChild(new TextEdit()).setFocus(),
  })) {
    it(`go up for a game that saw them go down, even if ${event}`, async () => {
      const hud = await bare();
      const heard = game(hud);
      await sendKeys({ down: 'KeyW' });
      happen(hud);
      await sendKeys({ up: 'KeyW' });
      expect([heard.canvas, heard.window]).to.eql(Array(2).fill(['keydown KeyW', 'keyup KeyW']));
    });
  }

  for (const [event, happen] of Object.entries({
    'the window loses the focus': () => dispatchEvent(new Event('blur')),
    'the tab is hidden': () => {
      Object.defineProperty(document, 'hidden', { value: true, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
      delete document.hidden;
    },
    'Meta goes up': () => keys('Meta'),
  })) {
    it(`do not stick when ${event}`, async () => {
      const hud = await bare();
      const heard = game(hud, 'keyup');
      const ups = [];
      hud.input.addControl('walk', { bindings: ['KeyW'] });
      hud.input.addKeyUpHandler('KeyW', () => void ups.push('up'));
      await sendKeys({ down: 'KeyW' });
      later(() => sendKeys({ up: 'KeyW' }));
      expect(hud.input.isControlPressed('walk')).to.equal(true);
      await happen();
      expect([hud.input.isKeyDown('KeyW'), hud.input.isControlPressed('walk'), ups]).to.eql([false, false, ['up']]);
      expect(heard.canvas).to.include('keyup KeyW');
    });
  }

  it('fire no hotkey while the player types, in any field, shadow DOM too', async () => {
    const hud = await bare();
    let fired = 0;
    hud.input.addKeyDownHandler('KeyN', () => ++fired > 0);
    const shadow = hud.parentElement.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    shadow.innerHTML = '<input><textarea></textarea><p contenteditable></p>';
    for (const field of shadow.children) {
      field.focus();
      await keys('KeyN');
      expect(field.value ?? field.textContent).to.equal('n');
    }
    expect(fired).to.equal(0);
  });

  it('are bound by code and labelled by layout', async () => {
    const hud = await bare();
    let fired = 0;
    hud.input.addKeyDownHandler('KeyW', () => void fired++);
    // On a French keyboard, the key in W's place types z.
    for (const type of ['keyDown', 'keyUp'])
      await devtools('Input.dispatchKeyEvent', { type, code: 'KeyW', key: 'z', windowsVirtualKeyCode: 90 });
    const label = (binding) => hud.localize(hud.input.getLabel(binding));
    expect([fired, ...['KeyW', 'Control+KeyW', 'Digit1', 'PadUp', 'PadLeftStickUp', 'PageDown'].map(label)]).to.eql([
      1,
      'Z',
      'Ctrl+Z',
      '1',
      'D-pad Up',
      'Left Stick Up',
      'Page Down',
    ]);
    expect(() => hud.input.addKeyDownHandler('w', () => {})).to.throw(/not a key code such as "KeyN"/);
  });

  it('go to one HUD of two: the one that the player last turned to', async () => {
    const huds = [await bare({}, container(1280, 720)), await bare({}, container(300, 300))];
    const log = [];
    huds.forEach((hud, index) => hud.input.addKeyDownHandler('KeyF', () => void log.push(index)));
    for (const place of [
      [900, 500],
      [100, 100],
    ]) {
      await click(place);
      await keys('KeyF');
    }
    expect(log).to.eql([0, 1]);
  });

  it('are logged on request, but never typing', async () => {
    const hud = await bare();
    const lines = [];
    const { debug } = console;
    console.debug = (line) => lines.push(line);
    later(() => (console.debug = debug));
    hud.input.addControl('jump', { bindings: ['Space'] });
    hud.input.enableInputDebugging();
    await keys('Space');
    hud.addChild(new TextEdit()).setFocus();
    await keys('KeyP');
    expect(lines).to.eql(['down', 'up'].map((way) => `Hudsmith input: Space ${way} [jump] passed to the game`));
  });
});

describe('pointers', () => {
  it('report their screen position, and ask the game for the rest', async () => {
    const hud = await bare({}, container(640, 540));
    const moves = [];
    hud.input.addPointerMoveHandler((x, y) => void moves.push({ x, y }));
    hud.input.setWorldPicker({ toWorld: (x, y) => ({ x: x / 10, y: y / 10 }), entityAt: () => 'rabbit' });
    const badge = hud.addChild(new Badge());
    await hud.settled;
    await hover([470, 120]);
    near(moves.at(-1), 200, 200);
    expect([
      hud.input.getScreenPosition(),
      hud.input.getWorldPosition(),
      hud.input.getWorldEntityUnderPointer(),
    ]).to.eql([moves.at(-1), { x: 47, y: 12 }, 'rabbit']);
    await hud.mods.add(mod('seer', ({ input }) => input.setWorldPicker({ entityAt: () => 'ghost' })));
    expect(hud.input.getWorldEntityUnderPointer()).to.equal('ghost');
    await hud.mods.disable('seer');
    expect(hud.input.getWorldEntityUnderPointer()).to.equal('rabbit');
    await hover(badge);
    expect(hud.input.getWorldEntityUnderPointer()).to.equal(undefined);
  });

  it('keep a consumed press, and all that follows from it, from the game', async () => {
    const hud = await bare();
    const heard = game(hud, 'pointerdown pointerup mousedown mouseup click');
    const presses = [];
    const handler = hud.input.addPointerButtonHandler(
      (button, down, x, y) => presses.push([button, down, x, y]) && down,
    );
    await click([740, 260]);
    expect([presses, Object.values(heard).flat()]).to.eql([
      [
        [0, true, 100, 100],
        [0, false, 100, 100],
      ],
      [],
    ]);
    handler.remove();
    await click([740, 260]);
    expect(heard.window).to.have.length(5);
  });

  it('tell of a second button while the first is held', async () => {
    const hud = await bare();
    await hover([300, 300]);
    const held = [];
    for (const [type, button] of [
      ['down', 'left'],
      ['down', 'middle'],
      ['up', 'left'],
      ['up', 'middle'],
    ]) {
      await sendMouse({ type, button });
      held.push(['Mouse0', 'Mouse1'].map((code) => Number(hud.input.isKeyDown(code))).join(''));
    }
    expect(held).to.eql(['10', '11', '01', '00']);
  });

  it('press a button while another finger is down', async () => {
    const hud = await bare();
    let clicks = 0;
    const button = hud.addChild(new Button({ text: 'Jump', onClick: () => clicks++ }));
    await hud.settled;
    await touch('touchStart', { 1: [100, 600] });
    await touch('touchStart', { 1: [100, 600], 2: button });
    await touch('touchEnd', { 2: button });
    expect([clicks, hud.input.isKeyDown('Mouse0')]).to.eql([1, true]);
    await touch('touchEnd');
    expect([clicks, hud.input.isKeyDown('Mouse0')]).to.eql([1, false]);
  });

  it('tell of a resize', async () => {
    const hud = await bare();
    const sizes = [];
    hud.input.addResizeHandler((...size) => sizes.push(size));
    hud.parentElement.style.width = '1600px';
    await hud.settled;
    expect(sizes).to.eql([[1600, 720]]);
  });
});

describe('named controls', () => {
  it('match modifiers, and overlook Shift and those that are controls', async () => {
    const hud = await bare();
    const log = [];
    for (const [name, binding] of Object.entries({
      back: 'KeyS',
      save: 'Control+KeyS',
      dodge: 'KeyD',
      crouch: 'AltLeft',
    })) {
      hud.input.addControl(name, { bindings: [binding] });
      hud.input.addControlHandler(name, (down) => down && log.push(name) > 0);
    }
    await keys('KeyS', 'Control+KeyS', 'Shift+KeyS', 'Control+KeyD', 'Alt+KeyD');
    expect(log).to.eql(['back', 'save', 'back', 'crouch', 'dodge']);
    expect(() => hud.input.addControl('back', { bindings: [] })).to.throw(/already a control "back"/);
    expect(() => hud.input.addControl('x', { bindings: ['ctrl-s'] })).to.throw(/bindings such as/);
  });

  it('are let go of, and stay quiet, while a screen is open', async () => {
    const hud = await bare();
    const log = [];
    hud.input.addControl('walk', { bindings: ['KeyW'] });
    hud.input.addControlHandler('walk', (down) => void log.push(down));
    await sendKeys({ down: 'KeyW' });
    hud.frontEnd.pushScreen(new Screen());
    expect([log, hud.input.isControlPressed('walk')]).to.eql([[true, false], false]);
    await sendKeys({ up: 'KeyW' });
    await keys('KeyW');
    expect(log).to.have.length(2);
  });

  it("are rebound and saved, show clashes, and outlast a mod's absence", async () => {
    const storage = memoryStorage();
    const notes = mod('notes', (m) => void m.input.addControl('notes.open', { label: 'Notes', bindings: ['KeyN'] }));
    const start = async () => {
      const hud = await bare({ storage });
      hud.input.addControl('map', { bindings: ['KeyM'] });
      await hud.mods.add(notes);
      return hud;
    };
    const first = await start();
    first.input.rebind('notes.open', ['KeyM', 'Shift+Control+KeyN', 'Enter']);
    expect(first.input.getAllBindings().find(({ modId }) => modId === 'notes')).to.deep.include({
      defaults: ['KeyN'],
      clashes: { KeyM: ['map'] },
    });
    await first.mods.remove('notes');
    first.input.rebind('map', ['KeyG']);
    const second = await start();
    expect(['notes.open', 'map'].map((name) => second.input.getBindings(name))).to.eql([
      ['KeyM', 'Control+Shift+KeyN', 'Enter'],
      ['KeyG'],
    ]);
    second.input.rebind('map', undefined);
    expect(second.input.getBindings('map')).to.eql(['KeyM']);
  });

  it('keep damaged bindings aside', async () => {
    const text = '{"version":1,"data":{"accept":"Enter"}}';
    const storage = memoryStorage({ 'hudsmith:bindings': text });
    const hud = await bare({ storage });
    expect([hud.input.getBindings('accept')[0], storage.items['hudsmith:bindings:damaged:1']]).to.eql(['Enter', text]);
  });
});

describe('gamepads', () => {
  it('drive controls by button and by axis, from a list with holes', async () => {
    const hud = await bare();
    const pad = gamepad();
    const log = [];
    hud.input.addControl('jump', { bindings: ['PadA'] });
    hud.input.addControl('left', { bindings: ['PadLeftStickLeft'] });
    for (const name of ['jump', 'left']) hud.input.addControlHandler(name, (down) => void log.push(`${name} ${down}`));
    await pad.press('A');
    const values = [];
    for (const tilt of [-0.1, -0.3, -0.9, -0.45, 0.9]) {
      pad.state.axes[0] = tilt;
      await frame();
      await frame();
      values.push(hud.input.getControlValue('left'));
    }
    expect([log, values, hud.input.controllerAttached()]).to.eql([
      ['jump true', 'jump false', 'left true', 'left false'],
      [0, 0.3, 0.9, 0.45, 0],
      true,
    ]);
  });

  it('of an unknown layout have only their first stick read', async () => {
    const hud = await bare();
    const pressed = [];
    hud.input.addGeneralHandler((code) => void pressed.push(code));
    const pad = gamepad();
    Object.assign(pad.state, { mapping: '', axes: [1, 0, -1, 0] });
    await until(() => pressed.length);
    expect([...new Set(pressed)]).to.eql(['PadLeftStickRight']);
  });

  it('are polled only while one is connected, and let go as it leaves', async () => {
    const hud = await bare();
    const pad = gamepad();
    await pad.set('B', 1);
    expect(hud.input.isKeyDown('PadB')).to.equal(true);
    pad.disconnect();
    const [frames, polls] = [countFrames(), pad.polls];
    await frames.pass();
    expect([frames.count, pad.polls, hud.input.isKeyDown('PadB')]).to.eql([0, polls, false]);
  });
});
