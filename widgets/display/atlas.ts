import { finite, isRecord } from '../../core/merge.js';
import { decodeText } from '../../core/text.js';

interface Rect {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

/** One picture on a sheet. */
export interface AtlasFrame {
  /** The URL of the sheet. */
  readonly sheet: string;
  /** Its place on the sheet. The size is the picture's own, before any rotation. */
  readonly rect: Rect;
  /** True when it lies on the sheet turned a quarter clockwise. */
  readonly rotated: boolean;
  /** The size before trimming, and where in that the trimmed picture goes. */
  readonly source: Rect;
  /** How long it is shown in an animation, if the atlas says. */
  readonly seconds?: number | undefined;
}

/** The frames of an animation, and for each the time that the atlas gives it. */
export interface Animation {
  readonly names: readonly string[];
  readonly seconds?: readonly (number | undefined)[];
}

export interface Atlas {
  readonly frames: ReadonlyMap<string, AtlasFrame>;
  readonly animations: Readonly<Record<string, unknown>>;
  /** Aseprite's `frameTags`. */
  readonly tags: readonly Record<string, unknown>[];
}

const MAX_BYTES = 16 * 1024 * 1024;
const MAX_FRAMES = 50_000;
const MAX_SIDE = 16_384;

/** Fetches the JSON of TexturePacker or Aseprite. */
export async function fetchAtlas(url: string): Promise<Atlas> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  const tooLarge = new Error(`it is over ${MAX_BYTES / 1024 / 1024} MB`);
  if (Number(response.headers.get('content-length')) > MAX_BYTES) throw tooLarge;
  const bytes = new Uint8Array(await response.arrayBuffer());
  if (bytes.length > MAX_BYTES) throw tooLarge;
  return parseAtlas(JSON.parse(decodeText(bytes)), response.url);
}

/** Reads the hash and the array form, and the multi-sheet form that wraps them in `textures`. */
export function parseAtlas(json: unknown, url: string): Atlas {
  if (!isRecord(json)) throw new Error('it is not a JSON object');
  const meta = isRecord(json.meta) ? json.meta : {};
  const sheets: unknown[] = Array.isArray(json.textures) ? json.textures : [{ frames: json.frames, image: meta.image }];
  const frames = new Map<string, AtlasFrame>();
  for (const entry of sheets) {
    if (!isRecord(entry) || typeof entry.frames !== 'object' || !entry.frames) throw new Error('it has no "frames"');
    if (typeof entry.image !== 'string') throw new Error('it names no image in "meta.image"');
    const sheet = new URL(escapeSheetName(entry.image), /^(data|blob):/.test(url) ? location.href : url).href;
    for (const [key, frame] of Object.entries(entry.frames) as [string, unknown][]) {
      const name = Array.isArray(entry.frames) && isRecord(frame) ? String(frame.filename) : key;
      frames.set(name, parseFrame(name, frame, sheet));
      if (frames.size > MAX_FRAMES) throw new Error(`it has over ${MAX_FRAMES} frames`);
    }
  }
  return {
    frames,
    animations: isRecord(json.animations) ? json.animations : {},
    tags: Array.isArray(meta.frameTags) ? meta.frameTags.filter(isRecord) : [],
  };
}

/**
 * An exporter writes the sheet's file name as it is, so its `#`, `?` or `%` is no part of a URL. A query such as `?v=2`
 * is.
 */
