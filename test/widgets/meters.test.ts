import { Badge, Minibadge, ProgressBar } from 'hudsmith';
import { bare, center, expect, hover, pixels, texts } from '../helpers.js';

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

  it('grows with its reading', async () => {
    const hud = await bare();
    const mini = hud.addChild(new Minibadge({ text: '1' }));
    const narrow = mini.getRegionSize().width;
    mini.num.setString('12345');
    expect([mini.getRegionSize().width > narrow + 30, texts(hud)]).to.eql([true, ['12345']]);
  });
});
