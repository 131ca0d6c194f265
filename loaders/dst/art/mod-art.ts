// A mod's own textures, animations and fonts, decoded on first use. They outlast a restart of Lua.

import { clamp } from '../../../core/merge.js';
import { messageOf } from '../../../core/warn.js';
import { unzip } from '../../common/zip.js';
import { readBank, readBuild, type Animation, type Build, type SymbolFrame } from '../format/anim.js';
import { parseAtlasXml, placeElements, texturePaths } from '../format/atlas-xml.js';
import { parseFont, type BitmapFont } from '../format/font.js';
import { LIMITS, ModFiles } from '../format/mod-files.js';
import { decodeString } from '../format/text.js';
import { readTexture } from '../format/texture.js';

/** A part of a picture. */
export interface Region {
  readonly sheet: HTMLCanvasElement;
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

/** A symbol's picture, with the box that it fills around the symbol's origin. */
export interface SymbolPicture {
  readonly region: Region;
  readonly box: Omit<Region, 'sheet'>;
}

export interface DrawableBuild extends Build {
  picture(symbol: number, frame: number): SymbolPicture | undefined;
}

export interface DrawableFont extends BitmapFont {
  readonly sheet: HTMLCanvasElement;
}

/** Decoded, that is 400 MB. */
const MAX_PIXELS = 100_000_000;

export const canvasOf = (width: number, height: number): HTMLCanvasElement =>
  Object.assign(document.createElement('canvas'), { width, height });

/** Each method throws an error that names the file and the cause, and the same one if it is asked again. */
export class ModArt {
  readonly #results = new Map<string, { value?: unknown; error?: Error }>();
  #pixels = 0;

  constructor(private readonly mod: ModFiles) {}

  /** The regions of an atlas, by their names in lower case. */
  atlas(path: string): ReadonlyMap<string, Region> {
    return this.#once(path, () => {
      const xml = parseAtlasXml(decodeString(this.mod.readText(path)));
      if (!xml) throw new Error('it has no <Atlas>');
      const [texture] = texturePaths(path, xml).flatMap((each) => this.mod.find(each) ?? []);
      if (!texture) throw new Error("its texture is not in the mod's folder");
      const sheet = this.#once(texture, () => this.#decode(this.mod.files.get(texture)));
      const places = placeElements(xml, sheet.width, sheet.height, () => {});
      return new Map([...places].map(([name, place]) => [name.toLowerCase(), { sheet, ...place }]));
    });
  }

  /** What an `anim/*.zip` holds. */
  animations(path: string): { readonly bank: readonly Animation[]; readonly build: DrawableBuild | undefined } {
    return this.#once(path, () => {
      const read = this.#open(path);
      const [bank, build] = [read('anim.bin'), read('build.bin')];
      return { bank: bank ? readBank(bank) : [], build: build && this.#dress(readBuild(build), path, read) };
    });
  }

  font(path: string): DrawableFont {
    return this.#once(`${path}/font`, () => {
      const read = this.#open(path);
      return {
        ...parseFont(decodeString(read('font.fnt') ?? new Uint8Array())),
        sheet: this.#decode(read('font.tex')),
      };
    });
  }

  #open(path: string): (name: string) => Uint8Array | undefined {
    const zip = new ModFiles(path, unzip(this.mod.files.get(path)!, LIMITS));
    return (name) => zip.files.get(zip.find(name) ?? '');
  }

  #dress(build: Build, path: string, read: (name: string) => Uint8Array | undefined): DrawableBuild {
    const pictures = new Map<SymbolFrame, SymbolPicture | undefined>();
    const sheetAt = (index: number) =>
      this.#once(`${path}/${build.atlases[index]}`, () => this.#decode(read(build.atlases[index] ?? '')));
    const picture = (symbol: number, number: number) => {
      const frame = build.symbols.get(symbol)?.find(({ first, count }) => number >= first && number < first + count);
      if (frame && !pictures.has(frame)) pictures.set(frame, this.#cutOut(frame, sheetAt));
      return frame && pictures.get(frame);
    };
    return { ...build, picture };
  }

  /**
   * A symbol is upright on its sheet, but other symbols may be packed into the corners that its triangles leave free.
   */
  #cutOut({ vertices }: SymbolFrame, sheetAt: (index: number) => HTMLCanvasElement): SymbolPicture | undefined {
    if (vertices.length < 3) return undefined;
    const sheet = sheetAt(vertices[0]!.atlas);
    const span = (values: number[]) => {
      const least = values.reduce((a, b) => Math.min(a, b));
      return [least, values.reduce((a, b) => Math.max(a, b)) - least] as const;
    };
    const points = vertices.map(
      ({ u, v }) => [clamp(u, 0, 1) * sheet.width, clamp(1 - v, 0, 1) * sheet.height] as const,
    );
    const [[left, width], [top, height]] = [span(points.map(([x]) => x)), span(points.map(([, y]) => y))];
    const [[x, w], [y, h]] = [span(vertices.map(({ x }) => x)), span(vertices.map(({ y }) => y))];
    const copy = this.#allocate(Math.ceil(width) || 1, Math.ceil(height) || 1);
    const context = copy.getContext('2d')!;
    context.translate(-left, -top);
    points.forEach((point, i) => (i % 3 ? context.lineTo(...point) : context.moveTo(...point)));
    context.clip();
    context.drawImage(sheet, 0, 0);
    return { region: { sheet: copy, x: 0, y: 0, w: width, h: height }, box: { x, y, w, h } };
  }

  #decode(file: Uint8Array | undefined): HTMLCanvasElement {
    if (!file) throw new Error('its texture is missing');
    const { width, height, data } = readTexture(file);
    const canvas = this.#allocate(width, height);
    canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(data.buffer), width), 0, 0);
    return canvas;
  }

  #allocate(width: number, height: number): HTMLCanvasElement {
    if ((this.#pixels += width * height) > MAX_PIXELS)
      throw new Error(`the mod's textures come to over ${MAX_PIXELS / 1e6} million pixels`);
    return canvasOf(width, height);
  }

  #once<T>(path: string, read: () => T): T {
    if (!this.#results.has(path)) {
      try {
        this.#results.set(path, { value: read() });
      } catch (cause) {
        this.#results.set(path, { error: new Error(`${path}: ${messageOf(cause)}`, { cause }) });
      }
    }
    const { value, error } = this.#results.get(path)!;
    if (error) throw error;
    return value as T;
  }
}
