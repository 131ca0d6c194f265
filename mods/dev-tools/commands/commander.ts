import type { HudRoot } from 'hudsmith';
import { RpcError, type Client } from 'hudsmith/net';
import * as v from 'valibot';
import { strings } from '../strings.js';
import type { DevToolsAdapter, WorldAdapter } from './adapter.js';
import { Command, devToolsProtocol, readStatus, runCommand, type Status } from './commands.js';
import { stateAdapter } from './state-adapter.js';

const NOTHING = readStatus({}, undefined);

/** Takes commands to the world, wherever that is, and knows how its settings stand. */
export class Commander {
  #remote = NOTHING;
  #pending = 0;

  constructor(
    private readonly hud: HudRoot,
    private readonly net: Client | undefined,
    private readonly world: DevToolsAdapter['world'],
  ) {
    if (world === 'server' && !net)
      throw new Error('The adapter says that the world is on a server, but the HUD has no "net".');
  }

  get isAdmin(): boolean {
    return this.net ? !!this.net.user?.admin : true;
  }

  /** True while a command is on its way, and `status` is about to change. */
  get isBusy(): boolean {
    return this.#pending > 0;
  }

  /** For a world on a server, this is as of the last command or `refresh`. */
  get status(): Status {
    const local = this.#local;
    return local ? readStatus(local, undefined) : this.isAdmin ? this.#remote : NOTHING;
  }

  get #local(): WorldAdapter<void> | undefined {
    return this.world === 'server' ? undefined : (this.world ?? stateAdapter(this.hud));
  }

  async refresh(): Promise<void> {
    if (this.world !== 'server' || !this.isAdmin || !this.net!.player || this.isBusy) return;
    await this.net!.call(devToolsProtocol.toServer.read).then(
      (status) => this.isBusy || (this.#remote = status),
      (error: unknown) => {
        if (!(error instanceof RpcError)) throw error;
      },
    );
  }

  /** Says whether it was done. If it was not, the player is told why. */
  async run(command: Command): Promise<boolean> {
    const local = this.#local;
    const [issue] = v.safeParse(Command, command).issues ?? [];
    this.#pending++;
    try {
      if (issue) throw new RpcError(issue.message);
      if (local) await runCommand(local, command, undefined);
      else this.#remote = await this.net!.call(devToolsProtocol.toServer.run, command);
      return true;
    } catch (error) {
      if (!(error instanceof RpcError)) throw error;
      this.hud.notify(strings.refused({ reason: error.message }), { tone: 'error' });
      return false;
    } finally {
      this.#pending--;
    }
  }
}
