import { sendKeys } from '@web/test-runner-commands';
import {
  Button,
  Checkbox,
  ImageButton,
  KeyBind,
  ManualClock,
  Panel,
  Screen,
  Slider,
  Spinner,
  Template,
  Text,
  TextEdit,
  Widget,
} from 'hudsmith';
import { html } from 'lit';
import {
  bare,
  center,
  click,
  container,
  devtools,
  drag,
  expect,
  gamepad,
  keys,
  listen,
  mod,
  near,
  tap,
  texts,
} from '../helpers.js';

/** Shows a control on a screen, where it has the focus. `values` collects what it reports. */
async function show(Type, options = {}, hudOptions = {}) {
  const hud = await bare(hudOptions);
  const values = [];
  const widget = new Type({
    onChange: (value) => values.push(value),
    onClick: () => Type === Button && values.push('click'),
    ...options,
  });
  hud.frontEnd.pushScreen(new Screen({ children: [new Panel({ movable: true, children: [widget] })] }));
  await hud.settled;
  return { hud, widget, values };
}

function across(element, fraction) {
  const { left, width } = element.getBoundingClientRect();
  return [Math.round(left + width * fraction), center(element)[1]];
}

describe('Button', () => {
  it('is pressed once by each of mouse, touch, keys, gamepad and a screen reader', async () => {
    const { widget, values } = await show(Button, { text: 'Go' });
    const events = listen(document, 'hud-click');
    const pad = gamepad();
    for (const press of [
      () => click(widget),
      () => tap(widget),
      () => keys('Enter'),
      () => keys('Space'),
      () => pad.press('A'),
      () => widget.click(),
    ]) {
      await press();
      expect([values.splice(0), events.splice(0)], String(press)).to.eql([['click'], ['hud-click']]);
    }
  });

  it('is not pressed by a drag, nor while disabled', async () => {
    const { hud, widget, values } = await show(Button, { text: 'Go' });
    await drag(widget, [12, 0]);
    widget.getParent().disable();
    await hud.settled;
    await click(widget);
    widget.click();
    expect([values, widget.getAttribute('aria-disabled'), widget.tabIndex]).to.eql([[], 'true', -1]);
  });

  it('leaves the keyboard with the game after a click outside a screen', async () => {
    const hud = await bare();
    let clicks = 0;
    const button = hud.addChild(new Button({ text: 'Go', onClick: () => clicks++ }));
    const heard = listen(window, 'keydown');
    await hud.settled;
    await click(button);
    await keys('Space');
    expect([clicks, heard]).to.eql([1, ['keydown']]);
  });

  it('as an ImageButton, changes its picture with its state', async () => {
    const [src, focusSrc, disabledSrc] = [1, 2, 3].map(
      (side) => `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="${side}0" height="9"/>`,
    );
    const { hud, widget } = await show(ImageButton, { src, focusSrc, disabledSrc, tooltip: 'Map' });
    const widths = [];
    for (const change of [() => {}, () => widget.clearFocus(), () => widget.disable()]) {
      change();
      await hud.settled;
      widths.push(widget.image.offsetWidth);
    }
    expect([widths, widget.getAttribute('aria-label')]).to.eql([[20, 10, 30], 'Map']);
  });
});

describe('fields', () => {
  it('Checkbox toggles, and setting its value reports nothing', async () => {
    const { widget, values } = await show(Checkbox, { text: 'Sound' });
    await click(widget.caption);
    await keys('Space');
    widget.value = true;
    await widget.updateComplete;
    expect([values, widget.role, widget.ariaChecked, widget.ariaLabel]).to.eql([
      [true, false],
      'checkbox',
      'true',
      'Sound',
    ]);
  });

  it('Spinner steps both ways and round', async () => {
    const { widget, values } = await show(Spinner, {
      text: 'Unit',
      value: 1,
      options: [{ value: 1 }, { value: 2, label: 'Two' }, { value: 2 }, { value: 3 }],
    });
    await keys('ArrowLeft', 'ArrowRight');
    await gamepad().press('Right');
    await tap(across(widget.querySelector('.hud-control'), 0.95));
    await click(across(widget.querySelector('.hud-control'), 0.05));
    await widget.updateComplete;
    expect([values, widget.ariaValueText]).to.eql([[3, 1, 2, 3, 2], 'Two']);
  });

  it('Slider follows a drag without moving its panel, and steps without rounding errors', async () => {
    const { widget, values } = await show(Slider, { text: 'Size', min: 0, max: 1, step: 0.1, value: 0.2 });
    await keys('ArrowRight', 'End', 'ArrowRight', 'Home');
    expect(values.splice(0)).to.eql([0.3, 1, 0]);
    await drag(across(widget.querySelector('.hud-track'), 0.5), [24, 40]);
    expect([values, widget.getParent().getPosition()]).to.eql([[0.5, 0.6, 0.7], { x: 0, y: 0 }]);
  });

  it('KeyBind takes a key, a chord or a lone modifier; Escape keeps and Delete clears', async () => {
    const { hud, widget, values } = await show(KeyBind, { text: 'Map', value: 'KeyM' });
    await keys('Enter', 'Tab', 'Enter', 'Control+KeyS');
    expect(texts(widget)).to.have.members(['Map', 'Ctrl+S']);
    await keys('Enter', 'Shift', 'Enter', 'Escape', 'Delete');
    expect([values, !!hud.frontEnd.activeScreen]).to.eql([['Tab', 'Control+KeyS', 'ShiftLeft', ''], true]);
  });

  it('KeyBind takes any gamepad button, and gives up after a while', async () => {
    const clock = new ManualClock();
    const { widget, values } = await show(KeyBind, { device: 'gamepad' }, { clock });
    await gamepad().press('A', 'B', 'A');
    expect([values, widget.listening]).to.eql([['PadB'], true]);
    clock.advance(5);
    expect(widget.listening).to.equal(false);
  });
});

