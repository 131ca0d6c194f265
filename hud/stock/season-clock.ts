import { clamp, finite } from '../../core/merge.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../../widgets/base/dom.js';
import { Dial, type DialOptions } from '../../widgets/display/dial.js';
import type { WorldState } from '../state.js';
import { readSeason, readSeasons, seasonColor } from './calendar.js';

const strings = defineStrings('seasonClock', {
  caption: '{season}\n{day}',
  label: '{season}, day {day}',
  until: { one: '{count} day until {season}', other: '{count} days until {season}' },
});

/**
 * The year's seasons and the day of this one. On focus it gives the days until the next. It follows `world` by itself.
 *
 * @tag hud-season-clock
 * @csspart caption - The season and its day.
 */
@builtIn('widgets/seasonclock')
export class SeasonClock extends Dial {
  static override tag = 'hud-season-clock';

  constructor(options?: DialOptions) {
    super({ vacant: true, ...options });
    this.watch(
      ({ world }) => [readSeason(world), readSeasons(world), handOf(world)],
      () => this.setWorld(this.hud!.state.world),
    );
  }

  /** Shows a world. The clock calls it whenever what it shows has changed. */
  setWorld(world: WorldState): void {
    const current = readSeason(world);
    this.vacant = !current;
    if (!current) return;
    const { label: season, day, next } = current;
    const segments = readSeasons(world).map(({ name, length }) => ({ size: length, color: seasonColor(name) }));
    this.segments = segments.some((segment) => segment.size > 0) ? segments : [{ size: 1, color: current.color }];
    this.hand = handOf(world);
    this.caption.setString(day === undefined ? season : strings.caption({ season, day }));
    this.label = day === undefined ? season : strings.label({ season, day });
    this.tooltip = next && strings.until({ count: next.days, season: next.label });
  }
}

/** How far through the year it is. Unknown if the season is not in the list. */
function handOf(world: WorldState): number | undefined {
  const seasons = readSeasons(world);
  const index = seasons.findIndex((season) => season.name === world.season);
  const sum = (end: number) => seasons.slice(0, end).reduce((days, season) => days + season.length, 0);
  if (index < 0 || !sum(seasons.length)) return undefined;
  const elapsed = finite(world.seasonDay, 1) - 1 + clamp(finite(world.time, 0), 0, 1);
  return round((sum(index) + clamp(elapsed, 0, seasons[index]!.length)) / sum(seasons.length), 720);
}
