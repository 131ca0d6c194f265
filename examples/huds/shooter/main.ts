import type { HudRoot } from 'hudsmith';
import { addCanvas, fill, play, shade } from '../scene.js';
import { icons } from './art.js';
import { createShooterHud, type Weapon } from './hud.js';

const CALL_SIGNS = ['Vesper', 'Kilo-9', 'Ash', 'Nomad', 'Halcyon', 'Rook'];

function drawCity(context: CanvasRenderingContext2D, heading: number): void {
  shade(context, 0, 210, '#0d1b2a', '#2c5364', '#b8794f');
  shade(context, 210, 360, '#22303a', '#0b1218');
  for (let i = 0; i < 60; i++) {
    const [x, top] = [((((i * 6 - heading) % 360) + 360) % 360) * 8 - 60, 190 - ((i * 53) % 110)];
    fill(context, i % 2 ? '#14222c' : '#1b2d39', [x, 211], [x, top], [x + 52, top], [x + 52, 211]);
    context.fillStyle = '#ffd98a66';
    for (let y = top + 8; y < 200; y += 13) context.fillRect(x + 6 + ((y * 7 + i) % 4) * 11, y, 4, 3);
  }
}

export function start(container: HTMLElement): HudRoot {
  const context = addCanvas(container, 640, 360);
  const me = { weapon: 'rifle' as Weapon, heading: 20, health: 76, armor: 60, loaded: 7, spare: 90 };
  const { hud, heal, grenade, reportKill } = createShooterHud((weapon) => (me.weapon = weapon));
  container.append(hud);
  heal.onClick = () => (heal.startCooldown(6), (me.health = 100));
  grenade.onClick = () => (grenade.startCooldown(4), reportKill('You', 'grenade', 'Rook'));
  hud.input.addControlHandler('fire', (down) => void (down && me.loaded && me.loaded--));
  hud.input.addControlHandler('reload', (down) => void (down && (me.loaded = 30)));

  let kills = 0;
  const skirmish = () =>
    reportKill(CALL_SIGNS[kills++ % 6]!, kills % 3 ? 'rifle' : 'knife', CALL_SIGNS[(kills + 2) % 6]!);
  for (let i = 0; i < 3; i++) skirmish();
  hud.doPeriodicTask(3, () => (skirmish(), (me.health = me.health > 30 ? me.health - 14 : 100)));

  play(hud, (dt, time) => {
    me.heading += 90 * dt * (hud.input.getControlValue('right') - hud.input.getControlValue('left'));
    drawCity(context, me.heading);
    const foes = [0, 1, 2].map((i) => ({
      x: 26 * Math.sin(time / 5 + 2 * i),
      y: -28 * Math.cos(time / 7 + i),
      color: '#ff4d5e',
    }));
    const { heading, health, armor, weapon, loaded, spare } = me;
    const radar = { center: { x: 0, y: 0 }, heading, blips: [...foes, { x: 60, y: -70, icon: icons.goal, pin: true }] };
    hud.setState({
      soldier: {
        health,
        armor,
        radar,
        weapon: { name: weapon, icon: icons[weapon], loaded, spare },
        needsReload: loaded < 10,
      },
    });
  });
  return hud;
}
