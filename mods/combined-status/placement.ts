import { Controls } from 'hudsmith';
import type { Context } from './context.js';

/** Moves and scales the side panel. The roots make room for it by themselves. */
export function placePanel(mod: Context): void {
  const { position, scale } = mod.config;
  mod.addClassPostConstruct(Controls, ({ roots, sidePanel }) => {
    if (position !== 'top-right') roots[position].addChild(sidePanel);
    // In the middle of an edge, a tall panel would stand in front of the player.
    if (position === 'top' || position === 'bottom') sidePanel.direction = 'row';
    if (scale !== 100) sidePanel.setScale(scale / 100);
  });
}
