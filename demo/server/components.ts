import { Component, type Entity } from 'hudsmith/core';
import type { Authority } from 'hudsmith/net';
import { calendarAt, DAY } from '../shared/calendar.js';
import { EQUIPMENT, netvars, WALK_SPEED, WORLD_RADIUS, type Kind } from '../shared/protocol.js';
import { Inventory } from './inventory.js';

declare module 'hudsmith/core' {
  interface EntityEvents {
    fainted: [];
  }
}

const clusterOf = (entity: Entity) => (entity.sim as Authority).cluster;

export const isInCave = (entity: Entity): boolean => clusterOf(entity).shardId === 'caves';

const clamp = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));

/** The world's date. It stands still while nobody is on any shard. */
export class Calendar extends Component {
  static key = 'calendar';

  seconds = DAY * 0.1;
  pace = 1;
  weather = 0;

  static of(entity: Entity): Calendar {
    return entity.sim.world.getComponent(Calendar)!;
  }

  override onUpdate(dt: number): void {
    if (clusterOf(this.entity).getUsers().length) this.seconds += dt * this.pace;
    this.publish();
  }

  publish(): void {
    const { seconds, pace, weather } = netvars.calendar.of(this.entity);
    weather.set(this.weather);
    seconds.set(this.seconds);
    pace.set(this.pace);
  }

  override onSave() {
    return { seconds: this.seconds, pace: this.pace, weather: this.weather };
  }

  override onLoad(saved: Partial<ReturnType<Calendar['onSave']>>): void {
    Object.assign(this, saved).publish();
  }
}

/** Moves a player along the heading in their `walker` netvars. */
export class Walker extends Component {
  static key = 'walker';

  override onUpdate(dt: number): void {
    const { dx, dy } = netvars.walker.of(this.entity);
    const { x, y } = this.entity.getPosition()!;
    const step = (from: number, heading: number) =>
      clamp(from + heading * WALK_SPEED * dt, -WORLD_RADIUS, WORLD_RADIUS);
    this.entity.setPosition(step(x, dx.value()), step(y, dy.value()));
  }
}

export const MAX = { health: 150, hunger: 150, sanity: 200, moisture: 100 };

const FRESH = { health: 150, hunger: 120, sanity: 180, moisture: 0, temperature: 30 };

export class Stats extends Component {
  static key = 'stats';

  values = { ...FRESH };

  change(stat: keyof typeof MAX, amount: number): void {
    this.values[stat] = clamp(this.values[stat] + amount, 0, MAX[stat]);
  }

  override onUpdate(dt: number): void {
    const { entity, values } = this;
    const calendar = Calendar.of(entity);
    const days = (dt * calendar.pace) / DAY;
    const { darkness, raining, temperature } = calendarAt(calendar.seconds, calendar.weather, isInCave(entity));
    const isByFire = entity.sim.findEntities(entity.getPosition()!, 6, { all: ['fire'] }).length > 0;
    const inventory = entity.getComponent(Inventory)!;
    const isCovered = !!inventory.slots[EQUIPMENT.head];
    if (isCovered) inventory.reduce(EQUIPMENT.head, 20 * days);

    this.change('hunger', -75 * days);
    this.change('sanity', (darkness > 0.5 && !isByFire ? (isInCave(entity) ? -30 : -120) : 25) * days);
    this.change('moisture', (raining && !isCovered && !isByFire ? 220 : -200) * days);
    const felt = isByFire ? Math.max(45, temperature) : temperature - values.moisture / 8;
    values.temperature += (felt - values.temperature) * Math.min(1, 14 * days);
    this.change('health', (values.temperature < 0 || values.temperature > 70 || !values.hunger ? -60 : 30) * days);
    if (entity.hasTag('god')) Object.assign(values, { health: MAX.health, hunger: MAX.hunger, sanity: MAX.sanity });
    if (!values.health) {
      Object.assign(values, FRESH);
      entity.pushEvent('fainted');
    }
    this.publish();
  }

  publish(): void {
    const { entity, values } = this;
    const stats = netvars.stats.of(entity);
    for (const name of Object.keys(values) as (keyof typeof values)[]) stats[name].set(Math.ceil(values[name]));
  }

  override onSave() {
    return this.values;
  }

  override onLoad(values: Stats['values']): void {
    this.values = values;
  }
}

/** Something that yields an item, and grows back. */
export class Pickable extends Component {
  static key = 'pickable';

  #regrowsAt = 0;

  constructor(
    entity: Entity,
    readonly yields: Kind,
  ) {
    super(entity);
    entity.addTag('ripe');
  }

  pick(): void {
    this.onLoad(Calendar.of(this.entity).seconds + DAY);
  }

  override onUpdate(): void {
    const wait = this.#regrowsAt - Calendar.of(this.entity).seconds;
    // Over a day means that the date was set back.
    if (wait <= 0 || wait > DAY) this.entity.addTag('ripe');
  }

  override onSave() {
    return this.#regrowsAt;
  }

  override onLoad(regrowsAt: number): void {
    this.#regrowsAt = regrowsAt;
    if (regrowsAt) this.entity.removeTag('ripe');
  }
}

/** Burns for half a day. */
export class Fuel extends Component {
  static key = 'fuel';

  #left = DAY / 2;

  override onUpdate(dt: number): void {
    if ((this.#left -= dt * Calendar.of(this.entity).pace) <= 0) this.entity.remove();
  }

  override onSave() {
    return this.#left;
  }

  override onLoad(left: number): void {
    this.#left = left;
  }
}
