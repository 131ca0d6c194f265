import { MarkerLayer, type Marker } from 'hudsmith';
import type { Entity } from 'hudsmith/core';
import { playerInfo, type Client } from 'hudsmith/net';
import type { Scene, Spot } from './scene.js';

/** How far above a walker's feet its name is, in units of the world. */
const HEIGHT = 2.2;

/** The players' names. Those of players who are out of view are held at the edge. */
export class Nameplates extends MarkerLayer<Spot> {
  readonly #plates = new Map<Entity, Marker<Spot>>();

  constructor(
    private readonly net: Client,
    scene: Scene,
  ) {
    super({ project: ({ x, y }) => scene.toScreen({ x, y: y - HEIGHT }) });
  }

  /** Call it after each frame of the scene, with where that drew each entity. */
  follow(figures: ReadonlyMap<Entity, Spot | undefined>): void {
    for (const [player, plate] of this.#plates) if (!figures.get(player) && this.#plates.delete(player)) plate.remove();
    for (const player of this.net.getPlayers()) {
      const at = figures.get(player);
      // A walker's figure is the same object in each frame.
      if (at && !this.#plates.has(player))
        this.#plates.set(player, this.add({ at, text: playerInfo.of(player).name.value(), pin: true }));
    }
    this.draw();
  }
}
