import { defineProtocol, RpcError } from 'hudsmith/net';
import * as v from 'valibot';
import type { Setting, WorldAdapter } from './adapter.js';

const between = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));
const whole = (min: number, max: number) => v.pipe(between(min, max), v.integer());
const Name = v.pipe(v.string(), v.maxLength(200));

export const Command = v.variant('type', [
  v.object({ type: v.literal('bars'), name: Name, value: between(0, 100) }),
  v.object({ type: v.picklist(['godMode', 'freeCrafting', 'paused']), value: v.boolean() }),
  v.object({ type: v.literal('day'), value: whole(1, 100_000) }),
  v.object({ type: v.literal('time'), value: between(0, 1) }),
  v.object({ type: v.literal('timeScale'), value: between(0.1, 100) }),
  v.object({ type: v.picklist(['season', 'weather']), value: Name }),
  v.object({ type: v.literal('items'), value: Name, count: whole(1, 1000) }),
  v.object({ type: v.literal('recipes'), name: Name, value: v.boolean() }),
  v.object({ type: v.literal('teleport'), x: between(-1e9, 1e9), y: between(-1e9, 1e9) }),
  v.object({ type: v.literal('save') }),
]);

/** A change to the world. Its `type` is the part of the `WorldAdapter` that makes it. */
export type Command = v.InferOutput<typeof Command>;

const Values = v.partial(
  v.object({
    godMode: v.boolean(),
    freeCrafting: v.boolean(),
    paused: v.boolean(),
    day: v.number(),
    time: v.number(),
    timeScale: v.number(),
    season: v.string(),
    weather: v.string(),
  }),
);

const Status = v.object({
  supports: v.array(v.string()),
  bars: v.record(v.string(), v.number()),
  /** Whether each of the character's recipes is unlocked. */
  recipes: v.optional(v.record(v.string(), v.boolean())),
  values: Values,
  options: v.object({ season: v.array(v.string()), weather: v.array(v.string()), items: v.array(v.string()) }),
});

/** What a world's adapter supports, and how its settings stand. */
export type Status = v.InferOutput<typeof Status>;

/** List it among the `protocols` of both the server and the client. */
export const devToolsProtocol = defineProtocol('dev-tools', {
  toServer: {
    read: { reply: Status, readOnly: true, adminOnly: true },
    run: { args: [Command], reply: Status, adminOnly: true },
  },
});

export function readStatus<Player>(adapter: WorldAdapter<Player>, player: Player): Status {
  const read = (settings: [string, Setting<unknown, Player> | undefined][]) =>
    Object.fromEntries(settings.flatMap(([name, setting]) => (setting ? [[name, setting.get(player)]] : [])));
  const { recipes } = adapter;
  const names = Object.keys(Values.entries) as (keyof Status['values'])[];
  const optionsOf = (name: keyof Status['options']) => [...(adapter[name]?.options ?? [])];
  return {
    supports: ([...names, 'bars', 'items', 'recipes', 'teleport', 'save'] as const).filter((name) => adapter[name]),
    bars: read(Object.entries(adapter.bars ?? {})) as Status['bars'],
    ...(recipes && {
      recipes: Object.fromEntries(recipes.list(player).map((name) => [name, recipes.isUnlocked(name, player)])),
    }),
    values: read(names.map((name) => [name, adapter[name]])),
    options: { season: optionsOf('season'), weather: optionsOf('weather'), items: optionsOf('items') },
  };
}

function checkOption(value: string, options: readonly string[]): void {
  if (!options.includes(value)) throw new RpcError(`"${value}" is not one of: ${options.join(', ')}.`);
}

/** Throws an `RpcError` for a command that the adapter has no part for. */
export function runCommand<Player>(adapter: WorldAdapter<Player>, command: Command, player: Player): unknown {
  const part = adapter[command.type];
  if (!part) throw new RpcError(`This game does not support "${command.type}".`);
  if ('options' in part && 'value' in command) checkOption(String(command.value), part.options as string[]);
  switch (command.type) {
    case 'bars':
      checkOption(command.name, Object.keys(part));
      return adapter.bars![command.name]!.set(command.value, player);
    case 'items':
      return adapter.items!.give(command.value, command.count, player);
    case 'recipes':
      checkOption(command.name, adapter.recipes!.list(player));
      return adapter.recipes!.setUnlocked(command.name, command.value, player);
    case 'teleport':
      return adapter.teleport!({ x: command.x, y: command.y }, player);
    case 'save':
      return adapter.save!();
    default:
      return (part as Setting<unknown, Player>).set(command.value, player);
  }
}
