import { sendMouse, setViewport } from '@web/test-runner-commands';
import { Text } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import {
  bare,
  center,
  click,
  container,
  devtools,
  expect,
  hover,
  isInside,
  later,
  listen,
  pixels,
  stock,
  tap,
  until,
} from '../helpers.js';

const POINTER_EVENTS = 'pointerdown pointerup mousedown mouseup click contextmenu touchstart touchend wheel';

describe('over a game', () => {
  it('lets the pointer through everywhere but on interactive widgets', async () => {
    const hud = await stock({ mods: [combinedStatus] });
    const label = hud.addChild(new Text({ text: 'Just a label' }));
    await hud.settled;
    const clicks = listen(hud.parentElement.querySelector('canvas'), 'click');
    const [x, y] = center(hud.controls.status.moisture);
    for (const place of [label, [300, 200], [x - 90, y]]) await click(place);
    expect(clicks).to.have.length(3);
  });

  it("keeps its widgets' pointer, mouse, touch and wheel events from the game", async () => {
    const hud = await stock();
    const heard = [hud.parentElement.querySelector('canvas'), hud.parentElement, document, window].map((target) =>
      listen(target, POINTER_EVENTS),
    );
    const poke = async ([x, y]) => {
      await click([x, y]);
      await tap([x, y]);
      await devtools('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY: 50 });
    };
    await poke(center(hud.controls.status.heart));
    await poke(center(hud.controls.inventory.getTile(0)));
    expect(heard.flat()).to.eql([]);
    await poke([300, 200]);
    await until(() => heard[0].includes('wheel'));
    for (const seen of heard)
      expect(seen).to.include.members(['pointerdown', 'mouseup', 'click', 'touchstart', 'wheel']);
  });

  it('lets a drag that began in the game end over a widget', async () => {
    const hud = await stock();
    const seen = listen(hud.parentElement.querySelector('canvas'), 'pointerdown pointerup');
    await hover([300, 200]);
    await sendMouse({ type: 'down' });
    await hover(hud.controls.status.heart);
    await sendMouse({ type: 'up' });
    expect(seen).to.eql(['pointerdown', 'pointerup']);
    await hover(hud.controls.status.brain);
    expect(hud.controls.status.brain.hasFocus).to.equal(true);
  });

  it("follows the container's box, with a floor on its scale and the player's factor", async () => {
    const parent = container();
    const hud = await stock({}, parent);
    for (const [width, height, unit] of [
      [1920, 1200, 1.5],
      [2000, 720, 1],
      [390, 844, 0.75],
    ]) {
      Object.assign(parent.style, { width: `${width}px`, height: `${height}px` });
      await until(() => hud.unit === unit);
      expect(hud.controls.status.heart.getBoundingClientRect().width).to.be.closeTo(60 * unit, 0.1);
      expect(isInside(hud.controls.inventory, parent)).to.equal(true);
    }
    hud.playerScale = 1.2;
    await hud.settled;
    expect(hud.unit).to.be.closeTo(0.9, 1e-9);
  });

  for (const selector of [':scope', 'canvas']) {
    it(`stays in view when ${selector === 'canvas' ? 'only the canvas' : 'the container'} goes fullscreen`, async () => {
      const parent = container(640, 360);
      const hud = await stock({}, parent);
      parent.addEventListener('click', () => (parent.querySelector(selector) ?? parent).requestFullscreen());
      await click([100, 100]);
      await until(() => document.fullscreenElement && hud.offsetWidth === innerWidth);
      await hud.settled;
      const [x, y] = center(hud.controls.status.heart);
      const [[red, green]] = await pixels([x, y + 21 * hud.unit]);
      expect([red > 130, green < 80]).to.eql([true, true]);
      await document.exitFullscreen();
      await until(() => hud.offsetWidth === 640);
    });
  }

  it('stays sharp when scaled up at a high pixel ratio', async () => {
    await setViewport({ width: 2560, height: 1440, deviceScaleFactor: 2 });
    later(() => setViewport({ width: 1280, height: 720 }));
    const hud = await bare({}, container(2560, 1440));
    hud.parentElement.style.background = 'black';
    hud.addChild(new Text({ text: 'I', size: 80, color: 'white', outline: 'none' }));
    await hud.settled;
    const row = await pixels(...Array.from({ length: 120 }, (_, i) => [2500 + i, 1440]));
    expect(row.filter(([red]) => red > 240).length).to.be.above(20);
    // A stretched bitmap would blur each of the stem's two edges over four pixels.
    expect(row.filter(([red]) => red > 15 && red <= 240).length).to.be.at.most(4);
  });
});
