import { createHud } from 'hudsmith';
import { ClientHost, memoryStorage } from 'hudsmith/net';
import { sampleState } from 'hudsmith/testing';
import mod from '../src/modmain.js';
import preview from '../src/preview.json';
import serverHalf from '../src/server.js';

export default { title: 'My Mod', args: { step: 1 }, parameters: { layout: 'fullscreen' } };

export const OnTheStockHud = {
  render(config: { step: number }) {
    const game = document.createElement('div');
    game.style.cssText = 'height: 100vh; background: #8f9a52';
    void ClientHost.start({ mods: [serverHalf], storage: memoryStorage() })
      .then((net) =>
        createHud(game, { net, mods: [mod], config: { 'my-mod': config }, state: sampleState, storage: null }),
      )
      .then((hud) => hud.setState(preview));
    return game;
  },
};
