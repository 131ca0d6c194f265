import { ProgressBar } from 'hudsmith';
import { countFrames, expect, mod, picture, timed } from '../helpers.js';
import { lettersAt, png } from './art.js';

const ART = { src: png('r'), emptySrc: png('b') };
const along = (count, step, y = 5) => Array.from({ length: count }, (_, i) => [step / 2 + i * step, y]);

describe('a progress bar', () => {
  it('fills its picture in any direction', async () => {
    const { hud } = await timed();
    const bar = hud.addChild(new ProgressBar({ ...ART, width: 100, value: 30 }));
    const seen = {};
    // The points are the left, top, right and bottom edges, and then the middle.
    for (const direction of ['right', 'left', 'up', 'down', 'horizontal', 'vertical', 'clockwise', 'counterclockwise'])
      seen[(bar.direction = direction)] = await lettersAt(bar, [5, 48], [54, 5], [95, 52], [46, 95], [48, 52]);
    expect(seen).to.eql({
      right: 'rbbbb',
      left: 'bbrbb',
      up: 'bbbrb',
      down: 'brbbb',
      horizontal: 'brbrr',
      vertical: 'rbrbr',
      clockwise: 'brrbb',
      counterclockwise: 'rbbbb',
    });
  });

  it('is an arc between two angles', async () => {
    const { hud } = await timed();
    const bar = hud.addChild(new ProgressBar({ arc: [-135, 135], color: 'lime', emptyColor: 'blue', value: 60 }));
    expect(await lettersAt(bar, [5, 50], [50, 5], [95, 50], [50, 95], [50, 50])).to.equal('ggbkk');
  });

  it('has as many hearts as its maximum holds, in fractions that never hide the last one', async () => {
    const { hud } = await timed();
    const bar = hud.addChild(new ProgressBar({ ...ART, bind: 'health', perSegment: 4, steps: 2, gap: 0, columns: 3 }));
    hud.setState({ health: { current: 4.1, max: 12 } });
    expect(await lettersAt(bar, ...along(6, 5))).to.equal('rrrbbb');
    hud.setState({ health: { current: 14, max: 16 } });
    expect([await lettersAt(bar, ...along(3, 5, 15)), bar.getRegionSize()]).to.eql(['rbk', { width: 30, height: 20 }]);
    bar.frames = [png('b'), png('g'), png('w')];
    expect(await lettersAt(bar, [25, 5], [5, 15])).to.equal('wg');
  });

  it('leaves a trail of what it has lost, which drains and then asks for no frame', async () => {
    const { hud, pass } = await timed();
    const bar = hud.addChild(new ProgressBar({ ...ART, width: 100, height: 10, trail: true, trailColor: 'white' }));
    const seen = [];
    for (const [value, seconds] of [
      [100, 0],
      [75, 0.3],
      [50, 0.3],
      [50, 1],
      [75, 0],
    ]) {
      bar.value = value;
      await pass(seconds);
      seen.push(await lettersAt(bar, ...along(4, 25)));
    }
    const frames = countFrames();
    await frames.pass();
    expect([seen, frames.count]).to.eql([['rrrr', 'rrrw', 'rrww', 'rrbb', 'rrrb'], 0]);
  });

  it("is plain again once a mod's art has gone, and refuses what is past its limits", async () => {
    const { hud } = await timed();
    const bar = hud.addChild(new ProgressBar({ value: 40 }));
    await hud.settled;
    const before = picture(hud);
    await hud.mods.add(
      mod('a', (m) =>
        m.addClassPostConstruct('widgets/progressbar', (each) => Object.assign(each, ART, { segments: 3 })),
      ),
    );
    expect(bar.getRegionSize().width).to.equal(34);
    await hud.mods.disable('a');
    expect(picture(hud)).to.eql(before);
    expect(() => (bar.segments = 201)).to.throw(/segments takes a whole number from 1 to 200, not 201/);
    expect(() => (bar.direction = 'east')).to.throw(/direction takes one of right, left/);
    expect(() => (bar.arc = [90, 0])).to.throw(/two angles/);
  });
});
