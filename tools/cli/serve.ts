import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isRecord } from '../../core/merge.js';
import { messageOf } from '../../core/warn.js';
import { valueProblem, type ConfigValue } from '../../modding/config.js';
import type { ServerMod } from '../../net/authority/options.js';
import { operate } from '../../server/operate.js';
import type { ServerOptions } from '../../server/options.js';
import { redisBus } from '../../server/redis-bus.js';
import { startServer } from '../../server/server.js';
import { DEFAULT_DATA } from './world-commands.js';

export interface ServeFlags {
  port?: number;
  host?: string;
  data?: string;
  game?: string;
  mods?: string;
  shards?: string;
  shard?: string;
  redis?: string;
  cluster?: string;
  shardTimeout?: string;
  publicUrl?: string;
  mod: string[];
  set: string[];
  origin: string[];
  admin: string[];
}

/** Imports a file by its path, a package from the current folder, or else the server half of a bundled mod. */
async function importDefault(name: string): Promise<unknown> {
  const fromHere = createRequire(join(process.cwd(), 'index.js'));
  const find = (specifier: string) => {
    try {
      return pathToFileURL(fromHere.resolve(specifier)).href;
    } catch {
      return undefined;
    }
  };
  const url = find(resolve(name)) ?? find(name) ?? `hudsmith/mods/${name}/server`;
  try {
    return ((await import(url)) as { default: unknown }).default;
  } catch (error) {
    const isMissing = url.startsWith('hudsmith/');
    throw new Error(
      `"${name}" cannot be loaded: ${isMissing ? 'there is no such file, package or bundled mod' : messageOf(error)}.`,
      { cause: error },
    );
  }
}

/** Applies each `<mod>.<setting>=<value>` to a copy of `config`. */
function configure(
  config: ServerOptions['config'],
  mods: readonly ServerMod[],
  settings: string[],
): ServerOptions['config'] {
  const result = { ...config };
  for (const setting of settings) {
    const { info } = mods.find((mod) => setting.startsWith(`${mod.info.id}.`)) ?? {};
    const [, key, text] = (info && /^([^=]+)=(.*)$/s.exec(setting.slice(info.id.length + 1))) ?? [];
    if (!info || !key)
      throw new Error(`--set takes <mod>.<setting>=<value>, for a mod that is loaded, not "${setting}".`);
    const typed = text === 'true' || (text === 'false' ? false : Number(text || NaN));
    const value = [text!, typed].find((each) => !valueProblem(info.config ?? {}, key, each)) as ConfigValue | undefined;
    if (value === undefined) throw new Error(`In "${info.id}", ${valueProblem(info.config ?? {}, key, text)}.`);
    result[info.id] = { ...result[info.id], [key]: value };
  }
  return result;
}

/** `hudsmith serve`. Flags win over the game's module. */
export async function serve(flags: ServeFlags): Promise<void> {
  const game = (flags.game ? await importDefault(flags.game) : {}) as ServerOptions;
  if (!isRecord(game as unknown))
    throw new Error(`"${flags.game}" must export the options of startServer as its default.`);
  const packed = flags.mods ? await (await import('./mod-folder.js')).loadModFolder(flags.mods) : undefined;
  const mods = [...(game.mods ?? []), ...(packed?.mods ?? [])];
  for (const name of flags.mod) {
    const mod = await importDefault(name);
    if (!isRecord(mod) || !mod.isServerHalf)
      throw new Error(`"${name}" must export a mod made with defineServerMod as its default.`);
    mods.push(mod as unknown as ServerMod);
  }
  const { redis, cluster, shardTimeout } = flags;
  if (!redis && (cluster ?? shardTimeout) !== undefined) throw new Error('--cluster and --shard-timeout need --redis.');
  const server = await startServer({
    ...game,
    mods,
    clientFiles: packed?.clientFiles ?? game.clientFiles,
    config: configure(game.config, mods, flags.set),
    port: flags.port ?? game.port,
    host: flags.host ?? game.host,
    data: flags.data ?? game.data ?? DEFAULT_DATA,
    shards: flags.shards?.split(',').map((id) => game.shards?.find((spec) => spec.id === id) ?? { id }) ?? game.shards,
    shard: flags.shard ?? game.shard,
    bus: redis
      ? redisBus(redis, { cluster, timeout: shardTimeout === undefined ? undefined : Number(shardTimeout) })
      : game.bus,
    publicUrl: flags.publicUrl ?? game.publicUrl,
    origins: [...(game.origins ?? []), ...flags.origin],
    admins: [...(game.admins ?? []), ...flags.admin],
  });
  operate(server);
  console.log(`The world is at ${server.url}`);
}
