import type { Command } from 'commander';
import type { BackupInfo } from '../../server/backup-file.js';

/** The folder of the save, unless a flag or the game names another. */
export const DEFAULT_DATA = 'hudsmith-data';

const summaryOf = ({ shards, records }: BackupInfo) =>
  `${records} records${shards.length > 1 ? `, of the shards ${shards.join(', ')}` : ''}`;

/** Adds `hudsmith backup` and `hudsmith restore`. */
export function addWorldCommands(program: Command): void {
  program
    .command('backup')
    .description('copy a world, with all its shards, to one file; it may be running')
    .argument('<file>', 'the file to write, which must not exist')
    .option('--data <folder>', 'the folder of the save', DEFAULT_DATA)
    .action(async (file: string, { data }: { data: string }) => {
      const { backUpWorld } = await import('../../server/backup.js');
      console.log(`${file} holds the world: ${summaryOf(await backUpWorld(data, file))}.`);
    });

  program
    .command('restore')
    .description('put a backup in the place of a world, which has to be stopped')
    .argument('<file>', 'a file that "backup" wrote')
    .option('--data <folder>', 'the folder of the save', DEFAULT_DATA)
    .option('--shard <id>', 'restore only this shard, on a machine that runs no other')
    .action(async (file: string, { data, shard }: { data: string; shard?: string }) => {
      const { restoreWorld } = await import('../../server/restore.js');
      const info = await restoreWorld(file, data, { shard });
      console.log(`${shard ? `The shard "${shard}"` : 'The world'} in ${data} is as it was at ${info.time}.`);
      if (info.replaced) console.log(`Each save that was there is kept in its folder, as ${info.replaced}.`);
    });
}
