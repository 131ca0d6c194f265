// The HUD that the three engines share. In each, a click moves the hero there, and R moves it back to the middle.

import { Button, createHud, MarkerLayer, TextEdit, type Projected } from 'hudsmith';

export const container = document.querySelector<HTMLElement>('#game')!;

export const HERO_COLOR = 0xff00ff;

/** Returns the layer of nameplates. Call its `draw` after the engine has drawn. */
export async function addHud<Hero>(hero: Hero, project: (hero: Hero) => Projected): Promise<MarkerLayer<Hero>> {
  const hud = await createHud(container, { state: { player: { health: { current: 90, max: 150 } } } });
  const markers = hud.addChild(new MarkerLayer({ project }));
  const plate = markers.add({ at: hero, text: 'Hero', bar: 1, barColor: '#00ffff', lift: 30 });
  markers.moveToBack();

  const corner = hud.controls.roots['top-left'];
  corner.addChild(new TextEdit({ placeholder: 'Name', onChange: (name) => (plate.text = name) }));
  corner.addChild(new Button({ text: 'Fullscreen', onClick: () => void container.requestFullscreen() }));
  return markers;
}
