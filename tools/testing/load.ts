import type { ModSource } from '../../loaders/common/bytes.js';
import { readModFile } from '../../loaders/hudmod/format.js';
import { bytesOf, grantFile, loadClient } from '../../loaders/hudmod/install.js';
import type { Mod } from '../../modding/mod.js';

/**
 * The mod in a `.hudmod`, to run as it will for players: in the sandbox, unless it asks for `page`. Give it to
 * `mountHud` or `assertLeavesNothing`, as often as you like.
 */
export async function loadMod(source: ModSource): Promise<Mod> {
  const file = readModFile(await bytesOf(source));
  return (await loadClient(file, grantFile(file.info))).mod;
}
