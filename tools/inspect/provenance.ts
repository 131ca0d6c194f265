import type { Scope } from '../../core/ownership.js';
import { findInstance } from '../../modding/instance.js';
import type { Widget } from '../../widgets/base/widget.js';

/** Who has done what to one object. Mods are given by id. */
export interface Provenance {
  /** The mod that constructed it. None means the game. */
  readonly addedBy: string | undefined;
  /** The mods whose post-construct hooks have run on it. */
  readonly hookedBy: string[];
  /** For each property that mods have changed, those mods. Of these, the last one's value wins. */
  readonly changedBy: Record<string, string[]>;
  /** For each method that mods wrap or replace, those mods, from the innermost. */
  readonly wrappedBy: Record<string, string[]>;
}

/** A property that several mods write. */
export interface Conflict {
  readonly widget: Widget;
  readonly property: string;
  readonly mods: string[];
}

/** Each owner once, at its last place. */
function idsOf(scopes: readonly (Scope | undefined)[]): string[] {
  const ids = scopes.flatMap((scope) => scope?.owner?.id ?? []);
  return ids.filter((id, index) => ids.lastIndexOf(id) === index);
}

function byKey<Value>(map: Map<PropertyKey, Value> | undefined, scopesOf: (value: Value) => (Scope | undefined)[]) {
  const entries = [...(map ?? [])].map(([key, value]) => [String(key), idsOf(scopesOf(value))] as const);
  return Object.fromEntries(entries.filter(([key, ids]) => ids.length && !key.startsWith('_')));
}

/** Says which mods have made, hooked and changed a widget, or any other object of a hookable class. */
export function inspect(target: object): Provenance {
  const instance = findInstance(target);
  return {
    addedBy: instance?.maker?.owner?.id,
    hookedBy: idsOf(instance?.points.flatMap(({ runs }) => [...(runs?.values() ?? [])]) ?? []),
    changedBy: byKey(instance?.slots, (slot) => slot.writers),
    wrappedBy: byKey(instance?.chains, ({ links }) => links.map((link) => link.scope)),
  };
}

/** The properties, of a widget and all that it holds, that more than one mod has changed. */
export function findConflicts(widget: Widget): Conflict[] {
  const own = Object.entries(inspect(widget).changedBy).flatMap(([property, mods]) =>
    mods.length > 1 ? { widget, property, mods } : [],
  );
  return [...own, ...widget.getChildren().flatMap(findConflicts)];
}
