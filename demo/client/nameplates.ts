import { MarkerLayer, type Marker } from 'hudsmith';
import type { Entity } from 'hudsmith/core';
import { playerInfo, portalInfo, type Client } from 'hudsmith/net';
import type { Scene, Spot } from './scene.js';
import { strings } from './strings.js';

/** How far above a walker's feet its name is, in units of the world. */
const HEIGHT = 2.2;

/** The players' names, and a sign over each portal. Those that are out of view are held at the edge. */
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
    for (const [entity, at] of figures) if (at && entity.hasTag('portal')) this.#sign(entity, at);
    this.draw();
  }

  #sign(portal: Entity, { x, y }: Spot): void {
    const { input } = this.hud!;
    const at = { x, y: portal.prefab === 'stairs' ? y - 1.8 : y };
    if (!this.#plates.has(portal)) this.#plates.set(portal, this.add({ at, pin: true, color: '#ffe9a8' }));
    const key = input.getLabel(input.getBindings('enter')[0] ?? '');
    const isOpen = portalInfo.of(portal).open.value();
    this.#plates.get(portal)!.text = this.localize(
      isOpen ? strings[portal.prefab as 'stairs']({ key }) : strings.blocked,
    );
  }
}
