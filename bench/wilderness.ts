// The world of the two benchmarks of interest management: trees that are saved, animals that wander while a player is
// near, and players who walk. Its density is the same at any size.

import { Component, Prefab } from 'hudsmith/core';
import { defineProtocol, net, type Authority, type AuthorityOptions } from 'hudsmith/net';
import * as v from 'valibot';

/** DST's distance, within which a client has some 250 entities here. */
export const RADIUS = 64;
const [AREA_PER_ENTITY, ANIMAL_SHARE, WALK_SPEED] = [50, 0.05, 6];

export const protocol = defineProtocol('wilderness', {
  netvars: { plant: { size: net.byte() }, walker: { heading: net.float() } },
  toServer: { turn: { args: [v.number()] } },
});

export const sideOf = (count: number) => Math.sqrt(count * AREA_PER_ENTITY);

/** The same numbers from 0 to 1 in every run. */
export const seeded = (seed: number) => () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;

export function wilderness(count: number): AuthorityOptions {
  const [random, side] = [seeded(count), sideOf(count)];
  const anywhere = () => ({ x: random() * side, y: random() * side });

  class Growth extends Component {
    static key = 'growth';
    size = 1 + Math.floor(random() * 200);
    override onSave = () => ({ size: this.size });
  }

  /** Walks along its heading, and bounces off the edges of the world, which keeps the density even. */
  class Walker extends Component {
    static key = 'walker';
    readonly heading = protocol.netvars.walker.of(this.entity).heading;
    override onUpdate(dt: number) {
      const { x, y } = this.entity.getPosition()!;
      const heading = this.heading.value();
      if (x < 0 ? Math.cos(heading) < 0 : x > side && Math.cos(heading) > 0) this.heading.set(Math.PI - heading);
      else if (y < 0 ? Math.sin(heading) < 0 : y > side && Math.sin(heading) > 0) this.heading.set(-heading);
      const [angle, step] = [this.heading.value(), WALK_SPEED * dt];
      this.entity.setPosition(x + Math.cos(angle) * step, y + Math.sin(angle) * step);
    }
  }

  return {
    protocols: [protocol],
    interest: { radius: RADIUS },
    prefabs: [
      new Prefab('tree', (tree) => {
        tree.addTag('plant');
        protocol.netvars.plant.of(tree).size.set(tree.addComponent(Growth).size);
      }),
      new Prefab('rabbit', (rabbit) => rabbit.addComponent(Walker).heading.set(random() * 2 * Math.PI)),
      new Prefab('player', (player) => {
        const { x, y } = anywhere();
        player.setPosition(x, y);
        player.addComponent(Walker);
      }),
    ],
    generate(server: Authority) {
      for (let i = 0; i < count; i++) server.spawnPrefab(random() < ANIMAL_SHARE ? 'rabbit' : 'tree', anywhere());
    },
    setUp(server: Authority) {
      server.handle(protocol.toServer.turn, ({ player }, angle) =>
        protocol.netvars.walker.of(player).heading.set(angle),
      );
    },
    log() {},
  };
}
