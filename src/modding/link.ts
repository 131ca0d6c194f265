import type { Scope } from '../core/scope.js';
import type { Hooks } from './hooks.js';
import type { Instance } from './instance.js';
import type { ModManager } from './manager.js';

/** Where a connection to a world stands. `refused` and `closed` are final, and the others keep trying. */
export interface ConnectionState {
  readonly status: 'connecting' | 'connected' | 'reconnecting' | 'refused' | 'closed';
  /** Why the last connection ended, or was refused. */
  readonly reason?: string | undefined;
}

/** What a HUD offers to its connection. */
export interface LinkHost {
  readonly mods: ModManager;
  readonly hooks: Hooks;
  onState(state: ConnectionState): void;
}

/** What a HUD needs of a `Client` from `hudsmith/net`. It is this small so that neither has to load the other. */
export interface ModLink {
  connect(): Promise<unknown>;
  close(): unknown;
  /** @internal */
  _attach(host: LinkHost): void;
  /** @internal What it adds to each mod's context. */
  _extendContext(main: Scope): object;
  /** @internal What mods can hook in it. */
  _instances(): Iterable<Instance>;
  /** @internal The HUD's mods have changed. */
  _modsChanged(): void;
}
