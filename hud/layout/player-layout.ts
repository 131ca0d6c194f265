import type { Section, Settings } from '../../modding/settings.js';
import { widgetOf, type Widget } from '../../widgets/base/widget.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { placing } from '../features.js';
import { parseLayout, placementsProblem, type LayoutFile, type Placement, type Placements } from './format.js';
import { findPanels } from './panels.js';
import type { Placer } from './placer.js';

/**
 * Where the player has put the HUD's panels. It lies over what the game and the mods set, and changes none of their
 * properties. The placement of a panel that is absent is kept for its return.
 */
export class PlayerLayout {
  readonly #stage: Stage;
  readonly #settings: Settings;
  #defaults: Placements = {};
  #saved: Placements = {};
  /** The placement that is being dragged, and is not saved yet. */
  #draft: Placements = {};
  #editing = false;
  /** It comes with the first placement: a HUD that nobody has rearranged pays nothing. */
  #placer?: Placer;

  /** @internal */
  constructor(stage: Stage, settings: Settings) {
    this.#stage = stage;
    this.#settings = settings;
  }

  /** The panels that are in the HUD now, by name. */
  getPanels(): Map<string, Widget> {
    return new Map([...findPanels(this.#stage.root._node)].map(([name, node]) => [name, widgetOf(node)]));
  }

  /** The player's placement of a panel, or else the game's. */
  get(name: string): Placement | undefined {
    return [this.#draft, this.#saved, this.#defaults].find((layer) => Object.hasOwn(layer, name))?.[name];
  }

  /** Changes a panel's placement, and saves it. */
  set(name: string, change: Placement): void {
    const placement = { ...this.get(name), ...change };
    parseLayout({ version: 1, panels: { [name]: placement } });
    this.#save((saved) => (saved[name] = placement));
  }

  /** Forgets the player's placement of one panel, or of all. */
  reset(name?: string): void {
    this.#save((saved) => (name === undefined ? Object.keys(saved) : [name]).forEach((key) => delete saved[key]));
  }

  /** Gives the game's own layout, which the player's choices lie over. */
  setDefault(layout: LayoutFile | string): void {
    this.#defaults = parseLayout(layout);
    this.#apply();
  }

  export(): LayoutFile {
    return structuredClone({ version: 1, panels: { ...this.#defaults, ...this.#saved } });
  }

  /** Replaces the player's layout. A bad one throws, and changes nothing. */
  import(layout: LayoutFile | string): void {
    const panels = structuredClone(parseLayout(layout));
    this.#save((saved) => {
      for (const key of Object.keys(saved)) delete saved[key];
      Object.assign(saved, panels);
    });
  }

  /** @internal */
  _load(): void {
    this.#saved = this.#settings.read('layout', placementsProblem) as Placements;
    this.#apply();
  }

  /** @internal Shows a placement without saving it. */
  _preview(name: string, change: Placement): void {
    this.#draft = { [name]: { ...this.get(name), ...change } };
    this.#apply();
  }

  /** @internal While editing, a hidden panel is drawn faintly, so that it can be brought back. */
  _setEditing(editing: boolean): void {
    this.#editing = editing;
    this.#draft = {};
    this.#apply();
  }

  #save(change: (saved: Section) => void): void {
    this.#saved = this.#settings.update('layout', change, placementsProblem) as Placements;
    this.#draft = {};
    this.#apply();
  }

  #apply(): void {
    const hasPlacements = () => Object.keys({ ...this.#defaults, ...this.#saved, ...this.#draft }).length > 0;
    if (!this.#placer && !hasPlacements()) return;
    const loading = this.#stage.use(placing, ({ Placer }) =>
      (this.#placer ??= new Placer(this.#stage, (name) => this.get(name))).update(hasPlacements(), this.#editing),
    );
    this.#stage.hideUntil(loading);
  }
}
