import { insertRanked, pull, type Rank } from '../../core/rank.js';
import { stamp, type Handle } from '../../core/ownership.js';
import { register } from '../../core/registration.js';
import type { Look } from './registry.js';

type Root = Document | ShadowRoot;

const adopted = new WeakMap<Node, Set<Look>>();
const overrides = new WeakSet<CSSStyleSheet>();

/** Gives a document or shadow root the rules of a widget class, ahead of any mod's. */
export function adoptLook(root: Root, look: Look): void {
  let looks = adopted.get(root);
  if (!looks) adopted.set(root, (looks = new Set()));
  if (looks.has(look)) return;
  looks.add(look);
  const sheets = new Set([...root.adoptedStyleSheets, ...look.sheets.map((rules) => rules.styleSheet!)]);
  root.adoptedStyleSheets = [...sheets].sort((a, b) => Number(overrides.has(a)) - Number(overrides.has(b)));
}

let huds = 0;

/** The CSS that the game and its mods add to one HUD. It reaches no other HUD, and nothing else on the page. */
export class AddedStyles {
  readonly #added: { rank: Rank; css: string }[] = [];
  readonly #id = String(++huds);
  #applied: [Root, CSSStyleSheet][] = [];

  constructor(private readonly host: HTMLElement) {}

  add(css: string): Handle {
    const entry = { rank: stamp(), css };
    return register(() => {
      insertRanked(this.#added, entry);
      this.apply();
      return () => {
        pull(this.#added, entry);
        this.apply();
      };
    });
  }

  /** Call it too when the host enters or leaves a document. */
  apply(): void {
    const { host } = this;
    for (const [root, sheet] of this.#applied.splice(0)) {
      root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
    }
    if (!host.isConnected) return;
    if (this.#added.length) host.dataset.hud = this.#id;
    else delete host.dataset.hud;
    for (const { css } of this.#added) {
      this.#adopt(host.shadowRoot!, css);
      // Widgets written in HTML are outside the shadow root.
      this.#adopt(host.getRootNode() as Root, `:where([data-hud="${this.#id}"]){${css}}`);
    }
  }

  #adopt(root: Root, css: string): void {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    overrides.add(sheet);
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
    this.#applied.push([root, sheet]);
  }
}
