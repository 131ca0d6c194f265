import { Parser } from 'htmlparser2';
import { quote } from '../../../core/warn.js';
import type { Note } from './notes.js';

type Attributes = Readonly<Record<string, string | undefined>>;

export interface AtlasXml {
  /** The file that it names as its texture. */
  readonly texture: string | undefined;
  readonly elements: readonly Attributes[];
}

/** A place in a picture, in pixels from its top left. */
export interface Rect {
  readonly x: number;
  readonly y: number;
  readonly w: number;
  readonly h: number;
}

const MAX_ELEMENTS = 50_000;
const MAX_DEPTH = 100;

/** Reads an atlas, leniently, since many are written by hand. XML of another kind gives undefined. */
export function parseAtlasXml(text: string): AtlasXml | undefined {
  const elements: Attributes[] = [];
  let [texture, root]: (string | undefined)[] = [];
  let [depth, isComplete] = [0, false];

  const onopentag = (tag: string, attributes: Attributes) => {
    if ((root ??= tag) !== 'atlas') return parser.pause();
    if (++depth > MAX_DEPTH) throw new Error(`its tags nest over ${MAX_DEPTH} deep`);
    if (tag === 'texture') texture ??= attributes.filename?.trim();
    if (tag === 'element' && elements.push(attributes) > MAX_ELEMENTS)
      throw new Error(`it has over ${MAX_ELEMENTS.toLocaleString('en')} elements`);
  };
  const onclosetag = (tag: string, isImplied: boolean) => {
    depth--;
    isComplete ||= tag === 'atlas' && !isImplied;
  };
  const options = { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true };
  const parser: Parser = new Parser({ onopentag, onclosetag }, options);
  parser.end(text);

  if (root !== 'atlas') return undefined;
  if (!isComplete) throw new Error('it is cut off, or is not well-formed: no </Atlas> ends it');
  return { texture, elements };
}

/** An exporter may have written a decimal comma. */
const toNumber = (text = '') => (text.trim() ? Number(text.replace(',', '.')) : NaN);

/** The pixels between two coordinates. Some atlases put each on an edge, and others half a pixel inside it. */
function span(from: number, to: number, size: number): [start: number, length: number] {
  const start = Math.min(size - 1, Math.max(0, Math.floor(Math.min(from, to) * size + 0.25)));
  const end = Math.min(size, Math.ceil(Math.max(from, to) * size - 0.25));
  return [start, Math.max(1, end - start)];
}

/** The place of each element, by name. */
export function placeElements({ elements }: AtlasXml, width: number, height: number, note: Note): Map<string, Rect> {
  const rects = new Map<string, Rect>();
  for (const [index, { name, ...element }] of elements.entries()) {
    const subject = `the element ${name ? quote(name) : index + 1}`;
    const edges = ['u1', 'u2', 'v1', 'v2'].map((edge) => toNumber(element[edge]));
    const [u1, u2, v1, v2] = edges as [number, number, number, number];
    if (!name) note(`${subject} has no name, and was dropped.`);
    else if (!edges.every(Number.isFinite)) note(`${subject} lacks a number for u1, u2, v1 or v2, and was dropped.`);
    else if (rects.has(name)) note(`${subject} is there twice. The first was kept.`);
    else {
      if (u1 > u2 || v1 > v2) note(`${subject} is mirrored, and no longer is. Give its Image a negative scale.`);
      if (edges.some((edge) => edge < -0.01 || edge > 1.01)) note(`${subject} was cut to the edges of the texture.`);
      const [[x, w], [y, h]] = [span(u1, u2, width), span(1 - v2, 1 - v1, height)];
      rects.set(name, { x, y, w, h });
    }
  }
  return rects;
}

/** The paths at which an atlas's texture may be, most likely first. Many atlases name theirs wrongly. */
export function texturePaths(atlasPath: string, { texture }: AtlasXml): string[] {
  const [here, namesake] = [atlasPath.replace(/[^/]*$/, ''), atlasPath.replace(/\.\w+$/, '.tex')];
  const named = texture ? [here + texture, here + texture.replace(/^.*[\\/]/s, ''), texture] : [];
  return /\.tex$/i.test(texture ?? '') ? [...named, namesake] : [namesake, ...named];
}
