import { ManualClock, MarkerLayer } from 'hudsmith';
import { bare, counting, expect, frame, later, until } from '../helpers.js';

/** A layer that uses a worker above 20 markers, and a twin that never does, both with the same 40. */
async function twins() {
  const clock = new ManualClock();
  const hud = await bare({ clock });
  const layers = [20, Infinity].map((workerAbove) => hud.addChild(new MarkerLayer({ workerAbove })));
  await hud.settled;
  const places = Array.from({ length: 40 }, (_, i) => ({ x: 30 * i, y: 100 + 9 * i }));
  places[0].x = -500;
  const markers = layers.map((layer) =>
    places.map((at, i) => layer.add({ at, text: `Pig ${i}`, bar: i / 40, barColor: `hsl(${9 * i} 80% 50%)`, pin: !i })),
  );
  const contexts = layers.map((layer) => layer.querySelector('canvas').getContext('2d'));
  const read = (context) => context.getImageData(0, 0, context.canvas.width, context.canvas.height).data;
  const areAlike = () => {
    const [ours, theirs] = contexts.map(read);
    return theirs.some(Boolean) && ours.every((value, i) => Math.abs(value - theirs[i]) < 3);
  };
  const step = () => {
    for (const place of places) place.y += 1;
    for (const layer of layers) layer.draw();
  };
  const copies = counting(contexts[0], 'drawImage');
  /** Moves the crowd until a step copies nothing on this thread, which leaves the worker at work on it. */
  const handOver = () => until(() => ((copies.count = 0), step(), !copies.count));
  return { hud, clock, layers, markers, areAlike, step, copies, handOver };
}

describe('a crowd of markers', () => {
  it('is drawn by a worker, just as it is without, with text that is new or fades', async () => {
    const { clock, layers, markers, areAlike, copies, handOver } = await twins();
    await handOver();
    expect(areAlike()).to.equal(false);
    await until(areAlike);
    expect(copies.count).to.equal(1);

    for (const list of markers) list[7].text = 'Werepig';
    for (const layer of layers) layer.add({ at: { x: 600, y: 600 }, text: '−20', seconds: 4 });
    clock.advance(3);
    layers[1].draw();
    expect(areAlike()).to.equal(false);
    await until(areAlike);
    expect(copies.count).to.equal(2);
  });

  it('is drawn at once after a resize, and the picture that was on its way is dropped', async () => {
    const { hud, layers, areAlike, handOver } = await twins();
    await handOver();
    const closed = counting(ImageBitmap.prototype, 'close');
    hud.parentElement.style.width = '1000px';
    void hud.settled;
    for (const layer of layers) layer.draw();
    expect([layers[0].querySelector('canvas').width, areAlike()]).to.eql([1000, true]);
    await until(() => closed.count);
    expect(areAlike()).to.equal(true);
  });

  it('ends its worker when half are left, and when the HUD goes', async () => {
    const { hud, layers, markers, areAlike, step, handOver } = await twins();
    const ended = counting(Worker.prototype, 'terminate');
    await handOver();
    await until(areAlike);
    for (const list of markers) for (const marker of list.slice(10)) marker.remove();
    step();
    expect([ended.count, areAlike()]).to.eql([1, true]);

    layers[0].workerAbove = 5;
    await handOver();
    hud.kill();
    expect(ended.count).to.equal(2);
  });

  // A page cannot take a policy back, so this one is last.
  it('is drawn all the same on a page that allows no worker, which is asked once', async () => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
    let refusals = 0;
    const count = () => refusals++;
    addEventListener('securitypolicyviolation', count);
    later(() => removeEventListener('securitypolicyviolation', count));
    const { areAlike, step } = await twins();
    await until(() => (step(), refusals));
    for (let i = 0; i < 5; i++) await frame().then(step);
    expect([refusals, areAlike()]).to.eql([1, true]);
  });
});
