import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp } from '../../core/merge.js';
import { builtIn } from '../../modding/hookable.js';
import { px, round } from '../base/dom.js';
import { toVisible } from '../base/geometry.js';
import { listOfUpTo, numberFrom, oneOf, wholeFrom } from '../base/limits.js';
import { addParts } from '../base/parts.js';
import { prop, type Props } from '../base/prop.js';
import { accent, light, plate, well } from '../base/theme.js';
import { mix, tween } from '../base/tween.js';
import { clipOf, isRound, type FillDirection } from './fill.js';
import { hasOnlyNewValue, lowRules, Meter, numberOptions, type MeterOptions } from './meter.js';
import { Text } from './text.js';
import { cssUrlOf, loadSource, useLoad } from './textures.js';

type ArtName =
  'src' | 'emptySrc' | 'frames' | 'direction' | 'arc' | 'thickness' | 'trail' | 'trailColor' | 'emptyColor';
type SegmentName = 'segments' | 'perSegment' | 'steps' | 'columns' | 'gap';

export interface ProgressBarOptions extends MeterOptions, Props<ProgressBar, ArtName | SegmentName> {}

/** How long a bar is taken to be when a row or CSS gives it its width. */
const LONGEST = 1000;

const MAX_SEGMENTS = 200;

/** The seconds for which a trail stays, and those in which it then drains. */
const TRAIL = { delay: 0.4, seconds: 0.5 };

const DIRECTIONS = oneOf('right', 'left', 'up', 'down', 'horizontal', 'vertical', 'clockwise', 'counterclockwise');

const isArc = (arc: number[]) =>
  !(arc?.length === 2 && arc[1]! > arc[0]! && arc[1]! - arc[0]! <= 360) &&
  'two angles, the second up to 360 past the first';

/**
 * A meter in any shape: a bar, an arc, segments, or the game's own pictures, such as hearts.
 *
 * @tag hud-progress-bar
 * @csspart num - The number.
 */
@builtIn('widgets/progressbar')
export class ProgressBar extends Meter {
  static override tag = 'hud-progress-bar';
  /**
   * @internal A plain bar is one element. Any other has a cell for each segment, which holds its trail and its filling.
   */
  static override rules = css`
    .hud-progress-bar {
      width: 200px;
      height: 22px;
    }
    .hud-progress-bar:where(:not(.hud-bare)) {
      ${plate};
      background:
        linear-gradient(#fff4, #fff0 45%, #0003) padding-box,
        linear-gradient(var(--hud-fill, ${accent}) 0 0) left / 100% 100% no-repeat padding-box var(--hud-empty, ${well});
    }
    .hud-cells,
    .hud-cells i,
    .hud-round > .hud-cells > div {
      position: absolute;
      inset: 0;
      border-radius: inherit;
    }
    .hud-cells {
      display: grid;
      grid-auto-rows: 1fr;
      overflow: clip;
      direction: ltr;
    }
    .hud-cells > div {
      position: relative;
    }
    .hud-cells i {
      --hud-paint: var(--hud-empty, ${well});
      background: var(--hud-paint) center / 100% 100% no-repeat;
    }
    .hud-cells .hud-trail {
      --hud-paint: var(--hud-trail, ${light});
    }
    .hud-cells .hud-filling {
      --hud-paint: var(--hud-fill, ${accent});
    }
    .hud-progress-bar:not(.hud-bare) .hud-filling {
      background-image: linear-gradient(#fff4, #fff0 45%, #0003);
    }
    .hud-round:not(.hud-art) .hud-cells i {
      border: var(--hud-thickness) solid var(--hud-paint);
      border-radius: 50%;
      background: none;
    }
    .hud-art .hud-cells i {
      background-color: transparent;
    }
    .hud-art .hud-cells .hud-trail {
      background: var(--hud-paint);
    }
    ${lowRules}
  `;

