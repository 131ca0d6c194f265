import type { HudRoot } from 'hudsmith';
import type { Setting, WorldAdapter } from './adapter.js';

const isMeter = (value: unknown): value is { current: number; max: number } =>
  typeof (value as { max?: unknown } | undefined)?.max === 'number';

/** An adapter over whatever the HUD's state holds now. The game's next `setState` has the last word. */
export function stateAdapter(hud: HudRoot): WorldAdapter<void> {
  const { player, world } = hud.state;
  const bar = (name: string, { current, max }: { current: number; max: number }): Setting<number> => ({
    get: () => (max ? (100 * current) / max : 0),
    set: (percent) => hud.setState({ player: { [name]: { current: (percent * max) / 100 } } }),
  });
  const field = <Value>(name: string, value: Value | undefined): Setting<Value> | undefined =>
    value === undefined ? undefined : { get: () => value, set: (next) => hud.setState({ world: { [name]: next } }) };

  const bars = Object.entries(player).flatMap(([name, value]) => (isMeter(value) ? [[name, bar(name, value)]] : []));
  const season = field('season', world.season);
  return {
    bars: bars.length ? Object.fromEntries(bars) : undefined,
    day: field('day', world.day),
    time: field('time', world.time),
    season: season && world.seasons && { ...season, options: world.seasons.map(({ name }) => name) },
  };
}
