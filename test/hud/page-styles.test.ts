import { addPauseMenu, Button, Column, PauseScreen, Row, Slider, Spinner, Template, Text } from 'hudsmith';
import 'hudsmith/define';
import { bare, center, click, container, expect, keys, later, mod, picture, stock, until } from '../helpers.js';

const FONT = '/node_modules/@fontsource/bitter/files/bitter-latin-900-italic.woff2';

function addToPage(html) {
  const element = Object.assign(document.createElement('div'), { innerHTML: html });
  document.body.append(element);
  later(() => element.remove());
  return element.lastElementChild;
}

const widthOf = (element) => element.getBoundingClientRect().width;

/** The characters of a text, as they stand from left to right. */
function asSeen({ firstChild: node }) {
  const boxOf = (i) => {
    const range = new Range();
    range.setStart(node, i);
    range.setEnd(node, i + 1);
    return range.getBoundingClientRect();
  };
  const seen = [...node.data].map((character, i) => ({ character, box: boxOf(i) })).filter(({ box }) => box.width);
  return seen
    .sort((a, b) => a.box.left - b.box.left)
    .map(({ character }) => character)
    .join('');
}

it('no style that the page hands down gets in', async () => {
  const hud = await stock({
    children: [
      new Button({ text: 'Go on' }),
      new Template({ content: 'A long  sentence that has to wrap, twice.', width: 200, y: 99 }),
    ],
  });
  const INHERITED = {
    'text-transform': 'uppercase',
    'text-shadow': '2px 2px red',
    'text-indent': '40px',
    'word-spacing': '20px',
    'text-align': 'right',
    'white-space': 'pre',
    'writing-mode': 'vertical-rl',
    direction: 'rtl',
    'word-break': 'break-all',
    'text-emphasis-style': 'dot',
    '-webkit-text-fill-color': 'red',
    '-webkit-text-stroke-width': '3px',
    'image-rendering': 'pixelated',
    cursor: 'none',
    fill: 'red',
    'font-style': 'italic',
  };
  const look = () => [
    picture(hud),
    Object.keys(INHERITED).map((name) => getComputedStyle(hud.getChildren().at(-1)).getPropertyValue(name)),
  ];
  const before = look();
  for (const [name, value] of Object.entries(INHERITED)) hud.parentElement.style.setProperty(name, value);
  expect(look()).to.eql(before);
  hud.parentElement.style.visibility = 'hidden';
  expect(hud.controls.checkVisibility({ visibilityProperty: true })).to.equal(false);
});

