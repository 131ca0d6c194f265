import { clamp, finite } from '../../core/merge.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../../widgets/base/dom.js';
import { prop, type Props } from '../../widgets/base/prop.js';
import { Dial, type DialOptions, type DialSegment } from '../../widgets/display/dial.js';
import type { WorldState } from '../state.js';
import { PHASES, readMoon, readPhase, readSegments, type Phase } from './calendar.js';
import { Moon } from './moon.js';

export interface DayClockOptions extends DialOptions, Props<DayClock, 'moonFrom' | 'worksInCaves'> {}

const strings = defineStrings('clock', {
  caption: 'Day\n{day}',
  label: 'Day {day}',
  labelWithPhase: 'Day {day}, {phase}',
  day: 'daytime',
  dusk: 'dusk',
  night: 'night',
});

const COLORS = { day: ['#f6cf55', '#eebd3c'], dusk: ['#c9603f', '#b85237'], night: ['#34467f', '#2b3a6c'] };
const CAVE_COLORS = ['#5a5049', '#4e453f'];

/**
 * The day's number, its phases, the time and the moon. It follows `world` by itself.
 *
 * @tag hud-day-clock
 * @csspart caption - The day's number.
 * @csspart moon - The moon.
 */
@builtIn('widgets/uiclock')
export class DayClock extends Dial {
  static override tag = 'hud-day-clock';

  /** The phase from which the moon is shown until dawn. `day` means always. */
  @prop('night', { changed: refresh }) moonFrom!: Phase;
  /** Whether it tells the time in a cave, where there is no sky to read. */
  @prop(false, { changed: refresh }) worksInCaves!: boolean;

  readonly moon: Moon;

  constructor(options?: DayClockOptions) {
    super({ vacant: true, ...options });
    this.moon = this.addChild(new Moon({ name: 'moon', x: -39, y: 39, overlay: true, vacant: true }));
    this.watch(
      ({ world }) => readClock(world),
      () => refresh(this),
    );
  }

  /** Shows a world. The clock calls it whenever what it shows has changed. */
  setWorld(world: WorldState): void {
    const { day, time, phase, segments, moon, cave } = readClock(world);
    const isBlind = cave && !this.worksInCaves;
    this.vacant = day === undefined && time === undefined;
    this.segments = PHASES.flatMap((name) => slices(segments[name], isBlind ? CAVE_COLORS : COLORS[name]));
    this.hand = isBlind ? undefined : time;
    this.caption.setString(day === undefined ? '' : strings.caption({ day }));
    const known = phase && !isBlind ? strings[phase] : undefined;
    this.label =
      day === undefined ? known : known ? strings.labelWithPhase({ day, phase: known }) : strings.label({ day });

    this.moon.vacant = !moon || isBlind || PHASES.indexOf(phase ?? 'day') < PHASES.indexOf(this.moonFrom);
    if (moon) Object.assign(this.moon, { phase: moon.phase, waxing: moon.waxing });
  }
}

/** What the clock shows, with the time no finer than its hand moves. */
function readClock(world: WorldState) {
  const [day, time] = [finite(world.day), finite(world.time)];
  return {
    day: day === undefined ? undefined : Math.floor(day),
    time: time === undefined ? undefined : round(clamp(time, 0, 1), 720),
    phase: readPhase(world),
    segments: readSegments(world),
    moon: readMoon(world),
    cave: world.cave === true,
  };
}

const slices = (count: number, colors: string[]): DialSegment[] =>
  Array.from({ length: Math.ceil(count) }, (_, i) => ({ size: Math.min(1, count - i), color: colors[i % 2]! }));

function refresh(clock: DayClock): void {
  if (clock.hud && clock.moon) clock.setWorld(clock.hud.state.world);
}
