import { Badge, Column, Minibadge, ProgressBar } from 'hudsmith';
import { bare, center, expect, hover, overlaps, pixels, texts } from '../helpers.js';

describe('Badge', () => {
  it('shows its number, rounded up, only while it has the focus', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge());
    badge.setPercent(0.8, 150);
    expect(badge.num.getString()).to.equal('120');
    badge.setValue(40.2);
    await hud.settled;
    expect(texts(hud)).to.eql([]);
    await hover(badge);
    await hud.settled;
    expect(texts(hud)).to.eql(['41']);
    await hover([5, 5]);
    await hud.settled;
    expect(texts(hud)).to.eql([]);
  });

  it('fills from the bottom, and tells a screen reader', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge({ color: '#00f', value: 30, max: 60 }));
    await hud.settled;
    const [x, y] = center(badge);
    const [above, below] = await pixels([x + 5, y - 4], [x + 5, y + 4]);
    expect([above[2] < 100, below[2] > 200]).to.eql([true, true]);
    expect(['role', 'aria-valuenow', 'aria-valuemax'].map((name) => badge.getAttribute(name))).to.eql([
      'meter',
      '30',
      '60',
    ]);
  });

  it('pulses on a jump but not on a drain, and warns when low', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge({ bind: 'mana', pulseAbove: 0.05, warnBelow: 0.25 }));
    const pulses = [];
    badge.pulse = (change) => (pulses.push(change), Badge.prototype.pulse.call(badge, change));
    const warns = [];
    for (const mana of [80, 79, 20, 60]) {
      hud.setState({ mana });
      await hud.settled;
      warns.push(getComputedStyle(badge, '::after').content === '"!"');
    }
    expect([pulses, warns, badge.getAnimations().length > 0]).to.eql([
      ['loss', 'gain'],
      [false, false, true, false],
      true,
    ]);
  });

  it('puts its number below, on room of its own, and back', async () => {
    const hud = await bare();
    const [badge, next] = [new Badge({ numberAt: 'below', showNumber: true }), new Badge()];
    hud.addChild(new Column({ gap: 0, children: [badge, next] }));
    await hud.settled;
    expect([center(badge.num)[1] - center(badge)[1], overlaps(badge.num, next)]).to.eql([34, false]);
    badge.numberAt = 'center';
    await hud.settled;
    expect([center(badge.num), center(next)[1] - center(badge)[1]]).to.eql([center(badge), 60]);
  });

  it('takes no room while what it is bound to is absent', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge({ bind: 'player.health' }));
    for (const [health, width] of [
      [undefined, 0],
      [{ current: 0, max: 5 }, 60],
      [null, 0],
    ]) {
      hud.setState({ player: { health } });
      await hud.settled;
      expect(badge.offsetWidth).to.equal(width);
    }
  });
});

describe('ProgressBar and Minibadge', () => {
  it('fills from the left, and words its number', async () => {
    const hud = await bare();
    hud.addChild(
      new ProgressBar({ color: '#00f', value: 25, showNumber: true, format: (value, max) => `${value} of ${max}` }),
    );
    await hud.settled;
    const [filled, empty] = await pixels([580, 362], [720, 362]);
    expect([filled[2] > 200, empty[2] < 100, texts(hud)]).to.eql([true, true, ['25 of 100']]);
  });

  it('keeps the fractions of a small amount, and warns when low', async () => {
    const hud = await bare();
    const format = (value) => `${value}`;
    const bar = hud.addChild(new ProgressBar({ showNumber: true, warnBelow: 0.25, format }));
    const readings = [];
    for (const [percent, max] of [
      [0.07, 1],
      [0.8, 150],
      [0.5, 25],
    ]) {
      bar.setPercent(percent, max);
      await hud.settled;
      readings.push([...texts(hud), bar.getAttribute('aria-valuenow'), getComputedStyle(bar, '::after').content]);
    }
    expect(readings).to.eql([
      ['0.07', '0.07', '"!"'],
      ['120', '120', 'none'],
      ['12.5', '13', 'none'],
    ]);
  });

  it('grows with its reading', async () => {
    const hud = await bare();
    const mini = hud.addChild(new Minibadge({ text: '1' }));
    const narrow = mini.getRegionSize().width;
    mini.num.setString('12345');
    expect([mini.getRegionSize().width > narrow + 30, texts(hud)]).to.eql([true, ['12345']]);
  });
});
