// The public face of every widget. It declares the properties and the methods, and hands the work to the files beside
// it: `node.ts` keeps the tree, `box.ts` and `element.ts` write the DOM, and `geometry.ts` measures.

import { ReactiveElement, type CSSResult, type PropertyDeclaration, type PropertyValues } from '@lit/reactive-element';
import { enter } from '../../core/gate.js';
import { asGame, asScope, currentOwner, currentScope, currentSetUp, stamp, type Handle } from '../../core/ownership.js';
import { tick, type Rank } from '../../core/rank.js';
import { startTask } from '../../core/scheduler.js';
import type { WatchOptions } from '../../core/store.js';
import { Strings, toLabel, type Label } from '../../core/strings.js';
import { quote } from '../../core/warn.js';
import type { Press } from '../../input/press.js';
import { builtIn } from '../../modding/hookable.js';
import type { Hud, Stage } from '../stage/stage.js';
import { sounding } from '../features.js';
import { rebind, watchOn } from './binding.js';
import { boxRules, writeBox } from './box.js';
import { attach, childrenBefore, detach, killOrDetach } from './children.js';
import type { Drag, Place, SoundEvent } from './contracts.js';
import { round, toColor, type ColorArgs } from './dom.js';
import { awaitTemplates, guardClasses, writeMarkup, writeSelectors } from './element.js';
import { anchorAt, anchorPoint, scaleOf, sizeOf, worldBounds, worldMatrix } from './geometry.js';
import type { BindPath, HudState } from './hud-state.js';
import { addOwnedListener, listen, removeOwnedListener, type EventOf, type Listener } from './listeners.js';
import { nodeOf, TreeNode } from './node.js';
import { prop, VALUES, type Props } from './prop.js';
import { defineWidget } from './registry.js';
import { adoptLook } from './sheets.js';
import { mix, tween, type TweenArguments, type TweenEnd, type TweenHandle } from './tween.js';
import type { Anchor, Bounds, Direction, Point, ScaleMode, Size } from './units.js';

type PlacementName = 'x' | 'y' | 'scale' | 'rotation' | 'anchor' | 'pivot' | 'scaleMode' | 'order' | 'overlay';
type LookName = 'name' | 'panel' | 'width' | 'height' | 'opacity' | 'tint' | 'shown' | 'vacant' | 'touchOnly';
type BehaviorName =
  'enabled' | 'clickable' | 'focusable' | 'movable' | 'tooltip' | 'updating' | 'bind' | 'interval' | 'protected';

export interface WidgetOptions extends Props<Widget, PlacementName | LookName | BehaviorName> {
  children?: readonly Widget[];
}

type DetailOf<Type extends keyof HTMLElementEventMap> =
  HTMLElementEventMap[Type] extends CustomEvent<infer Detail> ? Detail : never;

const SIDES = { left: 0, top: 0, center: 0.5, middle: 0.5, right: 1, bottom: 1 };

/**
 * A node of the HUD's tree, and the base of every other widget. On its own it draws nothing: it groups its children.
 *
 * @tag hud-widget
 */
@builtIn('widgets/widget')
export class Widget extends ReactiveElement {
  /** The element's name. A subclass that gives none has one made up. */
  static tag = 'hud-widget';
  /** The properties and methods of a game's own class that sandboxed mods may use. */
  declare static moddable?: readonly string[];
  /** @internal The class's CSS, scoped by hand so that it needs no shadow root. */
  static rules: CSSResult = boxRules;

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
  @prop(undefined, { kinds: ['string'] }) tint?: string;
  /** Moves the origin to this place on the HUD, and aligns the widget's box to it. */
  @prop(undefined, { kinds: ['string'] }) anchor?: Anchor;
  /**
   * The registration point: the place on the widget's own box that sits at its position, or fractions from its top
   * left.
   */
  @prop(undefined, { kinds: ['string', 'object'] }) pivot?: Anchor | Point;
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

