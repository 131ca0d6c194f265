import { Image, ManualClock } from 'hudsmith';
import { bare, expect, warnings } from '../helpers.js';
import { lettersAt, png } from './art.js';

async function show(options, hudOptions = {}) {
  const hud = await bare(hudOptions);
  hud.parentElement.style.background = 'black';
  const image = hud.addChild(new Image(options));
  await hud.settled;
  return image;
}

// "turned" is red beside green, stored a quarter turn clockwise.
const meta = { image: png('rgr', 'bwg') };
const FRAMES = {
  'walk1.png': { frame: { x: 0, y: 0, w: 10, h: 10 } },
  'walk10.png': { frame: { x: 0, y: 10, w: 10, h: 10 } },
  'walk2.png': { frame: { x: 10, y: 0, w: 10, h: 10 } },
  turned: { frame: { x: 20, y: 0, w: 20, h: 10 }, rotated: true },
  trimmed: {
    frame: { x: 10, y: 10, w: 10, h: 10 },
    trimmed: true,
    spriteSourceSize: { x: 20, y: 0, w: 10, h: 10 },
    sourceSize: { w: 30, h: 20 },
  },
};
const file = (...parts) => URL.createObjectURL(new Blob(parts));
const hash = JSON.stringify({ frames: FRAMES, meta });
const array = JSON.stringify({
  frames: Object.entries(FRAMES).map(([filename, frame]) => ({ filename, ...frame })),
  meta,
});

describe('Image', () => {
  it('has its own size until given one, and keeps its proportions given one side', async () => {
    const image = await show({ src: png('rg') });
    expect([image.getSize(), await lettersAt(image, [5, 5], [15, 5])]).to.eql([{ width: 20, height: 10 }, 'rg']);
    image.setSize(100, undefined);
    await image.updateComplete;
    expect([image.offsetWidth, image.offsetHeight]).to.eql([100, 50]);
  });

  const forms = {
    hash: file(hash),
    array: file(array),
    'byte-order mark': file('\ufeff', hash),
    'UTF-16': file(Uint16Array.from(`\ufeff${hash}`, (char) => char.charCodeAt(0))),
  };
  for (const [form, atlas] of Object.entries(forms)) {
    it(`shows plain, rotated and trimmed frames of an atlas (${form})`, async () => {
      const image = await show({ atlas, region: 'walk2' });
      expect(await lettersAt(image, [5, 5])).to.equal('g');
      image.setTexture(atlas, 'turned');
      expect([await lettersAt(image, [5, 5], [15, 5]), image.getSize()]).to.eql(['rg', { width: 20, height: 10 }]);
      image.setTexture(atlas, 'trimmed');
      expect([await lettersAt(image, [5, 5], [25, 5], [25, 15]), image.getSize()]).to.eql([
        'kwk',
        { width: 30, height: 20 },
      ]);
    });
  }

  it('keeps the corners of a nine-slice as they are', async () => {
    const image = await show({ src: png('rgr', 'gbg', 'rgr'), slice: 10, width: 200, height: 100 });
    expect(await lettersAt(image, [5, 5], [25, 5], [100, 50], [25, 25], [195, 95])).to.equal('rgbbr');
  });

  it('animates in number order, and ends on the last frame', async () => {
    const clock = new ManualClock();
    let ended = 0;
    const image = await show(
      { atlas: forms.hash, frames: 'walk', fps: 2, loop: false, onEnd: () => ended++ },
      { clock },
    );
    let seen = '';
    for (let step = 0; step < 4; step++) {
      seen += await lettersAt(image, [5, 5]);
      clock.advance(0.5);
    }
    expect([seen, ended]).to.eql(['rgbb', 1]);
  });

  it('loops, and rests while hidden', async () => {
    const clock = new ManualClock();
    const image = await show({ frames: [png('r'), png('g'), png('b')], fps: 1 }, { clock });
    clock.advance(4);
    expect(image.frame).to.equal(1);
    image.hide();
    clock.advance(300);
    image.show();
    expect(await lettersAt(image, [5, 5])).to.equal('b');
    clock.advance(1);
    expect(image.frame).to.equal(0);
  });

  const faults = {
    'a missing file': [{ src: 'data:image/png,nothing' }, /is missing, or is not an image/],
    'a missing region': [{ atlas: forms.hash, region: 'nope' }, /#nope.*no frame of that name/],
    'an atlas that is not JSON': [{ atlas: file('<html>'), region: 'a' }, /atlas.*JSON/],
    'a frame with no size': [
      { atlas: file(JSON.stringify({ frames: { a: {} }, meta })), region: 'a' },
      /the frame "a" needs/,
    ],
  };
  for (const [fault, [options, message]] of Object.entries(faults)) {
    it(`shows a placeholder and warns once for ${fault}`, async () => {
      const image = await show(options);
      image.hud.addChild(new Image({ ...options, x: 100 }));
      expect([await lettersAt(image, [4, 4]), image.offsetWidth, warnings.length]).to.eql(['?', 48, 1]);
      expect(warnings[0]).to.match(message);
    });
  }
});
