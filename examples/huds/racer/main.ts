import type { HudRoot } from 'hudsmith';
import { addCanvas, fill, play, shade } from '../scene.js';
import { createRacerHud } from './hud.js';
import { placeAt } from './track.js';

function drawRoad(context: CanvasRenderingContext2D, distance: number): void {
  shade(context, 0, 190, '#12032e', '#5b1470', '#ff5f8f');
  context.fillStyle = '#ffd25e';
  context.beginPath();
  context.arc(320, 175, 58, 0, 7);
  context.fill();
  fill(
    context,
    '#2a0a45',
    [0, 190],
    [70, 140],
    [130, 172],
    [200, 150],
    [280, 190],
    [380, 190],
    [450, 146],
    [520, 170],
    [580, 132],
    [640, 190],
  );
  shade(context, 190, 360, '#2a0a45', '#0d0220');
  fill(context, '#ff3ea5', [312, 190], [328, 190], [560, 360], [80, 360]);
  fill(context, '#190833', [314, 190], [326, 190], [548, 360], [92, 360]);
  for (let i = 0; i < 8; i++) {
    const [near, far] = [0.45, 0].map((length) => ((i + length + (distance % 1)) / 8) ** 3) as [number, number];
    fill(
      context,
      '#29f2ff',
      [320 - 4 * far, 190 + 170 * far],
      [320 + 4 * far, 190 + 170 * far],
      [320 + 4 * near, 190 + 170 * near],
      [320 - 4 * near, 190 + 170 * near],
    );
  }
}

export function start(container: HTMLElement): HudRoot {
  const context = addCanvas(container, 640, 360);
  const { hud, announce } = createRacerHud();
  container.append(hud);
  const me = { id: 'You', color: '#29f2ff', laps: 0.3, speed: 224, boost: 70 };
  const rivals = ['Nova', 'Drift', 'Onyx', 'Zephyr'].map((id, i) => ({ id, color: '#fff', laps: 0.35 - 0.033 * i }));

  play(hud, (dt, time) => {
    const isBoosting = hud.input.isControlPressed('boost') && me.boost > 0;
    const lap = Math.floor(me.laps);
    me.boost = Math.min(100, me.boost + (isBoosting ? -30 : 6) * dt);
    me.speed += dt * ((isBoosting ? 320 : 230 * (1 - hud.input.getControlValue('brake'))) - me.speed);
    me.laps += (dt * me.speed) / 7000;
    rivals.forEach((rival, i) => (rival.laps += (dt * (232 + 25 * Math.sin(time / 3 + 2 * i))) / 7000));
    if (Math.floor(me.laps) > lap) void announce(`LAP ${((lap + 1) % 3) + 1}`);
    drawRoad(context, me.laps * 200);

    const order = [me, ...rivals].sort((a, b) => b.laps - a.laps);
    const drivers = order.map(({ id, color, laps }, i) => ({
      id,
      color,
      place: i + 1,
      gap: i ? `+${(30 * (order[0]!.laps - laps)).toFixed(1)}` : '',
    }));
    const [center, ahead] = [placeAt(me.laps), placeAt(me.laps + 0.002)];
    const heading = (Math.atan2(ahead.x - center.x, center.y - ahead.y) * 180) / Math.PI;
    const map = { center, heading, blips: rivals.map(({ laps }) => ({ ...placeAt(laps), color: '#ffd25e' })) };
    const clock = `${Math.floor(time / 60)}:${(time % 60).toFixed(2).padStart(5, '0')}`;
    hud.setState({
      race: {
        speed: Math.round(me.speed),
        gear: 1 + Math.floor(me.speed / 55),
        boost: me.boost,
        place: order.indexOf(me) + 1,
        lap: (lap % 3) + 1,
        time: clock,
        drivers,
        map,
      },
    });
  });
  return hud;
}
