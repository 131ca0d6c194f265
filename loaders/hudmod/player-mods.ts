import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { Mod } from '../../modding/mod.js';
import { askConsent, strings } from './consent.js';
import { CLIENT, readModFile } from './format.js';
import { bytesOf, checkFits, loadHalf, place } from './install.js';
import { openShelf, type Kept } from './shelf.js';

/** In the page's URL, this starts the HUD with installed mods off. */
const SAFE_MODE = 'hud-safe-mode';

/** A mod that is listed, so that it can be removed, without any of its code. */
const standIn = (info: Mod['info'], main: () => void) => ({ mod: { info, main }, release() {} });

/**
 * Lets the player install `.hudmod` files on the Mods screen, and loads those from earlier visits. With
 * `?hud-safe-mode` in the URL, none of their code is run until the player switches one on.
 */
export async function allowPlayerMods(hud: HudRoot): Promise<void> {
  const shelf = openShelf(`${hud.storageKey}:mods`);
  const isSafeMode = new URLSearchParams(location.search).has(SAFE_MODE);
  const ids = new Set<string>();
  const complain = (error: unknown) => hud.notify(messageOf(error), { tone: 'error', seconds: 10 });

  async function restore(kept: Kept, isHeldBack: boolean): Promise<void> {
    const { id, name, bytes } = kept;
    try {
      const file = readModFile(bytes);
      checkFits(hud, file);
      const wake = () => queueMicrotask(() => void restore(kept, false));
      const loaded = isHeldBack ? standIn({ ...file.info, icon: undefined }, wake) : await loadHalf(file, CLIENT);
      ids.add(id);
      await place(hud, loaded, { heldBack: isHeldBack });
    } catch (error) {
      // The game has since taken that id for a mod of its own.
      if (hud.mods.get(id) && !ids.has(id)) return;
      ids.add(id);
      const fail = () => {
        throw error;
      };
      await place(hud, standIn({ id, name, version: '0' }, fail));
    }
  }

  async function install(source: Blob): Promise<void> {
    const bytes = await bytesOf(source);
    const file = readModFile(bytes);
    const { id, name } = file.info;
    const old = hud.mods.get(id);
    checkFits(hud, file);
    if (old?.locked) throw new Error(`The server requires "${name}" as it is.`);
    if (
      !(await askConsent(
        hud,
        old ? strings.upgrade({ name, version: old.info.version }) : strings.install({ name }),
        file.info,
      ))
    )
      return;
    const loaded = await loadHalf(file, CLIENT);
    const isKept = await shelf.put({ id, name, bytes }).then(Boolean, () => false);
    ids.add(id);
    await place(hud, loaded);
    hud.notify((isKept ? strings.installed : strings.notKept)({ name }), { tone: isKept ? 'info' : 'error' });
  }

  async function remove(id: string): Promise<void> {
    await hud.mods.remove(id);
    ids.delete(id);
    await shelf.delete(id);
  }

  hud._installer = {
    has: (id) => ids.has(id),
    install: (file) => install(file).catch(complain),
    remove: (id) => remove(id).catch(complain),
  };
  const kept = await shelf.list().catch((error: unknown) => {
    console.warn(`Hudsmith: installed mods cannot be read: ${messageOf(error)}`);
    hud.notify(strings.unreadable, { tone: 'error' });
    return [];
  });
  if (isSafeMode && kept.length) hud.notify(strings.safeMode);
  await Promise.all(kept.map((each) => restore(each, isSafeMode)));
}