  /** The picture of it when full, which is cut off at the level. With segments, that of one segment. */
  @prop() src?: string;
  /** The picture behind that. */
  @prop() emptySrc?: string;
  /** In place of those two: up to 64 pictures of one segment, from empty to full. */
  @prop(undefined, { type: Object, expects: listOfUpTo(64) }) frames?: readonly string[];
  /** The way in which it fills. `horizontal` and `vertical` go both ways from the middle. */
  @prop('right', { expects: DIRECTIONS }) direction!: FillDirection;
  /** Makes it round: the two angles between which it runs, in degrees clockwise from the top. */
  @prop(undefined, { type: Object, expects: isArc }) arc?: readonly [start: number, end: number];
  /** How thick a round one is, unless it has a picture. */
  @prop(10, { expects: numberFrom(0, 1000) }) thickness!: number;
  /** The CSS color of the empty part. */
  @prop() emptyColor?: string;
  /** Shows what was just lost for a moment, before that drains away. */
  @prop(false) trail!: boolean;
  /** The CSS color of the trail. */
  @prop() trailColor?: string;
  /** How many equal segments it has, up to 200. */
  @prop(1, { expects: wholeFrom(1, MAX_SEGMENTS) }) segments!: number;
  /** In place of that: how much each segment holds, so that their count follows `max`. */
  @prop(undefined, { type: Number, expects: numberFrom(1e-6, Infinity) }) perSegment?: number;
  /** Fills each segment in this many steps, such as 4 for quarter hearts. Anything above nothing shows as one step. */
  @prop(undefined, { type: Number, expects: wholeFrom(1, 1000) }) steps?: number;
  /** Starts a new line after this many segments. */
  @prop(undefined, { type: Number, expects: wholeFrom(1, MAX_SEGMENTS) }) columns?: number;
  /** The room between segments: in HUD units, or on an arc in degrees. */
  @prop(2, { expects: numberFrom(0, 1000) }) gap!: number;

  /** The number, shown with `showNumber` or on focus. */
  declare readonly num: Text;
  #level = 100;
  #cells?: HTMLElement | undefined;
  /** How full it was at the last update, and where the trail has got to. */
  #percent?: number | undefined;
  #trailAt = 0;
  /** For each of the cells' layers, the CSS that it was last given. */
  #written: string[] = [];

  constructor(options?: ProgressBarOptions) {
    super(options);
    addParts(this, () => ({ num: new Text({ ...numberOptions(this), size: 15 }) }), !this.showNumber && !this.format);
  }

