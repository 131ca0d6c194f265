import { Minibadge, readSeason, SeasonClock, SidePanel } from 'hudsmith';
import { art } from './art.js';
import { strings, type Context } from './context.js';

/** Shows the season as a clock, as a plate beside the day clock, or as a small minibadge. */
export function addSeason(mod: Context): void {
  const style = mod.config.season;
  mod.addClassPostConstruct(SidePanel, ({ clocks, status }) => {
    if (style === 'clock') clocks.addChild(new SeasonClock({ name: 'season', order: -1 }));
    if (style === 'compact') clocks.addChild(seasonPlate(false));
    if (style === 'micro') status.minibadges.addChild(seasonPlate(true));
  });
}

function seasonPlate(isMicro: boolean): Minibadge {
  const plate = new Minibadge({ name: 'season', order: -1, vacant: true, focusable: true });
  if (!isMicro) plate.num.maxWidth = 96;
  plate.watch(
    ({ world }) => readSeason(world),
    (current) => {
      plate.vacant = !current;
      if (!current) return;
      const { label: season, day, next, color } = current;
      const full = day === undefined ? season : strings.seasonDay({ season, day });
      const until = next && strings.untilSeason({ count: next.days, season: next.label });
      plate.src = isMicro ? art.season(color) : undefined;
      plate.text = isMicro && day !== undefined ? String(day) : full;
      plate.label = full;
      plate.tooltip = isMicro && until ? strings.seasonAndNext({ season: full, next: until }) : (until ?? full);
    },
  );
  return plate;
}
