import type { Clock } from '../../core/clock.js';
import { EventProcessor } from '../../core/events.js';
import type { Feature } from '../../core/feature.js';
import type { WholePaths } from '../../core/merge.js';
import { asGame, type Scope } from '../../core/ownership.js';
import { Store } from '../../core/store.js';
import { Strings } from '../../core/strings.js';
import type { BindingStore } from '../../input/controls.js';
import { Input } from '../../input/input.js';
import { Hooks } from '../../modding/hooks.js';
import type { Instance } from '../../modding/instance.js';
import { writeTransform } from '../base/box.js';
import type { StageContract, StageWarden } from '../base/contracts.js';
import { round } from '../base/dom.js';
import { boundsAround, REFERENCE } from '../base/geometry.js';
import type { Bounds, Frame, Point } from '../base/units.js';
import type { HudState } from '../base/hud-state.js';
import type { NodeWidget, TreeNode } from '../base/node.js';
import { Focus } from './focus.js';
import { Frames } from './frames.js';
import { Layout } from './layout.js';
import { activeElement } from './navigation.js';
import { cornersOf, trackPageSpace } from './page-space.js';
import { routeInput } from './routing.js';
import { Steering, type Modals } from './steering.js';

/** @public The layer above names its root class here, as `root`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by declaration merging
export interface StageTypes {}

/** The root of a widget tree. */
export type Hud = StageTypes extends { root: infer Root } ? Root : HTMLElement;

export interface StageOptions {
  readonly clock: Clock;
  readonly state: HudState;
  readonly whole: WholePaths;
  readonly bindings: BindingStore;
  /** The element that is scaled to HUD units. */
  readonly surface: HTMLElement;
  /** Called when hooks have to be brought up to date. */
  readonly onHooksChange: () => void;
  /** Called before waiting to settle, to take in what has happened outside. */
  readonly beforeSettle: () => Promise<unknown> | undefined;
}

