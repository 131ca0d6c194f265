// Which URLs a sandboxed mod may have the page load: those that cause no request, and those that the game has chosen.

import { decodeText } from '../../core/text.js';
import { quote } from '../../core/warn.js';
import { isLoaded } from '../../widgets/display/loads.js';
import { splitSource } from '../../widgets/display/textures.js';
import { mapSheets } from '../hudmod/assets.js';
import { denied } from './errors.js';

/** A key of the state under which a game keeps the URL of a picture. A mod that writes one has it checked. */
export const PICTURE_KEY = /(icon|image|picture|portrait|src|atlas)s?$/i;

const INLINE = /^data:(image|font|audio)\//;

function holdsPicture(state: unknown, url: string, isPicture = false): boolean {
  if (typeof state !== 'object' || !state) return isPicture && state === url;
  return Object.entries(state).some(([key, part]) =>
    holdsPicture(part, url, Array.isArray(state) ? isPicture : PICTURE_KEY.test(key)),
  );
}

export class Urls {
  /** The path of each asset that has been given a URL. */
  readonly #paths = new Map<string, string>();

  constructor(
    private readonly files: ReadonlyMap<string, Uint8Array>,
    private readonly assetUrl: (path: string) => string,
  ) {}

  /** The URL of one of the mod's files. */
  of(path: string): string {
    const url = this.assetUrl(path);
    this.#paths.set(url, path);
    return url;
  }

  /** The content of one of the mod's files, by its URL. */
  read(url: string): Uint8Array | undefined {
    return this.files.get(this.#paths.get(url)!);
  }

  /** Whether a URL is one of the mod's files or holds its own data. */
  isLocal(url: string): boolean {
    return this.#paths.has(url) || INLINE.test(url);
  }

  /** Throws unless a picture may be loaded, by its URL or as a region of an atlas. */
  checkPicture(source: string, atlas: string | undefined, state: unknown): void {
    if (atlas) return this.checkAtlas(atlas, state);
    const [sheet] = splitSource(source) ?? [];
    if (sheet === undefined && (!source || this.isLocal(source) || isLoaded('image', source))) return;
    if (holdsPicture(state, source)) return;
    if (!sheet) throw refusal(source);
    this.checkAtlas(sheet, state);
  }

  checkAtlas(url: string, state: unknown): void {
    if (!url || isLoaded('atlas', url) || holdsPicture(state, url)) return;
    const grid = /^grid:(?:\d+,){4}(.*)$/s.exec(url)?.[1];
    if (grid !== undefined) {
      const sheet = decodeURIComponent(grid);
      if (!this.isLocal(sheet) && !isLoaded('image', sheet) && !isLoaded('sheet', sheet)) throw refusal(sheet);
      return;
    }
    const [path = '', bytes] = [this.#paths.get(url), this.read(url)];
    if (!bytes || !path.endsWith('.json')) throw refusal(url);
    // What `mapSheets` leaves in place is not among the mod's files.
    JSON.parse(decodeText(mapSheets(path, bytes, () => '')), (key, value: unknown) => {
      if (key === 'image' && typeof value === 'string' && value && !INLINE.test(value)) throw refusal(value);
      return value;
    });
  }
}

export const refusal = (url: string): Error =>
  new Error(`${denied('page', `Loading ${quote(url)}`).message} Import the file into the mod instead.`);