describe("a mod's CSS", () => {
  async function inHtml(css) {
    const parent = container();
    later(() => localStorage.clear());
    parent.insertAdjacentHTML(
      'beforeend',
      '<hud-root><hud-text text="Winter" font="Runes, monospace"></hud-text></hud-root><b>Next</b>',
    );
    const hud = parent.querySelector('hud-root');
    const [light, shadow] = [hud.firstChild, hud.addChild(new Text({ text: 'Winter', font: 'Runes, monospace' }))];
    await hud.settled;
    const plain = widthOf(shadow);
    await hud.mods.add(mod('a', (m) => void m.addStyles(css)));
    return { hud, light, shadow, plain, next: parent.lastChild };
  }

  const ESCAPES = [
    '} #outside, b { color: red } x{',
    'body:has(&) { color: red }',
    '& + b { color: red }',
    '~ b { color: red }',
    ':not(&) { color: red }',
    '.hud-text { body:has(&) b { color: red } }',
    '@media all { [a="::,"], body:has(&) b::first-line, :root:has(&) { color: red } }',
    '@scope (body:has(&)) { color: red; b { color: red } }',
    '.x { :not(&) { @media all { color: red } } }',
  ];
  for (const css of ESCAPES) {
    it(`does not get out by ${css}`, async () => {
      const outside = addToPage('<p id="outside">Outside</p>');
      const { light, shadow, next } = await inHtml(`.hud-text, .x::before { opacity: 0.5 } ${css}`);
      const colors = [outside, next].flatMap((each) =>
        [undefined, '::first-line'].map((part) => getComputedStyle(each, part).color),
      );
      expect(colors).to.eql(Array(4).fill('rgb(0, 0, 0)'));
      expect([light, shadow].map((text) => getComputedStyle(text).opacity)).to.eql(['0.5', '0.5']);
    });
  }

  for (const page of ['', '<p style="font-family: Runes, serif; width: max-content">Winter</p>']) {
    it(`brings its font, which goes with it${page && ', and is not taken for one that the page names'}`, async () => {
      const outside = addToPage(page || '<p>');
      const before = widthOf(outside);
      const { hud, light, shadow, plain } = await inHtml(`@font-face { font-family: Runes; src: url(${FONT}) }`);
      expect([widthOf(shadow) === plain, widthOf(light), widthOf(outside)]).to.eql([false, widthOf(shadow), before]);
      await hud.mods.disable('a');
      expect([widthOf(shadow), widthOf(light)]).to.eql([plain, plain]);
    });
  }

  it("brings its keyframes, and leaves the page's of that name alone", async () => {
    const outside = addToPage(
      '<style>@keyframes dim { from, to { opacity: 0.75 } }</style><p style="animation: dim 99s">Outside</p>',
    );
    const { light, shadow } = await inHtml(
      '@keyframes dim { from, to { opacity: 0.25 } } .hud-text { animation: 99s dim }',
    );
    expect([light, shadow, outside].map((each) => getComputedStyle(each).opacity)).to.eql(['0.25', '0.25', '0.75']);
  });
});

describe('direction', () => {
  it("is not the page's", async () => {
    const hud = await stock({ children: [new Text({ text: '-20' })] });
    const before = picture(hud);
    document.documentElement.dir = 'rtl';
    later(() => document.documentElement.removeAttribute('dir'));
    expect([picture(hud), asSeen(hud.getChildren().at(-1))]).to.eql([before, '-20']);
  });

  it("follows the HUD's language: rows and focus mirror, and places and signs do not", async () => {
    const hud = await bare();
    const buttons = ['One', 'Two'].map((text) => new Button({ text }));
    const [cold, told] = ['-20', 'קר -20'].map((text) => new Text({ text }));
    hud.roots['top-left'].addChild(new Row({ children: buttons }));
    hud.roots['top-left'].addChild(cold);
    const placed = hud.addChild(new Column({ x: 200, y: -100, children: [told] }));
    await hud.settled;
    const places = () => [cold, placed].map(center);
    const before = places();
    for (const locale of ['he', 'ar-EG', 'fa']) {
      hud.strings.locale = locale;
      await hud.settled;
      expect([center(buttons[0])[0] > center(buttons[1])[0], asSeen(cold), asSeen(told), places()]).to.eql([
        true,
        '-20',
        '-20 רק',
        before,
      ]);
    }
    buttons[0].setFocus();
    await keys('ArrowLeft');
    expect(hud.focused === buttons[1]).to.equal(true);
    hud.strings.locale = 'en';
    await until(() => center(buttons[0])[0] < center(buttons[1])[0]);
  });

  it('mirrors a screen and its controls', async () => {
    const hud = await bare({ locale: 'ar' });
    addPauseMenu(hud);
    const { sheet } = hud.frontEnd.pushScreen(new PauseScreen());
    const slider = sheet.addChild(new Slider({ text: 'صوت', value: 50 }));
    const spinner = sheet.addChild(new Spinner({ value: 1, options: [1, 2, 3].map((value) => ({ value })) }));
    await hud.settled;
    const track = slider.querySelector('.hud-track');
    expect([center(slider.caption)[0] > center(track)[0], getComputedStyle(slider.caption).textAlign]).to.eql([
      true,
      'right',
    ]);
    await click([center(track)[0] - 30, center(track)[1]]);
    await keys('ArrowLeft', 'ArrowDown', 'ArrowLeft');
    expect(slider.value).to.be.closeTo(76, 1);
    expect(spinner.value).to.equal(2);
  });
});
