import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp, finite } from '../../core/merge.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../base/dom.js';
import { numberFrom } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { accent, light, plate } from '../base/theme.js';
import { BlipView, type BlipViewOptions } from './blips.js';

export interface CompassOptions extends BlipViewOptions, Props<Compass, 'span'> {}

const strings = defineStrings('compass', {
  points: 'N NE E SE S SW W NW',
  label: 'Compass',
  reading: '{name}: {point}',
});

const [WIDTH, HEIGHT, TICK_DEGREES] = [420, 36, 15];

/** An angle as the shorter way round, from -180 to 180. */
const shortWay = (degrees: number) => degrees - 360 * Math.round(degrees / 360);

/**
 * A strip that shows the way that the player faces, with the bearings of blips.
 *
 * @tag hud-compass
 */
@builtIn('widgets/compass')
export class Compass extends BlipView {
  static override tag = 'hud-compass';
  /** @internal */
  static override rules = css`
    .hud-compass {
      ${plate};
      width: ${WIDTH}px;
      height: ${HEIGHT}px;
      color: ${light};
    }
    .hud-compass > .hud-blips {
      mask-image: linear-gradient(90deg, #0003, #000 15% 85%, #0003);
    }
    .hud-compass::after {
      content: '';
      position: absolute;
      left: 50%;
      top: 0;
      width: 0.7em;
      height: 0.4em;
      translate: -50%;
      background: ${accent};
      clip-path: polygon(0 0, 100% 0, 50% 100%);
    }
    .hud-tick:empty {
      width: max(1px, 0.08em);
      height: 0.5em;
      background: currentColor;
      opacity: 0.6;
    }
    .hud-tick:nth-child(6n + 4) {
      font-size: 0.72em;
    }
  `;

  /** How many degrees it shows from end to end. */
  @prop(180, { expects: numberFrom(10, 360) }) span!: number;

  readonly #ticks = Array.from({ length: 360 / TICK_DEGREES }, () =>
    this._view.appendChild(Object.assign(document.createElement('span'), { className: 'hud-tick' })),
  );

  constructor(options?: CompassOptions) {
    super(options);
  }

  protected override update(changed: PropertyValues): void {
    const { width = WIDTH, height = HEIGHT, span } = this;
    const heading = finite(this.heading, 0);
    const placeOf = (bearing: number) => (shortWay(bearing - heading) / span) * width;
    const points = this.localize(strings.points).split(' ');
    this.style.fontSize = `${height / 2}px`;
    this.#ticks.forEach((tick, i) => {
      const [x, text] = [placeOf(i * TICK_DEGREES), i % 3 ? '' : (points[i / 3] ?? '')];
      if (tick.textContent !== text) tick.textContent = text;
      tick.hidden = Math.abs(x) > (width + height) / 2;
      if (!tick.hidden) tick.style.transform = `translateX(${round(x, 4)}px)`;
    });
    const point = points.at(Math.round(shortWay(heading) / 45)) ?? '';
    this._drawBlips(strings.reading({ name: this.label ?? strings.label, point }), ({ x, y }, { pin }, size) => {
      const [at, reach] = [placeOf((Math.atan2(x, -y) * 180) / Math.PI), (width - size) / 2 - 4];
      return pin || Math.abs(at) < (width + size) / 2
        ? { x: pin ? clamp(at, -reach, reach) : at, y: Math.max(0, (height - size) / 2 - 4) }
        : undefined;
    });
    super.update(changed);
  }
}
