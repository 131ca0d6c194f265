import { defineStrings } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import { allowFiles, type Candidate } from '../common/installer.js';
import { checkCap, type Permissions } from '../common/permissions.js';
import { readModFile, refusal } from './format.js';
import { bytesOf, checkFits, loadClient } from './install.js';

const strings = defineStrings('modsScreen', { drop: 'To install a mod, drop its .hudmod file here.' });

export interface PlayerModsOptions {
  /**
   * The most that a player's mod may have, a Lua mod too. One that asks for more is refused, and one that declares
   * nothing is tried in the sandbox. With no cap, the player may grant anything, `page` included.
   */
  readonly permissions?: Permissions | undefined;
}

/**
 * Lets the player install `.hudmod` files on the Mods screen, and loads those from earlier visits. With
 * `?hud-safe-mode` in the URL, none of their code is run until the player switches one on.
 */
export function allowPlayerMods(hud: HudRoot, { permissions }: PlayerModsOptions = {}): Promise<void> {
  checkCap(permissions);
  const candidateOf = (bytes: Uint8Array): Candidate => {
    const file = readModFile(bytes);
    const { info } = file;
    checkFits(hud, file);
    return { info, kept: { id: info.id, name: info.name, bytes }, load: (granted) => loadClient(file, granted) };
  };
  return allowFiles(
    hud,
    {
      shelf: 'mods',
      hint: strings.drop,
      read: async (file) => [candidateOf(await bytesOf(file))],
      restore: async ({ bytes }) => candidateOf(bytes),
      refusal,
    },
    permissions,
  );
}
