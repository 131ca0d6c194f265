import { DayClock, readMoon, SeasonClock, type Dial } from 'hudsmith';
import { strings, type Context } from './context.js';

/** Gives the day clock a fuller moon and makes it work in caves, and hides the clocks' text if asked to. */
export function extendClocks(mod: Context): void {
  const { moon, waningMoon, flipMoon, nextFullMoon, clockText, caveClock } = mod.config;

  mod.addClassPostConstruct(DayClock, (clock) => {
    clock.moonFrom = moon === 'always' ? 'day' : moon;
    clock.worksInCaves = caveClock;
    clock.moon.showWaning = waningMoon;
    clock.moon.flipped = flipMoon;
    if (!nextFullMoon) return;
    clock.watch(
      ({ world }) => readMoon(world)?.daysToFull,
      (count) =>
        clock.setTooltip(
          count === undefined ? undefined : count ? strings.fullMoonIn({ count }) : strings.fullMoonToday,
        ),
    );
  });

  function showCaptionOnFocus(clock: Dial): void {
    clock.caption.shown = clock.hasFocus;
    for (const method of ['onGainFocus', 'onLoseFocus'] as const) {
      mod.wrap(clock, method, (next) => {
        next();
        clock.caption.shown = clock.hasFocus;
      });
    }
  }

  if (clockText) return;
  mod.addClassPostConstruct(DayClock, showCaptionOnFocus);
  mod.addClassPostConstruct(SeasonClock, showCaptionOnFocus);
}
