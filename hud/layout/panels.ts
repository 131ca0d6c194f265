import type { TreeNode } from '../../widgets/base/node.js';

/** The panels under a node, by their lasting names. */
export function findPanels(parent: TreeNode, found = new Map<string, TreeNode>()): Map<string, TreeNode> {
  const isRoot = parent.widget._frame || parent.widget._holdsPanels;
  for (const node of parent.children) {
    const { widget, instance, stage } = node;
    if (widget === stage?.frontEnd) continue;
    const modId = instance.maker?.owner?.id;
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
