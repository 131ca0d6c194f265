import { sendMouse } from '@web/test-runner-commands';
import {
  addPauseMenu,
  Badge,
  Button,
  ControlsScreen,
  Dialog,
  HudRoot,
  Image,
  LayoutScreen,
  MarkerLayer,
  ModSettingsScreen,
  ModsScreen,
  PauseScreen,
  Row,
  Slider,
  Text,
  Widget,
} from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { ownText } from '../../tools/testing/picture.js';
import {
  bare,
  center,
  click,
  container,
  control,
  devtools,
  drag,
  drawn,
  expect,
  hover,
  isInside,
  keys,
  later,
  near,
  pixels,
  stock,
  until,
} from '../helpers.js';

const PIXEL_GAME = { width: 256, height: 224, minScale: 0 };

const boxOf = (element) =>
  ['left', 'top', 'right', 'bottom'].map((side) => Math.round(element.getBoundingClientRect()[side]));
const addCorners = (hud) =>
  ['top-left', 'bottom-right'].map((anchor) => hud.addChild(new Widget({ anchor, width: 8, height: 8 })));
const spanOf = ([first, last]) => [...boxOf(first).slice(0, 2), ...boxOf(last).slice(2)];

function letterboxed(css, width, height) {
  const parent = container(width, height);
  const canvas = Object.assign(parent.firstChild, { width: 256, height: 224 });
  canvas.style.cssText = `display:block;${css}`;
  return { parent, canvas };
}

describe('a viewport', () => {
  it('sets the design size, the least scale and whole-number scaling, live', async () => {
    const hud = await bare();
    const units = [];
    for (const viewport of [
      { width: 640, height: 360 },
      { ...PIXEL_GAME, integer: true },
      { width: 5120 },
      { width: 5120, minScale: 0 },
      { width: 5120, integer: true },
      undefined,
    ]) {
      hud.viewport = viewport;
      await hud.settled;
      units.push(hud.unit);
    }
    expect(units).to.eql([2, 3, 0.75, 0.25, 1, 1]);
  });

  it('is refused with the name of a bad option and what is allowed', () => {
    const cases = [
      [{ viewport: { width: 0 } }, /viewport.width must be a number from 1 to 16384, not 0/],
      [{ viewport: { height: '224' } }, /viewport.height must be a number/],
      [{ viewport: { minScale: NaN } }, /viewport.minScale must be a number from 0 to 64, not NaN/],
      [{ viewport: { integer: 'yes' } }, /viewport.integer must be true or false/],
      [{ viewport: { follow: null } }, /viewport.follow must be an element or a selector/],
      [{ viewport: { widht: 256 } }, /no option "widht", only width, height, minScale, integer, follow/],
      [{ viewport: 256 }, /viewport takes an object with any of width/],
      [{ pixelated: 'yes' }, /pixelated takes true or false/],
    ];
    for (const [options, message] of cases) expect(() => new HudRoot(options)).to.throw(message);
  });

  const layouts = {
    margins: ['width:768px;height:672px;margin:24px 0 0 256px', [256, 24, 1024, 696]],
    'object-fit': ['width:1280px;height:672px;object-fit:contain', [256, 0, 1024, 672]],
    'a transform and a border': ['border:4px solid;transform:scale(2);transform-origin:0 0', [8, 8, 520, 456]],
    'a canvas larger than its container': ['width:1280px;height:1120px', [0, 0, 1280, 720]],
  };
  for (const [how, [css, expected]] of Object.entries(layouts)) {
    it(`follows a canvas with ${how}`, async () => {
      const { parent, canvas } = letterboxed(css);
      const hud = await bare({ viewport: { ...PIXEL_GAME, follow: canvas } }, parent);
      const corners = addCorners(hud);
      await hud.settled;
      expect(spanOf(corners)).to.eql(expected);
    });
  }

  it('follows a canvas that moves, and picks and draws markers from its corner', async () => {
    const { parent } = letterboxed('width:512px;height:448px');
    const hud = await bare({ viewport: { ...PIXEL_GAME, follow: 'canvas' } }, parent);
    const corners = addCorners(hud);
    const layer = hud.addChild(new MarkerLayer());
    const marker = layer.add({ at: { x: 200, y: 110 }, text: 'Camp' });
    hud.input.setWorldPicker({ toWorld: (x, y) => ({ x, y }) });
    parent.firstChild.style.margin = '100px 300px';
    await until(() => String(spanOf(corners)) === '300,100,812,548');
    await hover([500, 200]);
    near(hud.input.getWorldPosition(), 200, 100);
    const { x, y } = hud.input.getScreenPosition();
    await until(() => layer.markerAt(x, y) === marker);
  });

  it('keeps pixel art sharp with pixelated', async () => {
    const art = new OffscreenCanvas(2, 1).getContext('2d');
    art.fillStyle = 'white';
    art.fillRect(1, 0, 1, 1);
    const src = URL.createObjectURL(await art.canvas.convertToBlob());
    const hud = await stock({
      viewport: PIXEL_GAME,
      pixelated: true,
      children: [new Image({ src, width: 40, height: 20 })],
    });
    hud.parentElement.style.background = 'black';
    hud.controls.hide();
    await hud.settled;
    expect((await pixels([636, 360], [644, 360])).map(([red]) => red)).to.eql([0, 255]);
  });
});

