import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp, finite } from '../../core/merge.js';
import { builtIn } from '../../modding/hookable.js';
import { px } from '../base/dom.js';
import { anchorPoint, naturalSize, scaleOf, sizeOfBounds, unitFactor } from '../base/geometry.js';
import type { Point } from '../base/units.js';
import { prop, type Props } from '../base/prop.js';
import { Widget, widgetOf, type WidgetOptions } from '../base/widget.js';

/** Where children go when there is room to spare. */
export type Alignment = 'start' | 'center' | 'end' | 'stretch' | 'space-between';

type FlowName = 'direction' | 'gap' | 'padding' | 'align' | 'justify' | 'wrap' | 'maxWidth' | 'fit';

export interface FlowOptions extends WidgetOptions, Props<Flow, FlowName> {}

const STYLED = ['direction', 'gap', 'padding', 'align', 'justify', 'wrap', 'maxWidth', 'anchor', 'fit'];

const SIDES = ['start', 'center', 'end'];

/** An anchor's left is on the left in any language, so the HUD swaps these two where its rows run from the right. */
const ACROSS = ['var(--hud-flow-left,start)', 'center', 'var(--hud-flow-right,end)'];

/** The room that a fitted flow leaves at the HUD's edge. */
const EDGE = 4;

/**
 * Places its children one after another, with room for each one's scale and overhanging parts. A child's position is
 * an offset from its place. With nothing to show, a flow takes no room.
 */
@builtIn('widgets/flow')
export class Flow extends Widget {
  static override tag = 'hud-flow';
  /** @internal */
  static override rules = css`
    .hud-flow {
      display: flex;
      width: max-content;
    }
    .hud-flow:where(.hud-flowed) {
      flex: 0 1 auto;
      width: auto;
    }
  `;

  /** Which way the children run. */
  @prop('row') direction!: 'row' | 'column';
  /** The space between children. */
  @prop(8) gap!: number;
  /** The space around them. */
  @prop(undefined, { type: Number }) padding?: number;
  /** Across the direction. Unset, it follows the anchor, or centers. */
  @prop() align?: Alignment;
  /** Along the direction. Unset, it follows the anchor, or for a row that of its root, or centers. */
  @prop() justify?: Alignment;
  /** Whether a row starts a new line at `width`, `maxWidth` or the HUD's edge. */
  @prop(true) wrap!: boolean;
  /** The most that it widens to. */
  @prop(undefined, { type: Number }) maxWidth?: number;
  /** Whether an anchored or top-level flow wraps and shrinks to stay on screen. */
  @prop(true) fit!: boolean;

  /** The width at which it has to wrap to stay on screen. */
  #room = Infinity;

  constructor(options?: FlowOptions) {
    super(options);
  }

  /** @internal */
  override get _flows(): boolean {
    return true;
  }

  /** @internal */
  override get _vacant(): boolean {
    const { children } = this._node;
    const hasMarkup = this.childElementCount > children.length + (this.style.filter.startsWith('url') ? 1 : 0);
    return (
      super._vacant ||
      (!hasMarkup && children.every(({ shown, hiddenByPlayer, widget }) => !shown || hiddenByPlayer || widget._vacant))
    );
  }

  /** @internal */
  override get _measures(): boolean {
    return this.fit && (!!this.anchor || !!this._node.parent?.widget._frame);
  }

  /** @internal */
  override _measure(): (() => void) | undefined {
    const { width, height } = sizeOfBounds(this._stage!.area);
    const side = anchorPoint(this.anchor ?? '');
    // An offset toward the middle leaves less room. One away from it is a slide off the screen, and is meant.
    const roomIn = (size: number, edge: number, offset: number) =>
      clamp(size - 2 * EDGE - Math.max(0, (1 - 2 * edge) * finite(offset, 0)), size / 4, size);
    return this._fitInto({ x: roomIn(width, side.x, this.x), y: roomIn(height, side.y, -this.y) });
  }

  /** @internal Returns the write that wraps the flow at `room.x`, or else the one that shrinks it into `room`. */
  _fitInto(room: Point): (() => void) | undefined {
    const { width, height } = naturalSize(this);
    const shrink = Math.min(1, room.x / width, room.y / height);
    return this._wrapAt(room.x) ?? this._stage!.layout.nudge(this._node, { scale: shrink });
  }

  /** @internal Returns the write that wraps the flow at a width in its parent's units, unless it does already. */
  _wrapAt(width: number): (() => void) | undefined {
    const room = Math.floor(width / Math.abs(scaleOf(this).x * unitFactor(this)));
    const isLoose = this.#room === Infinity && this.offsetWidth <= room;
    if (room === this.#room || isLoose) return undefined;
    return () => {
      this.#room = room;
      this.#writeMaxWidth();
      this._stage?.layout.invalidate(this._node);
    };
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated || STYLED.some((name) => changed.has(name))) {
      const { style } = this;
      const isRow = this.direction === 'row';
      const { x, y } = anchorPoint(this.anchor ?? '');
      style.flexFlow = isRow ? (this.wrap ? 'row wrap' : 'row') : 'column';
      style.gap = px(this.gap);
      style.padding = px(this.padding);
      style.alignItems = this.align ?? (isRow ? SIDES[y * 2] : ACROSS[x * 2])!;
      const parent = widgetOf(this._node.parent);
      const along = !isRow ? y : parent?._holdsPanels ? anchorPoint(this.anchor ?? parent.anchor ?? '').x : x;
      style.justifyContent = this.justify ?? (isRow ? ACROSS : SIDES)[along * 2]!;
      if (changed.has('fit') || changed.has('anchor')) {
        this.#room = Infinity;
        this._stage!.layout.nudge(this._node, { scale: 1 })?.();
      }
      this.#writeMaxWidth();
      this._stage!.layout.invalidate(this._node);
    }
    super.update(changed);
  }

  /** What cannot wrap keeps its width, and is shrunk instead. */
  #writeMaxWidth(): void {
    this.style.maxWidth = px(Math.min(this.maxWidth ?? Infinity, this.#room));
    this.style.minWidth = this.#room === Infinity ? '' : 'min-content';
  }
}
