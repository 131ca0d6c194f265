// Parts that are not widgets until somebody wants them to be.
//
// A badge has an icon and a number. Each is a widget that a game or a mod can reach, but hardly any badge's ever are,
// and two more custom elements are most of what a badge costs. So a widget that the game makes starts *folded*: it
// draws its parts as plain elements, with the classes and part names that the widgets would have, or leaves them out
// while they show nothing. It *unfolds*, for good, when a part or `getChildren` is asked for, when a mod hooks a class
// of parts, or when it needs more than a plain element can do. Nobody can tell when that was: the parts get the ranks
// that they would have had from the start.

import { asGame, currentScope } from '../../core/ownership.js';
import { tick } from '../../core/rank.js';
import { defineField } from '../../modding/intercept.js';
import { attach } from './children.js';
import type { NodeWidget } from './node.js';
import { defineWidget } from './registry.js';
import { adoptLook, type Root } from './sheets.js';

/** A widget with parts. `_parts` is there once it has unfolded. */
export interface Foldable<Parts> extends NodeWidget {
  _parts?: Parts;
}

/** Declares a field that gives a part, unfolding the widget if need be. */
export function part(prototype: object, name: string): void {
  Object.defineProperty(prototype, name, {
    get(this: Foldable<Record<string, unknown>>) {
      this._node.unfold?.();
      return this._parts?.[name];
    },
    set(value: unknown) {
      defineField(this, name, value);
    },
  });
}

/**
 * Gives a widget its parts: at once if a mod or the stock HUD is constructing it, since hooks run as those construct,
 * and otherwise when it unfolds. Its plain elements have the class `hud-plain`, and go then.
 */
export function addParts<Parts extends Record<string, NodeWidget>>(
  widget: Foldable<Parts>,
  make: () => Parts,
  canFold = true,
): void {
  const node = widget._node;
  if (currentScope() || !canFold) {
    for (const each of Object.values((widget._parts = make()))) attach(node, each);
    return;
  }
  const made = tick();
  node.unfold = () =>
    asGame(() => {
      node.unfold = undefined;
      for (const plain of widget.querySelectorAll(':scope > .hud-plain')) plain.remove();
      const parts = Object.values((widget._parts = make()));
      const { host, joined } = node.instance;
      // Children join a HUD just before their parent does.
      const nodes = host ? parts.flatMap((each) => [...each._node.walk()]) : [];
      nodes.forEach(({ instance }, i) => Object.assign(instance, { host, joined: joined - 1 / (i + 2) }));
      parts.forEach((each, i) => (each._place = { parent: node, rank: [made + i / parts.length] }));
      widget.requestUpdate();
    });
}

/** Gives a folded widget's document the rules of its parts' classes, which nothing else there may have used. */
export function adoptLooks(widget: NodeWidget, ...types: Parameters<typeof defineWidget>[0][]): void {
  const root = widget.getRootNode() as Root;
  for (const type of types) adoptLook(root, defineWidget(type));
}

const blanks = new Map<string, HTMLElement>();

/** The plain element of a part, of the class with that tag. Cloning one costs less than giving each its attributes. */
export function plainPart(tag: 'text' | 'image', name: string): HTMLElement {
  let blank = blanks.get(tag + name);
  if (!blank) {
    blanks.set(tag + name, (blank = document.createElement('div')));
    blank.className = `hud-widget hud-${tag} hud-plain`;
    blank.setAttribute('part', `widget ${tag} ${name}`);
    if (tag === 'text') blank.append('');
  }
  return blank.cloneNode(true) as HTMLElement;
}
