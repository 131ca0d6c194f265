// The page on which `dst-mods.ts` tries one DST mod.

import { createHud, type StockHud } from 'hudsmith';
import { getStandIns, loadDstMod, runLua } from 'hudsmith/dst';
import { sampleState } from 'hudsmith/testing';

let hud: StockHud;
const errors: string[] = [];

// A fault in the runtime itself is no mod's, and goes only to the console.
console.error = (...parts) => void (String(parts[0]).includes('in the mod') || errors.push(parts.join(' ')));

const attempt = (work: Promise<unknown>) => work.catch((error) => void errors.push(error.message));

export async function open(url: string, name: string) {
  hud = await createHud(document.querySelector('main')!, { state: sampleState, storage: null });
  hud.addEventListener('hud-mod-error', ({ detail }) => errors.push(detail.error.message));
  await attempt(loadDstMod(url, { name }).then((mod) => hud.mods.add(mod)));
  await hud.settled;
  if (!errors.length && !hud.shadowRoot!.querySelector('[data-shape]')) errors.push('Nothing was drawn.');
}

export const lua = (code: string) => attempt(runLua(hud, code));

/** The middles of the badges, the clock and the items, in the page's pixels. */
export const places = () =>
  [...hud.shadowRoot!.querySelectorAll('[data-shape=ring], [role=button]')].slice(0, 12).map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });

/** Goes through some of what a game does, and back. */
export async function play() {
  const changes = [
    { player: { health: { current: 30 }, temperature: -4, inventory: [] } },
    { world: { day: 21, time: 0.95, season: 'winter', seasonDay: 1 } },
    sampleState,
  ];
  for (const change of changes) {
    hud.setState(change);
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
}

export const report = () => ({ errors, standIns: getStandIns(hud) });
