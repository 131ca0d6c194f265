// What the server and the clients agree on.

import { anEntity, defineProtocol, net } from 'hudsmith/net';
import * as v from 'valibot';

/** An item's kind travels as its index here. 0 is an empty slot. */
export const KINDS = ['', 'log', 'berries', 'grass', 'flint', 'axe', 'hat'] as const;
export type Kind = (typeof KINDS)[number];

export const RECIPES = {
  axe: { grass: 1, flint: 1 },
  hat: { grass: 6 },
  campfire: { log: 2, grass: 3 },
} satisfies Record<string, Partial<Record<Kind, number>>>;
export type Recipe = keyof typeof RECIPES;

/** The inventory is one list: the bag, then the equipment, then the item that is being held. */
export const BAG_SLOTS = 10;
export const EQUIPMENT = { hands: 10, head: 11 };
export const HELD = 12;

/** Where an item is worn. Such items do not stack, and wear out. */
export const WORN_ON: Partial<Record<Kind, number>> = { axe: EQUIPMENT.hands, hat: EQUIPMENT.head };

export const WALK_SPEED = 5;
export const REACH = 2;
export const WORLD_RADIUS = 45;
/** A client is sent what is this near its player, which is more than a wide screen shows. */
export const SIGHT_RADIUS = 28;
export const PACES = [0, 1, 10, 60] as const;

const Slot = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(HELD));
const Axis = v.pipe(v.number(), v.minValue(-1), v.maxValue(1));
const own = { private: true };

export const protocol = defineProtocol('demo', {
  netvars: {
    calendar: { seconds: net.float(), pace: net.smallbyte(), weather: net.smallbyte() },
    walker: { dx: net.float(), dy: net.float() },
    stats: {
      health: net.byte(own),
      hunger: net.byte(own),
      sanity: net.byte(own),
      moisture: net.byte(own),
      temperature: net.shortint(own),
    },
    /** `amounts` is the size of a stack, or for what is worn the percent that is left. */
    bag: { kinds: net.smallbytearray(own), amounts: net.bytearray(own) },
  },
  toServer: {
    walk: { args: [Axis, Axis] },
    gather: { args: [anEntity] },
    enter: { args: [anEntity] },
    /** Swaps the held item with a slot's. */
    swap: { args: [Slot] },
    use: { args: [Slot] },
    craft: { args: [v.picklist(Object.keys(RECIPES) as Recipe[])] },
    setPace: { args: [v.picklist(PACES)] },
  },
  toClient: {
    tell: { args: [v.picklist(['needAxe', 'bagFull', 'wornOut', 'closed'])] },
    /** A popup, which asks where to come to. */
    fainted: { reply: v.picklist(['here', 'start']), timeout: 20 },
  },
  toShard: {
    setTime: {
      args: [v.partial(v.object({ seconds: v.number(), pace: v.number(), weather: v.number(), scale: v.number() }))],
      transient: true,
    },
  },
});

export const { netvars, toServer, toClient, toShard } = protocol;
