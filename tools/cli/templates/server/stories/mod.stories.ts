import { createHud } from 'hudsmith';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { sampleState } from 'hudsmith/testing';
import mod from '../src/modmain.js';
import preview from '../src/preview.json';
import serverHalf from '../src/server.js';

// Each of the mod's settings becomes a control, and so does the state in preview.json.
const defaults = Object.entries(mod.info.config).flatMap(([key, entry]) =>
  'default' in entry ? [[key, entry.default]] : [],
);

export default {
  title: 'My Mod',
  args: { ...Object.fromEntries(defaults), state: preview },
  parameters: { layout: 'fullscreen' },
};

function container(): HTMLElement {
  const game = document.createElement('div');
  game.style.cssText = 'position: relative; height: 100vh; background: #8f9a52';
  return game;
}

export const OnTheStockHud = {
  render({ state, ...config }: { state: object }) {
    const game = container();
    const options = { mods: [mod], config: { [mod.info.id]: config }, state: sampleState, storage: null };
    void ClientHost.start({ mods: [serverHalf], storage: memoryStorage() })
      .then((net) => createHud(game, { ...options, net }))
      .then((hud) => hud.setState(state));
    return game;
  },
};
