// The HUD's state in DST's terms. `game/world/follow.lua` makes the player and the world follow it.

import { clamp, finite, isRecord } from '../../core/merge.js';
import { toLabel, type Label } from '../../core/strings.js';
import { slug } from '../../core/text.js';
import type { Item, PlayerState, WorldState } from '../../hud/state.js';
import { PHASES, readMoon, readPhase, readSeasons, readSegments } from '../../hud/stock/calendar.js';

const MAX_SLOTS = 120;
const METERS = ['health', 'hunger', 'sanity', 'moisture'] as const;

const textOr = (value: unknown) => (typeof value === 'string' && value ? value : undefined);

export function playerOf(player: PlayerState): object {
  const meters = METERS.map((name) => {
    const meter: unknown = player[name];
    const { current, max } = isRecord(meter) ? meter : { current: meter, max: undefined };
    return [name, finite(current) === undefined ? undefined : { current, max: finite(max) }];
  });
  const { name, temperature, ping } = player;
  return { ...Object.fromEntries(meters), name: textOr(name), temperature: finite(temperature), ping: finite(ping) };
}

export function worldOf(world: WorldState): object {
  const [segments, phase = 'day', moon] = [readSegments(world), readPhase(world), readMoon(world)];
  const time = clamp(finite(world.time, 0), 0, 1);
  const before = PHASES.slice(0, PHASES.indexOf(phase)).reduce((sum, each) => sum + segments[each], 0);
  const all = segments.day + segments.dusk + segments.night;
  return {
    shown: finite(world.day ?? world.time) !== undefined,
    cycles: Math.floor(finite(world.day, 1)) - 1,
    time,
    phase,
    timeinphase: clamp((time * all - before) / segments[phase] || 0, 0, 1),
    segments,
    temperature: finite(world.temperature),
    cave: world.cave === true,
    season: textOr(world.season),
    lengths: new Map(readSeasons(world).map(({ name, length }) => [name, length])),
    elapsed: Math.max(0, Math.floor(finite(world.seasonDay, 1)) - 1),
    moonphase: moon?.phase.toLowerCase(),
    waxing: moon?.waxing,
  };
}

/** Describes items for Lua, which never sees a URL. It knows each picture by a name, and asks for it by that. */
export class Items {
  readonly #icons = new Map<string, string>();

  constructor(private readonly localize: (label: Label) => string) {}

  iconOf(image: string): string | undefined {
    return this.#icons.get(image);
  }

  describe({ inventory, equipped }: PlayerState): object {
    const slots: unknown[] | undefined = Array.isArray(inventory) ? inventory.slice(0, MAX_SLOTS) : undefined;
    const worn = Object.entries(isRecord(equipped) ? equipped : {}).slice(0, MAX_SLOTS);
    const taken = new Set<string>();
    return {
      shown: !!(slots ?? equipped),
      count: slots?.length,
      slots: slots?.map((item) => this.#describeOne(item, taken)) ?? [],
      equipped: new Map(worn.map(([slot, item]) => [slot, this.#describeOne(item, taken)])),
    };
  }

  #describeOne(item: unknown, taken: Set<string>): object | undefined {
    if (!isRecord(item)) return undefined;
    const { prefab: given, icon, count, durability, name: label } = item as Item;
    const name = this.localize(toLabel(label));
    const prefab = textOr(given) ?? (slug(name).replaceAll('-', '_') || name.toLowerCase() || 'item');
    // Two items of one prefab may look different.
    let image = prefab;
    while (taken.has(image) && this.#icons.get(image) !== icon) image += '_';
    taken.add(image);
    if (typeof icon === 'string') this.#icons.set(image, icon);
    return { prefab, image, name: name || undefined, count: finite(count), durability: finite(durability) };
  }
}
