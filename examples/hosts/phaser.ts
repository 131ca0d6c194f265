import Phaser from 'phaser';
import { addHud, container, HERO_COLOR } from './hud.js';

class World extends Phaser.Scene {
  async create() {
    const camera = this.cameras.main.setZoom(2).centerOn(0, 0);
    const hero = this.add.rectangle(0, 0, 16, 16, HERO_COLOR);
    this.scale.on('resize', () => camera.centerOn(0, 0));
    this.input.on('pointerdown', ({ worldX, worldY }: Phaser.Input.Pointer) => hero.setPosition(worldX, worldY));
    this.input.keyboard!.addKey('R').on('down', () => hero.setPosition(0, 0));

    const markers = await addHud(hero, ({ x, y }) => ({
      x: (x - camera.worldView.x) * camera.zoom,
      y: (y - camera.worldView.y) * camera.zoom,
    }));
    this.game.events.on('postrender', () => markers.draw());
  }
}

new Phaser.Game({
  parent: container,
  transparent: true,
  scale: { mode: Phaser.Scale.RESIZE },
  audio: { noAudio: true },
  scene: World,
});
