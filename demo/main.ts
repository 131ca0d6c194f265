import { createHud, Minibadge } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { Game } from './game.js';
import { Scene } from './scene.js';

const game = new Game();
const scene = new Scene(document.querySelector('canvas')!);
const hud = await createHud(document.querySelector('#game')!, { mods: [combinedStatus] });

const SPEEDS = [1, 10, 60, 0];
let speed = 1;
const speedControl = hud.controls.roots['top-left'].addChild(new Minibadge({ text: 'Speed 1×', clickable: true }));
speedControl.addEventListener('click', () => {
  speed = SPEEDS[(SPEEDS.indexOf(speed) + 1) % SPEEDS.length]!;
  speedControl.text = `Speed ${speed}×`;
});

let last = performance.now();
requestAnimationFrame(function frame(now) {
  game.step((Math.min(100, Math.max(0, now - last)) / 1000) * speed);
  last = now;
  scene.draw(game.walker, [...game.things, game.walker], game.calendar, now / 1000);
  hud.setState({ player: game.player, world: game.calendar });
  hud.flush();
  requestAnimationFrame(frame);
});
