import { css, type PropertyValues } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round, setAttribute, svgElement } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { edge, ink, light, paper, ring, well } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { Text } from './text.js';

/** One slice of a dial's ring. */
export interface DialSegment {
  /** Its share of the ring, relative to the others. */
  readonly size: number;
  readonly color: string;
}

export interface DialOptions extends WidgetOptions, Props<Dial, 'segments' | 'hand' | 'label'> {}

const HAND = 'M-6.5-30.3L0-55 6.5-30.3Q0-33-6.5-30.3Z';

/**
 * A ring of colored segments, with a hand, and a caption in the middle.
 *
 * @tag hud-dial
 * @csspart caption - The text in the middle.
 */
@builtIn('widgets/dial')
export class Dial extends Widget {
  static override tag = 'hud-dial';
  /** @internal */
  static override rules = css`
    .hud-dial {
      ${ring};
      --hud-outline-width: 0;
      width: 110px;
      height: 110px;
      color: ${ink};
      background: ${well};
    }
    .hud-dial > svg {
      display: block;
      overflow: visible;
      fill: ${paper};
      stroke: ${edge};
      stroke-linejoin: round;
    }
    .hud-hand {
      fill: ${light};
    }
  `;

  /** The ring, clockwise from the top. */
  @prop([], { type: Object }) segments!: readonly DialSegment[];
  /** How far round the hand is, from 0 to 1. Unset, there is no hand. */
  @prop(undefined, { type: Number }) hand?: number;
  /** What a screen reader says. */
  @prop() label?: Label;

  /** The text in the middle. It shrinks to fit. */
  readonly caption: Text;
  readonly #ring = svgElement('g', { 'stroke-width': 1.2 });
  readonly #hand = svgElement('path', { class: 'hud-hand', d: HAND, 'stroke-width': 2 });
  readonly #face = svgElement(
    'svg',
    { viewBox: '-52 -52 104 104', 'aria-hidden': 'true' },
    this.#ring,
    svgElement('circle', { r: 51.3, fill: 'none', 'stroke-width': 1.5 }),
    svgElement('circle', { r: 31, 'stroke-width': 2 }),
  );

  constructor(options?: DialOptions) {
    super({ clickable: true, focusable: true, ...options });
    this.caption = this.addChild(new Text({ name: 'caption', size: 17, width: 54, shrink: true, overlay: true }));
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this, 'role', 'img');
    setAttribute(this, 'aria-label', this.localize(this.label) || this.caption.getString());
    if (!this.hasUpdated) this.prepend(this.#face);
    if (changed.has('segments')) this.#ring.replaceChildren(...wedges(this.segments));
    if (!Number.isFinite(this.hand)) this.#hand.remove();
    else {
      setAttribute(this.#hand, 'transform', `rotate(${round(this.hand! * 360, 2)})`);
      if (!this.#hand.parentNode) this.#face.append(this.#hand);
    }
    super.update(changed);
  }
}

function wedges(segments: readonly DialSegment[]): SVGElement[] {
  const shown = segments.filter((segment) => segment.size > 0);
  const total = shown.reduce((sum, segment) => sum + segment.size, 0);
  const point = (turn: number) =>
    `${round(51 * Math.sin(turn * 2 * Math.PI))} ${round(-51 * Math.cos(turn * 2 * Math.PI))}`;
  let start = 0;
  return shown.map(({ size, color }) => {
    const [from, to] = [start, (start += size / total)];
    // Two arcs, since one cannot draw a whole circle.
    const path = `M0 0L${point(from)}A51 51 0 0 1 ${point((from + to) / 2)}A51 51 0 0 1 ${point(to)}Z`;
    return svgElement('path', { d: path, fill: color });
  });
}
