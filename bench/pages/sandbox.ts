// Mod files on the stock HUD, in the page or in the sandbox.

import { createHud, type StockHud } from 'hudsmith';
import { installMod } from 'hudsmith/install';
import { sampleState } from 'hudsmith/testing';
import { frameRunner, main } from './frames.js';

const frames = frameRunner();
const memories: WebAssembly.Memory[] = [];
let hud: StockHud;

const { Memory } = WebAssembly;
WebAssembly.Memory = function (options) {
  return memories[memories.push(new Memory(options)) - 1];
};

/** The milliseconds from the files' bytes until their mods are on screen. The first mod also loads the sandbox. */
export async function install(names: string[]) {
  hud ??= await createHud(main(), { state: sampleState, storage: null });
  const files = await Promise.all(names.map(async (name) => (await fetch(`/${name}.hudmod`)).arrayBuffer()));
  const start = performance.now();
  const statuses = await Promise.all(files.map((file) => installMod(hud, file)));
  const failed = statuses.find(({ state }) => state !== 'running');
  if (failed) throw failed.error;
  return performance.now() - start;
}

/** The megabytes of the latest mod's memory, and those of its 4 kB pages that it has written to. */
export function memory() {
  const words = new Int32Array(memories.at(-1)!.buffer);
  let written = 0;
  for (let at = 0; at < words.length; at += 1024) if (words.subarray(at, at + 1024).some(Boolean)) written += 4096;
  return [words.byteLength / 2 ** 20, written / 2 ** 20];
}

/** The milliseconds from when a mod is told to run away until it is off and undone. */
export async function runAway() {
  const start = performance.now();
  const isOff = () => hud.mods.get('boxed')!.state === 'failed';
  const off = new Promise((resolve) =>
    hud.addEventListener('hud-mod-change', () => isOff() && resolve(performance.now())),
  );
  hud.mods.getApi('boxed').run();
  return (await off) - start;
}

/** In each frame the time passes, and the meters and the temperature move. */
export const play = (count: number) =>
  frames(count, (frame) => {
    const meter = (pace: number) => ({ current: 20 + ((frame * pace) % 80) });
    const player = { hunger: meter(0.25), health: meter(1), temperature: 20 + ((frame / 8) % 30) };
    hud.setState({ player, world: { time: (frame / 600) % 1 } });
    hud.flush();
  });