  get #count(): number {
    return this.perSegment ? clamp(Math.ceil(this.max / this.perSegment - 1e-9) || 1, 1, MAX_SEGMENTS) : this.segments;
  }

  get #direction(): FillDirection {
    return this.arc && !isRound(this.direction) ? 'clockwise' : this.direction;
  }

  protected override update(changed: PropertyValues): void {
    const { src, emptySrc, frames, trail, perSegment, steps, style } = this;
    const hasCells =
      src || emptySrc || frames || trail || perSegment || steps || this.segments > 1 || this.#direction !== 'right';
    const level = hasCells ? 0 : round(100 * toVisible(this.getPercent(), this.width ?? LONGEST), 100);
    if (level !== this.#level) style.backgroundSize = `auto, ${(this.#level = level)}% 100%`;
    for (const [name, variable] of [
      ['color', 'fill'],
      ['emptyColor', 'empty'],
      ['trailColor', 'trail'],
    ] as const)
      if (changed.has(name)) style.setProperty(`--hud-${variable}`, this[name] ?? null);
    super.update(changed);
    if (!hasCells && !this.#cells) return;
    this.#followLoss();
    if (!hasOnlyNewValue(this, changed) || !this.#cells) this.#layOut(!!hasCells);
    this.#draw();
  }

  /** The trail starts from wherever it is, so that a run of hits leaves one long trail. */
  #followLoss(): void {
    const [before, percent] = [this.#percent, (this.#percent = this.getPercent())];
    if (!this.trail || before === undefined || percent >= before) return;
    const from = Math.max(this.#trailAt, before);
    const drain = (t: number) => ((this.#trailAt = t === 1 ? 0 : mix(from, percent, t)), this.#draw());
    tween(this._node, 'trail', TRAIL.seconds, drain, { delay: TRAIL.delay });
  }

  #layOut(hasCells: boolean): void {
    const [count, direction, { style, classList }] = [this.#count, this.#direction, this];
    const art = this.#picture(this.frames?.at(-1) ?? this.src ?? this.emptySrc);
    const [isArt, isArc] = [!!(this.frames?.length || this.src) && art !== null, isRound(direction)];
    classList.toggle('hud-art', isArt);
    classList.toggle('hud-round', isArc);
    classList.toggle('hud-bare', isArt || isArc);

    const isUpright = ['up', 'down', 'vertical'].includes(direction);
    const columns = isArc ? 1 : Math.min(count, this.columns ?? (isUpright ? 1 : count));
    const rows = isArc ? 1 : Math.ceil(count / columns);
    const span = (cells: number, side: number) => cells * side + (cells - 1) * this.gap;
    const own = art
      ? [span(columns, art.width), span(rows, art.height)]
      : isArc
        ? [100, 100]
        : isUpright
          ? [22, 200]
          : [];
    // Given one side, a picture or an arc keeps its proportions.
    const ratio = (art || isArc ? own[0]! / own[1]! : undefined)!;
    const size = [this.width ?? (this.height! * ratio || own[0]), this.height ?? (this.width! / ratio || own[1])].map(
      px,
    );
    if (style.width !== size[0] || style.height !== size[1]) this._stage!.layout.invalidate(this._node);
    [style.width, style.height] = size as [string, string];

    if (!hasCells) return void (this.#cells = this.#percent = void this.#cells?.remove());
    const cells = (this.#cells ??= this.insertBefore(
      Object.assign(document.createElement('div'), { className: 'hud-cells' }),
      this.firstChild,
    ));
    const flip = direction === 'left' ? 'direction:rtl' : '';
    cells.style.cssText = `grid-template-columns:repeat(${columns},1fr);gap:${px(this.gap)};--hud-thickness:${px(this.thickness)};${flip}`;
    if (cells.children.length === count) return;
    const layer = (className: string) => Object.assign(document.createElement('i'), { className });
    cells.replaceChildren(...Array.from({ length: count }, () => document.createElement('div')));
    for (const cell of cells.children) cell.append(...['hud-empty', 'hud-trail', 'hud-filling'].map(layer));
    this.#written = [];
  }

  #picture(src: string | undefined) {
    return src ? useLoad(this, loadSource(this, src)) : undefined;
  }

  #draw(): void {
    const cells = [...(this.#cells?.children ?? [])];
    const [direction, { frames, perSegment, max }] = [this.#direction, this];
    const steps = frames?.length ? frames.length - 1 : this.steps;
    const [start, end] = this.arc ?? [0, 360];
    // A whole ring needs a gap after its last segment too.
    const gap = cells.length > 1 ? Math.min(this.gap, (end - start) / cells.length / 2) : 0;
    const pitch = (end - start + (end - start < 360 ? gap : 0)) / cells.length;
    const total = perSegment ? Math.min(max / perSegment, MAX_SEGMENTS) : cells.length;
    const [full, empty, ...stages] = [this.src, this.emptySrc, ...(frames ?? [])]
      .map((src) => this.#picture(src))
      .map((art) => art && cssUrlOf(art));

    cells.forEach((cell, place) => {
      const index = direction === 'up' || direction === 'counterclockwise' ? cells.length - 1 - place : place;
      const arc = [start + place * pitch, start + (place + 1) * pitch - gap] as const;
      const fractionOf = (percent: number) => {
        const exact = clamp(percent * total - index, 0, 1);
        return steps ? Math.max(0, Math.ceil(exact * steps - 1e-9)) / steps : exact;
      };
      const [level, trail] = [fractionOf(this.#percent ?? 0), fractionOf(this.trail ? this.#trailAt : 0)];
      const layerOf = (fraction: number, property: string, picture?: string | null) =>
        fraction
          ? `clip-path:${clipOf(direction, fraction, arc)};${picture ? `${property}:${picture}` : ''}`
          : 'display:none';
      const stage = (fraction: number) => stages[Math.round(fraction * steps!)];
      const layers = [
        layerOf(1, 'background-image', stages.length ? stage(level) : empty),
        trail > level
          ? layerOf(trail, 'mask-size:100% 100%;mask-image', stages.at(-1) ?? full) +
            (stages.length ? ';opacity:.6' : '')
          : 'display:none',
        layerOf(stages.length && stage(level) !== null ? 0 : level, 'background-image', full),
      ];
      layers.forEach((text, i) => {
        if (this.#written[3 * place + i] !== text)
          (cell.children[i] as HTMLElement).style.cssText = this.#written[3 * place + i] = text;
      });
    });
  }
}
