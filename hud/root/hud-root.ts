import type { PropertyValues } from 'lit';
import { realClock, type Clock } from '../../core/clock.js';
import type { Patch } from '../../core/merge.js';
import { tick, type Rank } from '../../core/rank.js';
import { asGame, asScope, asSetUp, Scope, type Handle } from '../../core/ownership.js';
import { defineStrings, type Label, type Strings, type StringTable } from '../../core/strings.js';
import type { Input } from '../../input/input.js';
import { builtIn } from '../../modding/hookable.js';
import type { ModLink } from '../../modding/link.js';
import type { ModManager } from '../../modding/manager.js';
import type { Permission } from '../../modding/mod-info.js';
import { Settings, type SettingsStorage } from '../../modding/settings.js';
import { setAttribute } from '../../widgets/base/dom.js';
import { prop, type Props } from '../../widgets/base/prop.js';
import { Widget, widgetOf, type WidgetOptions } from '../../widgets/base/widget.js';
import { FrontEnd } from '../../widgets/screens/front-end.js';
import { Stage } from '../../widgets/stage/stage.js';
import type { HudState } from '../../widgets/base/hud-state.js';
import type { ToastOptions } from '../../widgets/toolkit/toast.js';
import { following, toasts } from '../features.js';
import type { LayoutFile } from '../layout/format.js';
import { PlayerLayout } from '../layout/player-layout.js';
import { AddedStyles } from './added-styles.js';
import { addMenuControls, savedBindings } from './menu-controls.js';
import { createModManager } from './mod-host.js';
import { coverParent } from './page.js';
import { readPreferences } from './preferences.js';
import { OwnRoots, type Roots } from './roots.js';
import { rootRules, shadowRules } from './styles.js';
import { checkViewport, Fitter, type Viewport } from './viewport.js';

export interface HudRootOptions
  extends
    Pick<WidgetOptions, 'children'>,
    Props<HudRoot, 'storageKey' | 'playerScale' | 'viewport' | 'pixelated' | 'game'> {
  /** The time that tasks, tweens and updates follow. The default is real time. */
  clock?: Clock;
  /** Where the player's settings are saved. The default is `localStorage`; `null` saves nothing. */
  storage?: SettingsStorage | null;
  /**
   * The connection to a world, from `hudsmith/net`. `createHud` connects it once the mods are listed; `kill` closes it.
   */
  net?: ModLink;
  /** String tables by language, such as `{ ru }`. With more than English, the pause screen offers the choice. */
  translations?: Readonly<Record<string, StringTable>>;
  /** The language until the player chooses one. The default is English. */
  locale?: string;
  /** The game's own layout, as the layout editor exports it. */
  defaultLayout?: LayoutFile | string;
}

declare module '../../widgets/stage/stage.js' {
  interface StageTypes {
    root: HudRoot;
  }
}

const strings = defineStrings('settings', {
  damaged: 'Some saved settings could not be read. Defaults are in use.',
  newer: 'Some settings were saved by a newer version. Defaults are in use.',
  unsaved: 'Settings cannot be saved. They will last until you leave.',
});

/**
 * The root of a HUD. It covers its parent element, holds the state and the mods, and lets the pointer through to the
 * game everywhere but on interactive widgets.
 *
 * @tag hud-root
 * @fires hud-mod-error - A mod threw or was refused.
 * @fires hud-mod-change - The list of mods, or the status of one, changed.
 * @fires hud-settings-problem - Saved settings were damaged, or cannot be saved.
 * @fires hud-capture - The HUD took the input from the game, or gave it back.
 */
@builtIn('screens/playerhud')
export class HudRoot extends Widget {
  static override tag = 'hud-root';
  /** @internal */
  static override rules = rootRules;

  /** What the storage keys start with. Give each game, or each HUD on a page, its own. */
  @prop('hudsmith') storageKey!: string;
  /** The player's own factor on the HUD's scale, from 0.5 to 2. */
  @prop(1) playerScale!: number;
  /** The game's design size, its rules of scaling, and the canvas to follow. */
  @prop(undefined, { type: Object, expects: checkViewport }) viewport?: Viewport;
  /** Scales pictures without smoothing them, for pixel art. */
  @prop(false, { expects: (value) => value !== true && 'true or false' }) pixelated!: boolean;

  /** Which game this is. A mod can list the games that it is for, and the player is warned of a mismatch. */
  @prop(undefined, { type: Object }) game?: { readonly id: string; readonly version: string };