  /** A CSS part name for this one widget, as in `hud-root::part(heart)`. */
  @prop() name?: string;
  /** The lasting name under which the player's layout keeps it. A named widget, or a mod's, in a root needs none. */
  @prop(undefined, { changed: ({ _node: { stage } }: Widget) => stage && (stage.layout.treeChanged = true) })
  panel?: string;
  /** Whether the widget is drawn, if its ancestors are. */
  @prop(true, { changed: shownChanged }) shown!: boolean;
  /** A disabled widget and its descendants take no focus and no input. */
  @prop(true, { changed: enabledChanged }) enabled!: boolean;
  /**
   * Whether it takes the pointer from the game. Unset, it does if it has a tooltip. False covers its descendants too.
   */
  @prop(undefined, { type: Boolean }) clickable?: boolean;
  /** Whether the keyboard and a gamepad can reach it. */
  @prop(false) focusable!: boolean;
  /** Where the focus goes from here, in place of the nearest widget that way. `null` stops it. */
  @prop({}, { type: false, kinds: ['object'] }) focusFlow!: Partial<Record<Direction, Widget | null>>;
  /** Whether the player can drag it. */
  @prop(false) movable!: boolean;
  /** Shown beside the widget while it has the focus. */
  @prop(undefined, { changed: ({ _node, _stage }: Widget) => _stage?.focus.touch(_node) }) tooltip?: Label;
  /** Whether `onUpdate` is called each frame. */
  @prop(false, { changed: ({ _node }: Widget) => _node.syncUpdating() }) updating!: boolean;
  /**
   * What the widget shows: a path in the state, such as `player.health`, or a function that picks it from there. In a
   * row of a `List`, a path that starts with a dot is one in that row's item.
   */
  @prop(undefined, { changed: ({ _node }: Widget) => rebind(_node), kinds: ['string', 'function'] })
  bind?: BindPath | ((state: HudState) => unknown);
  /** The shortest time between two updates from `bind`, in seconds. */
  @prop(0) interval!: number;
  /** True while there is nothing to show, such as a meter whose data is absent. It then takes no room. */
  @prop(false, { type: false }) vacant!: boolean;

  /** Shows it only while the player is using a touch screen. */
  @prop(false) touchOnly!: boolean;

  /** Keeps sandboxed mods from reading, changing or covering the widget and all that is inside it. */
  @prop(false, { changed: protectedChanged }) protected!: boolean;

  /** @internal */
  @prop(false, { type: false }) _inline!: boolean;

  /** @internal */
  declare readonly _node: TreeNode;
  /** @internal */
  declare [VALUES]: unknown[];

  constructor(options: WidgetOptions = {}) {
    const look = defineWidget(new.target);
    super();
    this[VALUES] = [...this[VALUES]];
    this._node = new TreeNode(this, look);
    if (typeof options !== 'object') {
      throw new TypeError(`${new.target.name} takes one object of options, not ${quote(options)}.`);
    }
    const { elementProperties } = new.target;
    for (const name in options) {
      const value = options[name as keyof WidgetOptions];
      if (value !== undefined && elementProperties.has(name)) Reflect.set(this, name, value);
    }
    if (options?.children) for (const child of options.children) attach(this._node, child);
  }

  /** @internal */
  get _place(): Place<TreeNode> | undefined {
    return this._node.place;
  }

  /** @internal */
  set _place(place: Place<TreeNode> | undefined) {
    this._node.moveTo(place);
  }

  /** @internal What the widgets of its HUD share. */
  get _stage(): Stage | undefined {
    return this._node.stage as Stage | undefined;
  }

  /** @internal The nearest tag in its ancestry. Unlike a made-up tag or a class name, it is the same on each visit. */
  get _kind(): string {
    return this._node.look.part.split(' ').at(-1)!;
  }

  /** @internal The element that takes the keyboard's focus. */
  get _focusTarget(): HTMLElement {
    return this;
  }

  /** @internal True for a row, column or grid. */
  get _flows(): boolean {
    return false;
  }

  /** @internal True for a widget that covers the HUD, so that anchors inside it need only CSS. */
  get _frame(): boolean {
    return false;
  }

  /** @internal True for one of the HUD's nine roots. */
  declare _holdsPanels?: boolean;

  /** @internal True for what a HUD keeps for itself, which `getChildren` leaves out. */
  declare _isFixture?: boolean;

  /** @internal True when the children cannot show outside its box. */
  get _clips(): boolean {
    return false;
  }

  /** @internal */
  get _vacant(): boolean {
    return this.vacant || (this.touchOnly && !this._stage?.input.isTouch);
  }

  /** @internal What a drag that starts on the widget does, in place of moving it. Null leaves it to the browser. */
  _startDrag?(event: PointerEvent): Drag | null | undefined;

  /** @internal Notes what the player has entered, and returns what puts it back. */
  _preserve?(): () => void;

  /** @internal Scrolls a descendant into view. */
  _reveal?(element: HTMLElement): void;

  /** @internal Called when the widget joins a HUD in view, or is shown there again. */
  _cameIntoView?(): void;

  /** @internal Whether `_measure` has anything to do. */
  get _measures(): boolean {
    return false;
  }

