import { createInterface } from 'node:readline';
import { messageOf } from '../core/warn.js';
import { backUpWorld } from './backup.js';
import type { Server } from './server.js';

const HELP =
  'Commands: players, admin <name or id>, unadmin <name or id>, kick <name or id>, shards, save, backup <file>, stop';

/** Ctrl+C, a service manager, a terminal that is closed, and Ctrl+Break on Windows. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGBREAK'];

/** Puts a server in its operator's hands: commands on standard input, and a clean exit on Ctrl+C or SIGTERM. */
export function operate(server: Server): void {
  const { authority } = server;
  const { log, cluster } = authority;
  let stopping: Promise<never> | undefined;
  const stop = (code = 0) =>
    (stopping ??= server.close().then(
      () => process.exit(code),
      (error: unknown) => (log(`The server has stopped without saving: ${messageOf(error)}.`), process.exit(1)),
    ));

  async function run(command: string, who: string): Promise<string> {
    const users = cluster.getUsers();
    const where = (shardId: string) => (cluster.shardIds.length > 1 ? `  on ${shardId}` : '');
    if (command === 'players')
      return (
        users
          .map(({ id, name, admin, shardId }) => `${id}  ${name}${admin ? ' (admin)' : ''}${where(shardId)}`)
          .join('\n') || 'Nobody is here.'
      );
    if (command === 'shards')
      return cluster.shardIds
        .map(
          (id) =>
            `${id}  ${cluster.getShard(id)?.users.length ?? 'out of reach'}${cluster.isAvailable(id) ? ' playing' : ''}`,
        )
        .join('\n');
    if (command === 'save') return cluster.save().then(() => 'Saved.');
    if (command === 'backup' && who) return backUpWorld(authority, who).then(() => `${who} holds the world.`);
    if (command === 'stop') return stop();
    if (!['admin', 'unadmin', 'kick'].includes(command) || !who) return HELP;

    // Anybody can take any name, so an id wins, and a name has to be unique.
    const byId = users.filter(({ id }) => id === who);
    const [user, twin] = byId.length ? byId : users.filter(({ name }) => name.toLowerCase() === who.toLowerCase());
    if (twin) return `Several players are called ${who}. Use an id from "players".`;
    if (!user && command !== 'unadmin') return `Nobody here is called ${who}.`;
    if (command === 'kick') cluster.kick(user!.id);
    else authority.setAdmin(user?.id ?? who, command === 'admin');
    return `${user?.name ?? who} ${{ kick: 'was removed', admin: 'is an admin', unadmin: 'is not an admin' }[command]}.`;
  }

  // One key press can arrive several times, from the terminal and from npm. With no listener left, the second would
  // kill.
  for (const signal of SIGNALS) process.on(signal, () => stop());
  // The same key ends whatever the log is piped to, and a log on a full disk fails too. Neither may end the server.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  authority.world.listenForEvent('shardreplaced', () => stop(1));
  const lines = createInterface({ input: process.stdin, terminal: false });
  // Reading fails once the terminal has gone, and under `nohup`.
  lines.on('error', () => {});
  lines.on('line', (line) => {
    const [command = '', ...words] = line.trim().split(/\s+/);
    if (command) run(command, words.join(' ')).then(log, (error: unknown) => log(messageOf(error)));
  });
  log(HELP);
}
