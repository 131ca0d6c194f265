import type { Asset } from '../../core/entities/prefab.js';
import { loadSheets } from './regions.js';
import { loadSound } from './sounds.js';
import type { Load } from './loads.js';
import { loadTexture } from './textures.js';

async function required({ done }: Load<unknown>): Promise<void> {
  if (!(await done)) throw new Error('it is missing, or cannot be read');
}

const LOADERS: Record<Asset['type'], (asset: Asset) => Promise<unknown>> = {
  image: ({ file }) => required(loadTexture(file)),
  atlas: ({ file }) => required(loadSheets(file)),
  sound: ({ file }) => loadSound(file),
  async font({ file, param = file.replace(/^.*\/|\.\w+$/g, '') }) {
    document.fonts.add(await new FontFace(param, `url(${JSON.stringify(file)})`).load());
  },
};

/** Loads files ahead of their use. It tries them all, and then rejects with an error that names each that failed. */
export async function preloadAssets(
  assets: readonly Asset[],
  onProgress?: (done: number, total: number) => void,
): Promise<void> {
  let done = 0;
  onProgress?.(0, assets.length);
  const results = await Promise.allSettled(
    assets.map((asset) => LOADERS[asset.type](asset).finally(() => onProgress?.(++done, assets.length))),
  );
  const failures = results.flatMap((result, i) =>
    result.status === 'rejected'
      ? `the ${assets[i]!.type} "${assets[i]!.file}" (${(result.reason as Error).message})`
      : [],
  );
  if (failures.length) throw new Error(`These assets could not be loaded: ${failures.join('; ')}.`);
}