  /** @internal Reads the layout after a frame's writes, and returns a write to make in turn. */
  _measure?(): (() => void) | undefined;

  /** The HUD that the widget is in. */
  get hud(): Hud | undefined {
    return this._stage?.root as Hud | undefined;
  }

  /** True once `kill` has ended the widget. */
  get killed(): boolean {
    return this._node.killed;
  }

  /** True while the widget or a descendant has the focus, from the pointer, the keyboard or a gamepad. */
  get hasFocus(): boolean {
    return this._node.contains(this._stage?.focus.node);
  }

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
    return scaleOf(this);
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
  moveTo(from: Point, to: Point, seconds: number, options?: TweenEnd): TweenHandle {
    const apply = (t: number) => this.setPosition(mix(from.x, to.x, t), mix(from.y, to.y, t));
    return ease(this, 'move', seconds, apply, options, Math.hypot(to.x - from.x, to.y - from.y));
  }

  scaleTo(from: number, to: number, seconds: number, options?: TweenEnd): TweenHandle {
    return ease(this, 'scale', seconds, (t) => this.setScale(mix(from, to, t)), options);
  }

  rotateTo(from: number, to: number, seconds: number, options?: TweenEnd): TweenHandle {
    return ease(this, 'rotate', seconds, (t) => this.setRotation(mix(from, to, t)), options);
  }

  fadeTo(from: number, to: number, seconds: number, options?: TweenEnd): TweenHandle {
    return ease(this, 'fade', seconds, (t) => this.setOpacity(mix(from, to, t)), options);
  }

  /** Eases the tint between two CSS colors. */
  tintTo(from: string, to: string, seconds: number, options?: TweenEnd): TweenHandle {
    const at = (t: number) =>
      t <= 0 ? from : t >= 1 ? to : `color-mix(in srgb, ${to} ${round(t * 100, 4)}%, ${from})`;
    return ease(this, 'tint', seconds, (t) => this.setTint(at(t)), options);
  }

  /** Eases any number: `apply` gets it in each frame. A widget runs one of these at a time. */
  tween(from: number, to: number, seconds: number, apply: (value: number) => void, options?: TweenEnd): TweenHandle {
    return ease(this, 'number', seconds, (t) => apply(mix(from, to, t)), options);
  }

  /** Adds a child, taking it from any other parent, and returns it. */
  addChild<Child extends Widget>(child: Child): Child {
    attach(this._node, child);
    return child;
  }

  /** Takes a child out of the tree without ending it. It sleeps until it is added again. */
  override removeChild<Child extends Node>(child: Child): Child {
    const node = nodeOf(child);
    // A mod may have moved or killed it, and its owner cannot know.
    const isOurs = node?.parent === this._node ? !node.place!.native : node?.instance.slots?.has('_place');
    if (!node || !isOurs) return super.removeChild(child);
    detach(node);
    return child;
  }

  getParent(): Widget | undefined {
    return widgetOf(this._place?.parent);
  }

  /** The child widgets, in the order of adding. Mods' children keep their load order. */
  getChildren(): Widget[] {
    this._node.unfold?.();
    const scope = currentSetUp();
    const children = scope?.owner ? childrenBefore(this._node, scope, stamp()) : this._node.children;
    return children.map((child) => widgetOf(child)).filter((child) => !child._isFixture);
  }

  /**
   * Ends the widget and its descendants for good. When a mod kills what is not its own, that is undone with the mod.
   */
  kill(): void {
    killOrDetach(this._node);
  }

  killAllChildren(): void {
    for (const child of this.getChildren()) {
      // With no owner, the kill could not be undone, and the caller may well be the mod that holds the child.
      if (!currentOwner() && this._node.isLending(child._node)) child._node.sendHome();
      else child.kill();
    }
  }

  show(): void {
    this.shown = true;
  }

  hide(): void {
    this.shown = false;
  }

  /** True if the widget and all its ancestors are shown and have something to show. */
  isVisible(): boolean {
    return this.shown && !this._vacant && !this._node.hiddenByPlayer && (this.getParent()?.isVisible() ?? true);
  }

  enable(): void {
    this.enabled = true;
  }

  disable(): void {
    this.enabled = false;
  }

  /** True if the widget and all its ancestors are enabled. */
  isEnabled(): boolean {
    return this.enabled && (this.getParent()?.isEnabled() ?? true);
  }

  setClickable(clickable: boolean): void {
    this.clickable = clickable;
  }

