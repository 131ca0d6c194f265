// `hudsmith/mods/dev-tools/world`: the server's side of Dev Tools. It needs no DOM.

import type { Authority } from 'hudsmith/net';
import type { WorldAdapter } from './commands/adapter.js';
import { devToolsProtocol, readStatus, runCommand } from './commands/commands.js';

export type { ChoiceSetting, Setting, WorldAdapter } from './commands/adapter.js';
export { devToolsProtocol };

/** Answers the commands of Dev Tools, for admins alone. The world must list `devToolsProtocol` among its protocols. */
export function serveDevTools(server: Authority, adapter: WorldAdapter): void {
  const { read, run } = devToolsProtocol.toServer;
  server.handle(read, ({ player }) => readStatus(adapter, player));
  server.handle(run, async ({ player }, command) => {
    await runCommand(adapter, command, player);
    return readStatus(adapter, player);
  });
}
