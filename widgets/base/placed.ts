import { tick, type Rank } from '../../core/rank.js';
import { ambient, runAs, stamp, type Handle } from '../../core/scope.js';
import { toColor, type ColorArgs } from './dom.js';
import { WidgetElement } from './element.js';
import { anchorAt, anchorPoint, scaleOf, sizeOf, worldBounds, worldMatrix } from './geometry.js';
import type { Anchor, Bounds, Point, ScaleMode, Size } from './geometry.js';
import { prop } from './prop.js';
import { mix, tween } from './tween.js';
import type { Widget } from './widget.js';

const SIDES = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/** The half of `Widget` that says where it is and how it is drawn. */
export abstract class Placed extends WidgetElement {
  /** To the right of the parent's center. In a row or slot, to the right of the flowed place. */
  @prop(0) x!: number;
  /** Upward from the parent's center. */
  @prop(0) y!: number;
  /** One factor, or one for each axis. */
  @prop(1) scale!: number | Point;
  /** Clockwise, in degrees. */
  @prop(0) rotation!: number;
  /** From 0 to 1. */
  @prop(1) opacity!: number;
  /** A CSS color that multiplies the widget and its children. */
  @prop() tint?: string;
  /** Moves the origin to this place on the HUD, and aligns the widget's box to it. */
  @prop() anchor?: Anchor;
  /** The registration point: the place on the widget's own box that sits at its position, or fractions from its top left. */
  @prop() pivot?: Anchor | Point;
  /** How the widget follows the HUD's size. */
  @prop('proportional') scaleMode!: ScaleMode;
  /** The width of its box. Without one it is as wide as its content. */
  @prop(undefined, { type: Number }) width?: number;
  /** The height of its box. */
  @prop(undefined, { type: Number }) height?: number;
  /** In a row or slot, lower comes first. */
  @prop(0) order!: number;
  /** Takes the widget out of layout, so that showing it moves nothing else. */
  @prop(false, { changed: (widget) => widget.requestUpdate('anchor', null) }) overlay!: boolean;
  /** @internal */
  @prop(undefined, { type: false, changed: restack }) _stacking?: { back: boolean; rank: Rank };

  /** @internal The size, when it takes no layout to know it. */
  get _knownSize(): Size | undefined {
    const { width, height } = this;
    return width === undefined || height === undefined ? undefined : { width, height };
  }

  setPosition(...position: [x: number, y: number] | [position: Point]): void {
    const [first, y] = position;
    this.x = typeof first === 'object' ? first.x : first;
    this.y = typeof first === 'object' ? first.y : y!;
  }

  /** The position as it was set. */
  getPosition(): Point {
    return { x: this.x, y: this.y };
  }

  /** Where the origin is, in HUD units from the HUD's center. It reads the layout. */
  getWorldPosition(): Point {
    const { e: x, f: y } = measure(this, worldMatrix);
    return { x: x + 0, y: y + 0 };
  }

  /** The upright box around the widget and its shown descendants, in the same space. It reads the layout. */
  getWorldBounds(): Bounds {
    return measure(this, worldBounds);
  }

  setScale(x: number | Point, y?: number): void {
    this.scale = typeof x === 'number' && y !== undefined && y !== x ? { x, y } : x;
  }

  /** The widget's own scale, on each axis. */
  getScale(): Point {
    return scaleOf(this as unknown as Widget);
  }

  setRotation(degrees: number): void {
    this.rotation = degrees;
  }

  getRotation(): number {
    return this.rotation;
  }

  setOpacity(opacity: number): void {
    this.opacity = opacity;
  }

  setTint(...color: ColorArgs): void {
    this.tint = toColor(color);
  }

  setAnchor(anchor: Anchor | undefined): void {
    this.anchor = anchor;
  }

  setHAnchor(side: 'left' | 'center' | 'right'): void {
    this.anchor = anchorAt({ ...anchorPoint(this.anchor ?? ''), x: SIDES[side] });
  }

  setVAnchor(side: 'top' | 'middle' | 'bottom'): void {
    this.anchor = anchorAt({ ...anchorPoint(this.anchor ?? ''), y: SIDES[side] });
  }

  setHRegPoint(side: 'left' | 'center' | 'right'): void {
    this.pivot = { ...pivotOf(this), x: SIDES[side] };
  }

  setVRegPoint(side: 'top' | 'middle' | 'bottom'): void {
    this.pivot = { ...pivotOf(this), y: SIDES[side] };
  }

  setScaleMode(mode: ScaleMode): void {
    this.scaleMode = mode;
  }

  setRegionSize(width: number | undefined, height: number | undefined): void {
    this.width = width;
    this.height = height;
  }

  /** The size of the widget's own box, before scale. Unless it was set, this reads the layout. */
  getRegionSize(): Size {
    const { width, height } = this._knownSize ?? measure(this, sizeOf);
    return { width, height };
  }

  /** Draws the widget over its siblings. Its place in a row stays. */
  moveToFront(): void {
    this._stacking = { back: false, rank: stackingRank() };
  }

  /** Draws the widget under its siblings. */
  moveToBack(): void {
    this._stacking = { back: true, rank: stackingRank() };
  }

  /** Eases the position. A new tween of the same kind replaces this one, and the handle stops it. */
  moveTo(from: Point, to: Point, seconds: number, onDone?: () => void): Handle {
    const apply = (t: number) => this.setPosition(mix(from.x, to.x, t), mix(from.y, to.y, t));
    return tween(this._node, 'move', seconds, apply, onDone);
  }

  scaleTo(from: number, to: number, seconds: number, onDone?: () => void): Handle {
    return tween(this._node, 'scale', seconds, (t) => this.setScale(mix(from, to, t)), onDone);
  }

  rotateTo(from: number, to: number, seconds: number, onDone?: () => void): Handle {
    return tween(this._node, 'rotate', seconds, (t) => this.setRotation(mix(from, to, t)), onDone);
  }

  /** Eases the tint between two CSS colors. */
  tintTo(from: string, to: string, seconds: number, onDone?: () => void): Handle {
    const at = (t: number) => (t === 0 ? from : t === 1 ? to : `color-mix(in srgb, ${to} ${t * 100}%, ${from})`);
    return tween(this._node, 'tint', seconds, (t) => this.setTint(at(t)), onDone);
  }

  /** Eases any number: `apply` gets it in each frame. A widget runs one of these at a time. */
  tween(from: number, to: number, seconds: number, apply: (value: number) => void, onDone?: () => void): Handle {
    return tween(this._node, 'number', seconds, (t) => apply(mix(from, to, t)), onDone);
  }
}

const pivotOf = ({ pivot = 'center' }: Placed) => (typeof pivot === 'string' ? anchorPoint(pivot) : pivot);

/** A set-up takes its turn in load order. Anything else goes past all that came before. */
const stackingRank = (): Rank => (ambient.scope?.settingUp ? stamp() : [tick()]);

function restack({ _node: { parent } }: Placed): void {
  if (!parent) return;
  parent.restack = true;
  parent.enqueue();
}

function measure<T>(placed: Placed, read: (widget: Widget) => T): T {
  const widget = placed as unknown as Widget;
  const { stage } = widget._node;
  return stage ? runAs(undefined, () => stage.frames.measure(widget._node, () => read(widget))) : read(widget);
}