  setTooltip(tooltip: Label | undefined): void {
    this.tooltip = tooltip;
  }

  /**
   * Override or wrap it to show a widget in place of the `tooltip`, which has to be set too. It is called each time
   * that the tooltip shows or changes, and the widget that it returns is killed afterwards.
   */
  createTooltip(): Widget | undefined {
    return undefined;
  }

  /** Takes the focus. If it or a descendant is `focusable`, the keyboard and gamepads go there too. */
  setFocus(): void {
    this._stage?.steering.focus(this);
  }

  clearFocus(): void {
    this._stage?.steering.blur(this._node);
  }

  setFocusChangeDir(direction: Direction, widget: Widget | null | undefined): void {
    this.focusFlow = { ...this.focusFlow, [direction]: widget };
  }

  startUpdating(): void {
    this.updating = true;
  }

  stopUpdating(): void {
    this.updating = false;
  }

  /**
   * Calls `fn` with a value from the state, and then in each frame in which that differs. It sleeps while an ancestor
   * is hidden. It is also called once more when a mod changes a property or a method that its last call used.
   */
  watch<Value>(select: (state: HudState) => Value, fn: (value: Value) => void, options?: WatchOptions): Handle {
    return onWidget(this, () => watchOn(this._node, select, fn, options));
  }

  /** Calls `fn` once, after the widget has spent `seconds` in a HUD. */
  doTaskInTime(seconds: number, fn: () => void): Handle {
    return onWidget(this, () =>
      startTask(() => this._stage!.clock, fn, seconds, undefined, this._node.instance.scopes()),
    );
  }

  /** Calls `fn` every `seconds` while the widget is in a HUD. */
  doPeriodicTask(seconds: number, fn: () => void, initialDelay = seconds): Handle {
    return onWidget(this, () =>
      startTask(() => this._stage!.clock, fn, initialDelay, seconds, this._node.instance.scopes()),
    );
  }

  /** Listens for a DOM event, by default on the HUD, while the widget is in one. */
  listenForEvent<Type extends string>(type: Type, fn: (event: EventOf<Type>) => void, source?: EventTarget): Handle {
    return onWidget(this, () => listen(() => source ?? this._stage!.root, type, fn, this._node.instance.scopes()));
  }

  /** The text of a label in the HUD's language. */
  localize(label: Label | undefined): string {
    const text = toLabel(label);
    if (typeof text === 'string') return text;
    const stage = this._stage;
    return stage?.warden?.localize(this._node, text) ?? (stage?.strings ?? new Strings()).translate(text);
  }

  /** Called each frame after `startUpdating`, with the seconds since the last. */
  onUpdate(_dt: number): void {}
  /** Called with the value at `bind`, which may be of any type. A plain widget shows only while that is truthy. */
  onBind(value: unknown): void {
    this.vacant = !value;
  }
  /** Called when the focus reaches the widget or a descendant. */
  onGainFocus(): void {}
  onLoseFocus(): void {}
  /** Offered each key and gamepad button while the focus is here. Return true to consume it. */
  onRawKey(_code: string, _down: boolean, _press: Press): boolean | void {}
  /** Offered each named control while the focus is here. Return true to consume it. */
  onControl(_control: string, _down: boolean): boolean | void {}
  /** Offered each press on the widget or a descendant, and its release. Return true to consume it. */
  onPointerButton(_button: number, _down: boolean, _x: number, _y: number): boolean | void {}
  /** DST's name for `onPointerButton`. It is offered what that one does not consume. */
  onMouseButton(_button: number, _down: boolean, _x: number, _y: number): boolean | void {}
  onShow(): void {}
  onHide(): void {}
  onEnable(): void {}
  onDisable(): void {}
  /** Called just before the widget ends. */
  onKill(): void {}

  /** @internal The element that holds a child widget. */
  _containerFor(_child: HTMLElement): Element {
    return this;
  }

