// Work whose cost should grow no faster than its size. Each makes some things, uses them all, and keeps them.

import { Badge, defineMod, HudRoot, Text } from 'hudsmith';
import { Component, Prefab, Sim } from 'hudsmith/core';
import { main } from './frames.js';

const hud = main().appendChild(new HudRoot({ storage: null }));
await hud.settled;

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

class Drift extends Component {
  static key = 'drift';

  override onUpdate(dt: number) {
    const { x, y } = this.entity.getPosition()!;
    this.entity.setPosition(x + dt, y);
  }
}

const works = {
  widgets(count: number) {
    const texts = times(count, (i) => hud.addChild(new Text({ text: 'a', x: (i % 100) * 12 - 600, y: i / 20 - 300 })));
    hud.flush();
    for (const text of texts) text.setString('b');
    hud.flush();
  },

  watchers(count: number) {
    times(count, (i) =>
      hud.watch(
        (state) => state.world.day! + i,
        () => {},
      ),
    );
    times(20, (day) => (hud.setState({ world: { day } }), hud.flush()));
  },

  entities(count: number) {
    const sim = new Sim({ prefabs: [new Prefab('thing', (thing) => void thing.addComponent(Drift))] });
    times(count, (i) => sim.spawnPrefab('thing', { x: (i % 200) * 3, y: i / 70 }));
    times(20, () => sim.update(0.05));
    return sim;
  },

  async mods(count: number) {
    const badges = times(20, () => hud.addChild(new Badge()));
    const hooking = (index: number) =>
      defineMod({ id: `mod-${kept.length}-${index}`, name: 'Mod', version: '1.0.0' }, (mod) => {
        mod.addClassPostConstruct(Badge, (badge) => void mod.wrap(badge, 'setValue', (next) => next()));
      });
    await Promise.all(times(count, (index) => hud.mods.add(hooking(index))));
    for (const badge of badges) badge.setValue(5);
  },
};

const kept: unknown[] = [];

export const work = async (name: keyof typeof works, count: number) => void kept.push(await works[name](count));
