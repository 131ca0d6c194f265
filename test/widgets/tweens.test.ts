import { Widget } from 'hudsmith';
import { expect, mod, timed } from '../helpers.js';

describe('a tween', () => {
  it('takes an easing and a delay', async () => {
    const { hud, pass } = await timed();
    const widgets = ['linear', 'ease-in', 'ease-out', 'ease-in-out', undefined, (t) => 4 * t].map((easing) => {
      const widget = hud.addChild(new Widget());
      widget.rotateTo(100, 164, 1, { easing, delay: 2 });
      return widget;
    });
    await pass(1.5);
    expect(widgets.map(({ rotation }) => rotation)).to.eql(Array(6).fill(100));
    await pass(0.75);
    expect(widgets.map(({ rotation }) => rotation - 100)).to.eql([16, 1, 37, 4, 37, 64]);
    expect(() => widgets[0].fadeTo(0, 1, 1, { easing: 'bounce' })).to.throw(
      /one of linear, ease-in, ease-out, ease-in-out, not "bounce"/,
    );
    expect(() => widgets[0].fadeTo(0, 1, 1, { delay: -1 })).to.throw(/delay/);
  });

  it('writes a slow move only when it has gone a quarter of a pixel, and ends exactly', async () => {
    const { hud, pass } = await timed();
    const [plain, magnified] = [1, 100].map((scale) => hud.addChild(new Widget({ scale })).addChild(new Widget()));
    await hud.settled;
    const seen = [plain, magnified].map((widget) => {
      widget.moveTo({ x: 0, y: 0 }, { x: 2.01, y: 0 }, 10, { easing: 'linear' });
      return new Set([widget.style.transform]);
    });
    for (let frame = 0; frame < 40; frame++) {
      await pass(0.25);
      [plain, magnified].forEach((widget, i) => seen[i].add(widget.style.transform));
    }
    expect(seen[0].size).to.be.within(4, 11);
    expect([seen[1].size, plain.x, magnified.x]).to.eql([41, 2.01, 2.01]);
  });

  it('can be awaited, and says whether it came to its end', async () => {
    const { hud, pass } = await timed();
    const [a, b] = [hud.addChild(new Widget()), hud.addChild(new Widget())];
    let calls = 0;
    const tweens = [
      a.fadeTo(1, 0, 1),
      a.fadeTo(1, 0.5, 1, { onDone: () => calls++ }),
      a.scaleTo(1, 2, 1),
      b.scaleTo(1, 2, 1),
    ];
    await hud.mods.add(mod('a', () => void tweens.push(a.rotateTo(0, 90, 1))));
    tweens[2].remove();
    b.kill();
    tweens.push(b.fadeTo(0, 1, 1));
    await hud.mods.disable('a');
    await pass(1);
    expect([await Promise.all(tweens.map(({ finished }) => finished)), a.opacity, calls]).to.eql([
      [false, true, false, false, false, false],
      0.5,
      1,
    ]);
  });
});
