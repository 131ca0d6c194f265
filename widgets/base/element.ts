// Where a widget meets the DOM: its classes, its `part` attribute and its markup.

import type { PropertyValues } from '@lit/reactive-element';
import { templates } from '../features.js';
import type { NodeWidget, TreeNode } from './node.js';

const guarded = new WeakSet<TreeNode>();
const markers = new WeakMap<NodeWidget, Comment>();

/**
 * A framework that binds `class` replaces the whole attribute. Only what HTML or a framework placed pays for watching.
 */
export function guardClasses(node: TreeNode): void {
  const { widget, place, look } = node;
  if ((place && !place.native) || guarded.has(node)) return;
  guarded.add(node);
  new MutationObserver((records) => {
    if (!widget.hasUpdated || widget.classList.contains('hud-widget')) return;
    const old = records.findLast(({ oldValue }) => oldValue?.includes('hud-widget'))?.oldValue;
    widget.classList.add(...look.classes, ...(old?.match(/(?<!\S)hud-\S+/g) ?? []));
  }).observe(widget, { attributeFilter: ['class'], attributeOldValue: true });
}

/** Says whether the widget has markup that cannot be written yet. It is then written as soon as it can be. */
export function awaitTemplates(node: TreeNode, hasRender: boolean): boolean {
  if (templates.code || (!hasRender && node.widget.renderRoot === node.widget)) return false;
  node.stage?.use(templates, () => node.enqueue());
  return true;
}

/** Writes what a style sheet selects the widget by. */
export function writeSelectors(node: TreeNode, changed: PropertyValues): void {
  const { widget, look } = node;
  if (!widget.hasUpdated) node.addClasses();
  if (!widget.hasUpdated || changed.has('name'))
    widget.setAttribute('part', widget.name ? `${look.part} ${widget.name}` : look.part);
}

/** Writes what a widget's `render` returned: in its shadow root if it has one, and otherwise before its children. */
export function writeMarkup(widget: NodeWidget, markup: unknown): void {
  const root = widget.renderRoot;
  if (root === widget && markup === undefined && !markers.has(widget)) return;
  const { html, render } = templates.code!;
  if (root !== widget) return void render(html`${markup}<slot></slot>`, root, { host: widget });
  // The marker keeps Lit away from the child widgets, which follow it.
  if (!markers.has(widget)) markers.set(widget, widget.insertBefore(document.createComment(''), widget.firstChild));
  render(markup, widget, { host: widget, renderBefore: markers.get(widget)! });
}
