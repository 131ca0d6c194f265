import { sendKeys } from '@web/test-runner-commands';
import { ActionSlot, Button, Glyph, Row, TouchStick } from 'hudsmith';
import {
  center,
  click,
  countFrames,
  drag,
  expect,
  frame,
  gamepad,
  keys,
  listen,
  mod,
  stock,
  tap,
  texts,
  timed,
  touch,
  until,
  watchWrites,
} from '../helpers.js';
import { png } from './art.js';

async function withControls(...widgets) {
  const { hud, pass } = await timed();
  const log = [];
  const bindings = { fire: ['KeyQ', 'PadY'], jump: ['Shift+Space'], up: [], down: [], left: [], right: [] };
  for (const name in bindings) {
    hud.input.addControl(name, { bindings: bindings[name] });
    hud.input.addControlHandler(name, (down) => void log.push(`${down ? '+' : '-'}${name}`));
  }
  hud.addChild(new Row({ gap: 60, children: widgets }));
  await hud.settled;
  return { hud, pass, log };
}

describe('an action slot', () => {
  it('is pressed once by a click or by its control, and not while it cools down or is disabled', async () => {
    let [casts, readies] = [0, 0];
    const slot = new ActionSlot({
      label: 'Fire',
      icon: png('r'),
      count: 3,
      control: 'fire',
      onClick: () => casts++,
      onReady: () => readies++,
    });
    const { hud, pass } = await withControls(slot);
    const tryBoth = async () => (await click(slot), await keys('KeyQ'), casts);
    expect([await tryBoth(), texts(hud)]).to.eql([2, ['3', 'Q']]);
    slot.startCooldown(8);
    await pass(2);
    expect([await tryBoth(), slot.remaining, texts(slot.seconds), slot.image.ariaLabel]).to.eql([
      2,
      6,
      ['6'],
      'Fire 3, 6 left',
    ]);
    expect(slot.querySelector('.hud-sweep').style.backgroundImage).to.match(/(89|90)deg/);
    await pass(6);
    expect([await tryBoth(), readies, texts(slot.seconds)]).to.eql([4, 1, []]);
    slot.disable();
    expect(await tryBoth()).to.equal(4);
    expect(() => slot.startCooldown(-1)).to.throw(/cooldown must be a number of seconds/);
  });

  it('writes nothing between two pixels of a long wait, and asks for no frame afterwards', async () => {
    const slot = new ActionSlot();
    slot.startCooldown(600);
    const { hud, pass } = await withControls(slot);
    const writes = watchWrites(hud);
    await pass(0.1, 0.1, 0.1);
    expect([texts(hud), writes()]).to.eql([['10m'], []]);
    await pass(600);
    const frames = countFrames();
    await frames.pass();
    expect([texts(hud), frames.count]).to.eql([[], 0]);
  });

  it('counts down a wait whose duration is zero, which has no edge to move', async () => {
    const slot = new ActionSlot({ cooldown: { endsAt: 5, duration: 0 } });
    const { hud, pass } = await withControls(slot);
    await pass(1, 1);
    expect(texts(hud)).to.eql(['3']);
  });

  it("is a buff's icon from the state, and loses a mod's cooldown with the mod", async () => {
    const [buff, slot] = [new ActionSlot({ passive: true, bind: 'buff' }), new ActionSlot()];
    const { hud, pass } = await withControls(buff, slot);
    expect(buff.isVisible()).to.equal(false);
    hud.setState({ buff: { name: 'Haste', icon: png('g'), cooldown: { endsAt: 30, duration: 60 } } });
    await hud.mods.add(mod('a', () => slot.startCooldown(9)));
    await pass(1);
    expect([buff.role, buff.focusable, buff.ariaLabel, texts(hud)]).to.eql([
      'img',
      false,
      'Haste, 29 left',
      ['29', '8'],
    ]);
    await hud.mods.disable('a');
    expect([texts(hud), slot.remaining]).to.eql([['29'], 0]);
  });
});

it('a glyph follows the device in use and the bindings, and touch controls show only for a finger', async () => {
  const [glyph, button] = [new Glyph({ control: 'fire' }), new Button({ text: 'Tap', touchOnly: true })];
  const { hud } = await withControls(glyph, new Glyph({ control: 'jump' }), button);
  const seen = [texts(hud)];
  for (const use of [
    () => gamepad().press('A'),
    () => keys('KeyZ'),
    () => hud.input.rebind('fire', ['ArrowUp']),
    () => tap([50, 50]),
  ]) {
    await use();
    await hud.settled;
    seen.push(texts(hud));
  }
  expect(seen).to.eql([['Q', '⇧Space'], ['Y'], ['Q', '⇧Space'], ['↑', '⇧Space'], ['Tap']]);
});

