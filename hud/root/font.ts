import cyrillic from '@fontsource/bitter/files/bitter-cyrillic-700-normal.woff2?inline';
import latin from '@fontsource/bitter/files/bitter-latin-700-normal.woff2?inline';

let themeFont: Promise<unknown> | undefined;

/** Adds the theme's font to the page. It travels inside this module, so there is no file to copy or to fetch. */
async function addFont(): Promise<void> {
  const ranges = { 'U+0-3FF, U+2000-22FF': latin, 'U+400-4FF': cyrillic };
  for (const [unicodeRange, url] of Object.entries(ranges)) {
    const bytes = Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (char) => char.charCodeAt(0));
    document.fonts.add(await new FontFace('Hudsmith Bitter', bytes, { weight: '700', unicodeRange }).load());
  }
}

/** Settles once the theme's font is there. It is loaded once for the page. */
export const loadThemeFont = (): Promise<unknown> => (themeFont ??= addFont().catch(console.warn));
