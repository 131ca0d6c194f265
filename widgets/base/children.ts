// Adding and removing children. The move itself is `TreeNode.moveTo`; this file decides whose move it is.

import { asScope, authorOf, currentOwner, currentTurn, stamp, type Scope, type Service } from '../../core/ownership.js';
import { compareRanks, type Rank } from '../../core/rank.js';
import { quote } from '../../core/warn.js';
import { nodeOf, type TreeNode } from './node.js';

export function attach(parent: TreeNode, child: EventTarget): void {
  const node = nodeOf(child);
  if (!node) throw new TypeError(`addChild takes a widget, not ${quote(child)}. Put markup in a Template.`);
  if (node.killed || parent.killed)
    throw new Error(`This ${(node.killed ? node : parent).widget.constructor.name} was killed.`);
  if (node.ownStage || node.contains(parent)) throw new Error('A widget cannot hold itself, an ancestor or a HUD.');

  const { scope, service } = currentTurn();
  const rank = stamp();
  const isLent = !!service && !!node.instance.madeIn && node.maker?.owner === service.author.owner;
  const place = isLent ? { parent, rank, layerRank: rank } : { parent, rank };
  if (!service) node.widget._place = place;
  else {
    // What a call puts together before it adds it to the tree is one widget and its parts, and stays together.
    const isPart = !parent.place && parent.instance.madeIn === service && node.instance.madeIn === service;
    asScope(isPart ? service.author : scope, () => (node.widget._place = place));
    if (isPart) return;
    if (isLent) node.lentPlace = place;
    claimLent(parent, scope, service);
  }
  // A mod's move lapses with the new parent, so that the widget goes back instead of ending there.
  const owner = scope?.owner;
  if (owner && (node.maker?.owner !== owner || parent.maker?.owner !== owner))
    node.instance.slots?.get('_place')?.limit(place, parent.instance.life);
}

/**
 * A mod's API often makes its panel on first use, and keeps it for all who call. The panel is that mod's, but its place
 * in the tree is lent to the first caller, and goes with that one. So each later caller that adds to it gives it the
 * same parent again, as a layer of its own. The panel then stays while any of them is on, and comes back with the next
 * call. Among its siblings it stands where the last of them in load order would have put it.
 */
function claimLent(start: TreeNode, scope: Scope | undefined, { author }: Service): void {
  for (let node: TreeNode | undefined = start; node; node = node.parent) {
    const { lentPlace, widget, instance } = node;
    const isClaimed = instance.slots?.get('_place')?.writers.includes(scope);
    if (!lentPlace || node.maker?.owner !== author.owner || isClaimed) continue;
    const rank = stamp();
    asScope(scope, () => (widget._place = { parent: lentPlace.parent, rank, layerRank: rank }));
  }
}

/** Takes a widget out of the tree, as a move of whoever is running. */
export function detach(node: TreeNode): void {
  if (authorOf()?.owner === node.maker?.owner) node.lentPlace = undefined;
  node.widget._place = undefined;
}

/** Ends a widget, unless a mod asks that did not make it. Then it only leaves the tree, which can be undone. */
export function killOrDetach(node: TreeNode): void {
  const owner = currentOwner();
  const maker = node.maker?.owner;
  if (!owner || owner === maker || (node.instance.madeIn && authorOf()?.owner === maker)) node.kill();
  else detach(node);
}

/** The children that a set-up would have found at a fresh start. It runs again if other mods change those. */
export function childrenBefore(node: TreeNode, scope: Scope, rank: Rank): TreeNode[] {
  const isOthers = ({ maker }: TreeNode) => !!maker?.owner && maker.owner !== scope.owner;
  const find = () => node.children.filter((child) => !isOthers(child) || compareRanks(child.rank, rank) < 0);
  scope.dependOn(() => String(find().flatMap((child) => (isOthers(child) ? [child.rank.at(-1)] : []))));
  return find();
}
