// What follows an error in drawing or laying out a widget on which mods have written values.

import type { ReactiveElement } from '@lit/reactive-element';
import { asDerived, asGame, blame, type Scope } from '../../core/ownership.js';
import { blameValues } from '../../modding/bad-values.js';
import type { Instance } from '../../modding/instance.js';

/** The node of the widget that failed. */
interface Failed {
  readonly widget: ReactiveElement & { _performUpdate(): void };
  readonly maker: Scope | undefined;
  readonly killed: boolean;
}

/** Blames the mod whose value on one of `instances` makes `retry` throw, or failing that the widget's maker. */
export function findFault(
  node: Failed,
  instances: Instance[],
  error: unknown,
  retry: () => unknown = () => repaint(node),
): void {
  if (!node.killed && !asGame(() => blameValues(instances, retry))) blame(node.maker, error);
}

/** Writes every property again, since Lit has forgotten which had changed when the update threw. */
function repaint({ widget, maker }: Failed): void {
  for (const key of (widget.constructor as typeof ReactiveElement).elementProperties.keys())
    widget.requestUpdate(key, null);
  asDerived(maker, () => widget._performUpdate());
}
