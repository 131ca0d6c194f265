import type { Scope } from '../core/ownership.js';
import type { Hooks } from './hooks.js';
import type { Instance } from './instance.js';
import type { ModManager } from './manager.js';
import type { ModInfo } from './mod-info.js';

/** Where a connection to a world stands. `refused` and `closed` are final, and the others keep trying. */
export interface ConnectionState {
  readonly status: 'connecting' | 'connected' | 'reconnecting' | 'refused' | 'closed';
  /** Why the last connection ended, or was refused. While connected: why a mod that the server offers is missing. */
  readonly reason?: string | undefined;
  /** In a HUD's state: the ids of the world's shards that are out of reach. */
  readonly unavailable?: readonly string[] | undefined;
}

/** A mod's client half that a server has ready to send. */
export interface OfferedFile {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly author?: string | undefined;
  /** The SHA-256 of the `.hudmod`, in hex. */
  readonly hash: string;
  /** These two are as in the file's manifest. The player is shown them before the file is fetched. */
  readonly permissions?: ModInfo['permissions'];
  readonly games?: ModInfo['games'];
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
  /** @internal Set by `hudsmith/install`. It is called for each file on offer, before the handshake goes on. */
  _takeFile?: (offered: OfferedFile, fetchFile: () => Promise<Uint8Array>) => Promise<void>;
  /** @internal */
  _attach(host: LinkHost): void;
  /** @internal What it adds to each mod's context. */
  _extendContext(main: Scope): object;
  /** @internal What mods can hook in it. */
  _instances(): Iterable<Instance>;
  /** @internal The HUD's mods have changed. */
  _modsChanged(): void;
}
