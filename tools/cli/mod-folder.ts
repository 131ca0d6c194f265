import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../core/warn.js';
import { evaluate } from '../../loaders/hudmod/evaluate.js';
import { checkSize, hashOf, readModFile, SERVER, writeModFile } from '../../loaders/hudmod/format.js';
import type { ClientFile } from '../../net/authority/options.js';
import type { ServerMod } from '../../net/authority/options.js';
import { nodeEnvironment } from './node-environment.js';

/** Loads the server half of each `.hudmod` in a folder, and packs its client half again without it. */
export async function loadModFolder(folder: string): Promise<{ mods: ServerMod[]; clientFiles: ClientFile[] }> {
  const [mods, clientFiles, seen]: [ServerMod[], ClientFile[], Map<string, string>] = [[], [], new Map()];
  for (const name of readdirSync(folder)
    .filter((each) => /^[^.].*\.hudmod$/i.test(each))
    .sort()) {
    const path = join(folder, name);
    try {
      checkSize(statSync(path).size);
      const file = readModFile(readFileSync(path));
      const { info } = file;
      if (seen.has(info.id)) throw new Error(`It is the same mod as ${seen.get(info.id)}. Keep one of the two.`);
      seen.set(info.id, name);
      if (file.files.has(SERVER)) mods.push((await evaluate(file, SERVER, nodeEnvironment)) as ServerMod);
      else if (info.side === 'both') throw new Error('It lacks its server half.');
      if (info.side === 'server') continue;
      const bytes = writeModFile({ info, files: new Map([...file.files].filter(([each]) => each !== SERVER)) });
      clientFiles.push({
        id: info.id,
        name: info.name,
        version: info.version,
        author: info.author,
        permissions: info.permissions,
        games: info.games,
        hash: hashOf(bytes),
        bytes,
      });
    } catch (error) {
      throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
    }
  }
  return { mods, clientFiles };
}