const escapeSheetName = (name: string) =>
  /^[a-z][\w+.-]+:/i.test(name) ? name : name.replace(/#|%(?![\da-f]{2})|(?<!\.\w{3,4})\?/gi, encodeURIComponent);

function parseFrame(name: string, data: unknown, sheet: string): AtlasFrame {
  const { frame, rotated, spriteSourceSize, sourceSize } = (data ?? {}) as Record<string, Partial<Rect> | undefined>;
  const rect = { ...frame };
  const source = {
    x: spriteSourceSize?.x ?? 0,
    y: spriteSourceSize?.y ?? 0,
    w: sourceSize?.w ?? rect.w,
    h: sourceSize?.h ?? rect.h,
  };
  if (!isRect(rect) || !isRect(source))
    throw new Error(`the frame "${name}" needs x, y, and a w and h from 1 to ${MAX_SIDE}`);
  // Aseprite's inner padding is a part of `frame`, evenly on each side, and of no other size.
  const { w = source.w, h = source.h } = spriteSourceSize ?? {};
  const padding = rect.w - w === rect.h - h ? Math.max(0, rect.w - w) / 2 : 0;
  const picture = { x: rect.x + padding, y: rect.y + padding, w: rect.w - 2 * padding, h: rect.h - 2 * padding };
  const milliseconds = finite((data as { duration?: unknown }).duration, 0);
  return {
    sheet,
    rect: picture,
    rotated: !!rotated,
    source,
    seconds: milliseconds > 0 ? milliseconds / 1000 : undefined,
  };
}

function isRect(rect: Partial<Rect>): rect is Rect {
  const isSide = (side: unknown) => typeof side === 'number' && side >= 1 && side <= MAX_SIDE;
  return Number.isFinite(rect.x) && Number.isFinite(rect.y) && isSide(rect.w) && isSide(rect.h);
}

/** A frame by its name, which may leave out the file extension. */
export function findFrame({ frames }: Atlas, name: string): AtlasFrame | undefined {
  return frames.get(name) ?? [...frames].find(([key]) => key.replace(/\.\w+$/, '') === name)?.[1];
}

/** The numbers from one to another, in either direction. */
const range = (from: number, to: number) =>
  Array.from({ length: Math.min(MAX_FRAMES, Math.abs(to - from) + 1) }, (_, i) => from + i * Math.sign(to - from));

/** The frames of one of Aseprite's tags, in the order of playing. There and back, each end is shown once. */
function framesOfTag({ from, to, direction = '' }: Record<string, unknown>, all: string[]): string[] {
  const forward = all.slice(Number(from), Number(to) + 1);
  const there = /reverse/.test(String(direction)) ? forward.toReversed() : forward;
  return /pingpong/.test(String(direction)) ? [...there, ...there.slice(1, -1).reverse()] : there;
}

/** The frames whose names are `name` and then a number. Failing any, those in which `name` is the first whole word. */
function framesNamed(name: string, all: string[]): string[] {
  const endings = all.flatMap((key) => (key.startsWith(name) ? key.slice(name.length) : []));
  const numbered = endings.filter((rest) => /^[\s_./(-]*\d+\)?(\.\w+)?$/.test(rest));
  const worded = endings.filter((rest) => !/\p{L}$/u.test(name) || !/^\p{Ll}/u.test(rest));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return (numbered.length ? numbered : worded).map((rest) => name + rest).sort(compare);
}

/**
 * An animation by its name: one that the atlas lists, a tag, a range of cells such as `4-7`, or the start of frames'
 * names.
 */
export function findAnimation({ frames, animations, tags }: Atlas, name: string): Animation {
  const [all, listed, tag] = [[...frames.keys()], animations[name], tags.find((each) => each.name === name)];
  const [, first, last] = /^(\d+)-(\d+)$/.exec(name) ?? [];
  const names = Array.isArray(listed)
    ? listed.map(String)
    : tag
      ? framesOfTag(tag, all)
      : frames.has(first!) && frames.has(last!)
        ? range(Number(first), Number(last)).map(String)
        : framesNamed(name, all);
  return { names, seconds: names.map((each) => frames.get(each)?.seconds) };
}

/** Copies a frame off its sheet, upright and untrimmed, so that its neighbours cannot bleed into it. */
export function cutFrame({ rect, rotated, source }: AtlasFrame, sheet: CanvasImageSource): string {
  const canvas = Object.assign(document.createElement('canvas'), { width: source.w, height: source.h });
  const context = canvas.getContext('2d')!;
  context.translate(source.x, source.y);
  if (rotated) context.transform(0, -1, 1, 0, 0, rect.h);
  const [width, height] = rotated ? [rect.h, rect.w] : [rect.w, rect.h];
  context.drawImage(sheet, rect.x, rect.y, width, height, 0, 0, width, height);
  return canvas.toDataURL();
}
