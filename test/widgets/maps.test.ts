import { Compass, Minimap } from 'hudsmith';
import { center, expect, findText, timed } from '../helpers.js';
import { lettersAt, png } from './art.js';

const blipsOf = (widget) =>
  [...widget.querySelectorAll('.hud-blip')].map((blip) => center(blip).map((at, i) => at - [640, 360][i]));

describe('a minimap', () => {
  it('shows the blips in range around the player, and pins others to its edge', async () => {
    const { hud } = await timed();
    const map = hud.addChild(new Minimap({ bind: 'map', width: 206, range: 10 }));
    const blips = [
      { x: 105, y: 100 },
      { x: 100, y: 92 },
      { x: 500, y: 100 },
      { x: 100, y: 900, pin: true },
      null,
      { x: NaN, y: 0 },
    ];
    hud.setState({ map: { center: { x: 100, y: 100 }, heading: 90, blips } });
    await hud.settled;
    expect(blipsOf(map)).to.eql([
      [50, 0],
      [0, -80],
      [0, 95],
    ]);
    map.rotates = true;
    await hud.settled;
    expect(blipsOf(map)).to.eql([
      [0, -50],
      [-80, 0],
      [95, 0],
    ]);
    expect(() => (map.blips = Array(501).fill(blips[0]))).to.throw(/a list of up to 500/);
  });

  it('lays its picture over the world, whole or around the player', async () => {
    const { hud } = await timed();
    const map = hud.addChild(
      new Minimap({
        src: png('rg', 'bw'),
        bounds: { left: 0, top: 0, right: 100, bottom: 100 },
        center: { x: 80, y: 20 },
        shape: 'square',
      }),
    );
    const corners = () => lettersAt(map, [20, 20], [145, 60], [20, 140], [140, 140]);
    expect(await corners()).to.equal('rgbw');
    map.range = 10;
    expect(await corners()).to.equal('gggg');
  });
});

it('a compass puts points and blips at their bearings, across north', async () => {
  const { hud } = await timed({ locale: 'ar' });
  const compass = hud.addChild(
    new Compass({
      width: 360,
      heading: -10,
      blips: [
        { x: 5, y: -5 },
        { x: 0, y: 5 },
        { x: 1, y: 0, pin: true },
      ],
    }),
  );
  await hud.settled;
  expect(['N', 'NW', 'S'].map((point) => findText(compass, point) && center(findText(compass, point))[0] - 640)).to.eql(
    [20, -70, undefined],
  );
  expect([blipsOf(compass).map(([x]) => x), compass.ariaLabel]).to.eql([[110, 172], 'Compass: N']);
});