  readonly mods: ModManager;
  /** The stack of screens. */
  readonly frontEnd: FrontEnd;
  readonly input: Input;
  /** The string tables, and the language. */
  readonly strings: Strings;
  /** Where the player has put the panels. */
  readonly layout: PlayerLayout;
  /** @internal */
  readonly _net: ModLink | undefined;
  /** @internal Set where the game lets the player install mods. */
  _installer?: {
    readonly hints: Label[];
    readonly cap: readonly Permission[] | undefined;
    has(id: string): boolean;
    install(file: Blob): Promise<void>;
    remove(id: string): Promise<void>;
  };
  /** @internal Set once a mod has come from a file. It says what that may do. */
  declare _describeMod?: (id: string) => { readonly text: Label; readonly isAlarming: boolean }[];
  /** @internal */
  readonly _settings: Settings;

  readonly #stage: Stage;
  readonly #content: HTMLDivElement = Object.assign(document.createElement('div'), { className: 'hud-content' });
  readonly #styles: AddedStyles;
  readonly #fitter: Fitter;
  /** Roots that are made late take the place that they would have had at the start. */
  readonly #rootsRank: Rank = [tick()];
  /** Mods' main functions come after what the HUD builds for itself, and before what the game adds. */
  #modsRank: Rank = [tick()];
  #connection?: AbortController | undefined;