describe('TextEdit', () => {
  const paste = (text) => devtools('Input.insertText', { text });

  it('keeps typed keys from the game and from hotkeys, and submits on Enter', async () => {
    const hud = await bare();
    const submitted = [];
    const edit = hud.addChild(new TextEdit({ onSubmit: (text) => submitted.push(text) }));
    const heard = [
      listen(document, 'keydown keypress keyup', undefined, { capture: true }),
      listen(window, 'keydown keypress keyup'),
    ];
    hud.input.addKeyHandler(() => heard.push('hotkey') > 0);
    await hud.settled;
    await click(edit);
    await sendKeys({ type: '<b> wx' });
    await keys('Backspace', 'ArrowLeft', 'KeyA', 'Enter', 'Escape');
    expect([submitted, heard.flat()]).to.eql([['<b> aw'], []]);
    await keys('KeyA');
    expect([edit.getString(), heard.includes('hotkey')]).to.eql(['<b> aw', true]);
  });

  it('does not submit or close on the keys of an input method', async () => {
    const submitted = [];
    const { hud, widget } = await show(TextEdit, { maxLength: 2, onSubmit: (text) => submitted.push(text) });
    await devtools('Input.imeSetComposition', { text: 'nihao', selectionStart: 5, selectionEnd: 5 });
    for (const [code, windowsVirtualKeyCode] of [
      ['Enter', 13],
      ['Enter', 229],
      ['Escape', 229],
    ]) {
      for (const type of ['rawKeyDown', 'keyUp'])
        await devtools('Input.dispatchKeyEvent', { type, code, key: code, windowsVirtualKeyCode });
    }
    expect([submitted, widget.text, !!hud.frontEnd.activeScreen]).to.eql([[], 'nihao', true]);
    await paste('你好吗');
    await keys('Enter');
    expect(submitted).to.eql(['你好']);
  });

  it('counts characters as people do, and cuts only what was just pasted', async () => {
    const { widget } = await show(TextEdit, { maxLength: 4 });
    await sendKeys({ type: 'ab' });
    await keys('ArrowLeft');
    await paste('👩‍👩‍👧e\u0301🇸🇪');
    await keys('KeyZ');
    expect(widget.getString()).to.equal('a👩‍👩‍👧e\u0301b');
    await keys('Control+KeyA', 'KeyZ');
    expect(widget.getString()).to.equal('z');
  });

  it('takes several lines', async () => {
    const submitted = [];
    const { widget } = await show(TextEdit, { lines: 3 });
    await keys('KeyA', 'Enter', 'KeyB');
    widget.onSubmit = (text) => submitted.push(text);
    await keys('Shift+Enter', 'KeyC', 'Enter');
    expect([submitted, widget.offsetHeight > 70]).to.eql([['a\nb\nc'], true]);
  });

  it('can be typed into with a gamepad', async () => {
    const submitted = [];
    const { hud, widget } = await show(TextEdit, { onSubmit: (text) => submitted.push(text) });
    await gamepad().press('A', 'Down', 'A', 'Right', 'A', 'A', 'X', 'Y', 'B');
    expect([widget.text, hud.focused === widget]).to.eql(['qw ', true]);
  });

  it("keeps a mod's draft when another mod changes what its hook read", async () => {
    const hud = await bare();
    const label = hud.addChild(new Text({ name: 'label' }));
    const hooking = (id, priority, hook) =>
      mod(id, (m) => void m.addClassPostConstruct(Text, (text) => text === label && hook()), { priority });
    await hud.mods.add(hooking('editor', 0, () => label.addChild(new TextEdit({ x: label.size }))));
    await click(label.getChildren()[0]);
    await sendKeys({ type: 'draft' });
    await click([20, 20]);
    await hud.mods.add(hooking('sizer', 1, () => label.setSize(30)));
    expect(label.getChildren().map((edit) => edit.text)).to.eql(['draft']);
  });
});

describe('dragging', () => {
  it('keeps a movable widget under the pointer through any scale and rotation', async () => {
    const hud = await bare({}, container(960, 540));
    const parent = hud.addChild(new Widget({ scale: 2, rotation: 90 }));
    const box = parent.addChild(new Widget({ width: 40, height: 40, movable: true }));
    const moved = listen(hud, 'hud-move', (event) => event.detail);
    await hud.settled;
    await drag(box, [150, 60]);
    await hud.settled;
    expect(center(box)).to.eql([630, 330]);
    near(moved[0], 40, 100);
  });
});

describe('Template', () => {
  it('follows the state, adopts widgets, and lets native controls work without the game hearing', async () => {
    const hud = await bare();
    const log = [];
    const inner = new Text({ bind: 'world.season', y: -80 });
    const heard = listen(window, 'keydown click');
    const template = hud.addChild(
      new Template({
        content: ({ world }) =>
          html`<b>Day ${world.day}</b><button @click=${() => log.push('click')}>Go</button
            ><input @keydown=${() => log.push('key')} />${inner}`,
      }),
    );
    hud.setState({ world: { day: 3, season: 'wet' } });
    await hud.settled;
    await click(template.querySelector('button'));
    await click(template.querySelector('input'));
    await keys('KeyA');
    expect([texts(hud), log, heard, template.querySelector('input').value]).to.eql([
      ['Day3', 'Go', 'wet'],
      ['click', 'key'],
      [],
      'a',
    ]);
    await click(template.querySelector('b'));
    expect(heard).to.eql(['click']);
  });
});