  /** @internal Raises a DOM event that reaches the page. Its listeners run as the game. */
  _emit<Type extends keyof HTMLElementEventMap>(type: Type, detail?: DetailOf<Type>): void {
    asGame(() => this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true })));
  }

  /** @internal Plays the sound that the theme has for an event on this widget, if it has one. */
  _sound(event: SoundEvent): void {
    const value = getComputedStyle(this).getPropertyValue(`--hud-sound-${event}`);
    if (value) this._stage?.use(sounding, ({ playThemeSound }) => playThemeSound(this, value));
  }

  /** @internal Has the widget written and measured again, though no property has changed. */
  _relayout(): void {
    this.requestUpdate('_layout', null);
  }

  /** @internal */
  _performUpdate(): void {
    if (!awaitTemplates(this._node, !!this.render)) this.performUpdate();
  }

  /** Override it to give the widget markup. With `static styles`, the markup goes in a shadow root. */
  protected render?(): unknown;

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    return (this.constructor as typeof ReactiveElement).elementStyles.length ? super.createRenderRoot() : this;
  }

  override connectedCallback(): void {
    const node = this._node;
    adoptLook(this.getRootNode() as Document | ShadowRoot, node.look);
    node.connected();
    guardClasses(node);
    enter(node.maker, () => super.connectedCallback());
    awaitTemplates(node, !!this.render);
  }

  override disconnectedCallback(): void {
    enter(this._node.maker, () => super.disconnectedCallback());
    this._node.disconnected();
  }

  override requestUpdate(name?: PropertyKey, old?: unknown, options?: PropertyDeclaration, ...rest: never[]): void {
    // With an update already pending, Lit notes the change and schedules nothing of its own.
    this.isUpdatePending = true;
    // A request for no property in particular is noted too, so that an update can tell when just one has changed.
    if (name === undefined) super.requestUpdate('_any', null);
    else super.requestUpdate(name, old, options, ...rest);
    (this._node as TreeNode | undefined)?.enqueue();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this._stage?.settled();
    return !this.isUpdatePending;
  }

  protected override update(changed: PropertyValues): void {
    writeBox(this, changed);
    writeSelectors(this._node, changed);
    const markup = this.render?.();
    super.update(changed);
    writeMarkup(this, markup);
  }

  /** A listener that a mod adds is owned by it, like any other registration. */
  override addEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: this, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(type: string, listener: Listener, options?: boolean | AddEventListenerOptions): void {
    if (currentOwner() && listener) onWidget(this, () => addOwnedListener(this._node, type, listener, options));
    else super.addEventListener(type, listener, options);
  }

  override removeEventListener<Type extends keyof HTMLElementEventMap>(
    type: Type,
    listener: (this: this, event: HTMLElementEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(type: string, listener: Listener, options?: boolean | EventListenerOptions): void;
  override removeEventListener(type: string, listener: Listener, options?: boolean | EventListenerOptions): void {
    removeOwnedListener(this._node, type, listener, options);
    super.removeEventListener(type, listener, options);
  }
}

/** @internal The widget of a node. The tree knows it only by what it needs of it, but each one is a `Widget`. */
export function widgetOf(node: TreeNode): Widget;
/** @internal */
export function widgetOf(node: TreeNode | undefined): Widget | undefined;
/** @internal */
export function widgetOf(node: TreeNode | undefined): Widget | undefined {
  return node?.widget as Widget | undefined;
}

/** Makes a registration on a widget, as the scope that a change to that widget belongs to. */
function onWidget<T>({ _node: { instance } }: Widget, start: () => T): T {
  return instance.actor === currentScope() ? start() : asScope(instance.actor, start);
}

const ease = (widget: Widget, ...rest: TweenArguments) => onWidget(widget, () => tween(widget._node, ...rest));

const pivotOf = ({ pivot = 'center' }: Widget) => (typeof pivot === 'string' ? anchorPoint(pivot) : pivot);

/** A set-up takes its turn in load order. Anything else goes past all that came before. */
const stackingRank = (): Rank => (currentSetUp() ? stamp() : [tick()]);

function restack({ _node: { parent } }: Widget): void {
  if (!parent) return;
  parent.restack = true;
  parent.enqueue();
}

function measure<T>(widget: Widget, read: (widget: Widget) => T): T {
  const stage = widget._stage;
  return stage ? asGame(() => stage.frames.measure(widget._node, () => read(widget))) : read(widget);
}

function shownChanged(widget: Widget): void {
  const node = widget._node;
  node.shown = widget.shown;
  node.refresh(true);
  if (widget._frame) node.stage?.steering.followRoot();
  if (node.instance.points.length) enter(node.maker, () => (node.shown ? widget.onShow() : widget.onHide()));
}

function protectedChanged(widget: Widget): void {
  widget._node.isProtected = widget.protected;
  widget._stage?.warden?.moved(widget._node);
}

function enabledChanged(widget: Widget): void {
  const node = widget._node;
  if (!widget.enabled) node.stage?.focus.release(node);
  for (const { widget: descendant } of node.walk()) descendant.requestUpdate();
  if (node.instance.points.length) enter(node.maker, () => (widget.enabled ? widget.onEnable() : widget.onDisable()));
}
