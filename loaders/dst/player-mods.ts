import { zipSync } from 'fflate';
import { defineStrings } from '../../core/strings.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import { allowFiles, type Candidate } from '../common/installer.js';
import { listsFile } from '../common/zip.js';
import { LIMITS, MODINFO, type ModFiles } from './format/mod-files.js';
import { readMods, refusal, toMod } from './load.js';

const strings = defineStrings('dst', {
  drop: "To install a mod for Don't Starve Together, drop its zip here.",
  warning:
    "Version {version}, by {author}.\n\nThis mod for Don't Starve Together takes the place of the clock, the badges and the inventory. It can use your items and speak for you. It cannot reach the rest of this page, or the network.",
});

/** Lua has a sandbox of its own, in which it hears keys, uses items and speaks. */
const PERMISSIONS = ['keys', 'actions'] as const;

/** A player is asked about each mod in a zip. */
const MAX_MODS = 50;

/**
 * Lets the player install zips of DST mods on the Mods screen, and loads those from earlier visits. With
 * `?hud-safe-mode` in the URL, they stay off until the player switches one on. Under the cap of `allowPlayerMods`, each
 * counts as `keys` and `actions`.
 */
export function allowDstMods(hud: HudRoot): Promise<void> {
  async function candidateOf(files: ModFiles, bytes: Uint8Array): Promise<Candidate> {
    const mod = await toMod(files, hud.strings.locale.split('-')[0]);
    const { info } = mod;
    return {
      info: { ...info, permissions: PERMISSIONS },
      kept: { id: info.id, name: info.name, folder: files.folder, bytes },
      load: async () => ({ mod, permissions: PERMISSIONS, release() {} }),
    };
  }

  async function read(file: Blob): Promise<Candidate[]> {
    const mods = await readMods(file);
    if (mods.length > MAX_MODS) throw new Error(`it holds over ${MAX_MODS} mods`);
    const candidates = [];
    for (const files of mods) {
      // Of several, each is kept in a zip of its own, and one that is broken does not hold up the rest.
      const bytes = mods.length > 1 ? zipSync(Object.fromEntries(files.files), { level: 1 }) : await bytesOf(file);
      try {
        candidates.push(await candidateOf(files, bytes));
      } catch (error) {
        hud.notify(refusal(error).message, { tone: 'error', seconds: 10 });
      }
    }
    return candidates;
  }

  return allowFiles(hud, {
    shelf: 'dst-mods',
    hint: strings.drop,
    warning: strings.warning,
    async claims(file) {
      // No other kind of file is as large, and this kind's refusal names the higher limit.
      return file.size > LIMITS.megabytes * 2 ** 20 || listsFile(await bytesOf(file), MODINFO);
    },
    read: (file) => read(file).catch((error: unknown) => Promise.reject(refusal(error))),
    restore: async ({ bytes, folder }) => candidateOf((await readMods(bytes, { name: folder }))[0]!, bytes),
    refusal,
  });
}

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());
