import { Button, Screen, ScrollableList, Text } from 'hudsmith';
import { bare, center, click, devtools, drag, expect, focusName, isInside, keys, touch, until } from '../helpers.js';

const ITEMS = Array.from({ length: 10_000 }, (_, i) => i);

async function show(options = {}) {
  const hud = await bare();
  const clicks = [];
  const row = (item) =>
    new Button({ text: `Row ${item}`, height: 44 + ((item * 7) % 5) * 20, onClick: () => clicks.push(item) });
  const list = new ScrollableList({ items: ITEMS, row, height: 400, ...options });
  hud.frontEnd.pushScreen(new Screen({ children: [list] }));
  await hud.settled;
  return { hud, list, clicks };
}

/** The rows in view must follow each other with no gap, and fill the list. */
function expectTiled(list) {
  const view = list.getBoundingClientRect();
  const boxes = [...list.getRows().values()]
    .map((row) => row.getBoundingClientRect())
    .filter((box) => box.bottom > view.top && box.top < view.bottom);
  boxes.slice(1).forEach((box, i) => expect(box.top).to.be.closeTo(boxes[i].bottom, 1));
  expect([boxes[0].top <= view.top + 1, boxes.at(-1).bottom >= view.bottom - 1, list.getRows().size < 25]).to.eql([
    true,
    true,
    true,
  ]);
}

describe('ScrollableList', () => {
  it('holds 10,000 rows of varying height, and builds only a few', async () => {
    const { hud, list } = await show();
    expectTiled(list);
    for (const [index, edge, shown] of [
      [5000, 'top', 5000],
      [-1, 'bottom', 9999],
      [0, 'top', 0],
    ]) {
      list.scrollToIndex(index);
      await hud.settled;
      expectTiled(list);
      expect(list.getRows().get(shown).getBoundingClientRect()[edge]).to.be.closeTo(
        list.getBoundingClientRect()[edge],
        1,
      );
    }
  });

  it('does not jump when rows above turn out higher than guessed', async () => {
    const { hud, list } = await show();
    list.scrollToIndex(5000);
    await hud.settled;
    const row = list.getRows().get(5000);
    const before = row.getBoundingClientRect().top;
    list.scrollTop -= 150;
    const first = [...list.getRows().keys()].find((index) => index > 4000);
    await until(() => list.getRows().has(first - 1));
    await hud.settled;
    expect(row.getBoundingClientRect().top).to.be.closeTo(before + 150, 1);
  });

  it('scrolls by wheel, by mouse drag and by finger, and a drag clicks no row', async () => {
    const { hud, list, clicks } = await show();
    const [x, y] = center(list);
    await drag([x, y], [0, -100]);
    expect(list.scrollTop).to.equal(100);
    await devtools('Input.dispatchMouseEvent', { type: 'mouseWheel', x, y, deltaX: 0, deltaY: 300 });
    await until(() => list.scrollTop === 400);
    await touch('touchStart', { 0: [x, y] });
    for (const rise of [30, 60, 90]) await touch('touchMove', { 0: [x, y - rise] });
    await touch('touchEnd');
    await until(() => list.scrollTop > 450).catch(() => expect.fail(`${list.scrollTop}`));
    await hud.settled;
    expect(clicks).to.eql([]);
    await click([x, y]);
    expect(clicks).to.have.length(1);
  });

  it('follows the focus by keyboard, and keeps the focused row when scrolled away', async () => {
    const { hud, list } = await show();
    await keys(...Array(20).fill('ArrowDown'));
    expect([focusName(hud), isInside(hud.focused, list)]).to.eql(['Row 20', true]);
    await keys('PageDown');
    const name = focusName(hud);
    expect([Number(name.slice(4)) > 20, isInside(hud.focused, list)]).to.eql([true, true]);
    list.scrollToIndex(900);
    await hud.settled;
    expect(focusName(hud)).to.equal(name);
  });

  it('scrolls by keyboard when its rows take no focus', async () => {
    const { hud, list } = await show({ row: (item) => new Text({ text: `Line ${item}` }) });
    await keys('ArrowDown', 'ArrowDown');
    expect([hud.focused === list, list.scrollTop]).to.eql([true, 120]);
  });

  it('keeps its place when earlier items go, and when the HUD is taken out and put back', async () => {
    const { hud, list } = await show();
    list.scrollToIndex(500);
    const parent = hud.parentElement;
    for (const change of [() => (list.items = ITEMS.slice(100)), () => parent.append(parent.removeChild(hud))]) {
      await hud.settled;
      change();
      await hud.settled;
      expect(list.getRows().get(400).getBoundingClientRect().top).to.be.closeTo(list.getBoundingClientRect().top, 1);
    }
    expect(hud.frontEnd.activeScreen.hasFocus).to.equal(true);
  });

  it('is tabbed through in the order of its items', async () => {
    const { hud, list } = await show({ items: [0, 1, 2] });
    list.items = [2, 0, 1];
    await keys('Shift+Tab');
    expect(focusName(hud)).to.equal('Row 2');
  });

  it('keeps the rows of items that stay, and kills the others', async () => {
    const { hud, list } = await show({ items: [1, 2, 3] });
    const [one, two] = list.getRows().values();
    list.items = [7, 2, 7];
    await hud.settled;
    expect([one.killed, list.getRows().get(1) === two, list.getRows().size]).to.eql([true, true, 3]);
    list.items = [];
    await hud.settled;
    expect([list.getChildren(), list.scrollHeight]).to.eql([[], 400]);
  });
});
