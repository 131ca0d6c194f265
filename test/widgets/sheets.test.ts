import { Button, Checkbox, Digits, gridSheet, Image, Screen } from 'hudsmith';
import { parseAtlas } from '../../widgets/display/atlas.js';
import { pathBeside } from '../../loaders/hudmod/assets.js';
import { click, expect, keys, later, timed, until } from '../helpers.js';
import { lettersAt, png } from './art.js';

const atlasOf = (json) => URL.createObjectURL(new Blob([JSON.stringify(json)]));
const cell = (x, more) => ({ frame: { x: 10 * x, y: 0, w: 10, h: 10 }, ...more });

/** The color that an animation shows at the start, and after each of some waits. */
async function played(options, ...waits) {
  const { hud, pass } = await timed();
  const image = hud.addChild(new Image(options));
  let seen = await lettersAt(image, [5, 5]);
  for (const seconds of waits) seen += (await pass(seconds), await lettersAt(image, [5, 5]));
  hud.kill();
  return seen;
}

describe('a sprite sheet', () => {
  const image = png('rgbw');

  it('on a plain grid has numbered cells and ranges', async () => {
    const atlas = gridSheet(png('kkkkk', 'krkgk', 'kkkkk', 'kbkwk', 'kkkkk'), { width: 10, margin: 10, spacing: 10 });
    expect([await played({ src: `${atlas}#2` }), await played({ atlas, frames: '3-1', fps: 1 }, 1, 1, 1)]).to.eql([
      'b',
      'wbgw',
    ]);
    expect(() => gridSheet(image, { width: 0 })).to.throw(/width must be a whole number from 1/);
  });

  it("plays Aseprite's tags in their directions, with each frame's own time", async () => {
    const frames = Object.fromEntries(
      [100, 500, 100, 100].map((duration, i) => [`hero ${i}.aseprite`, cell(i, { duration })]),
    );
    const frameTags = ['forward', 'reverse', 'pingpong', 'pingpong_reverse'].map((name) => ({
      name,
      from: 0,
      to: 2,
      direction: name,
    }));
    const atlas = atlasOf({ frames, meta: { image, frameTags } });
    const seen = [];
    for (const { name } of frameTags) seen.push(await played({ atlas, frames: name, fps: 1 }, 1, 1, 1, 1));
    expect(seen).to.eql(['rgbrg', 'bgrbg', 'rgbgr', 'bgrgb']);
    expect(await played({ atlas, frames: 'forward' }, 0.1, 0.4, 0.1, 0.1)).to.equal('rggbr');
  });

  it('takes only the frames that are a name and a number', async () => {
    const atlas = atlasOf({
      frames: { walk_1: cell(0), walkback_1: cell(2), walk_back_1: cell(3), walk_2: cell(1) },
      meta: { image },
    });
    expect(await played({ atlas, frames: 'walk', fps: 1 }, 1, 1)).to.equal('rgr');
  });

  it("leaves out Aseprite's inner padding", async () => {
    const { hud } = await timed();
    const size = { x: 0, y: 0, w: 20, h: 10 };
    const frames = { a: { frame: { x: 0, y: 0, w: 40, h: 30 }, spriteSourceSize: size, sourceSize: size } };
    const shown = hud.addChild(
      new Image({ atlas: atlasOf({ frames, meta: { image: png('bbbb', 'brgb', 'bbbb') } }), region: 'a' }),
    );
    expect(await lettersAt(shown, [0, 0], [19, 9])).to.equal('rg');
  });

  it('may have any file name, beside a URL or in a mod', () => {
    const sheetOf = (name) =>
      parseAtlas({ frames: { a: cell(0) }, meta: { image: name } }, 'http://game.test/art/a.json').frames.get('a')
        .sheet;
    const names = ['hud #2.png', '100%.png', 'what?.png'];
    expect(names.map((name) => decodeURIComponent(new URL(sheetOf(name)).pathname))).to.eql(
      names.map((name) => `/art/${name}`),
    );
    expect(sheetOf('hud.png?v=2')).to.equal('http://game.test/art/hud.png?v=2');
    expect(names.map((name) => pathBeside('assets/#1/a.json', encodeURI(`/assets/#1/${name}`)))).to.eql(
      names.map((name) => `assets/#1/${name}`),
    );
  });

  it('gives digits, which read from the left in any language', async () => {
    const { hud } = await timed({ locale: 'he' });
    const digits = hud.addChild(
      new Digits({ label: 'Gold', bind: 'gold', atlas: gridSheet(image, { width: 10 }), pad: 3 }),
    );
    hud.setState({ gold: 21 });
    expect([await lettersAt(digits, [5, 5], [15, 5], [25, 5]), digits.ariaLabel]).to.eql(['rbg', 'Gold 21']);
    expect(() => (digits.text = '1'.repeat(65))).to.throw(/up to 64 characters/);
  });
});

it("the theme's sounds play for the UI's events, unless a widget has none", async () => {
  /** A silent WAV file, whose length tells which sound it is. */
  const wav = (tenths) => {
    const bytes = 800 * tenths;
    const head = [
      'RIFF',
      new Uint32Array([36 + bytes]),
      'WAVEfmt ',
      new Uint32Array([16, 0x10001, 8000, 8000, 0x80001]),
      'data',
      new Uint32Array([bytes]),
    ];
    return URL.createObjectURL(new Blob([...head, new Uint8Array(bytes).fill(128)]));
  };
  const names = ['click', 'change', 'open', 'close'];
  const heard = [];
  const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function () {
    heard.push(names[Math.round(this.buffer.duration * 10) - 1]);
  };
  later(() => (AudioBufferSourceNode.prototype.start = start));
  const { hud } = await timed();
  names.forEach((name, i) => hud.parentElement.style.setProperty(`--hud-sound-${name}`, `url("${wav(i + 1)}")`));
  const box = hud.addChild(new Checkbox({ y: 100 }));
  const button = hud.addChild(new Button({ text: 'Open', onClick: () => hud.frontEnd.pushScreen(new Screen()) }));
  box.style.setProperty('--hud-sound-click', 'none');
  await hud.settled;
  await click(box);
  await click(button);
  await keys('Escape');
  await until(() => heard.length >= 4);
  expect(heard).to.have.members(names);
});
