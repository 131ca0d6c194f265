import type { Asset } from '../../core/entities/prefab.js';
import { warnOnce } from '../../core/warn.js';
import { loadSheets, loadTexture, type Load } from './textures.js';

let audio: AudioContext | undefined;
const sounds = new Map<string, Promise<AudioBuffer>>();

function loadSound(url: string): Promise<AudioBuffer> {
  const decode = async () => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // An offline context may be made before the player has touched the page.
    return new OfflineAudioContext(1, 1, 44_100).decodeAudioData(await response.arrayBuffer());
  };
  if (!sounds.has(url)) sounds.set(url, decode());
  return sounds.get(url)!;
}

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

/** Plays a sound once, and resolves when it starts. Browsers keep silent until the player has touched the page. */
export async function playSound(url: string, volume = 1): Promise<void> {
  const buffer = await loadSound(url).catch((error: Error) =>
    warnOnce(`The sound "${url}" cannot be played: ${error.message}.`),
  );
  if (!buffer || navigator.userActivation?.hasBeenActive === false) return;
  audio ??= new AudioContext();
  const source = new AudioBufferSourceNode(audio, { buffer });
  source.connect(new GainNode(audio, { gain: volume })).connect(audio.destination);
  source.start();
}
