import type { Look } from './registry.js';

export type Root = Document | ShadowRoot;

const adopted = new WeakMap<Node, Set<Look>>();
/** The sheets that a game or a mod has added. They stay behind all of the widgets' own. */
export const overrides = new WeakSet<CSSStyleSheet>();

/** Gives a document or shadow root the rules of a widget class, ahead of any mod's. */
export function adoptLook(root: Root, look: Look): void {
  let looks = adopted.get(root);
  if (!looks) adopted.set(root, (looks = new Set()));
  if (looks.has(look)) return;
  looks.add(look);
  const sheets = new Set([...root.adoptedStyleSheets, ...look.sheets.map((rules) => rules.styleSheet!)]);
  root.adoptedStyleSheets = [...sheets].sort((a, b) => Number(overrides.has(a)) - Number(overrides.has(b)));
}
