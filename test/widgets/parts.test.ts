// A widget that the game makes draws its parts as plain elements, and nobody can tell.

import { ActionSlot, Badge, Image, ProgressBar, Text, Widget } from 'hudsmith';
import { bare, countFrames, expect, frame, mod, pixels, texts, timed, watchWrites } from '../helpers.js';

const src = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><path fill="blue" d="M0 0h8v8H0z"/></svg>')}`;

const MAKERS = {
  badge: () => new Badge({ src, value: 42, showNumber: true, scale: 2 }),
  slot: () => new ActionSlot({ icon: src, size: 90, cooldown: { endsAt: 7, duration: 10 } }),
  buff: () => new ActionSlot({ icon: src, size: 90, passive: true, cooldown: { endsAt: 7, duration: 10 } }),
  bar: () => new ProgressBar({ value: 42 }),
};

const realParts = (widget) => [...widget.children].filter((child) => child instanceof Widget);
const centerOf = (widget, name) => {
  const { x, y, width, height } = widget.querySelector(`[part~=${name}]:not([hidden])`)?.getBoundingClientRect() ?? {};
  return [x + width / 2, y + height / 2].map(Math.round);
};

describe('folded parts', () => {
  for (const [name, make] of Object.entries(MAKERS)) {
    it(`of a ${name} look as the widgets do that getChildren gives`, async () => {
      const { hud } = await timed();
      const widget = hud.addChild(make());
      const look = async () => {
        await hud.settled;
        const colors = await pixels([615, 330], [668, 392], [668, 330], [612, 385]);
        return [texts(hud), colors, ['icon', 'num', 'seconds'].map((part) => centerOf(widget, part))];
      };
      const folded = await look();
      expect(realParts(widget)).to.eql([]);
      const own = widget.addChild(new Widget());
      const children = widget.getChildren();
      expect([children.length > 1, children.at(-1) === own]).to.eql([true, true]);
      expect(await look()).to.eql(folded);
      expect(widget.querySelector('.hud-plain')).to.equal(null);
    });
  }

  it('take documented selectors, parts, and a variable that is set on one widget', async () => {
    const [plain, themed] = [MAKERS.badge(), MAKERS.badge()];
    const hud = await bare({ children: [plain, themed] });
    const sheet = document.head.appendChild(
      Object.assign(document.createElement('style'), { textContent: 'hud-root::part(icon) { opacity: 0.5 }' }),
    );
    hud.addStyles('.hud-badge > .hud-text { letter-spacing: 3px; font-size: 30px }');
    themed.style.setProperty('--hud-edge', 'rgb(1, 2, 3)');
    await hud.settled;
    const styleOf = (badge, part) => getComputedStyle(badge.querySelector(`[part~=${part}]`));
    expect([styleOf(plain, 'icon').opacity, styleOf(plain, 'num').letterSpacing]).to.eql(['0.5', '3px']);
    expect([plain, themed].map((badge) => styleOf(badge, 'num').webkitTextStrokeColor === 'rgb(1, 2, 3)')).to.eql([
      false,
      true,
    ]);
    expect(realParts(plain)).to.eql([]);
    sheet.remove();
  });

  it('are hooked in the same order whether a mod comes before them or after', async () => {
    const mods = [
      mod('a', (m) => void m.addClassPostConstruct(Badge, (badge) => (badge.num.size = 11))),
      mod('b', (m) => void m.addClassPostConstruct(Text, (text) => Object.assign(text, { size: 33, opacity: 0.5 }))),
      mod('c', (m) => void m.addClassPostConstruct('widgets/image', (image) => (image.rotation = 9))),
    ];
    const results = [];
    for (const early of [0, 1, 3]) {
      const hud = await bare();
      for (const each of mods.slice(0, early)) await hud.mods.add(each);
      const badge = hud.addChild(MAKERS.badge());
      for (const each of mods.slice(early).reverse()) await hud.mods.add(each);
      const [icon] = realParts(badge);
      results.push([icon instanceof Image && icon.rotation, badge.num.size, badge.num.opacity]);
      for (const { info } of mods) await hud.mods.disable(info.id);
      expect([icon.rotation, badge.num.size, texts(hud)]).to.eql([0, 22, ['42']]);
    }
    expect(results).to.eql(Array(3).fill([9, 11, 0.5]));
  });
});

describe('what would change no pixel', () => {
  it('is not written by a meter', async () => {
    const meters = [new Badge({ value: 5000, max: 10_000 }), new ProgressBar({ value: 5000, max: 10_000, width: 100 })];
    const hud = await bare({ children: meters });
    const writes = watchWrites(hud);
    const styles = async (value) => {
      for (const meter of meters) meter.value = value;
      await hud.settled;
      return writes().filter((write) => write.endsWith('style')).length;
    };
    expect([await styles(5005), await styles(5200)]).to.eql([0, 2]);
  });

  it('does not wake a cooldown', async () => {
    const { hud, pass } = await timed();
    hud.addChild(new ActionSlot({ size: 20, cooldown: { endsAt: 90, duration: 90 } }));
    await pass(0.01);
    const [frames, writes] = [countFrames(), watchWrites(hud)];
    await frames.pass();
    expect(frames.count).to.equal(0);
    await pass(0.5);
    expect(writes()).to.eql([]);
    await pass(1);
    await frame();
    expect(texts(hud)).to.eql(['89']);
  });
});
