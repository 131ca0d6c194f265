// Looks after the protected widgets of one HUD, for as long as any sandboxed mod runs there.
//
// A *protected* widget, with all that is inside it, does not exist for a sandboxed mod. A *holder* is any ancestor of
// one. A mod can read a holder and add to it, but not change it, since hiding or moving it would do the same to what it
// holds. The bridge asks here before each use of a widget. The rest of this file covers what the bridge never sees:
// styles, strings, overlapping, loading pictures, and the keys that lead to the Mods screen.

import { asGame, type Owner } from '../../core/ownership.js';
import type { Label } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { Press } from '../../input/press.js';
import type { StageWarden } from '../../widgets/base/contracts.js';
import type { TreeNode } from '../../widgets/base/node.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Stage } from '../../widgets/stage/stage.js';
import { Cover } from './cover.js';

/** What the warden knows of one sandboxed mod. */
export interface Ward {
  readonly owner: Owner;
  /** The widgets that it has changed, each with false if it only gave that a child. */
  readonly touched: ReadonlyMap<TreeNode, boolean>;
  readonly hasStyles: boolean;
  restart(): void;
  /** Called after a frame in which something has changed size. */
  recount(): void;
  /** Says whether it may load a picture, and blames it if not. */
  mayLoad(source: string, atlas: string | undefined): boolean;
}

/** This many presses of Escape within this time open the pause screen, whatever a mod does with them. */
const [ESCAPES, ESCAPES_MS] = [3, 2500];

export class Warden implements StageWarden<TreeNode> {
  /** True while the text of a protected widget is looked up. The mods' string tables are empty then. */
  isMuted = false;
  /** Until this time, no mod's screen opens. */
  quietUntil = 0;
  readonly #wards = new Set<Ward>();
  readonly #stage: Stage;
  readonly #cover: Cover;
  /** The outermost of the protected widgets in the HUD. */
  #roots: TreeNode[] = [];
  #marked = new Map<Element, string>();
  /** The screens that were opened over a protected one, and so are part of it. */
  readonly #heirs = new WeakSet<TreeNode>();
  #coveredAt: number | undefined;
  #escapes: number[] = [];

  static of(hud: HudRoot): Warden {
    return (hud._stage!.warden ??= new Warden(hud)) as Warden;
  }

  private constructor(private readonly hud: HudRoot) {
    this.#stage = hud._stage!;
    this.#cover = new Cover(this.#stage);
    this.#takeIn(hud._node);
  }

  add(ward: Ward): void {
    this.#wards.add(ward);
  }

