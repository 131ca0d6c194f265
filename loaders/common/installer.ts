// What lets a player install files on the Mods screen, whatever their kind: asking, keeping, restoring and removing.

import type { Label } from '../../core/strings.js';
import { messageOf } from '../../core/warn.js';
import type { HudRoot } from '../../hud/root/hud-root.js';
import type { ModInfo } from '../../modding/mod-info.js';
import { askConsent, strings, type Warning } from './consent.js';
import { grant, type Permissions } from './permissions.js';
import { checkFree, permissionsOf, place, type Loaded } from './place.js';
import { openShelf, type Kept } from './shelf.js';

/** A mod that has been read from a file. None of its code has run, apart from what says who it is. */
export interface Candidate {
  readonly info: ModInfo;
  readonly kept: Kept;
  load(permissions: Permissions): Promise<Loaded>;
}

/** A kind of file that players can install. */
export interface FileKind {
  /** The name of its database, after the HUD's storage key. */
  readonly shelf: string;
  /** Tells the player that they can drop one. */
  readonly hint: Label;
  /** In place of the usual words on where a mod runs. */
  readonly warning?: Warning;
  /**
   * Whether a file is surely of this kind. One that no kind claims goes to a kind with no `claims`, if there is one.
   */
  claims?(file: Blob): Promise<boolean>;
  /** The mods in a file. It throws if there is none. */
  read(file: Blob): Promise<Candidate[]>;
  restore(kept: Kept): Promise<Candidate>;
  refusal(problem: string): Error;
}

/** In the page's URL, this starts the HUD with installed mods off. */
const SAFE_MODE = 'hud-safe-mode';

/** A mod that is listed, so that it can be removed, without any of its code. */
const standIn = (info: ModInfo, main: () => void): Loaded => ({
  mod: { info, main },
  permissions: undefined,
  release() {},
});

class Installer {
  readonly kinds: FileKind[] = [];
  /** The most that a player's mod may have, whatever its kind. */
  cap: Permissions | undefined;
  /** The kind of each installed mod, by id. */
  readonly #installed = new Map<string, FileKind>();

  constructor(private readonly hud: HudRoot) {}

  get hints(): Label[] {
    return this.kinds.map(({ hint }) => hint);
  }

  has(id: string): boolean {
    return this.#installed.has(id);
  }

  async install(file: Blob): Promise<void> {
    try {
      let kind = this.kinds.find(({ claims }) => !claims) ?? this.kinds[0]!;
      for (const other of this.kinds) if (await other.claims?.(file)) kind = other;
      for (const candidate of await kind.read(file)) await this.#offer(kind, candidate).catch(this.#complain);
    } catch (error) {
      this.#complain(error);
    }
  }

  async remove(id: string): Promise<void> {
    const kind = this.#installed.get(id)!;
    try {
      await this.hud.mods.remove(id);
      this.#installed.delete(id);
      await this.#shelfOf(kind).delete(id);
    } catch (error) {
      this.#complain(error);
    }
  }

  async allow(kind: FileKind): Promise<void> {
    const { hud } = this;
    if (this.kinds.some(({ shelf }) => shelf === kind.shelf)) return;
    this.kinds.push(kind);
    const kept = await this.#shelfOf(kind)
      .list()
      .catch((error: unknown) => {
        console.warn(`Hudsmith: installed mods cannot be read: ${messageOf(error)}`);
        hud.notify(strings.unreadable, { tone: 'error' });
        return [];
      });
    const isSafeMode = new URLSearchParams(location.search).has(SAFE_MODE);
    if (isSafeMode && kept.length) hud.notify(strings.safeMode);
    await Promise.all(kept.map((each) => this.#restore(kind, each, isSafeMode)));
  }

  readonly #complain = (error: unknown) => this.hud.notify(messageOf(error), { tone: 'error', seconds: 10 });

  #shelfOf({ shelf }: FileKind) {
    return openShelf(`${this.hud.storageKey}:${shelf}`);
  }

  #grant(kind: FileKind, info: Pick<ModInfo, 'name' | 'permissions'>): Permissions {
    try {
      return grant(info, this.cap);
    } catch (error) {
      throw kind.refusal(messageOf(error));
    }
  }

  async #offer(kind: FileKind, { info, kept, load }: Candidate): Promise<void> {
    const { hud } = this;
    const { id, name } = info;
    const old = hud.mods.get(id);
    checkFree(hud, id, kind.refusal);
    if (old?.locked) throw new Error(`The server requires "${name}" as it is.`);
    const heading = old ? strings.upgrade({ name, version: old.info.version }) : strings.install({ name });
    const permissions = this.#grant(kind, info);
    if (!(await askConsent(hud, { heading, info, permissions, before: permissionsOf(hud, id), warning: kind.warning })))
      return;
    const loaded = await load(permissions);
    const isKept = await this.#shelfOf(kind)
      .put({ ...kept, granted: permissions })
      .then(Boolean, () => false);
    this.#installed.set(id, kind);
    await place(hud, loaded);
    hud.notify((isKept ? strings.installed : strings.notKept)({ name }), { tone: isKept ? 'info' : 'error' });
  }

  async #restore(kind: FileKind, kept: Kept, isHeldBack: boolean): Promise<void> {
    const { hud } = this;
    const { id, name } = kept;
    try {
      const { info, load } = await kind.restore(kept);
      checkFree(hud, id, kind.refusal);
      const wake = () => queueMicrotask(() => void this.#restore(kind, kept, false));
      // A mod that was tried in the sandbox stays there, even if the game has since lifted its cap.
      const agreed = kept.granted?.includes('page') ? undefined : kept.granted;
      const permissions = this.#grant(kind, { name, permissions: info.permissions ?? agreed });
      const loaded = isHeldBack ? standIn({ ...info, icon: undefined }, wake) : await load(permissions);
      this.#installed.set(id, kind);
      await place(hud, loaded, { heldBack: isHeldBack });
    } catch (error) {
      // The game has since taken that id for a mod of its own.
      if (hud.killed || (hud.mods.get(id) && !this.has(id))) return;
      this.#installed.set(id, kind);
      const fail = () => {
        throw error;
      };
      await place(hud, standIn({ id, name, version: '0' }, fail));
    }
  }
}

/** Lets the player install a kind of file, and loads those from earlier visits. */
export function allowFiles(hud: HudRoot, kind: FileKind, cap?: Permissions): Promise<void> {
  const installer = (hud._installer ??= new Installer(hud)) as Installer;
  installer.cap = cap ?? installer.cap;
  return installer.allow(kind);
}
