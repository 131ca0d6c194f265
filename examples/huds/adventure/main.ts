import type { HudRoot } from 'hudsmith';
import { addCanvas, play } from '../scene.js';
import { HERO, pixels, SLIME } from './art.js';
import { createAdventureHud } from './hud.js';

const ADVICE = 'Win [icon=coin] [color=#fee761]gold[/color]: strike the slime! [glyph=sword]';

function drawMeadow(context: CanvasRenderingContext2D): void {
  const block = (color: string, ...box: [number, number, number, number]) => (
    (context.fillStyle = color),
    context.fillRect(...box)
  );
  block('#3e8948', 0, 0, 256, 224);
  for (let i = 0; i < 160; i++) block('#63c74d', (i * 97) % 256, (i * i * 13) % 224, 1, 2);
  block('#c28569', 0, 128, 256, 22);
  block('#e4a672', 0, 130, 256, 18);
  block('#124e89', 164, 164, 62, 30);
  block('#0099db', 166, 167, 58, 25);
  for (let x = -6; x < 256; x += 22)
    for (const y of [26, 204]) {
      block('#193c3e', x, y, 20, 18);
      block('#265c42', x + 2, y, 16, 13);
    }
  block('#181425', 0, 0, 256, 38);
}

export function start(container: HTMLElement): HudRoot {
  const context = addCanvas(container, 256, 224, 'contain');
  context.canvas.style.imageRendering = 'pixelated';
  const { hud, sword, bomb } = createAdventureHud(context.canvas);
  container.append(hud);
  const [heroArt, slimeArt] = [pixels(HERO), pixels(SLIME)];
  const hero = { x: 100, y: 134, health: 9, magic: 80, coins: 42, bombs: 3, safeUntil: 0 };
  const slime = { x: 150, y: 104 };
  const reach = () => Math.hypot(hero.x - slime.x, hero.y - slime.y);
  sword.onClick = () => void (reach() < 30 && (hero.coins += 5));
  bomb.onClick = () => (bomb.startCooldown(3), hero.bombs--, (hero.magic = Math.max(0, hero.magic - 30)));

  play(hud, (dt, time) => {
    const tilt = (less: string, more: string) =>
      60 * dt * (hud.input.getControlValue(more) - hud.input.getControlValue(less));
    hero.x = Math.max(0, Math.min(246, hero.x + tilt('left', 'right')));
    hero.y = Math.max(44, Math.min(194, hero.y + tilt('up', 'down')));
    hero.magic = Math.min(100, hero.magic + 4 * dt);
    slime.x = 150 + 50 * Math.sin(time / 2);
    if (reach() < 10 && time > hero.safeUntil)
      Object.assign(hero, { health: hero.health - 1 || 12, safeUntil: time + 1 });
    drawMeadow(context);
    context.drawImage(slimeArt, Math.round(slime.x), slime.y);
    context.drawImage(heroArt, Math.round(hero.x), Math.round(hero.y));
    const { health, magic, coins, bombs } = hero;
    hud.setState({
      hero: {
        health: { current: health, max: 12 },
        magic: { current: magic, max: 100 },
        coins,
        bombs,
        speech: time < 12 ? ADVICE : null,
      },
    });
  });
  return hud;
}
