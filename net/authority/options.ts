import type { Clock } from '../../core/clock.js';
import type { Entity } from '../../core/entities/entity.js';
import type { SimOptions } from '../../core/entities/sim.js';
import type { OfferedFile } from '../../modding/link.js';
import type { AddModOptions } from '../../modding/choices.js';
import type { Mod } from '../../modding/mod.js';
import type { ModInfo } from '../../modding/mod-info.js';
import type { AnyProtocol } from '../protocol.js';
import type { Bus } from '../shards/bus.js';
import type { ShardSpec } from '../shards/plan.js';
import type { Storage } from '../storage.js';
import type { Identity, User } from './identity.js';

/** A `.hudmod` with no server half in it, to send to clients that ask. */
export interface ClientFile extends OfferedFile {
  readonly bytes: Uint8Array;
}

/** The half of a mod that runs where the world does. */
export type ServerMod<Info extends ModInfo = ModInfo, Api = unknown> = Mod<Info, Api> & { readonly isServerHalf: true };

/**
 * Which entities a client is sent. It always has the world, its own player and whatever is tagged `global`. Children go
 * with their topmost parent.
 */
export interface InterestOptions {
  /** An entity enters within this distance of the client's player. One with no position is near everybody. */
  readonly radius?: number;
  /** It leaves this much further out, so that it does not flicker at the edge. The default is a fifth of the radius. */
  readonly margin?: number;
  /**
   * Says whether a user is to have an entity. `isSent` is whether they have it now. It is asked in every tick, about
   * each entity within the radius, or with no radius about all. It must change nothing.
   */
  readonly rule?: (entity: Entity, user: User, isSent: boolean) => boolean;
}

/** The options of an authority, apart from the two functions that are handed the authority itself. */
export interface WorldOptions<Request = unknown> extends SimOptions {
  /** The game's own netvars and RPCs. */
  readonly protocols?: readonly AnyProtocol[];
  /** The prefab of players. The default is `player`, and an empty one if there is none of that name. */
  readonly playerPrefab?: string;
  /** With false, a user has no player until the game calls `spawnPlayer`. */
  readonly autoSpawn?: boolean;
  /** Sends each client only a part of the world. The default is to send everything to all. */
  readonly interest?: InterestOptions;
  /**
   * Tells a page with an older release of Hudsmith's protocol to reload, where it would be let in. Set it when the game
   * has changed too, since a page from 0.1.0 reports a mod that it lacks without saying that a reload would bring it.
   */
  readonly reloadOlderClients?: boolean;
  readonly mods?: readonly ServerMod[];
  /** The client halves on offer. `hudsmith serve --mods` fills this. */
  readonly clientFiles?: readonly ClientFile[];
  /** The mods' settings, by id. They are sent to every client, and win there. */
  readonly config?: Readonly<Record<string, AddModOptions['config']>>;
  /** Says who a client is, or nothing to turn them away. Without it, everybody is a guest. */
  readonly authenticate?: (
    credentials: unknown,
    request: Request,
  ) => Identity | undefined | Promise<Identity | undefined>;
  /** The ids of users who are admins. */
  readonly admins?: readonly string[];
  /** The default keeps nothing once the program ends. */
  readonly storage?: Storage;
  /** The world's settings: anything that JSON can hold. Every shard has the master's. */
  readonly settings?: Readonly<Record<string, unknown>>;
  /** The servers that share the world, the master first. Give each of them the same list. */
  readonly shards?: readonly ShardSpec[];
  /** The id of the one to run. The default is the master. */
  readonly shard?: string;
  /** How it reaches the others. Without one, they are out of reach. */
  readonly bus?: Bus;
  /** Returns where its clients connect. A client that another shard sends here gives it to its `dial`. */
  readonly address?: () => string | undefined;
  /** Ticks a second, from 1 to 120. The default is 20. */
  readonly tickRate?: number;
  /** Drives the ticks. The default is real time. */
  readonly clock?: Clock;
  /** Gets each line of the log. The default is the console. */
  readonly log?: (line: string) => void;
}

declare module '../../core/entities/entity.js' {
  /** On the server's world entity. */
  interface EntityEvents {
    /** Somebody has connected. Their player has spawned, unless `autoSpawn` is off. */
    playerjoined: [user: User];
    /** Somebody has gone. Their player is about to be saved and removed. */
    playerleft: [user: User];
    /** A call was refused. */
    invalidrpc: [user: User, rpc: string, reason: string];
  }
}
