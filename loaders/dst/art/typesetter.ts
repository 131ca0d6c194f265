// Measures and sets Lua's text. Mods place things by a text's size as soon as they have set it, so that has to be known
// with no layout of the page.

import type { ArtLibrary, Piece } from './library.js';
import { canvasOf } from './mod-art.js';

/**
 * The game's fonts are narrow, and their size is that of a whole line. The theme's font fills the same room at this
 * much of it.
 */
export const FONT_SCALE = 0.6;

const MAX_LENGTH = 10_000;

/** The game draws its own icons for characters of private use. These two are the mouse's buttons. */
const ICONS: Record<string, string> = { '\ue100': '◧', '\ue101': '◨' };

export interface Setting {
  readonly text: string;
  readonly font: string;
  readonly size: number;
  /** The width at which lines break, or 0. */
  readonly wrapAt: number;
}

export interface Lines {
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

export class Typesetter {
  readonly #context = canvasOf(1, 1).getContext('2d')!;

  /** `themeFont` is a CSS font of 100 pixels. */
  constructor(
    themeFont: string,
    private readonly art: ArtLibrary,
  ) {
    this.#context.font = themeFont;
  }

  set({ text, font, size, wrapAt }: Setting): Lines {
    const widthOf = (line: string) => size * this.#widthOf(line, font);
    const shown = text.slice(0, MAX_LENGTH).replace(/\r/g, '').replace(/\t/g, '    ');
    const paragraphs = (this.art.font(font) ? shown : shown.replace(/\p{Co}/gu, (icon) => ICONS[icon] ?? '◆')).split(
      '\n',
    );
    const lines = wrapAt > 0 ? paragraphs.flatMap((each) => wrap(each, (line) => widthOf(line) <= wrapAt)) : paragraphs;
    return { lines, width: Math.max(...lines.map(widthOf)), height: text ? lines.length * size : 0 };
  }

  /**
   * The glyphs of lines in a mod's own font, around their center. `align` runs from 0 at the left to 1 at the right.
   */
  piecesOf({ lines, width, height }: Lines, { font: alias, size }: Setting, align: number): Piece[] {
    const { sheet, glyphs, lineHeight } = this.art.font(alias)!;
    const scale = size / lineHeight;
    return lines.flatMap((line, row) => {
      let pen = align * (width - size * this.#widthOf(line, alias)) - width / 2;
      return [...line].flatMap((character) => {
        const glyph = glyphs.get(character.codePointAt(0)!);
        if (!glyph) return [];
        const { x, y, width: w, height: h } = glyph;
        const box = {
          x: pen + scale * glyph.xoffset,
          y: row * size - height / 2 + scale * glyph.yoffset,
          w: scale * w,
          h: scale * h,
        };
        pen += scale * glyph.xadvance;
        return { region: { sheet, x, y, w, h }, box };
      });
    });
  }

  /** At a size of 1. The HUD's digits are all as wide as a zero. */
  #widthOf(line: string, alias: string): number {
    const font = this.art.font(alias);
    if (!font) return (this.#context.measureText(line.replace(/\d/g, '0')).width * FONT_SCALE) / 100;
    const advances = [...line].map((character) => font.glyphs.get(character.codePointAt(0)!)?.xadvance ?? 0);
    return advances.reduce((sum, advance) => sum + advance, 0) / font.lineHeight;
  }
}

/** Breaks after spaces, and between the characters of Chinese and Japanese. */
function wrap(paragraph: string, fits: (line: string) => boolean): string[] {
  const lines = [''];
  for (const word of paragraph.split(/(?<=[ \u3000-\u9fff\uff00-\uffef])/)) {
    if (lines.at(-1) && !fits((lines.at(-1) + word).trimEnd())) lines.push('');
    lines[lines.length - 1] += word;
  }
  return lines.map((line) => line.trimEnd());
}
