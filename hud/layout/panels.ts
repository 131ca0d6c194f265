import type { TreeNode } from '../../widgets/base/node.js';
import { widgetOf } from '../../widgets/base/widget.js';
import { FrontEnd } from '../../widgets/screens/front-end.js';

/** The mod that a panel is there for. For one that a mod's API made, that is the mod that called it. */
export const modIdOf = ({ instance, maker }: TreeNode): string | undefined =>
  (instance.madeIn?.client ?? maker)?.owner?.id;

/** The panels under a node, by their lasting names. */
export function findPanels(parent: TreeNode, found = new Map<string, TreeNode>()): Map<string, TreeNode> {
  const isRoot = parent.widget._frame || widgetOf(parent)._holdsPanels;
  for (const node of parent.children) {
    const widget = widgetOf(node);
    if (widget instanceof FrontEnd) continue;
    const modId = modIdOf(node);
    const implied = modId ? `${modId}/${widget.name ?? widget._kind}` : widget.name;
    const name = widget.panel ?? (isRoot && !widget._frame && !widget._holdsPanels ? implied : undefined);
    let unique = name;
    for (let count = 2; unique && found.has(unique); count++) unique = `${name}#${count}`;
    if (unique) found.set(unique, node);
    // A panel inside another would be moved twice.
    else findPanels(node, found);
  }
  return found;
}
