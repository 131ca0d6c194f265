import { Parser } from 'htmlparser2';

const FIELDS = ['x', 'y', 'width', 'height', 'xoffset', 'yoffset', 'xadvance'] as const;

/** Where a character is on the font's texture, and where it goes on a line. */
type Glyph = Readonly<Record<(typeof FIELDS)[number], number>>;

export interface BitmapFont {
  readonly lineHeight: number;
  readonly glyphs: ReadonlyMap<number, Glyph>;
}

/** Reads a `font.fnt`, which is in BMFont's XML form. */
export function parseFont(xml: string): BitmapFont {
  const glyphs = new Map<number, Glyph>();
  let lineHeight = 0;
  const onopentag = (tag: string, attributes: Record<string, string>) => {
    if (tag === 'common') lineHeight = Number(attributes.lineheight);
    if (tag !== 'char') return;
    const fields = FIELDS.map((name) => [name, Number(attributes[name]) || 0]);
    glyphs.set(Number(attributes.id), Object.fromEntries(fields) as Glyph);
  };
  new Parser({ onopentag }, { xmlMode: true, lowerCaseTags: true, lowerCaseAttributeNames: true }).end(xml);
  if (!(lineHeight > 0) || !glyphs.size) throw new Error('its font.fnt has no line height, or no characters');
  return { lineHeight, glyphs };
}