/** The texts of a screen that are too small to read, or are cut off by their control, their sheet or the container. */
function flaws(screen, parent) {
  return drawn(screen.sheet).flatMap((element) => {
    const list = element.closest('.hud-scrollable-list');
    if (!ownText(element) || (list && !isInside(element.closest('[role=listitem]'), list))) return [];
    const range = new Range();
    range.selectNodeContents(element);
    const { fontSize, webkitLineClamp } = getComputedStyle(element);
    const scale = screen.sheet.getBoundingClientRect().width / screen.sheet.offsetWidth;
    const holders = [element.closest('.hud-control,.hud-button'), screen.sheet, parent].filter(Boolean);
    const isWhole = holders.every((holder) => isInside(webkitLineClamp === 'none' ? range : element, holder));
    return isWhole && parseFloat(fontSize) * scale >= 9.5 ? [] : `${screen.label.fallback ?? ''}: ${ownText(element)}`;
  });
}

describe('the stock screens', () => {
  const screens = () => [
    new PauseScreen(),
    new ModsScreen(),
    new ModSettingsScreen({ modId: 'combined-status' }),
    new ControlsScreen(),
    new LayoutScreen(),
    new Dialog({ heading: 'Sure?', text: 'It cannot be taken back.' }),
  ];
  const cases = {
    'a pixel game': [1280, 720, PIXEL_GAME],
    'a pixel game that is letterboxed on a phone': [390, 700, { ...PIXEL_GAME, integer: true, follow: 'canvas' }],
    'a design of 4K with no least scale': [800, 450, { width: 3840, height: 2160, minScale: 0 }],
    'a wide font': [1280, 720, undefined, true],
    'a wide font on a phone': [390, 700, undefined, true],
  };
  for (const [name, [width, height, viewport, isWide]] of Object.entries(cases)) {
    it(`are legible and whole with ${name}`, async () => {
      const { parent } = letterboxed('margin:40px auto', width, height);
      const hud = await bare({ viewport }, parent);
      addPauseMenu(hud);
      // Each letter is about as wide as it is high, as in an arcade font.
      if (isWide) hud.addStyles('.hud-surface { font-family: monospace; letter-spacing: 0.4em }');
      await hud.mods.add(combinedStatus);
      const found = [];
      for (const screen of screens()) {
        hud.frontEnd.pushScreen(screen);
        await hud.settled;
        found.push(...flaws(screen, parent));
        screen.close();
      }
      expect(found).to.eql([]);
    });
  }

  it('take the pointer over the bars beside a canvas', async () => {
    const { parent } = letterboxed('margin:auto', 390, 700);
    const hud = await bare({ viewport: { ...PIXEL_GAME, follow: 'canvas' } }, parent);
    hud.frontEnd.pushScreen(new ControlsScreen());
    await hud.settled;
    await click(control(hud, 'Back').closest('.hud-sheet').querySelector('.hud-menu').lastElementChild);
    expect(hud.frontEnd.activeScreen).to.equal(undefined);
  });
});

