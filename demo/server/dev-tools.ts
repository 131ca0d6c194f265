// What Dev Tools may do to the demo's world. A paused world does not update, so each change is published at once.

import type { Entity } from 'hudsmith/core';
import type { Setting, WorldAdapter } from 'hudsmith/mods/dev-tools/world';
import { RpcError, type Authority } from 'hudsmith/net';
import { calendarAt, DAY, SEASONS, WEATHERS } from '../shared/calendar.js';
import { KINDS, toShard, WORLD_RADIUS, type Kind } from '../shared/protocol.js';
import { Calendar, MAX, Stats } from './components.js';
import { Inventory } from './inventory.js';

const tag = (name: string): Setting<boolean, Entity> => ({
  get: (player) => player.hasTag(name),
  set: (isOn, player) => player[isOn ? 'addTag' : 'removeTag'](name),
});

const bar = (name: keyof typeof MAX): Setting<number, Entity> => ({
  get: (player) => (100 * player.getComponent(Stats)!.values[name]) / MAX[name],
  set(percent, player) {
    const stats = player.getComponent(Stats)!;
    stats.values[name] = (percent * MAX[name]) / 100;
    stats.publish();
  },
});

export function worldAdapter(server: Authority): WorldAdapter {
  const calendar = () => Calendar.of(server.world);
  const now = () => calendarAt(calendar().seconds);
  const change = (values: { seconds?: number; weather?: number; scale?: number }) =>
    server.cluster.broadcast(toShard.setTime, values);
  const moveBy = (days: number) => change({ seconds: Math.max(0, calendar().seconds + days * DAY) });
  let scale = 1;

  return {
    bars: Object.fromEntries(Object.keys(MAX).map((name) => [name, bar(name as keyof typeof MAX)])),
    godMode: tag('god'),
    freeCrafting: tag('freecrafting'),
    items: {
      options: KINDS.filter(Boolean),
      give(kind, count, player) {
        const inventory = player.getComponent(Inventory)!;
        let given = 0;
        while (given < count && inventory.give(kind as Kind)) given++;
        inventory.publish();
        if (given < count) throw new RpcError(`The bag had room for ${given}.`);
      },
    },
    teleport({ x, y }, player) {
      if (Math.max(Math.abs(x), Math.abs(y)) > WORLD_RADIUS) throw new RpcError(`The world ends at ±${WORLD_RADIUS}.`);
      player.setPosition(x, y);
    },
    day: { get: () => now().day, set: (day) => moveBy(day - now().day) },
    time: { get: () => now().time, set: (time) => moveBy(time - now().time) },
    timeScale: { get: () => scale, set: (value) => ((scale = value), change({ scale: server.timeScale && scale })) },
    paused: { get: () => !server.timeScale, set: (isPaused) => change({ scale: isPaused ? 0 : scale }) },
    season: {
      options: SEASONS.map(({ name }) => name),
      get: () => now().season,
      set(season) {
        while (now().season !== season) moveBy(1);
      },
    },
    weather: {
      options: WEATHERS,
      get: () => WEATHERS[calendar().weather]!,
      set: (name) => change({ weather: WEATHERS.indexOf(name) }),
    },
    save: () => server.cluster.save(),
  };
}
