import { createHud, ModSettingsScreen, ModsScreen, type Screen } from 'hudsmith';
import { sampleState } from 'hudsmith/testing';
import { config } from '../src/config.js';
import mod from '../src/modmain.js';
import preview from '../src/preview.json';

export default { title: 'My Mod', parameters: { layout: 'fullscreen' } };

function show(createScreen?: () => Screen) {
  const game = document.createElement('div');
  game.style.cssText = 'height: 100vh; background: #8f9a52';
  void createHud(game, { mods: [mod], config, state: sampleState, storage: null }).then((hud) => {
    hud.setState(preview);
    if (createScreen) hud.frontEnd.pushScreen(createScreen());
  });
  return game;
}

export const OnTheModsScreen = { render: () => show(() => new ModsScreen()) };

export const Settings = { render: () => show(() => new ModSettingsScreen({ modId: mod.info.id })) };

export const OnTheStockHud = { render: () => show() };
