import { createHud, Spinner } from 'hudsmith';
import ru from 'hudsmith/locales/ru';
import combinedStatus from 'hudsmith/mods/combined-status';
import { Game } from './game.js';
import { Scene } from './scene.js';

const game = new Game();
const scene = new Scene(document.querySelector('canvas')!);
const hud = await createHud(document.querySelector('#game')!, { mods: [combinedStatus], translations: { ru } });

const options = [0, 1, 10, 60].map((value) => ({ value, label: value ? `Speed ${value}×` : 'Stopped' }));
const speed = hud.controls.roots['top-left'].addChild(
  new Spinner({ name: 'speed', label: 'Speed', options, value: 1 }),
);

let last = performance.now();
requestAnimationFrame(function frame(now) {
  game.step((Math.min(100, Math.max(0, now - last)) / 1000) * speed.value);
  last = now;
  scene.draw(game.walker, [...game.things, game.walker], game.calendar, now / 1000);
  hud.setState({ player: game.player, world: game.calendar });
  hud.flush();
  requestAnimationFrame(frame);
});
