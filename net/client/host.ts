import { Authority } from '../authority/authority.js';
import type { Identity } from '../authority/identity.js';
import type { AuthorityOptions } from '../authority/authority.js';
import { webStorage } from '../storage.js';
import { createTransportPair, type Connector } from '../transport.js';
import type { Offer } from '../wire.js';
import { Client } from './client.js';

/** Returns what a `Client` dials with to reach an authority in the same program, or its shards, as somebody known. */
export function localDial(authorities: Authority | readonly Authority[], identity: Identity): Connector {
  return (to) => {
    const all = [authorities].flat();
    const [near, far] = createTransportPair();
    const authority = all.find(({ cluster }) => cluster.shardId === to?.shardId) ?? all[0]!;
    authority.accept(far, { identity });
    return near;
  };
}

/**
 * A client with the world in the same page, and no socket. Its entities are replicas, like any client's, so a game and
 * its mods behave here as they do online. The player is an admin, and their choice of mods is the world's.
 */
export class ClientHost extends Client {
  /** The world itself. */
  readonly authority: Authority;

  /** Opens a world, by default from `localStorage`. */
  static async start(options: AuthorityOptions & { readonly name?: string } = {}): Promise<ClientHost> {
    const authority = await Authority.start({ log() {}, ...options, storage: options.storage ?? webStorage() });
    authority.isDedicated = false;
    return new ClientHost(authority, options);
  }

  private constructor(
    authority: Authority,
    { protocols, clock, mods, name = 'You' }: AuthorityOptions & { readonly name?: string },
  ) {
    super({
      dial: localDial(authority, { id: 'host', name, admin: true }),
      protocols,
      clock,
      mods,
      tokenStorage: null,
    });
    this.authority = authority;
  }

  /** Saves and closes the world too. */
  override async close(): Promise<void> {
    super.close();
    await this.authority.close();
  }

  /** @internal */
  override _modsChanged(): void {
    const { mods } = this.authority;
    for (const { info, enabled, config, state } of this._mods!.list()) {
      const half = mods.get(info.id);
      if (!half || state === 'refused') continue;
      const shared = Object.entries(config).filter(
        ([key, value]) => !info.config![key]!.client && half.config[key] !== value,
      );
      if (shared.length) void mods.configure(info.id, Object.fromEntries(shared));
      if (half.enabled !== enabled) void mods[enabled ? 'enable' : 'disable'](info.id);
    }
  }

  /** @internal The host's own mods lead and the world follows, so only those with no server half are ruled out. */
  override async _obey(_offer: Offer): Promise<void> {
    await this._mods?._impose(new Map(this.authority.mods.list().map(({ info }) => [info.id, undefined])));
  }
}
