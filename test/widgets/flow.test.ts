import { Badge, Column, Grid, Row, Text, Widget } from 'hudsmith';
import { bare, center, container, expect, isInside, near, overlaps, stock } from '../helpers.js';

const boxes = (count, options = {}) =>
  Array.from({ length: count }, () => new Widget({ width: 40, height: 20, ...options }));

async function show(flow, parent) {
  const hud = await bare({}, parent);
  hud.addChild(flow);
  await hud.settled;
  return hud;
}

describe('flows', () => {
  it('place children in a row, a column and a grid', async () => {
    const places = async (Type, options) => {
      const children = boxes(3);
      await show(new Type({ anchor: 'top-left', gap: 10, children, ...options }));
      return children.map(center).join(' ');
    };
    expect(await places(Row)).to.equal('20,10 70,10 120,10');
    expect(await places(Column)).to.equal('20,10 20,40 20,70');
    expect(await places(Grid, { columns: 2 })).to.equal('20,10 70,10 20,40');
  });

  it('let a text in a stretched column follow its own align', async () => {
    const children = ['left', undefined, 'right'].map((align) => new Text({ text: 'a', align }));
    await show(new Column({ width: 400, align: 'stretch', children }));
    const inks = children.map((text) => {
      const range = new Range();
      range.selectNodeContents(text);
      return center(range)[0];
    });
    [446, 640, 834].forEach((x, index) => expect(inks[index]).to.be.closeTo(x, 3));
  });

  it("line a wrapped row up with its stock root's side", async () => {
    const { controls } = await stock({ state: {} });
    const [left, right] = ['left', 'right'].map((side) =>
      controls.roots[side].addChild(new Row({ maxWidth: 100, children: boxes(3) })).getChildren(),
    );
    await controls.hud.settled;
    expect([center(left[2])[0], center(right[2])[0]]).to.eql([center(left[0])[0], center(right[1])[0]]);
  });

  it('treat a position as an offset, follow order, and close up around what is hidden', async () => {
    const [a, b, c, d] = boxes(4);
    const hud = await show(new Row({ anchor: 'top-left', gap: 0, children: [a, b, c, d] }));
    a.order = 1;
    b.hide();
    c.setPosition(5, -50);
    await hud.settled;
    expect([a, c, d].map(center).join(' ')).to.equal('100,10 25,60 60,10');
    expect(c.getPosition()).to.eql({ x: 5, y: -50 });
    near(c.getWorldPosition(), -615, 300);
  });

  it('reserve scaled sizes, even nested, and parts that hang over', async () => {
    const [plain, last] = boxes(2);
    const scaled = new Row({ scale: 2, gap: 0, children: boxes(2, { scale: 1.5 }) });
    const group = new Widget({ children: boxes(1, { x: 100 }) });
    await show(new Row({ anchor: 'top-left', gap: 0, children: [plain, scaled, group, last] }));
    expect(last.getBoundingClientRect().left).to.be.closeTo(40 + 240 + 120, 0.5);
  });

  it('make room again when a part grows', async () => {
    const badges = [new Badge(), new Badge()];
    const labels = badges.map((badge) => badge.addChild(new Text({ text: 'a' })));
    const hud = await show(new Row({ children: badges }));
    for (const label of labels) label.setString('a much wider label');
    await hud.settled;
    expect(overlaps(...labels)).to.equal(false);
  });

  it('take no room when empty', async () => {
    const [first, hidden, last] = boxes(3);
    const inner = new Row({ padding: 5, children: [new Column({ children: [hidden] })] });
    const hud = await show(new Row({ anchor: 'top-left', gap: 10, children: [first, inner, last] }));
    for (const [shown, left] of [
      [false, 50],
      [true, 110],
    ]) {
      hidden.shown = shown;
      await hud.settled;
      expect(last.getBoundingClientRect().left).to.equal(left);
    }
  });

  for (const [Type, keepsSize] of [
    [Row, true],
    [Column, false],
    [Grid, false],
  ]) {
    it(`keep a long ${Type.name} on a phone's screen, and recover on a wide one`, async () => {
      const children = boxes(60);
      const parent = container(390, 600);
      const hud = await show(new Type({ anchor: 'bottom-right', x: -20, y: 20, columns: 20, children }), parent);
      expect(children.every((child) => isInside(child, parent))).to.equal(true);
      expect(Math.round(children[0].getBoundingClientRect().width) === 30).to.equal(keepsSize);
      Object.assign(parent.style, { width: '1280px', height: '2400px' });
      await hud.settled;
      expect(children[0].getBoundingClientRect().width).to.be.closeTo(40, 0.01);
    });
  }
});
