// The page of `hudsmith dev` for a DST mod: the stock HUD over a Lua console, with the mod swapped in after each save.

import { createHud } from 'hudsmith';
import { createLuaConsole, loadDstMod } from 'hudsmith/dst';
import { Builds } from '../../../loaders/common/builds.js';
import { sampleState } from '../../testing/sample-state.js';
import { followBuilds, game } from './page.js';
import { createStatePanel } from './state-panel.js';

async function start(): Promise<void> {
  document.body.style.cssText = 'margin:0;height:100vh;display:grid;grid-template:1fr auto/100%';
  game.style.position = 'relative';
  const hud = await createHud(game, { state: sampleState, storageKey: 'hudsmith-dev' });
  hud.controls.roots['top-left'].addChild(createStatePanel(hud));
  document.body.append(createLuaConsole(hud));

  let runningId: string | undefined;
  const builds = new Builds(hud, async ({ name }) => {
    const mod = await loadDstMod('/mod.zip', { name });
    return async () => {
      if (runningId && runningId !== mod.info.id) await hud.mods.remove(runningId);
      runningId = mod.info.id;
      await hud.mods.replace(mod);
    };
  });
  followBuilds(hud, builds);
}

void start();