it('the HUD keeps within the safe area, and its middle stays the middle', async () => {
  const setInsets = (insets) => devtools('Emulation.setSafeAreaInsetsOverride', { insets });
  const hud = await stock({ mods: [combinedStatus] });
  const [corners, cross] = [addCorners(hud), hud.roots.center.addChild(new Text({ text: '+' }))];
  await setInsets({ left: 100, right: 60, top: 40, bottom: 20 });
  later(() => setInsets({}));
  await until(() => String(spanOf(corners)) === '100,40,1220,700');
  hud.layout.set('minibadges', { anchor: 'left', x: -500 });
  const sheet = hud.frontEnd.pushScreen(new ModsScreen()).sheet;
  await hud.settled;
  const { status, inventory } = hud.controls;
  const safe = { left: 100, right: 1220, top: 40, bottom: 700 };
  const inside = [status.heart, status.minibadges, inventory, hud.layout.getPanels().get('menu'), sheet].map((each) =>
    isInside(each, safe),
  );
  expect([inside, center(cross)]).to.eql([Array(5).fill(true), [640, 360]]);
});

describe('in a page that moves the container', () => {
  /** For each: the container's CSS, and where the canvas's pixel x, y is in the window. */
  const pages = {
    scale: ['transform:scale(0.5);transform-origin:0 0', (x, y) => [x / 2, y / 2]],
    zoom: ['zoom:0.5', (x, y) => [x / 2, y / 2]],
    'a quarter turn': [
      'transform:translateX(500px) rotate(90deg) scale(0.5);transform-origin:0 0',
      (x, y) => [500 - y / 2, x / 2],
    ],
    scrolling: ['position:relative;margin:1000px -8px', (x, y) => [x, y - 100]],
  };
  for (const [how, [css, place]] of Object.entries(pages)) {
    it(`by ${how}, picking, positions, dragging, sliders and the arrows are right`, async () => {
      const parent = container();
      parent.style.cssText += css;
      if (how === 'scrolling') scrollBy(0, parent.getBoundingClientRect().top + 100);
      const hud = await bare({}, parent);
      const badge = hud.addChild(new Badge({ movable: true, y: 100 }));
      const slider = hud.addChild(new Slider({ y: -100 }));
      const buttons = ['One', 'Two'].map((text) => new Button({ text }));
      hud.addChild(new Row({ y: -200, children: buttons }));
      hud.input.setWorldPicker({ toWorld: (x, y) => ({ x, y }), entityAt: (x, y) => ({ x, y }) });
      await hud.settled;

      await hover(place(400, 200));
      near(hud.input.getWorldPosition(), 400, 200);
      near(hud.input.getWorldEntityUnderPointer(), 400, 200);
      near(hud.input.getScreenPosition(), -240, 160);
      expect(buttons[0].getWorldPosition().y).to.be.closeTo(-200, 1);

      const [from, to] = [place(640, 260), place(740, 220)];
      await drag(from, [to[0] - from[0], to[1] - from[1]]);
      near(badge, 100, 140);
      await click(slider.querySelector('.hud-track'));
      expect(slider.value).to.be.closeTo(50, 2);
      await sendMouse({ type: 'move', position: [1, 1] });
      buttons[0].setFocus();
      await keys('ArrowRight');
      expect(hud.focused === buttons[1]).to.equal(true);
    });
  }
});
