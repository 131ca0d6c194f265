import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { PNG } from 'pngjs';
import { messageOf, quote } from '../../../../core/warn.js';
import { isEncoding, NAME_THE_ENCODING, toUtf8 } from '../encoding.js';
import type { ModFolder } from '../folder.js';
import { uniqueIn } from '../../../../loaders/dst/format/names.js';
import { plural, type Note } from '../../../../loaders/dst/format/notes.js';
import {
  parseAtlasXml,
  placeElements,
  texturePaths,
  type AtlasXml,
  type Rect,
} from '../../../../loaders/dst/format/atlas-xml.js';
import { readTexture, type Picture } from '../../../../loaders/dst/format/texture.js';

const MAX_XML_MEGABYTES = 8;
const MAX_TEXTURE_MEGABYTES = 384;
const MAX_TOTAL_MEGABYTES = 1024;

export interface ImportedAtlas {
  /** The path of its XML in the DST mod. */
  readonly source: string;
  /** The path of its JSON from `src`. */
  readonly path: string;
  /** The size of the JSON and the PNG together. */
  readonly bytes: number;
}

export interface Art {
  /** By path from `src`. */
  readonly files: Map<string, Uint8Array | string>;
  readonly atlases: ImportedAtlas[];
}

export interface ArtOptions {
  readonly encoding: string | undefined;
  /** The atlas and the element that become `icon.png`. */
  readonly icon: { readonly atlas: string; readonly element: string } | undefined;
  readonly note: Note;
}

interface Sheet {
  readonly source: string;
  readonly texture: string;
  /** A texture that no atlas names has none. */
  readonly xml?: AtlasXml;
}

const stem = (path: string) => path.replace(/\.\w+$/, '');

const fileNameOf = (path: string) =>
  path
    .replace(/^.*[\\/]/s, '')
    .normalize()
    .toLowerCase();

const toPng = ({ width, height, data }: Picture) =>
  PNG.sync.write({ width, height, data: Buffer.from(data.buffer, data.byteOffset, data.length) } as PNG, {
    deflateLevel: 6,
    deflateStrategy: 0,
    filterType: 4,
  });

function crop({ width, data }: Picture, { x, y, w, h }: Rect): Picture {
  const row = (_: unknown, index: number) => data.subarray(((y + index) * width + x) * 4).subarray(0, w * 4);
  return { width: w, height: h, data: Buffer.concat(Array.from({ length: h }, row)) };
}

function readAtlas(file: Buffer, encoding?: string): AtlasXml | undefined {
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(file.toString('latin1', 0, 200))?.[1];
  const bytes = toUtf8(file, declared && isEncoding(declared) && !/^utf/i.test(declared) ? declared : encoding);
  const xml = parseAtlasXml(bytes.toString());
  const garbled =
    xml && [xml.texture, ...xml.elements.map(({ name }) => name)].find((name) => name?.includes('\ufffd'));
  if (garbled && !isUtf8(bytes)) throw new Error(`the name ${quote(garbled)} is not UTF-8. ${NAME_THE_ENCODING}`);
  return xml;
}

/** Pairs each atlas with its texture, and adds the textures that are left. */
function findSheets(folder: ModFolder, { encoding, note }: ArtOptions): Sheet[] {
  const sheets: Sheet[] = [];
  for (const source of folder.list(/\.xml$/i)) {
    try {
      const namesake = folder.find(`${stem(source)}.tex`);
      const xml = readAtlas(folder.read(source, MAX_XML_MEGABYTES), encoding);
      if (!xml && namesake) throw new Error('it has no <Atlas>');
      if (!xml) continue;
      const name = xml.texture ?? posix.basename(`${stem(source)}.tex`);
      const [texture] = texturePaths(source, xml).flatMap((path) => folder.find(path) ?? []);
      if (!texture) throw new Error(`its texture, ${quote(name)}, is not in the mod's folder`);
      if (fileNameOf(texture) !== fileNameOf(name))
        note(`${source} names the texture ${quote(name)}. ${texture} was used in its place.`);
      sheets.push({ source, texture, xml });
    } catch (error) {
      note(`${source} was not imported: ${messageOf(error)}.`);
    }
  }
  const used = new Set(sheets.map(({ texture }) => texture));
  const left = folder.list(/\.tex$/i).filter((texture) => !used.has(texture));
  return [...sheets, ...left.map((texture) => ({ source: texture, texture }))];
}

/** Converts every atlas and texture of a mod. One that is damaged is named in a note, and the others go on. */
export function importArt(folder: ModFolder, options: ArtOptions): Art {
  const { icon, note } = options;
  const sheets = findSheets(folder, options);
  const sizes = sheets.map(({ texture }) => folder.sizeOf(texture) / 2 ** 20);
  if (sizes.reduce((sum, size) => sum + (size > MAX_TEXTURE_MEGABYTES ? 0 : size), 0) > MAX_TOTAL_MEGABYTES)
    throw new Error(`The textures in ${folder.root} come to over ${MAX_TOTAL_MEGABYTES} MB.`);

  const art: Art = { files: new Map(), atlases: [] };
  const unique = uniqueIn(new Set(), (path) => path.toLowerCase());
  const iconAtlas = icon && folder.find(icon.atlas);
  for (const { source, texture, xml } of sheets) {
    let picture: ReturnType<typeof readTexture>;
    try {
      picture = readTexture(folder.read(texture, MAX_TEXTURE_MEGABYTES));
    } catch (error) {
      note(`${texture} was not imported${xml ? `, nor was ${source}` : ''}: ${messageOf(error)}.`);
      continue;
    }
    if (picture.wasStraight) note(`${texture} does not look premultiplied, so its colors were kept as they are.`);
    // The name goes into import statements and URLs.
    const path = unique(`art/${stem(source.normalize()).replace(/[^\p{L}\p{M}\p{N}_ ./-]/gu, '_')}`);
    if (path !== `art/${stem(source.normalize())}`) note(`${source} was renamed to src/${path}.png.`);
    const png = toPng(picture);
    art.files.set(`${path}.png`, png);
    if (!xml) {
      note(`${texture} has no atlas. It is src/${path}.png, which nothing imports yet.`);
      continue;
    }

    const rects = placeElements(xml, picture.width, picture.height, (message) => note(`In ${source}, ${message}`));
    const frames = Object.fromEntries([...rects].map(([name, frame]) => [name, { frame }]));
    const meta = { image: `${posix.basename(path)}.png`, size: { w: picture.width, h: picture.height } };
    const json = `${JSON.stringify({ frames, meta }, null, 2)}\n`;
    art.files.set(`${path}.json`, json);
    art.atlases.push({ source, path: `${path}.json`, bytes: png.length + json.length });
    if (icon && source === iconAtlas && rects.size) {
      const rect = rects.get(icon.element) ?? (rects.size === 1 ? [...rects.values()][0] : undefined);
      if (rect) art.files.set('icon.png', toPng(crop(picture, rect)));
    }
  }

  if (icon && !art.files.has('icon.png'))
    note(`The icon was dropped, since ${quote(icon.element)} in ${quote(icon.atlas)} was not imported.`);
  const archives = folder.list(/\.(zip|dyn)$/i).length;
  const banks = folder.list(/\.(fsb|fev|bank)$/i).length;
  if (archives) note(`Animations and fonts are not imported: ${plural(archives, 'archive')}.`);
  if (banks) note(`FMOD sounds are not imported: ${plural(banks, 'file')}.`);
  return art;
}
