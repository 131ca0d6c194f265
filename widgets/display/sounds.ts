import { clamp, finite } from '../../core/merge.js';
import { warnOnce } from '../../core/warn.js';

let audio: AudioContext | undefined;
const sounds = new Map<string, Promise<AudioBuffer>>();

export function loadSound(url: string): Promise<AudioBuffer> {
  const decode = async () => {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    // An offline context may be made before the player has touched the page.
    return new OfflineAudioContext(1, 1, 44_100).decodeAudioData(await response.arrayBuffer());
  };
  if (!sounds.has(url)) sounds.set(url, decode());
  return sounds.get(url)!;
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

/** Plays the value of one of the theme's variables for sounds: `url(…)`, or `none`. */
export function playThemeSound(widget: Element, value: string): void {
  const [, , url] = /^url\(\s*(["']?)(.+?)\1\s*\)$/s.exec(value.trim()) ?? [];
  const volume = clamp(finite(parseFloat(getComputedStyle(widget).getPropertyValue('--hud-volume')), 1), 0, 1);
  if (url && volume) void playSound(url, volume);
  else if (!url && value.trim() !== 'none') warnOnce(`A theme's sound is url(…) or none, not ${value.slice(0, 60)}.`);
}
