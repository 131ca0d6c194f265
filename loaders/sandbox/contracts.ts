// What the files of the bridge need of one running sandbox. `sandbox.ts` implements it.

import type { Scope } from '../../core/ownership.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModContext } from '../../modding/mod.js';
import type { Permission } from '../../modding/mod-info.js';
import type { AnyProtocol } from '../../net/protocol.js';
import type { NetvarGroup } from '../../net/vars/netvar.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Permissions } from '../common/permissions.js';
import type { Quota } from './quota.js';
import type { Urls } from './urls.js';
import type { Warden } from './warden.js';

export type Fn = (this: unknown, ...args: unknown[]) => unknown;

/** A mod file, as each of its runs needs it. */
export interface Source {
  readonly id: string;
  readonly permissions: Permissions;
  readonly urls: Urls;
  /** The host's copy of the mod's protocol, once its code has been read. */
  protocol?: AnyProtocol | undefined;
  /** The groups of netvars that every world has. They are loaded for a mod that imports `hudsmith/net`. */
  builtInGroups: readonly NetvarGroup[];
  /** The package's exports that the host answers for, by name. */
  readonly exported: Record<string, unknown>;
  /** The classes of errors that keep their class on the way out of the guest, by name. */
  readonly errors: Record<string, new (message: string) => Error>;
}

/** One call of a method in which a function of the mod's stands in front: a wrap, a replacement or an override. */
export interface Frame {
  readonly id: number;
  readonly target: object;
  readonly name: string;
  readonly args: readonly unknown[];
  /** Calls what lies beneath. With no arguments it passes the original ones on. */
  readonly next: Fn;
  calls: number;
  result?: unknown;
  thrown?: unknown;
}

export interface Sandbox extends Pick<Source, 'id' | 'permissions' | 'urls'> {
  readonly source: Source;
  /** These four throw until the main function has started. */
  readonly mod: ModContext;
  readonly main: Scope;
  readonly hud: HudRoot;
  readonly warden: Warden;
  readonly quota: Quota;
  readonly isRunning: boolean;
  /** The calls that have not returned, innermost last. */
  readonly frames: Frame[];
  /** Whether the mod made a widget or a marker. */
  owns(target: object): boolean;
  /** Counts an object that is not a widget as the mod's own. */
  adopt<T extends object>(target: T): T;
  /** Throws unless the mod has the permission. `what` starts the message. */
  need(permission: Permission, what: string): void;
  /** The permissions that another mod has and this one lacks. The game, with no id, counts as having none. */
  lacks(modId: string | undefined): Permission[];
  /** Ends the mod. The reason follows "since". */
  stop(reason: string): never;
  /** Asks one of the guest's operations. `isApi` lets functions cross, as between mods. */
  ask(isApi: boolean, name: string, ...args: unknown[]): unknown;
  /** Returns what lets the guest call a function of the host's. */
  lend(fn: Fn): object;
  addedStyles(): void;
  /**
   * When the player last pressed one of the mod's widgets or controls, and whether that press is still being handled.
   */
  readonly press: { at: number; isNow: boolean };
  /** The widget is about to be changed by the mod, or with `isOnlyParent` just given a child. */
  touch(widget: Widget, isOnlyParent?: boolean): void;
}