  remove(ward: Ward): void {
    this.#wards.delete(ward);
    if (this.#wards.size) return this.checkSoon();
    this.#stage.warden = undefined;
    this.#roots = [];
    this.#mark();
    this.#cover.update([], []);
  }

  isSandboxed(owner: Owner | undefined): boolean {
    return [...this.#wards].some((ward) => ward.owner === owner);
  }

  isSandboxedId(id: string): boolean {
    return [...this.#wards].some(({ owner }) => owner.id === id);
  }

  isProtected(widget: Widget): boolean {
    for (let node: TreeNode | undefined = widget._node; node; node = node.parent) if (this.#isRoot(node)) return true;
    return false;
  }

  isHolder({ _node: node }: Widget): boolean {
    return this.#roots.some((root) => root.stage && root !== node && node.contains(root));
  }

  /** Has the clips worked out again in the next frame. */
  checkSoon(): void {
    this.#coveredAt = undefined;
    this.#stage.frames.request();
  }

  moved(node: TreeNode): void {
    const { frontEnd } = this.hud;
    const beneath = node.parent === frontEnd._node && frontEnd.activeScreen;
    if (beneath && this.#isRoot(beneath._node) && !this.isSandboxed(node.maker?.owner)) this.#heirs.add(node);
    const isNew = this.#takeIn(node);
    this.#coveredAt = undefined;
    if (!isNew && !this.isProtected(node.widget as Widget)) return;
    // A mod that changed it while it could starts afresh, and now cannot.
    for (const ward of this.#wards) {
      const isOffLimits = ([{ widget, maker }, isChanged]: [TreeNode, boolean]) =>
        maker?.owner === ward.owner
          ? this.isHolder(widget as Widget)
          : this.isProtected(widget as Widget) || (isChanged && this.isHolder(widget as Widget));
      if ([...ward.touched].some(isOffLimits)) ward.restart();
    }
  }

  drawn(): void {
    const { version } = this.#stage.layout;
    if (this.#coveredAt === version) return;
    this.#coveredAt = version;
    for (const ward of this.#wards) ward.recount();
    this.#mark();
    const { hoverer } = this.hud.frontEnd;
    asGame(() =>
      this.#cover.update(
        this.#branches(),
        this.#roots.filter((node) => node !== hoverer._node && !isToasts(node)),
      ),
    );
  }

  localize({ widget }: TreeNode, label: Label): string {
    this.isMuted = this.isProtected(widget as Widget);
    try {
      return this.hud.strings.translate(label);
    } finally {
      this.isMuted = false;
    }
  }

  /** The URLs that a mod gives outright have been checked. These are the ones that come by way of other values. */
  mayLoad(node: TreeNode, source: string, atlas: string | undefined): boolean {
    const isRedirected = ['bind', 'frames'].some((key) => node.instance.writerOf(key)?.owner);
    for (const ward of this.#wards) {
      const isSuspect = node.maker?.owner === ward.owner || (isRedirected && ward.touched.get(node));
      if (isSuspect && !ward.mayLoad(source, atlas)) return false;
    }
    return true;
  }

  offer({ down, repeat }: Press, controls: readonly string[]): boolean {
    if (!down || repeat || !controls.some((name) => name === 'pause' || name === 'cancel')) return false;
    const screens = this.hud.frontEnd.getScreens();
    const now = performance.now();
    const isGames = screens.some((screen) => !this.isSandboxed(screen._node.maker?.owner));
    this.#escapes = isGames ? [] : [...this.#escapes.filter((time) => now - time < ESCAPES_MS), now];
    if (this.#escapes.length < ESCAPES) return false;
    this.#escapes = [];
    this.quietUntil = now + ESCAPES_MS;
    for (const screen of screens.reverse()) this.hud.frontEnd.popScreen(screen);
    return this.#stage.defaultActions.offerEvent('control', ['pause']) || screens.length > 0;
  }

  /** The tooltip, the toasts and the keyboard on screen show what protected widgets and text fields hold. */
  #isRoot(node: TreeNode): boolean {
    if (node.isProtected || node.parent !== this.hud.frontEnd._node) return node.isProtected;
    return (
      this.#heirs.has(node) ||
      node.widget === this.hud.frontEnd.hoverer ||
      isToasts(node) ||
      'hud-keyboard-screen' === node.look.classes.at(-1)
    );
  }

  /** Finds the protected widgets at and beneath a node, and says whether there are any. */
  #takeIn(start: TreeNode): boolean {
    const find = (node: TreeNode): TreeNode[] => (this.#isRoot(node) ? [node] : node.children.flatMap(find));
    const found = find(start);
    const kept = this.#roots.filter((root) => root.stage === this.#stage && !start.contains(root));
    if (!found.length && kept.length === this.#roots.length) return false;
    this.#roots = [...kept, ...found];
    this.#mark();
    this.#stage.frames.request();
    return found.length > 0;
  }

  /** Gives the elements the attributes that `css.ts` narrows a mod's rules by. */
  #mark(): void {
    const marked = new Map<Element, string>();
    const roots = this.#roots.filter((root) => root.stage);
    for (const { widget } of roots)
      for (
        let around = widget.parentElement;
        around && around !== this.hud.parentElement;
        around = around.parentElement
      )
        marked.set(around, 'data-hud-holder');
    if (roots.length) marked.set(this.hud._containerFor(this.hud), 'data-hud-holder');
    for (const { widget } of roots) marked.set(widget, 'data-hud-protected');
    for (const [element, name] of this.#marked) if (marked.get(element) !== name) element.removeAttribute(name);
    for (const [element, name] of marked) element.toggleAttribute(name, true);
    this.#marked = marked;
  }

  /** The largest branches that hold nothing protected, and that a mod has touched or can style. */
  #branches(): Set<TreeNode> {
    const holders = new Set<TreeNode>();
    for (const root of this.#roots)
      for (let node = root.parent; node && root.stage; node = node.parent) holders.add(node);
    const wards = [...this.#wards];
    const starts = wards.some((ward) => ward.hasStyles)
      ? [...holders].flatMap((holder) => holder.children)
      : wards.flatMap((ward) => [...ward.touched.keys()]);
    const branches = new Set<TreeNode>();
    for (let node of starts) {
      while (node.parent && !holders.has(node.parent)) node = node.parent;
      if (node.parent && !holders.has(node) && !this.#isRoot(node)) branches.add(node);
    }
    return branches;
  }
}

const isToasts = (node: TreeNode) => node.widget.name === 'toasts' && !node.maker?.owner;
