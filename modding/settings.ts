import { isRecord } from '../core/merge.js';
import { messageOf } from '../core/warn.js';

/** Where settings are kept. `localStorage` is one. */
export interface SettingsStorage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

/** Something that kept settings from being read or saved. The HUD carries on. */
export interface SettingsProblem {
  /** `damaged`: unreadable, and copied aside. `newer`: from a later release, and left alone. `unsaved`: not written. */
  readonly kind: 'damaged' | 'newer' | 'unsaved';
  /** The storage key concerned. */
  readonly key: string;
  readonly message: string;
}

export type Section = Record<string, unknown>;

/** Returns what is wrong with a section's data, if anything. */
export type SectionCheck = (data: Section) => string | undefined;

const FORMAT_VERSION = 1;

/** The most characters in one section. */
const MAX_SECTION_LENGTH = 1_000_000;

const MAX_COPIES_ASIDE = 20;

/**
 * A player's saved choices, in named sections. Each is stored as `{ version, data }` under its own key, and read again
 * just before each write, so two tabs keep each other's changes. What cannot be stored lasts until the page closes.
 */
export class Settings {
  readonly #unsaved = new Map<string, string>();
  readonly #reported = new Set<string>();

  constructor(
    private readonly getStorage: () => SettingsStorage | undefined,
    private readonly getPrefix: () => string,
    private readonly onProblem: (problem: SettingsProblem) => void,
  ) {}

  /** A fresh copy of a section's data. It is empty if there is none, or if it fails `check`. */
  read(name: string, check?: SectionCheck): Section {
    return this.#load(`${this.getPrefix()}:${name}`, check).data;
  }

  /** Saves a section after `change` has edited it, and returns the new data. */
  update(name: string, change: (data: Section) => void, check?: SectionCheck): Section {
    const key = `${this.getPrefix()}:${name}`;
    const { data, writable } = this.#load(key, check);
    change(data);
    const text = JSON.stringify({ version: FORMAT_VERSION, data });
    if (text.length > MAX_SECTION_LENGTH) {
      throw new RangeError(`"${key}" would hold over ${MAX_SECTION_LENGTH} characters, so it was left as it was.`);
    }
    if (writable && this.#store(key, text)) this.#unsaved.delete(key);
    else this.#unsaved.set(key, text);
    return data;
  }

  /** Copies a section aside and says why, for data of which only a part can be used. */
  keepAside(name: string, reason: string): void {
    const key = `${this.getPrefix()}:${name}`;
    const text = this.#fetch(key);
    if (text) this.#keepAside(key, text, reason);
  }

  #load(key: string, check?: SectionCheck): { data: Section; writable: boolean } {
    const stored = this.#parse(key, check);
    const unsaved = this.#unsaved.get(key);
    return unsaved ? { ...stored, data: (JSON.parse(unsaved) as { data: Section }).data } : stored;
  }

  #parse(key: string, check?: SectionCheck): { data: Section; writable: boolean } {
    const text = this.#fetch(key);
    if (!text) return { data: {}, writable: text !== undefined };
    try {
      if (text.length > MAX_SECTION_LENGTH) throw new Error(`it has over ${MAX_SECTION_LENGTH} characters`);
      const saved: unknown = JSON.parse(text.trim());
      if (isRecord(saved) && typeof saved.version === 'number' && saved.version > FORMAT_VERSION) {
        this.#report('newer', key, `"${key}" was saved by a newer release. It is left as it is, and defaults apply.`);
        return { data: {}, writable: false };
      }
      if (!isRecord(saved) || saved.version !== FORMAT_VERSION || !isRecord(saved.data)) {
        throw new Error('it is not { version, data }');
      }
      const problem = check?.(saved.data);
      if (problem) throw new Error(problem);
      return { data: saved.data, writable: true };
    } catch (error) {
      return { data: {}, writable: this.#keepAside(key, text, messageOf(error)) };
    }
  }

  /** Says whether the copy is safe, and so whether the original may be overwritten. */
  #keepAside(key: string, text: string, reason: string): boolean {
    let place: string | undefined;
    for (let copy = 1; copy <= MAX_COPIES_ASIDE; copy++) {
      const aside = `${key}:damaged:${copy}`;
      const there = this.#fetch(aside);
      if (there && there !== text) continue;
      if (there || this.#store(aside, text)) place = aside;
      break;
    }
    const fate = place ? `A copy is kept as "${place}"` : 'It is left as it is';
    this.#report('damaged', key, `The saved "${key}" is damaged: ${reason}. ${fate}, and defaults apply.`);
    return !!place;
  }

  /** Null when there is no such item, and undefined when storage cannot be read. */
  #fetch(key: string): string | null | undefined {
    try {
      return this.getStorage()?.getItem(key) ?? null;
    } catch (error) {
      this.#report('unsaved', this.getPrefix(), `Settings cannot be read or saved: ${messageOf(error)}`);
      return undefined;
    }
  }

  #store(key: string, text: string): boolean {
    try {
      const storage = this.getStorage();
      storage?.setItem(key, text);
      return !!storage;
    } catch (error) {
      this.#report('unsaved', this.getPrefix(), `Settings cannot be saved: ${messageOf(error)}`);
      return false;
    }
  }

  #report(kind: SettingsProblem['kind'], key: string, message: string): void {
    if (this.#reported.has(kind + key)) return;
    this.#reported.add(kind + key);
    this.onProblem({ kind, key, message });
  }
}
