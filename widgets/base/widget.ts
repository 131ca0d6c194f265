import type { CSSResult, PropertyValues } from 'lit';
import { startTask } from '../../core/scheduler.js';
import { ambient, stamp, type Handle } from '../../core/scope.js';
import type { WatchOptions } from '../../core/store.js';
import { Strings, toLabel, type Label } from '../../core/strings.js';
import { quote } from '../../core/warn.js';
import type { Press } from '../../input/press.js';
import { hookable } from '../../modding/hookable.js';
import { addHookableBase } from '../../modding/intercept.js';
import type { Drag } from '../stage/drag.js';
import type { Direction } from '../stage/navigation.js';
import type { Hud, HudState } from '../stage/stage.js';
import { listen, rebind, watchOn, type EventOf } from './binding.js';
import { boxRules, writeBox } from './box.js';
import { attach, childrenBefore } from './children.js';
import { nodeOf, type Place } from './node.js';
import { Placed } from './placed.js';
import { prop, type Props } from './prop.js';

type PlacementName = 'x' | 'y' | 'scale' | 'rotation' | 'anchor' | 'pivot' | 'scaleMode' | 'order' | 'overlay';
type LookName = 'name' | 'panel' | 'width' | 'height' | 'opacity' | 'tint' | 'shown' | 'vacant';
type BehaviorName = 'enabled' | 'clickable' | 'focusable' | 'movable' | 'tooltip' | 'updating' | 'bind' | 'interval';

export interface WidgetOptions extends Props<Widget, PlacementName | LookName | BehaviorName> {
  children?: readonly Widget[];
}

addHookableBase(Placed.prototype);

/**
 * A node of the HUD's tree, and the base of every other widget. On its own it draws nothing: it groups its children.
 *
 * @tag hud-widget
 */
@hookable('widgets/widget')
export class Widget extends Placed {
  /** The element's name. A subclass that gives none has one made up. */
  static tag = 'hud-widget';
  /** @internal The class's CSS, scoped by hand so that it needs no shadow root. */
  static rules: CSSResult = boxRules;

  /** A CSS part name for this one widget, as in `hud-root::part(heart)`. */
  @prop() name?: string;
  /** The lasting name under which the player's layout keeps it. A named widget, or a mod's, in a root needs none. */
  @prop(undefined, { changed: ({ _node: { stage } }: Widget) => stage && (stage.layout.treeChanged = true) })
  panel?: string;
  /** Whether the widget is drawn, if its ancestors are. */
  @prop(true, { changed: shownChanged }) shown!: boolean;
  /** A disabled widget and its descendants take no focus and no input. */
  @prop(true, { changed: enabledChanged }) enabled!: boolean;
  /** Whether it takes the pointer from the game. Unset, it does if it has a tooltip. False covers its descendants too. */
  @prop(undefined, { type: Boolean }) clickable?: boolean;
  /** Whether the keyboard and a gamepad can reach it. */
  @prop(false) focusable!: boolean;
  /** Where the focus goes from here, in place of the nearest widget that way. `null` stops it. */
  @prop({}, { type: false }) focusFlow!: Partial<Record<Direction, Widget | null>>;
  /** Whether the player can drag it. */
  @prop(false) movable!: boolean;
  /** Shown beside the widget while it has the focus. */
  @prop(undefined, { changed: ({ _node }: Widget) => _node.stage?.focus.touch(_node) }) tooltip?: Label;
  /** Whether `onUpdate` is called each frame. */
  @prop(false, { changed: ({ _node }: Widget) => _node.syncUpdating() }) updating!: boolean;
  /** What the widget shows: a path in the state, such as `player.health`, or a function that picks it from there. */
  @prop(undefined, { changed: (widget: Widget) => rebind(widget._node, (value) => widget.onBind(value)) })
  bind?: string | ((state: HudState) => unknown);
  /** The shortest time between two updates from `bind`, in seconds. */
  @prop(0) interval!: number;
  /** True while there is nothing to show, such as a meter whose data is absent. It then takes no room. */
  @prop(false, { type: false }) vacant!: boolean;

  /** @internal */
  @prop(false, { type: false }) _inline!: boolean;

  constructor(options: WidgetOptions = {}) {
    super();
    if (typeof options !== 'object') {
      throw new TypeError(`${new.target.name} takes one object of options, not ${quote(options)}.`);
    }
    const { elementProperties } = new.target;
    for (const name in options) {
      const value = options[name as keyof WidgetOptions];
      if (value !== undefined && elementProperties.has(name)) Reflect.set(this, name, value);
    }
    if (options?.children) for (const child of options.children) attach(this, child);
  }

  /** @internal */
  get _place(): Place | undefined {
    return this._node.place;
  }

  /** @internal */
  set _place(place: Place | undefined) {
    this._node.moveTo(place);
  }

  /** @internal True for a row, column or grid. */
  get _flows(): boolean {
    return false;
  }

  /** @internal True for a widget that covers the HUD, so that anchors inside it need only CSS. */
  get _frame(): boolean {
    return false;
  }

  /** @internal True for one of the stock HUD's roots. */
  declare _holdsPanels?: boolean;

  /** @internal True when the children cannot show outside its box. */
  get _clips(): boolean {
    return false;
  }

  /** @internal */
  get _vacant(): boolean {
    return this.vacant;
  }

