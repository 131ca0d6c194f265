import { Scope, type Owner } from '../core/ownership.js';
import type { Rank } from '../core/rank.js';

/** One call of `addClassPostConstruct`, or of a hook on a world. */
export interface Hook {
  /** A hookable class, or one of its names. */
  readonly target: object | string;
  readonly fn: (instance: object, ...args: unknown[]) => unknown;
  readonly owner: Owner;
  readonly rank: Rank;
}

/** The scope in which one hook ran on one object. Closing it undoes what the hook did there. */
export interface HookRun extends Scope {
  /** Whether the hook set plain fields. Later hooks may have read those, and nothing can track that. */
  setFields?: boolean;
}

/**
 * The moment at which the constructor of one hookable class finished with an object, and that class's hooks are due. A
 * health badge has three: one as a widget, one as a badge, and one as itself.
 */
export interface HookPoint {
  readonly type: object;
  /** The names by which a hook can ask for it. The first is its own, and any others are DST's. */
  readonly names: readonly string[];
  /** The constructor's arguments, which each hook gets too. */
  readonly args: unknown[];
  rank?: Rank;
  runs?: Map<Hook, HookRun>;
}
