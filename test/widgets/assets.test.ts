import { Asset, playSound, preloadAssets } from 'hudsmith';
import { click, container, expect, later, warnings } from '../helpers.js';

const PICTURE = 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="4" height="4"/>';
const file = (...parts) => URL.createObjectURL(new Blob(parts));
const atlas = (image) =>
  file(JSON.stringify({ frames: { a: { frame: { x: 0, y: 0, w: 1, h: 1 } } }, meta: { image } }));

/** A tenth of a second of silence, as a WAV file. */
const sound = file(
  'RIFF',
  Uint32Array.of(836),
  'WAVEfmt ',
  Uint32Array.of(16, 0x10001, 8000, 8000, 0x80001),
  'data',
  Uint32Array.of(800),
  new Uint8Array(800).fill(128),
);

describe('assets', () => {
  it('are preloaded with progress, and a sound can then be played', async () => {
    const font = new Asset('font', '/node_modules/@fontsource/bitter/files/bitter-latin-400-normal.woff2', 'Preloaded');
    const progress = [];
    await preloadAssets(
      [new Asset('image', PICTURE), new Asset('atlas', atlas(PICTURE)), font, new Asset('sound', sound)],
      (...step) => progress.push(step.join('/')),
    );
    expect([progress, [...document.fonts].some(({ family }) => family === 'Preloaded')]).to.eql([
      ['0/4', '1/4', '2/4', '3/4', '4/4'],
      true,
    ]);

    const { start } = AudioBufferSourceNode.prototype;
    const played = [];
    AudioBufferSourceNode.prototype.start = function () {
      played.push(this.buffer.duration.toFixed(1));
      start.call(this);
    };
    later(() => (AudioBufferSourceNode.prototype.start = start));
    await click(container());
    await playSound(sound);
    expect(played).to.eql(['0.1']);
  });

  it('that are missing are all named', async () => {
    const assets = [
      new Asset('image', 'data:,none'),
      new Asset('atlas', atlas('data:,gone')),
      new Asset('image', PICTURE),
      new Asset('sound', 'data:,hush'),
    ];
    expect(await preloadAssets(assets).catch(String)).to.match(
      /the image "data:,none".*the atlas "blob:.*the sound "data:,hush"/,
    );
    expect(warnings.join()).to.include('data:,gone');
  });
});
