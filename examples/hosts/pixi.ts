import { Application, Container, Graphics, UPDATE_PRIORITY } from 'pixi.js';
import { addHud, container, HERO_COLOR } from './hud.js';

// PixiJS loads parts of itself as it starts, which a top-level await would hold up in a bundle.
async function start() {
  const app = new Application();
  await app.init({ resizeTo: container, backgroundAlpha: 0 });
  container.append(app.canvas);

  const world = app.stage.addChild(new Container({ scale: 2 }));
  const hero = world.addChild(new Graphics().rect(-8, -8, 16, 16).fill(HERO_COLOR));
  app.ticker.add(() => world.position.set(app.screen.width / 2, app.screen.height / 2));
  Object.assign(app.stage, { eventMode: 'static', hitArea: app.screen });
  app.stage.on('pointerdown', (event) => hero.position.copyFrom(world.toLocal(event.global)));
  addEventListener('keydown', ({ code }) => code === 'KeyR' && hero.position.set(0, 0));

  const markers = await addHud(hero, (sprite) => sprite.getGlobalPosition());
  app.ticker.add(() => markers.draw(), undefined, UPDATE_PRIORITY.UTILITY);
}

void start();