// `fingers.node.ts` has the tests with several fingers.
describe('touch controls', () => {
  it('are held by the keyboard too, and can open the pause screen', async () => {
    const jump = new Button({ text: 'Jump', control: 'jump' });
    const { hud, log } = await withControls(jump);
    jump.setFocus();
    await sendKeys({ down: 'Enter' });
    await frame();
    await frame();
    expect(log).to.eql(['+jump']);
    await sendKeys({ up: 'Enter' });
    await until(() => log.length === 2);
    hud.kill();
    const other = await stock({ children: [new Button({ text: 'Menu', control: 'pause' })] });
    await click(other.getChildren().at(-1));
    await until(() => texts(other).includes('Paused'));
    expect(() => new TouchStick({ controls: { forward: 'up' } })).to.throw(/under up, down, left and right/);
  });
});

describe('drag and drop', () => {
  async function inventory() {
    const hud = await stock();
    const moves = listen(hud, 'hud-item-press', () => 'pressed');
    hud.controls.inventory.onMove = ({ item, from, to, modifiers }) =>
      moves.push([item.name, from, to, ...modifiers].join());
    await hud.settled;
    const tile = (slot) => hud.controls.inventory.getTile(slot);
    return { hud, moves, tile, toward: (from, to) => center(tile(to)).map((at, i) => at - center(tile(from))[i]) };
  }

  it('moves an item by mouse and by finger, to a slot or out over the game', async () => {
    const { hud, moves, tile, toward } = await inventory();
    await drag(tile(2), toward(2, 5));
    await sendKeys({ down: 'Shift' });
    await drag(tile(2), toward(2, 'head'));
    await sendKeys({ up: 'Shift' });
    await drag(tile(2), [0, -300]);
    await drag(tile(2), [8, 0]);
    expect(moves.splice(0)).to.eql(['Berries,2,5', 'Berries,2,head,Shift', 'Berries,2,']);
    for (const end of ['touchEnd', 'touchCancel']) {
      await touch('touchStart', { 0: tile(2) });
      await touch('touchMove', { 0: tile(4) });
      await until(() => tile(4).matches('.hud-drop-over'));
      await touch(end);
    }
    expect([moves, hud.shadowRoot.querySelector('.hud-ghost, .hud-drop-target')]).to.eql([['Berries,2,4'], null]);
  });

  it('moves it by keyboard and gamepad, and can be called off', async () => {
    const { hud, moves, tile } = await inventory();
    tile(2).setFocus();
    await keys('KeyM', 'ArrowRight', 'Enter', 'ArrowLeft', 'KeyM', 'ArrowLeft', 'Escape', 'Enter', 'Escape');
    await gamepad().press('Select', 'Right', 'Right', 'X', 'Left', 'Left', 'A');
    expect([moves, hud.frontEnd.activeScreen]).to.eql([['Berries,2,3', 'pressed', 'Berries,2,0'], undefined]);
  });

  it('does nothing if the slot has changed meanwhile, and is gone with the mod that brought it', async () => {
    const hud = await stock();
    const moves = [];
    const controls = () => hud.input.getAllBindings().some(({ name }) => name === 'carry');
    await hud.mods.add(mod('a', () => void (hud.controls.inventory.onMove = (move) => moves.push(move))));
    hud.controls.inventory.getTile(2).setFocus();
    await keys('KeyM', 'ArrowRight');
    hud.setState({ player: { inventory: [null, null, { name: 'Rot' }, null] } });
    await hud.settled;
    await keys('Enter');
    const had = controls();
    await hud.mods.disable('a');
    expect([moves, had, controls(), hud.controls.inventory.getTile(2).dragData]).to.eql([[], true, false, undefined]);
  });

  it('goes between any buttons, and asks the target', async () => {
    const got = [];
    const target = (text, accepts) => new Button({ text, accepts, onDrop: ({ data }) => got.push(`${text} ${data}`) });
    const [from, ...targets] = [
      new ActionSlot({ icon: png('r'), dragData: 'gem' }),
      target('Bag'),
      target('Belt', (data) => data === 'axe'),
    ];
    await withControls(from, ...targets);
    for (const to of targets) await drag(from, [center(to)[0] - center(from)[0], 0]);
    expect(got).to.eql(['Bag gem']);
  });
});
