import type { HudRoot } from '../../hud/root/hud-root.js';
import type { OfferedFile } from '../../modding/link.js';
import { infoProblem } from '../../modding/mod-info.js';
import { askConsent, strings } from '../common/consent.js';
import { checkCap, missingFrom, permissionsProblem, type Permissions } from '../common/permissions.js';
import { place } from '../common/place.js';
import { hashOf, readModFile, refusal } from './format.js';
import { checkFits, grantFile, loadClient } from './install.js';

export interface ServerModsOptions {
  /** With false the player is not asked. That is for a game whose servers are all its own. */
  readonly ask?: boolean;
  /** The most that a server's mod may have. One that declares nothing is then tried in the sandbox. */
  readonly permissions?: Permissions | undefined;
}

/**
 * Lets a HUD's server send it the client halves of its mods. Each is checked against the hash that the server
 * announced, and the player is asked once for each file. Call it right after `createHud`.
 */
export function allowServerMods(hud: HudRoot, { ask = true, permissions: cap }: ServerModsOptions = {}): void {
  if (!hud._net) throw new Error('allowServerMods needs a HUD with a "net".');
  checkCap(cap);
  const settings = hud._settings;
  const answers = new Map<string, Promise<boolean>>();
  const loaded = new Map<string, string>();

  async function isWelcome(offered: OfferedFile, permissions: Permissions): Promise<boolean> {
    const { id, hash, name } = offered;
    const [trusted, saved] = [settings.read('trusted')[id], settings.read('granted')[id]];
    // A file that was trusted before grants were kept had the page.
    const before =
      saved && !permissionsProblem(saved) ? (saved as Permissions) : trusted ? (['page'] as const) : undefined;
    if (!ask || (trusted === hash && !missingFrom(before!, permissions).length)) return true;
    // The connection may be made again while the player reads the question.
    const key = `${hash} ${permissions}`;
    if (!answers.has(key))
      answers.set(key, askConsent(hud, { heading: strings.fromServer({ name }), info: offered, permissions, before }));
    const isTrusted = await answers.get(key)!;
    if (!isTrusted) return false;
    settings.update('trusted', (hashes) => (hashes[id] = hash));
    settings.update('granted', (grants) => (grants[id] = permissions));
    return true;
  }

  hud._net._takeFile = async (offered, fetchFile) => {
    const { id, hash, version } = offered;
    const here = hud.mods.get(id)?.info.version;
    if (loaded.has(id) && here ? loaded.get(id) === hash : here === version) return;
    const problem = infoProblem({ id, name: offered.name, version, author: offered.author, games: offered.games });
    if (problem) throw refusal(problem);
    const permissions = grantFile(offered, cap);
    if (!(await isWelcome(offered, permissions))) return;
    const bytes = await fetchFile();
    if (hashOf(bytes) !== hash)
      throw refusal(`what the server sent as "${id}" does not match the hash that it announced`);
    const file = readModFile(bytes);
    if (file.info.id !== id) throw refusal(`what the server sent as "${id}" is another mod`);
    checkFits(hud, file);
    const needed = grantFile(file.info, cap);
    if (missingFrom(permissions, needed).length)
      throw refusal(`"${offered.name}" asks for more than the server announced`);
    await place(hud, await loadClient(file, needed));
    loaded.set(id, hash);
  };
}
