// Loading atlases, and cutting pictures and animations out of them.

import { cutFrame, fetchAtlas, findAnimation, findFrame, type Animation, type Atlas } from './atlas.js';
import { readGrid } from './grid-sheet.js';
import { fetchImage, load, type Load, type Texture } from './loads.js';

export { play } from './playing.js';

const loadSheet = (url: string) => load('sheet', url, () => fetchImage(url, true)).done;

const loadAtlas = (url: string) =>
  load<Atlas>('atlas', url, () => (url.startsWith('grid:') ? readGrid(url, loadSheet) : fetchAtlas(url))).done;

/** Null if the atlas or its sheet is missing, which has been warned of already. */
export async function cutRegion(atlasUrl: string, region: string): Promise<Texture | null> {
  const atlas = await loadAtlas(atlasUrl);
  if (!atlas) return null;
  const frame = findFrame(atlas, region);
  if (!frame) throw new Error('the atlas has no frame of that name');
  const sheet = await loadSheet(frame.sheet);
  return sheet && { url: cutFrame(frame, sheet), width: frame.source.w, height: frame.source.h };
}

export async function readAnimation(atlasUrl: string, name: string): Promise<Animation | null> {
  const atlas = await loadAtlas(atlasUrl);
  const animation = atlas && findAnimation(atlas, name);
  if (animation?.names.length === 0) throw new Error('the atlas has no frames of that name');
  return animation;
}

/** An atlas, with every sheet that it names. */
export function loadSheets(atlasUrl: string): Load<boolean> {
  return load('sheets', atlasUrl, async () => {
    const atlas = await loadAtlas(atlasUrl);
    const urls = new Set([...(atlas?.frames.values() ?? [])].map((frame) => frame.sheet));
    return (atlas && (await Promise.all([...urls].map(loadSheet))).every(Boolean)) || null;
  });
}
