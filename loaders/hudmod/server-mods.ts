import type { HudRoot } from '../../hud/root/hud-root.js';
import type { OfferedFile } from '../../modding/link.js';
import { askConsent, strings } from '../common/consent.js';
import { place } from '../common/place.js';
import { CLIENT, hashOf, readModFile, refusal } from './format.js';
import { checkFits, loadHalf } from './install.js';

export interface ServerModsOptions {
  /** With false the player is not asked. That is for a game whose servers are all its own. */
  readonly ask?: boolean;
}

/**
 * Lets a HUD's server send it the client halves of its mods. Each is checked against the hash that the server
 * announced, and the player is asked once for each file. Call it right after `createHud`.
 */
export function allowServerMods(hud: HudRoot, { ask = true }: ServerModsOptions = {}): void {
  if (!hud._net) throw new Error('allowServerMods needs a HUD with a "net".');
  const settings = hud._settings;
  const answers = new Map<string, Promise<boolean>>();
  const loaded = new Map<string, string>();

  async function isWelcome(offered: OfferedFile): Promise<boolean> {
    const { id, hash, name } = offered;
    if (!ask || settings.read('trusted')[id] === hash) return true;
    // The connection may be made again while the player reads the question.
    if (!answers.has(hash)) answers.set(hash, askConsent(hud, strings.fromServer({ name }), offered));
    const isTrusted = await answers.get(hash)!;
    if (isTrusted) settings.update('trusted', (trusted) => (trusted[id] = hash));
    return isTrusted;
  }

  hud._net._takeFile = async (offered, fetchFile) => {
    const { id, hash, version } = offered;
    const here = hud.mods.get(id)?.info.version;
    if (loaded.has(id) && here ? loaded.get(id) === hash : here === version) return;
    if (!(await isWelcome(offered))) return;
    const bytes = await fetchFile();
    if (hashOf(bytes) !== hash)
      throw refusal(`what the server sent as "${id}" does not match the hash that it announced`);
    const file = readModFile(bytes);
    if (file.info.id !== id) throw refusal(`what the server sent as "${id}" is another mod`);
    checkFits(hud, file);
    await place(hud, await loadHalf(file, CLIENT));
    loaded.set(id, hash);
  };
}
