// A mod in Lua, or the port of Combined Status, on the stock HUD.

import { createHud, type Mod, type StockHud } from 'hudsmith';
import { sampleState } from 'hudsmith/testing';

let hud: StockHud;
let mod: Mod;

let inLua = 0;

// All of Lua, with what it asks of the page, runs inside one of its module's functions.
const { Instance } = WebAssembly;
WebAssembly.Instance = function (module, imports) {
  const { exports } = new Instance(module, imports);
  function lua_pcall(...args) {
    const start = performance.now();
    const status = exports.lua_pcall(...args);
    inLua += performance.now() - start;
    return status;
  }
  return { exports: { ...exports, lua_pcall } };
};

const drawn = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));

/** The milliseconds until some work is on screen. */
async function time(work: () => Promise<unknown>) {
  const start = performance.now();
  await work();
  await hud.settled;
  await drawn();
  if (hud.mods.get(mod.info.id)!.state !== 'running') throw new Error('The mod is not running.');
  return performance.now() - start;
}

/** From the mod's bytes, in a page that has yet to load the code for it. */
export async function start(kind: string) {
  hud = await createHud(document.querySelector('main')!, { state: sampleState, storage: null });
  const bytes = await (await fetch('/mod.zip')).arrayBuffer();
  await drawn();
  return time(async () => {
    mod =
      kind === 'Lua'
        ? await (await import('hudsmith/dst')).loadDstMod(bytes)
        : (await import('hudsmith/mods/combined-status')).default;
    await hud.mods.add(mod);
  });
}

export const restart = () => time(() => hud.mods.replace(mod));

/** In each frame the time passes and hunger falls, as in a game. It returns the milliseconds spent in Lua. */
export async function play(frames: number) {
  inLua = 0;
  for (let frame = 0; frame < frames; frame++) {
    hud.setState({ player: { hunger: { current: 75 - frame / 384 } }, world: { time: 0.3 + frame / 28_800 } });
    await new Promise(requestAnimationFrame);
  }
  return inLua;
}
