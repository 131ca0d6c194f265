import { defineStrings } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import { strings as consent } from '../common/consent.js';
import { allowFiles, type Candidate } from '../common/installer.js';
import { CLIENT, readModFile, refusal } from './format.js';
import { bytesOf, checkFits, loadHalf } from './install.js';

const strings = defineStrings('modsScreen', { drop: 'To install a mod, drop its .hudmod file here.' });

/**
 * Lets the player install `.hudmod` files on the Mods screen, and loads those from earlier visits. With
 * `?hud-safe-mode` in the URL, none of their code is run until the player switches one on.
 */
export function allowPlayerMods(hud: HudRoot): Promise<void> {
  const candidateOf = (bytes: Uint8Array): Candidate => {
    const file = readModFile(bytes);
    const { info } = file;
    checkFits(hud, file);
    return { info, kept: { id: info.id, name: info.name, bytes }, load: () => loadHalf(file, CLIENT) };
  };
  return allowFiles(hud, {
    shelf: 'mods',
    hint: strings.drop,
    warning: consent.warning,
    read: async (file) => [candidateOf(await bytesOf(file))],
    restore: async ({ bytes }) => candidateOf(bytes),
    refusal,
  });
}