  constructor(options: HudRootOptions = {}) {
    super({ ...options, children: [] });
    const surface = Object.assign(document.createElement('div'), { className: 'hud-surface' });
    const shadow = this.attachShadow({ mode: 'open' });
    shadow.adoptedStyleSheets = [shadowRules.styleSheet!];
    shadow.append(surface);
    surface.append(this.#content);
    this.#content.append(Object.assign(document.createElement('slot'), { onslotchange: () => this.#styles.apply() }));

    this._settings = new Settings(
      () => (options.storage === undefined ? localStorage : (options.storage ?? undefined)),
      () => this.storageKey,
      (problem) => {
        console.warn(`Hudsmith: ${problem.message}`);
        this._emit('hud-settings-problem', problem);
        this.notify(strings[problem.kind], { tone: 'error' });
      },
    );
    const stage = new Stage(this, {
      clock: options.clock ?? realClock,
      state: { player: {}, world: {} },
      whole: { player: { equipped: true } },
      bindings: savedBindings(this._settings),
      surface,
      onHooksChange: () => void this.mods.requestSync(),
      beforeSettle: () => (this.#fitter.fit(), this.mods.pending),
    });
    this.#stage = this._node.ownStage = stage;
    this.#styles = new AddedStyles(stage);
    this.#fitter = new Fitter(stage, this);
    this.input = stage.input;
    this.strings = stage.strings;
    for (const [locale, table] of Object.entries(options.translations ?? {})) this.strings.add(locale, table);
    if (options.locale) this.strings.locale = options.locale;
    this.layout = new PlayerLayout(stage, this._settings);
    if (options.defaultLayout) this.layout.setDefault(options.defaultLayout);
    this.mods = createModManager(this, stage, this._settings, () => this.#modsRank, options.net);
    this._net = options.net;
    stage.outsiders.push(() => this._net?._instances() ?? []);
    this._net?._attach({
      mods: this.mods,
      hooks: stage.hooks,
      onState: ({ status, reason = null, unavailable = null }) =>
        this.setState({ connection: { status, reason, unavailable } }),
    });
    this.frontEnd = stage.frontEnd = asGame(() => this.addChild(new FrontEnd()));
    asGame(() => {
      addMenuControls(stage.input);
      stage.focus.events.addEventHandler('change', () =>
        this.frontEnd.hoverer.showFor(widgetOf(stage.focus.path.find((node) => node.widget.tooltip))),
      );
    });
    this._node.refresh();
    for (const child of options.children ?? []) this.addChild(child);
  }

  /** The current state. It is frozen. */
  get state(): HudState {
    return this.#stage.store.state;
  }

  /** Resolves once the mods are up to date and the whole tree has been written to the DOM. */
  get settled(): Promise<void> {
    return this.#stage.settled();
  }

  /** How many CSS pixels make one HUD unit. */
  get unit(): number {
    return this.#stage.scale;
  }

  /**
   * Nine columns for panels, by anchor. They move aside and shrink so that none covers another. They are those of the
   * HUD's `Controls` if it has any. Otherwise they are made on first use, and also keep clear of the game's anchored
   * widgets.
   */
  get roots(): Roots {
    return this._rootsIfAny ?? this.#buildAt(this.#rootsRank, () => this.#addOwnRoots());
  }

  /** @internal */
  get _rootsIfAny(): Roots | undefined {
    const made = this._node.children.flatMap((node) => (node.maker?.owner ? [] : widgetOf(node)));
    // A mod may have moved the stock widgets, and `createHud` still has them as `controls`.
    const holders = [...made, Reflect.get(this, 'controls')] as ({ roots?: Roots } | undefined)[];
    return holders.findLast((holder) => holder?.roots?.center?._holdsPanels)?.roots;
  }

  /** The widget that has the focus. */
  get focused(): Widget | undefined {
    return widgetOf(this.#stage.focus.node);
  }

  /** The seconds on the HUD's clock, which tasks and tweens follow. */
  now(): number {
    return this.#stage.clock.now();
  }

  /**
   * Merges objects into the state, replaces arrays and `player.equipped` whole, and removes a key set to `null`. It
   * copies what it keeps, so the same object can be changed and passed again each frame.
   */
  setState(patch: Patch<HudState>): void {
    this.#stage.store.setState(patch);
  }

  /** Calls `read` now and then every `seconds`, and passes what it returns to `setState`. A hidden HUD does not ask. */
  poll(read: () => Patch<HudState> | undefined, seconds = 0.1): Handle {
    const ask = () => {
      const patch = this.shown ? read() : undefined;
      if (patch) this.setState(patch);
    };
    ask();
    return this.doPeriodicTask(seconds, ask);
  }

  /** Runs the watchers and writes the DOM now. Call it at the end of the game's own frame to keep the two in step. */
  flush(): void {
    this.#stage.frames.flush();
  }

  /** Adds CSS to this HUD alone. Widgets have a class for each tag that they inherit, such as `.hud-badge`. */
  addStyles(styles: string): Handle {
    return this.#styles.add(String(styles));
  }

  /** Shows the player a short message for a while. */
  notify(text: Label, options?: Pick<ToastOptions, 'tone' | 'seconds'>): void {
    const shown = toasts.load().then(({ showToast }) => this.killed || showToast(this, { ...options, text }));
    this.#stage.waitFor(shown).catch(console.error);
  }

  /** Unloads the mods, ends every widget, and leaves the document. */
  override kill(): void {
    if (this.killed) return;
    this.mods.close();
    this._net?.close();
    for (const screen of this.frontEnd.getScreens().reverse()) screen.close();
    this._node.kill();
  }

  /** @internal Constructs widgets as the HUD's own, so that they are hooked in DST's order. */
  _build<T>(build: () => T): T {
    const built = this.#buildAt([tick()], build);
    this.#modsRank = [tick()];
    return built;
  }

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** @internal */
  override _containerFor(child: HTMLElement): Element {
    return child instanceof FrontEnd ? this.#stage.surface : this.#content;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.isConnected || this.killed || this.#connection) return;
    const { signal } = (this.#connection = new AbortController());
    this.classList.add('hud-widget', 'hud-root');
    this.#styles.apply();
    if (!this.hasUpdated) this.#restore();
    this.input._connect(signal);
    coverParent(this, signal);
    this.#fitter.connect(signal);
    this.#stage.use(following, ({ followPage }) => followPage(this.#stage, signal), 2000);
    for (const screen of this.frontEnd.getScreens()) this.#stage.setInUse(screen._node, true);
    queueMicrotask(
      () => this.isConnected && !this.frontEnd.activeScreen?.hasFocus && this.frontEnd.activeScreen?._focusDefault(),
    );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#connection?.abort();
    this.#connection = undefined;
    this.#styles.apply();
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('playerScale') || changed.has('viewport')) this.#fitter.fit();
    super.update(changed);
    setAttribute(this.#stage.surface, 'lang', this.strings.locale);
    setAttribute(this, 'dir', this.strings.direction);
    this.classList.toggle('hud-pixelated', this.pixelated);
  }

  /** This waits for the first connection, since in HTML the storage key is not known before. */
  #restore(): void {
    const { locale, scale } = readPreferences(this._settings);
    if (locale) this.strings.locale = locale;
    if (scale) this.playerScale = scale;
    this.layout._load();
  }

  #buildAt<T>(rank: Rank, build: () => T): T {
    return asScope(new Scope(undefined, rank, this.#stage.hooks), () => asSetUp(build));
  }

  #addOwnRoots(): Roots {
    const holder = this.addChild(new OwnRoots());
    this.#stage.layout.yielder = holder._node;
    return holder.roots;
  }
}
