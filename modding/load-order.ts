// Which mods run, and in what order.
//
// The order must depend only on what the mods declare, and never on when the player switched each on. Refusing one mod
// can take away what another needs, so refusals are worked out in rounds until one refuses nothing more.

import type { ModInfo } from './mod-info.js';
import { inRange } from './versions.js';

export interface LoadPlan {
  /** The mods that can run: dependencies first, then by higher priority, then by id. */
  readonly order: ModInfo[];
  /** Why each of the others cannot, by id. */
  readonly refused: Map<string, string>;
}

const byPriority = (a: ModInfo, b: ModInfo) => (b.priority ?? 0) - (a.priority ?? 0) || (a.id < b.id ? -1 : 1);

/**
 * Decides which of the wanted mods run, and in what order. `listed` tells a mod that is off from one that is absent.
 */
export function planLoad(wanted: readonly ModInfo[], listed: ReadonlySet<string>): LoadPlan {
  const standing = new Map(wanted.toSorted(byPriority).map((info) => [info.id, info]));
  const refused = new Map<string, string>();

  /** Refuses the mods that have a problem, last first, and says whether there were any. */
  const refuse = (problemOf: (info: ModInfo) => string | undefined, together = false) => {
    const before = refused.size;
    for (const info of [...standing.values()].reverse()) {
      const problem = problemOf(info);
      if (problem) refused.set(info.id, problem);
      if (problem && !together) standing.delete(info.id);
    }
    for (const id of refused.keys()) standing.delete(id);
    return refused.size > before;
  };

  const unmetNeed = ({ dependencies, optionalDependencies }: ModInfo) => {
    for (const [id, range] of Object.entries({ ...optionalDependencies, ...dependencies })) {
      const other = standing.get(id);
      if (other && !inRange(other.version, range)) return `it needs "${id}" ${range}, and ${other.version} is here`;
      if (!other && dependencies && Object.hasOwn(dependencies, id)) {
        return `it needs "${id}", which is ${listed.has(id) ? 'not running' : 'missing'}`;
      }
    }
    return undefined;
  };

  const conflict = ({ id: self, conflicts = {} }: ModInfo) => {
    for (const [id, range] of Object.entries(conflicts)) {
      const other = standing.get(id);
      if (other && id !== self && inRange(other.version, range)) return `it conflicts with "${id}"`;
    }
    return undefined;
  };

  const cycle = (start: ModInfo) => {
    const path = pathBack(start.id, start, standing, new Set());
    return path && `its dependencies form a cycle: ${[start.id, ...path].join(' → ')}`;
  };

  while (refuse(unmetNeed) || refuse(cycle, true) || refuse(conflict));

  const order: ModInfo[] = [];
  while (standing.size) {
    const isReady = (info: ModInfo) => Object.keys(info.dependencies ?? {}).every((id) => !standing.has(id));
    const isIdeal = (info: ModInfo) => predecessorsOf(info).every((id) => !standing.has(id));
    // Mods that are each other's optional dependency still load, by priority.
    const next = find(standing, isIdeal) ?? find(standing, isReady)!;
    standing.delete(next.id);
    order.push(next);
  }
  return { order, refused };
}

/** The ids of a mod's required and optional dependencies. */
export const predecessorsOf = (info: ModInfo): string[] =>
  Object.keys({ ...info.dependencies, ...info.optionalDependencies });

function find(mods: Map<string, ModInfo>, test: (info: ModInfo) => boolean): ModInfo | undefined {
  for (const info of mods.values()) if (test(info)) return info;
  return undefined;
}

/** A chain of required dependencies that leads from `info` to `goal`. */
function pathBack(goal: string, info: ModInfo, mods: Map<string, ModInfo>, seen: Set<string>): string[] | undefined {
  for (const id of Object.keys(info.dependencies ?? {})) {
    if (id === goal) return [id];
    const next = mods.get(id);
    if (!next || seen.has(id)) continue;
    const rest = pathBack(goal, next, mods, seen.add(id));
    if (rest) return [id, ...rest];
  }
  return undefined;
}
