import { compareRanks, type Rank } from '../../core/rank.js';
import { stamp, type Scope } from '../../core/scope.js';
import { quote } from '../../core/warn.js';
import { nodeOf, type TreeNode } from './node.js';
import type { Widget } from './widget.js';

export function attach(parent: Widget, child: Widget): void {
  const node = nodeOf(child);
  if (!node) throw new TypeError(`addChild takes a widget, not ${quote(child)}. Put markup in a Template.`);
  if (node.killed || parent.killed)
    throw new Error(`This ${(node.killed ? child : parent).constructor.name} was killed.`);
  if (node.ownStage || node.contains(parent._node))
    throw new Error('A widget cannot hold itself, an ancestor or a HUD.');
  child._place = { parent, rank: stamp() };
}

/** The children that a set-up would have found at a fresh start. It runs again if other mods change those. */
export function childrenBefore(node: TreeNode, scope: Scope, rank: Rank): TreeNode[] {
  const isOthers = ({ instance: { maker } }: TreeNode) => !!maker?.owner && maker.owner !== scope.owner;
  const find = () => node.children.filter((child) => !isOthers(child) || compareRanks(child.rank, rank) < 0);
  scope.dependOn(() => String(find().flatMap((child) => (isOthers(child) ? [child.rank.at(-1)] : []))));
  return find();
}
