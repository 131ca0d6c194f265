import type { Item } from 'hudsmith';
import { icons } from './art.js';
import { calendarAt, DAY, type Calendar } from './calendar.js';
import { noise, type Figure, type Spot } from './scene.js';

const KINDS = ['tree', 'tree', 'tree', 'bush', 'tuft', 'tuft', 'rock'] as const;

const meter = (current: number, max: number) => ({ current, max });

const change = (stat: { current: number; max: number }, amount: number) =>
  (stat.current = Math.min(stat.max, Math.max(0, stat.current + amount)));

/** A survivor who forages alone. `player` has the shape of the HUD's state, and is changed in place. */
export class Game {
  seconds = DAY * 0.1;
  calendar: Calendar = calendarAt(this.seconds);
  readonly walker: Figure = { kind: 'walker', x: 0, y: 0 };
  readonly things: (Figure & { regrows?: number })[] = Array.from({ length: 260 }, (_, i) => ({
    kind: KINDS[i % KINDS.length]!,
    x: (noise(i, 3) - 0.5) * 90,
    y: (noise(7, i) - 0.5) * 70,
    ripe: true,
  }));

  readonly player = {
    health: meter(150, 150),
    hunger: meter(120, 150),
    sanity: meter(180, 200),
    moisture: meter(0, 100),
    temperature: 30,
    inventory: Array<Item | null>(10).fill(null),
    equipped: {
      hands: { name: 'Axe', icon: icons.axe, durability: 1 },
      head: { name: 'Straw hat', icon: icons.hat, durability: 0.9 },
    },
  };

  /** Moves the world on. With no `heading`, the survivor goes foraging. */
  step(dt: number, heading?: Spot): void {
    this.calendar = calendarAt((this.seconds += dt));
    for (const thing of this.things) thing.ripe = this.seconds >= (thing.regrows ?? 0);
    this.#walk(dt, heading);
    this.#live(dt);
  }

  #walk(dt: number, heading?: Spot): void {
    const { walker } = this;
    const distanceTo = (spot: Spot) => Math.hypot(spot.x - walker.x, spot.y - walker.y);
    const isWanted = (thing: Figure) => thing.ripe && (this.player.hunger.current > 70 || thing.kind === 'bush');
    const [target] = this.things.filter(isWanted).sort((a, b) => distanceTo(a) - distanceTo(b));
    if (target && distanceTo(target) < 1) this.#gather(target);
    const { x, y } = heading ?? { x: (target?.x ?? 0) - walker.x, y: (target?.y ?? 0) - walker.y };
    const step = Math.min(0.9, 3 * dt) / (Math.hypot(x, y) || 1);
    Object.assign(walker, { x: walker.x + x * step, y: walker.y + y * step, facing: x < 0 ? -1 : 1 });
    walker.stride = (walker.stride ?? 0) + 3 * dt;
  }

  #gather(thing: Game['things'][number]): void {
    const { inventory, equipped, hunger } = this.player;
    thing.regrows = this.seconds + DAY * 2;
    if (thing.kind === 'bush' && hunger.current < 110) return void change(hunger, 25);
    if (thing.kind === 'tree')
      equipped.hands.durability = equipped.hands.durability < 0.05 ? 1 : equipped.hands.durability - 0.04;
    const [name, icon] = { tree: ['Log', icons.log], bush: ['Berries', icons.berries], tuft: ['Grass', icons.grass] }[
      thing.kind as string
    ] ?? ['Flint', icons.flint];
    const slot = inventory.findIndex((item) => !item || item.name === name);
    inventory[slot] = { name, icon, count: ((inventory[slot]?.count ?? 0) % 40) + 1 };
  }

  #live(dt: number): void {
    const { player } = this;
    const { darkness, raining, temperature } = this.calendar;
    const days = dt / DAY;
    change(player.hunger, -75 * days);
    change(player.sanity, (darkness > 0.5 ? -120 : 25) * days);
    change(player.moisture, (raining ? 220 : -200) * days);
    player.temperature += (temperature - player.moisture.current / 10 - player.temperature) * Math.min(1, 6 * days);
    const suffers = player.temperature < 0 || player.temperature > 70 || !player.hunger.current;
    change(player.health, (suffers ? -25 : 30) * days);
  }
}