/** What the widgets of one HUD share. Nothing here is shared with another HUD. */
export class Stage implements StageContract<TreeNode> {
  readonly clock: Clock;
  readonly surface: HTMLElement;
  readonly store: Store<HudState>;
  readonly hooks: Hooks;
  readonly frames: Frames = new Frames(this);
  readonly layout: Layout = new Layout(this);
  readonly focus: Focus = new Focus(() => this.resumeMods());
  readonly steering: Steering;
  readonly input: Input;
  /** Set by the root, once it has a stage to put it on. */
  frontEnd!: Modals;
  /** Set while sandboxed mods run. */
  warden: StageWarden<TreeNode> | undefined;
  /** What the HUD does with a control that nothing else took, such as opening the pause screen. */
  readonly defaultActions = new EventProcessor<{ control: [controls: readonly string[]] }>();
  /** The pointer's release that is being offered to widgets, unless it ends a drag or was cancelled. */
  release: { readonly event: PointerEvent; readonly heldMs: number } | undefined;
  readonly strings = new Strings(() => this.#retranslate());
  /** Widgets that the player would miss if they were built again: open screens, with who opened them, and drafts. */
  readonly inUse = new Map<TreeNode, Scope | undefined>();
  /** Each gives objects that mods can hook outside the tree, such as a world's entities. */
  readonly outsiders: (() => Iterable<Instance>)[] = [];
  /** The mapping from the window's pixels to the container's. */
  readonly pageSpace: () => DOMMatrix;
  /** Gives a list of font families with the names under which the page has this HUD's own fonts. */
  fontFamily = (families: string): string => families;
  // The rest of these are a `Frame`.
  width = REFERENCE.width;
  height = REFERENCE.height;
  scale = 1;
  standard = 1;
  origin: Point = { x: 0, y: 0 };
  view: Bounds = { left: -640, right: 640, top: 360, bottom: -360 };
  area = this.view;
  readonly #options: StageOptions;
  readonly #loading = new Map<Promise<unknown>, Promise<void>>();
  #putOff = false;

  constructor(
    readonly root: NodeWidget,
    options: StageOptions,
  ) {
    this.#options = options;
    this.clock = options.clock;
    this.surface = options.surface;
    this.pageSpace = trackPageSpace(this.surface.parentNode!);
    this.store = new Store(options.state, { onPending: this.frames.request, whole: options.whole, clock: this.clock });
    this.steering = new Steering(this);
    this.input = new Input(routeInput(this, options.bindings));
    asGame(() =>
      this.input.addDeviceHandler(() => {
        for (const { widget } of root._node.walk()) if (widget.touchOnly) widget.requestUpdate();
      }),
    );
    this.hooks = new Hooks({
      instances: () => {
        if (this.hooks.wantsParts) for (const node of root._node.walk()) node.unfold?.();
        return [
          ...[...root._node.walk()].map((node) => node.instance),
          ...this.outsiders.flatMap((list) => [...list()]),
        ];
      },
      onChange: options.onHooksChange,
      isBusy: (scope) => this.isBusy(scope),
    });
  }

  /** Lets go of a node that leaves or falls asleep. */
  forget(node: TreeNode): void {
    this.frames.forget(node);
    this.layout.forget(node);
    this.focus.release(node);
    this.setInUse(node, false);
  }

  setInUse(node: TreeNode, inUse: boolean, opener?: Scope): void {
    if (inUse) this.inUse.set(node, opener);
    else if (this.inUse.delete(node)) this.resumeMods();
  }

  /** Whether a scope made something that the player is using. Its restart is then put off until `resumeMods`. */
  isBusy(scope: Scope): boolean {
    const users = [...this.inUse.values()];
    for (const start of [this.focus.node, ...this.inUse.keys()]) {
      for (let node = start; node; node = node.parent) users.push(node.maker);
    }
    const isUnder = (user?: Scope): boolean => !!user && (user === scope || isUnder(user.parent));
    const isBusy = users.some(isUnder);
    this.#putOff ||= isBusy;
    return isBusy;
  }

  /** Notes the focus and the drafts, and returns what puts them back after mods have moved or overwritten them. */
  preserve(): () => void {
    const held = this.steering.isEngaged ? (activeElement() as HTMLElement) : undefined;
    const drafts = [...this.inUse.keys()].map(({ widget }) => widget._preserve?.());
    const screen = this.frontEnd.activeScreen;
    return () => {
      for (const restore of drafts) restore?.();
      if (!held?.isConnected || held === activeElement() || screen !== this.frontEnd.activeScreen) return;
      this.frames.flush();
      this.steering.focusElement(held);
    };
  }

  resumeMods(): void {
    if (this.#putOff) this.#options.onHooksChange();
    this.#putOff = false;
  }

  get isRtl(): boolean {
    return this.strings.direction === 'rtl';
  }

  resize(frame: Frame): void {
    Object.assign(this, frame);
    for (const { widget, parent } of this.root._node.walk())
      if (widget.scaleMode !== 'proportional' || parent?.widget._holdsPanels) writeTransform(widget);
    this.relayout();
    this.input._resized(frame.width, frame.height);
  }

  /** Measures everything again, as after a font has arrived. */
  relayout(): void {
    for (const { widget } of this.root._node.walk()) widget._relayout();
  }

  /** Turns a point of the window into HUD units from the HUD's center, y up. */
  toHud(x: number, y: number): Point {
    const point = this.#fromWindow().transformPoint({ x, y });
    return { x: round(point.x, 1e3) + 0, y: round(point.y, 1e3) + 0 };
  }

  /** What an element covers, in that same space. */
  boundsOf(thing: Element | Range): Bounds {
    return boundsAround(cornersOf(thing, this.#fromWindow()));
  }

  /** Makes `settled` wait for something that the HUD loads on first use, for at most `patienceMs`. */
  waitFor<T>(loading: Promise<T>, patienceMs = 10_000): Promise<T> {
    if (this.#loading.has(loading)) return loading;
    const done = new Promise<void>((resolve) => {
      const finish = () => {
        clearTimeout(timer);
        this.#loading.delete(loading);
        resolve();
      };
      const timer = setTimeout(finish, patienceMs);
      loading.then(finish, finish);
    });
    this.#loading.set(loading, done);
    return loading;
  }

  /** Calls `fn` with a feature's code: now if that is there, or else once it has loaded, which `settled` waits for. */
  use<Code>(
    feature: Feature<Code>,
    fn: (code: Code) => void = () => {},
    patienceMs?: number,
  ): Promise<void> | undefined {
    const loading = feature.use((code) => this.root._node.killed || fn(code));
    return loading && this.waitFor(loading, patienceMs);
  }

  /**
   * Keeps a HUD that is starting out of sight while code loads that will move its widgets, so that they do not jump.
   */
  hideUntil(loading: Promise<unknown> | undefined): void {
    if (!loading || this.root.hasUpdated) return;
    const { style } = this.root._containerFor(this.root) as HTMLElement;
    style.opacity = '0';
    void Promise.all(this.#loading.values()).then(() => (style.opacity = ''));
  }

  async settled(): Promise<void> {
    let pending = this.#options.beforeSettle();
    do {
      await Promise.all([pending, ...this.#loading.values()]);
      await this.frames.next();
      pending = this.#options.beforeSettle();
    } while (pending || this.#loading.size);
  }

  #fromWindow(): DOMMatrix {
    const { scale, origin, width, height } = this;
    const toHud = [1 / scale, 0, 0, -1 / scale, -origin.x / scale - width / 2, origin.y / scale + height / 2];
    return new DOMMatrix(toHud).multiplySelf(this.pageSpace());
  }

  #retranslate(): void {
    for (const { widget } of this.root._node.walk()) widget.requestUpdate();
  }
}
