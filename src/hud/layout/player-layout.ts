import type { Section, Settings } from '../../modding/settings.js';
import { NO_NUDGE, type TreeNode } from '../../widgets/base/node.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Write } from '../../widgets/stage/layout.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { parseLayout, placementsProblem, type LayoutFile, type Placement, type Placements } from './format.js';
import { findPanels, place } from './panels.js';

/** The menu button cannot be hidden: with touch alone there would be no way to bring it back. */
export const canHide = (panel: Widget | undefined): boolean => !!panel && panel.name !== 'menu';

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
  #panels = new Map<string, TreeNode>();
  /** The panels that have been moved or hidden, to put back when their placement goes. */
  readonly #touched = new Set<TreeNode>();

  /** @internal */
  constructor(stage: Stage, settings: Settings) {
    this.#stage = stage;
    this.#settings = settings;
  }

  /** The panels that are in the HUD now, by name. */
  getPanels(): Map<string, Widget> {
    return new Map([...findPanels(this.#stage.root._node)].map(([name, node]) => [name, node.widget]));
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
    const { layout, root } = this.#stage;
    const hasPlacements = Object.keys({ ...this.#defaults, ...this.#saved, ...this.#draft }).length > 0;
    // A HUD that nobody has rearranged pays nothing.
    layout.finish = hasPlacements || this.#touched.size ? () => this.#step() : undefined;
    layout.treeChanged = true;
    if (layout.finish) root._relayout();
  }

  #step(): Write[] {
    const { layout, root } = this.#stage;
    if (layout.treeChanged) this.#panels = findPanels(root._node);
    layout.treeChanged = false;
    const placed = new Map(
      [...this.#panels].flatMap(([name, node]) => (this.get(name) ? [[node, this.get(name)!]] : [])),
    );

    return [...new Set([...this.#touched, ...placed.keys()])].map((node) => {
      const placement = placed.get(node);
      const { widget } = node;
      const [dismissed, faint] = [!this.#editing, this.#editing].map(
        (when) => when && !!placement?.hidden && canHide(widget),
      ) as [boolean, boolean];
      if (node.dismissed !== dismissed || widget.classList.contains('hud-faint') !== faint) {
        return () => {
          this.#touched.add(node);
          node.dismissed = dismissed;
          widget.classList.toggle('hud-faint', faint);
          widget._relayout();
        };
      }
      if (placement) this.#touched.add(node);
      else this.#touched.delete(node);
      if (!placement) return layout.nudge(node, NO_NUDGE, 'shift');
      return widget.isVisible() ? place(node, placement) : undefined;
    });
  }
}
