// The `hudsmith` command. Each subcommand loads what it needs on use.

import { Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../../core/warn.js';
import { manifest } from './package.js';
import { addWorldCommands } from './world-commands.js';

const collect = (value: string, values: string[]) => [...values, value];

function toPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function toGame(text: string): URL {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError("A game's address starts with http:// or https://.");
  return new URL(text);
}

const program = new Command('hudsmith')
  .description('A HUD for browser games that players can mod.')
  .version(manifest.version)
  // 2 is for a command line that makes no sense, and 1 for a command that failed.
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2));

program
  .command('create')
  .description('start a mod, with a test and a story')
  .argument('<dir>', "the mod's folder, whose name becomes its id")
  .option('--server', 'give it a server half')
  .option('--minimal', 'leave out Storybook and the test runner')
  .action(async (folder: string, flags) => (await import('./create.js')).create(folder, flags));

program
  .command('dev')
  .description('preview a mod, or a DST mod in Lua, on the stock HUD, and swap it in on each save')
  .argument('[dir]', "the mod's folder", '.')
  .option('--port <number>', 'the port (default: 5180)', toPort)
  .option('--game <url>', 'swap it into this game instead, which must call allowDevMods', toGame)
  .action(async (folder: string, flags) => (await import('./dev.js')).dev(folder, flags));

program
  .command('build')
  .description('check a mod, and write its .hudmod file and its npm modules')
  .argument('[dir]', "the mod's folder", '.')
  .option('--out <folder>', 'where to write (default: dist, in its folder)')
  .action(async (folder: string, flags) => (await import('./build.js')).build(folder, flags));

program
  .command('import')
  .description("make a mod of a Don't Starve Together mod's settings and art; its Lua logic is not translated")
  .argument('<dst-mod-folder>', 'the folder that holds modinfo.lua')
  .option('--out <dir>', 'where to write the new mod')
  .addOption(new Option('--json', "write nothing, and print modinfo.lua's globals").conflicts('out'))
  .option('--locale <code>', "the game's language, such as zh or ru (default: en)")
  .option('--overrides <file>', "a modoverrides.lua, to become createHud's config")
  .option('--encoding <name>', 'the code page of files that are not Unicode, such as windows-1251 or gbk')
  .action(async (folder: string, flags, command: Command) => {
    if (!flags.out && !flags.json) command.error('error: give --out <dir> to write a mod, or --json to print its info');
    await (await import('./import.js')).importMod(folder, flags);
  });

program
  .command('serve')
  .description('run a world for players to join')
  .option('--port <number>', 'the port (default: 8787)', toPort)
  .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
  .option('--data <folder>', 'the folder of the save (default: hudsmith-data)')
  .option('--game <module>', 'a module whose default export is the options of startServer')
  .option('--mod <module>', "a mod's server half: a file, a package, or a bundled mod's id", collect, [])
  .option('--mods <folder>', 'a folder of .hudmod files, to run and to offer to players')
  .option('--set <mod.setting=value>', "a mod's setting", collect, [])
  .option('--origin <origin>', 'the origin of a page that may connect', collect, [])
  .option('--admin <user id>', 'a user who is an admin', collect, [])
  .option('--shards <ids>', "the world's shards, with commas, the master first (default: the game's)")
  .option('--redis <url>', 'run one shard, and reach the others through this Redis')
  .option('--shard <id>', 'with --redis, the shard to run')
  .option('--cluster <name>', 'with --redis, the name that keeps this world apart from others (default: default)')
  .option('--shard-timeout <seconds>', 'with --redis, how long a shard may be silent (default: 5)')
  .option('--public-url <url>', "with --redis, where this shard's players connect (default: where it listens)")
  .action(async (flags) => (await import('./serve.js')).serve(flags));

addWorldCommands(program);

/** Runs the command that the process was started with. A failure ends the process. */
export function runCommandLine(): void {
  program.parseAsync().catch((error: unknown) => {
    console.error(`hudsmith: ${messageOf(error).replace(/^\[plugin hudmod\] /, '')}`);
    process.exit(1);
  });
}
