// The stock HUD with Combined Status, given a state that has not changed.

import { createHud } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { sampleState } from 'hudsmith/testing';
import { main } from './frames.js';

const state = structuredClone(sampleState);
const hud = await createHud(main(), { storage: null, state, mods: [combinedStatus] });

const contenders = { hudsmith: () => hud.setState(state), structuredClone: () => structuredClone(state) };

export function repeat(name: keyof typeof contenders, count: number) {
  for (let i = 0; i < count; i++) contenders[name]();
}

/** The frame callbacks and DOM writes that a patch causes. */
export async function effects(patch = state) {
  const counts = { frames: 0, writes: 0 };
  const observer = new MutationObserver((records) => (counts.writes += records.length));
  for (const root of [hud, hud.shadowRoot!])
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
  const request = requestAnimationFrame;
  globalThis.requestAnimationFrame = (callback) => (counts.frames++, request(callback));
  for (let i = 0; i < 5; i++) await new Promise((done) => (hud.setState(patch), request(done)));
  globalThis.requestAnimationFrame = request;
  observer.disconnect();
  return counts;
}

/** From the moment that the HUD has settled, with the font just in. */
export const firstEffects = await effects();
