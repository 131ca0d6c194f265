import { Button, List, Log, Row, Text } from 'hudsmith';
import { errors, expect, keys, mod, texts, timed, until } from '../helpers.js';

describe('a list', () => {
  async function party(options) {
    const { hud } = await timed();
    const row = ({ id }) => new Row({ children: [new Button({ text: id }), new Text({ bind: '.score' })] });
    const list = hud.addChild(new List({ bind: 'party', row, ...options }));
    const set = async (...scores) => {
      hud.setState({ party: scores.map(([id, score]) => ({ id, score: Number(score) })) });
      await hud.settled;
      return texts(hud).join('');
    };
    return { hud, list, set };
  }

  it('keeps its rows, and the focus, as items change, reorder, come and go', async () => {
    const { hud, list, set } = await party();
    expect(await set('a1', 'b2', 'c3')).to.equal('a1b2c3');
    const before = list.getRows();
    const [button] = before.get('a').getChildren();
    button.setFocus();
    expect([await set('c3', 'd4', 'a5'), await set('a6', 'c3', 'd4', 'd7')]).to.eql(['c3d4a5', 'a6c3d4d7']);
    expect([...'abc'].map((id) => list.getRows().get(id) === before.get(id))).to.eql([true, false, true]);
    expect([before.get('b').killed, hud.focused === button, button.matches(':focus')]).to.eql([true, true, true]);
    expect([await set(), list.isVisible()]).to.eql(['', false]);
  });

  it('sorts, takes an object by its keys, and tells of each change once', async () => {
    const told = [];
    const { hud, list } = await party({
      sort: (a, b) => b.score - a.score,
      onItem: (_, { score }, index) => told.push(`${score}@${index}`),
    });
    hud.setState({ party: { x: { score: 1 }, y: { score: 5 }, z: { score: 3 } } });
    await hud.settled;
    hud.setState({ party: { x: { score: 4 } } });
    await hud.settled;
    expect([[...list.getRows().keys()], told]).to.eql([
      ['y', 'x', 'z'],
      ['5@0', '3@1', '1@2', '4@1', '3@2'],
    ]);
    expect(() => (list.items = Array(1001).fill(0))).to.throw(/a list of up to 1000/);
  });

  it("gives a mod's part of a row that row's item, and survives a row that cannot be built", async () => {
    const { hud, list, set } = await party();
    await set('a1', 'b2');
    await hud.mods.add(
      mod('a', (m) => m.addClassPostConstruct(Row, (row) => void row.addChild(new Text({ bind: '.id' })))),
    );
    expect([texts(hud).join(''), await set('b3', 'c4')]).to.eql(['a1ab2b', 'b3bc4c']);
    await hud.mods.disable('a');
    const { row } = list;
    list.row = (item) => (item.id === 'b' ? expect.fail('broken') : row(item));
    expect([await set('b3', 'c4'), errors.splice(0).length]).to.eql(['c4', 1]);
  });
});

describe('a log', () => {
  it("keeps its newest lines in order for a while, and players' words as text", async () => {
    const { hud, pass } = await timed();
    const log = hud.addChild(new Log({ maxLines: 3, seconds: 5 }));
    const lines = () =>
      log
        .getChildren()
        .toSorted((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent);
    log.add('gone');
    log.add('[b]plain[/b]');
    await pass(3);
    log.add('[b]{name}[/b]: {text}', { name: 'Wren', text: '[size=99]hi[/size]' });
    await hud.mods.add(mod('a', () => void log.add('from a mod')));
    expect([lines(), log.role]).to.eql([['[b]plain[/b]', 'Wren: [size=99]hi[/size]', 'from a mod'], 'log']);
    await hud.mods.disable('a');
    await pass(2, 1);
    expect(lines()).to.eql(['Wren: [size=99]hi[/size]']);
  });

  it('with a height stays at its end, unless the player has scrolled back', async () => {
    const { hud } = await timed();
    const log = hud.addChild(new Log({ height: 100, width: 200, maxLines: 99 }));
    const add = (count) => (Array.from({ length: count }, (_, i) => log.add(`Line ${i}`)), hud.settled);
    const toEnd = () => Math.round(log.scrollHeight - log.clientHeight - log.scrollTop);
    await add(20);
    expect([log.scrollTop > 200, toEnd()]).to.eql([true, 0]);
    log.setFocus();
    await keys('ArrowUp', 'ArrowUp');
    await until(() => toEnd() === 80);
    const { scrollTop } = log;
    await add(2);
    expect(log.scrollTop).to.equal(scrollTop);
  });
});