  /** @internal What a drag that starts on the widget does, in place of moving it. Null leaves it to the browser. */
  _startDrag?(event: PointerEvent): Drag | null | undefined;

  /** @internal Notes what the player has entered, and returns what puts it back. */
  _preserve?(): () => void;

  /** @internal Scrolls a descendant into view. */
  _reveal?(element: HTMLElement): void;

  /** @internal Whether `_measure` has anything to do. */
  get _measures(): boolean {
    return false;
  }

  /** @internal Reads the layout after a frame's writes, and returns a write to make in turn. */
  _measure?(): (() => void) | undefined;

  /** The HUD that the widget is in. */
  get hud(): Hud | undefined {
    return this._node.stage?.root as Hud | undefined;
  }

  /** True once `kill` has ended the widget. */
  get killed(): boolean {
    return this._node.killed;
  }

  /** True while the widget or a descendant has the focus, from the pointer, the keyboard or a gamepad. */
  get hasFocus(): boolean {
    return this._node.contains(this._node.stage?.focus.node);
  }

  /** Adds a child, taking it from any other parent, and returns it. */
  addChild<Child extends Widget>(child: Child): Child {
    attach(this, child);
    return child;
  }

  /** Takes a child out of the tree without ending it. It sleeps until it is added again. */
  override removeChild<Child extends Node>(child: Child): Child {
    const node = nodeOf(child);
    // A mod may have moved or killed it, and its owner cannot know.
    const isOurs = node?.parent === this._node ? !node.place!.native : node?.instance.slots?.has('_place');
    if (!node || !isOurs) return super.removeChild(child);
    node.widget._place = undefined;
    return child;
  }

  getParent(): Widget | undefined {
    return this._place?.parent;
  }

  /** The child widgets, in the order of adding. Mods' children keep their load order. */
  getChildren(): Widget[] {
    const { scope } = ambient;
    const children = scope?.settingUp && scope.owner ? childrenBefore(this._node, scope, stamp()) : this._node.children;
    return children.map((child) => child.widget).filter((child) => child !== this._node.ownStage?.frontEnd);
  }

  /** Ends the widget and its descendants for good. When a mod kills what is not its own, that is undone with the mod. */
  kill(): void {
    const owner = ambient.scope?.owner;
    if (owner && owner !== this._node.instance.maker?.owner) this._place = undefined;
    else this._node.kill();
  }

  killAllChildren(): void {
    for (const child of this.getChildren()) child.kill();
  }

  show(): void {
    this.shown = true;
  }

  hide(): void {
    this.shown = false;
  }

  /** True if the widget and all its ancestors are shown and have something to show. */
  isVisible(): boolean {
    return this.shown && !this._vacant && !this._node.dismissed && (this.getParent()?.isVisible() ?? true);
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
   * Override or wrap it to show a widget in place of the `tooltip`, which has to be set too. It is called each time that
   * the tooltip shows or changes, and the widget that it returns is killed afterwards.
   */
  createTooltip(): Widget | undefined {
    return undefined;
  }

  /** Takes the focus. If it or a descendant is `focusable`, the keyboard and gamepads go there too. */
  setFocus(): void {
    this._node.stage?.steering.focus(this);
  }

  clearFocus(): void {
    this._node.stage?.steering.blur(this._node);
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
    return watchOn(this._node, select, fn, options);
  }

  /** Calls `fn` once, after the widget has spent `seconds` in a HUD. */
  doTaskInTime(seconds: number, fn: () => void): Handle {
    return startTask(() => this._node.stage!.clock, fn, seconds, undefined, this._node.instance.scopes());
  }

  /** Calls `fn` every `seconds` while the widget is in a HUD. */
  doPeriodicTask(seconds: number, fn: () => void, initialDelay = seconds): Handle {
    return startTask(() => this._node.stage!.clock, fn, initialDelay, seconds, this._node.instance.scopes());
  }

  /** Listens for a DOM event, by default on the HUD, while the widget is in one. */
  listenForEvent<Type extends string>(type: Type, fn: (event: EventOf<Type>) => void, source?: EventTarget): Handle {
    return listen(() => source ?? this._node.stage!.root, type, fn, this._node.instance.scopes());
  }

  /** The text of a label in the HUD's language. */
  localize(label: Label | undefined): string {
    const text = toLabel(label);
    return typeof text === 'string' ? text : (this._node.stage?.strings ?? new Strings()).translate(text);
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
  onShow(): void {}
  onHide(): void {}
  onEnable(): void {}
  onDisable(): void {}
  /** Called just before the widget ends. */
  onKill(): void {}

  protected override update(changed: PropertyValues): void {
    writeBox(this, changed);
    super.update(changed);
  }
}

function shownChanged(widget: Widget): void {
  const node = widget._node;
  node.shown = widget.shown;
  node.refresh(true);
  if (node.instance.points.length) node.invoke(() => (node.shown ? widget.onShow() : widget.onHide()));
}

function enabledChanged(widget: Widget): void {
  const node = widget._node;
  if (!widget.enabled) node.stage?.focus.release(node);
  for (const { widget: descendant } of node.walk()) descendant.requestUpdate();
  if (node.instance.points.length) node.invoke(() => (widget.enabled ? widget.onEnable() : widget.onDisable()));
}
