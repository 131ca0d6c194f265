import latin from '@fontsource/bitter/files/bitter-latin-700-normal.woff2?inline';

/** Adds the theme's font to the page. It travels inside this module, so it needs no file to be copied or fetched. */
export async function addFont(): Promise<void> {
  const bytes = Uint8Array.from(atob(latin.slice(latin.indexOf(',') + 1)), (char) => char.charCodeAt(0));
  document.fonts.add(await new FontFace('Hudsmith Bitter', bytes, { weight: '700' }).load());
}
