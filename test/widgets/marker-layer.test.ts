import { Button, ManualClock, MarkerLayer } from 'hudsmith';
import { bare, click, countFrames, counting, expect, frame, later, listen, mod, pixels, tap } from '../helpers.js';

const RED = [255, 0, 0];

async function layered(options = {}, layerOptions = {}) {
  const hud = await bare(options);
  const layer = hud.addChild(new MarkerLayer(layerOptions));
  await hud.settled;
  const read = () => {
    layer.draw();
    const canvas = layer.querySelector('canvas');
    return canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  };
  /** The box of all that is drawn, in canvas pixels. */
  const inked = () => {
    const { data, width } = read();
    const box = { left: Infinity, top: Infinity, right: -1, bottom: -1, alpha: 0 };
    for (let i = 0; i < data.length / 4; i++) {
      if (!data[4 * i + 3]) continue;
      const [x, y] = [i % width, Math.floor(i / width)];
      Object.assign(box, {
        left: Math.min(box.left, x),
        top: Math.min(box.top, y),
        right: Math.max(box.right, x + 1),
        bottom: y + 1,
        alpha: Math.max(box.alpha, data[4 * i + 3]),
      });
    }
    return box.alpha ? box : undefined;
  };
  return { hud, layer, inked };
}

describe('MarkerLayer', () => {
  it('follows a thing through the projection, frame by frame, and rests when it has no marker', async () => {
    const { layer } = await layered({}, { project: ({ cell }) => ({ x: 100 * cell, y: 200 }) });
    const at = { cell: 2 };
    const marker = layer.add({ at, bar: 0.5, barColor: '#f00' });
    at.cell = 5;
    await frame().then(frame);
    const [filled, empty, old] = await pixels([490, 197], [510, 197], [190, 197]);
    expect([filled, empty]).to.eql([RED, [28, 18, 10]]);
    expect(old).not.to.eql(RED);
    marker.remove();
    await frame().then(frame).then(frame);
    expect(await pixels([490, 197])).to.eql([old]);
    const frames = countFrames();
    await new Promise((done) => setTimeout(done, 100));
    expect(frames.count).to.equal(0);
  });

  it('goes on drawing while a game flushes the HUD in each of its frames', async () => {
    const { hud, layer } = await layered();
    const draws = counting(layer, 'onUpdate');
    await new Promise((done) => {
      const loop = (left) => {
        if (!left) return done();
        requestAnimationFrame(() => loop(left - 1));
        if (left === 6) layer.add({ at: { x: 9, y: 99 }, text: 'a' });
        hud.flush();
      };
      loop(6);
    });
    expect(draws.count).to.be.at.least(4);
  });

  it('sets each text once, and draws only what is in view, and only when something has changed', async () => {
    const { layer } = await layered();
    const markers = Array.from({ length: 1000 }, (_, i) =>
      layer.add({ at: { x: i < 10 ? 50 * i : 5000, y: 300 }, text: `n${i % 2}` }),
    );
    const [texts, copies] = ['fillText', 'drawImage'].map((name) => counting(CanvasRenderingContext2D.prototype, name));
    layer.draw();
    layer.draw();
    expect([texts.count, copies.count]).to.eql([2, 10]);
    markers[3].text = 'new';
    layer.draw();
    expect([texts.count, copies.count]).to.eql([3, 20]);
    markers[3].bar = 1;
    layer.draw();
    markers[3].barColor = 'red';
    layer.draw();
    expect(copies.count).to.equal(40);
  });

  it('stays right when so many texts have come and gone that its cache starts again', async () => {
    const { layer, inked } = await layered();
    const marker = layer.add({ at: { x: 640, y: 400 }, text: 'first', size: 150 });
    const before = inked();
    const texts = counting(CanvasRenderingContext2D.prototype, 'fillText');
    for (let i = 0; i < 80; i++) layer.draw((marker.text = `text ${i}`));
    marker.text = 'first';
    expect([inked(), texts.count]).to.eql([before, 81]);
  });

  it('draws at the pixel ratio of the screen', async () => {
    const { layer, inked } = await layered();
    layer.add({ at: { x: 100, y: 100 }, bar: 1 });
    expect(inked()).to.include({ left: 76, right: 124, top: 94, bottom: 100 });
    const ratio = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio');
    Object.defineProperty(window, 'devicePixelRatio', { value: 2.5, configurable: true });
    later(() => Object.defineProperty(window, 'devicePixelRatio', ratio));
    expect(inked()).to.include({ left: 190, right: 310, top: 235, bottom: 250 });
    expect(layer.querySelector('canvas')).to.include({ width: 3200, clientWidth: 1280 });
  });

  it('holds a pin at the edge, on the side of its place, even from behind the camera', async () => {
    const { layer, inked } = await layered();
    const marker = layer.add({ at: { x: 9000, y: 370 }, text: 'Camp' });
    expect(inked()).to.equal(undefined);
    marker.pin = true;
    expect([inked().left > 1180, inked().right < 1280, Math.abs(inked().top - 350) < 15]).to.eql([true, true, true]);
    marker.at = { x: 700, y: 370, behind: true };
    expect(inked().right).to.be.below(100);
    marker.at = { x: NaN, y: 0 };
    expect(inked()).to.equal(undefined);
  });

  it('floats a number up, fades it, and removes it', async () => {
    const clock = new ManualClock();
    const { layer, inked } = await layered({ clock });
    layer.add({ at: { x: 300, y: 300 }, text: '-12', seconds: 2 });
    const start = inked();
    clock.advance(1.5);
    expect([start.top - inked().top, inked().alpha < 140]).to.eql([30, true]);
    clock.advance(0.5);
    expect([inked(), layer.getMarkers()]).to.eql([undefined, []]);
  });

  it('gives a press to the topmost marker that wants one, and every other to the game or the widget above', async () => {
    const { hud, layer } = await layered();
    const seen = listen(document, 'pointerdown pointerup');
    const add = (name, x, isWanted = true) =>
      layer.add({ at: { x, y: 370 }, text: name, onClick: isWanted ? () => seen.push(name) : undefined });
    const markers = [add('under', 200), add('over', 200), add('plain', 400, false), add('covered', 640)];
    hud.addChild(new Button({ text: 'Button', onClick: () => seen.push('button') }));
    await hud.settled;
    layer.draw();
    for (const x of [200, 400, 640]) await click([x, 360]);
    await tap([200, 360]);
    expect(seen).to.eql(['over', 'pointerdown', 'pointerup', 'button', 'over']);
    expect([layer.markerAt(-240, 0), layer.markerAt(-240, 50)]).to.eql([markers[2], undefined]);
  });

  it("is hookable, and loses a mod's markers with the mod", async () => {
    const { hud, layer } = await layered();
    await hud.mods.add(
      mod('shouter', (mod) =>
        mod.addClassPostConstruct('widgets/markerlayer', (hooked) => {
          hooked.add({ at: { x: 0, y: 0 }, text: 'mine' });
          mod.wrap(hooked, 'add', (next, options) => next({ ...options, text: `${options.text}!` }));
        }),
      ),
    );
    layer.add({ at: { x: 0, y: 0 }, text: 'game' });
    expect(layer.getMarkers().map(({ text }) => text)).to.eql(['mine', 'game!']);
    await hud.mods.disable('shouter');
    expect([layer.getMarkers().map(({ text }) => text), layer.updating]).to.eql([['game!'], true]);
  });

  it('refuses markers past its limit', () => {
    const layer = new MarkerLayer();
    for (let i = 0; i < 50_000; i++) layer.add({ at: { x: 0, y: 0 } });
    expect(() => layer.add({ at: { x: 0, y: 0 } })).to.throw('up to 50000 markers');
  });
});
