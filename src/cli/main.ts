#!/usr/bin/env node
// The `hudsmith` command. Each subcommand loads what it needs on use.

import { Command, InvalidArgumentError } from 'commander';
import { createRequire } from 'node:module';
import { messageOf } from '../core/warn.js';

const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };

const collect = (value: string, values: string[]) => [...values, value];

function toPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

const program = new Command('hudsmith')
  .description('A HUD for browser games that players can mod.')
  .version(version)
  // 2 is for a command line that makes no sense, and 1 for a command that failed.
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2));

program
  .command('serve')
  .description('run a world for players to join')
  .option('--port <number>', 'the port (default: 8787)', toPort)
  .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
  .option('--data <folder>', 'the folder of the save (default: hudsmith-data)')
  .option('--game <module>', 'a module whose default export is the options of startServer')
  .option('--mod <module>', "a mod's server half: a file, a package, or a bundled mod's id", collect, [])
  .option('--set <mod.setting=value>', "a mod's setting", collect, [])
  .option('--origin <origin>', 'the origin of a page that may connect', collect, [])
  .option('--admin <user id>', 'a user who is an admin', collect, [])
  .action(async (flags) => (await import('./serve.js')).serve(flags));

program.parseAsync().catch((error: unknown) => {
  console.error(`hudsmith: ${messageOf(error)}`);
  process.exit(1);
});
