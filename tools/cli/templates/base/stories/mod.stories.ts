import { createHud } from 'hudsmith';
import { sampleState } from 'hudsmith/testing';
import mod from '../src/modmain.js';
import preview from '../src/preview.json';

export default { title: 'My Mod', args: { goal: 100 }, parameters: { layout: 'fullscreen' } };

export const OnTheStockHud = {
  render(config: { goal: number }) {
    const game = document.createElement('div');
    game.style.cssText = 'height: 100vh; background: #8f9a52';
    void createHud(game, { mods: [mod], config: { 'my-mod': config }, state: sampleState, storage: null }).then((hud) =>
      hud.setState(preview),
    );
    return game;
  },
};
