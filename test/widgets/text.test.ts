import { Text } from 'hudsmith';
import { bare, expect, isInside, texts } from '../helpers.js';

const LONG = 'The quick brown fox jumps over the lazy dog, and then does it all again.';

async function show(options) {
  const hud = await bare();
  const text = hud.addChild(new Text(options));
  await hud.settled;
  return text;
}

function inkOf(text) {
  const range = new Range();
  range.selectNodeContents(text);
  return range.getBoundingClientRect();
}

describe('Text', () => {
  it('shows markup as text, and nothing for what cannot be read', async () => {
    const text = await show({ text: '<img src=x> & "a < b"' });
    expect([texts(text), text.childElementCount]).to.eql([['<img src=x> & "a < b"'], 0]);
    for (const [value, shown] of [
      [0, '0'],
      [NaN, ''],
      [undefined, ''],
      [null, ''],
      [{}, ''],
    ]) {
      text.setString(value);
      expect(text.getString()).to.equal(shown);
    }
  });

  it('takes a font, size, color and outline', async () => {
    const text = await show({ text: 'a', outline: 'rgb(0, 0, 255)' });
    text.setFont('monospace');
    text.setSize(30);
    text.setColor('rgb(1, 2, 3)');
    await text.updateComplete;
    const { fontFamily, fontSize, color, webkitTextStrokeColor } = getComputedStyle(text);
    expect([fontFamily, fontSize, color, webkitTextStrokeColor, text.getSize()]).to.eql([
      'monospace',
      '30px',
      'rgb(1, 2, 3)',
      'rgb(0, 0, 255)',
      30,
    ]);
  });

  it('aligns in its region', async () => {
    const text = await show({ text: 'a' });
    text.setRegionSize(200, 100);
    text.setHAlign('right');
    text.setVAlign('top');
    await text.updateComplete;
    expect(inkOf(text).right).to.be.closeTo(740, 1);
    expect(inkOf(text).top).to.be.closeTo(310, 2);
  });

  it('wraps, and cuts off after some lines', async () => {
    const text = await show({ text: LONG, width: 200 });
    expect(text.getRegionSize().height).to.equal(25);
    text.enableWordWrap();
    expect(text.getRegionSize().height).to.be.above(74);
    text.maxLines = 2;
    expect(text.getRegionSize().height).to.equal(50);
    text.maxLines = undefined;
    expect([text.getRegionSize().height > 74, text.textContent]).to.eql([true, LONG]);
  });

  for (const words of ['Supercalifragilistic', '秋天的第十二天到了', 'Двенадцатый день', 'اليوم الثاني عشر']) {
    it(`shrinks "${words}" to fit, and grows back`, async () => {
      const text = await show({ text: words, size: 40, width: 110, shrink: true });
      expect(inkOf(text).width).to.be.within(90, 111);
      text.setString('a');
      await text.updateComplete;
      expect(getComputedStyle(text).fontSize).to.equal('40px');
    });
  }

  it('shrinks wrapped text into its box, but not below the least size', async () => {
    const text = await show({ text: LONG, size: 40, width: 200, height: 80, wrap: true, shrink: true });
    expect([isInside(inkOf(text), text), parseFloat(text.style.fontSize) > 12]).to.eql([true, true]);
    text.setString(LONG.repeat(20));
    await text.updateComplete;
    expect(text.style.fontSize).to.equal('8px');
  });
});
