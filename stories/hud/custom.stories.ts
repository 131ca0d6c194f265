import type { Meta } from '@storybook/web-components-vite';
import { scene } from '../stage.js';

const MARKUP = `<hud-root storage-key="space-shooter">
  <hud-row anchor="top-left" x="20" y="-20" gap="12">
    <hud-badge label="Hull" bind="ship.hull" color="#e2475f" warn-below="0.3"></hud-badge>
    <hud-badge label="Shield" bind="ship.shield" color="#48f"></hud-badge>
  </hud-row>
  <hud-column anchor="top" y="-90" gap="4">
    <hud-text bind="boss.name"></hud-text>
    <hud-progress-bar label="Boss" bind="boss.health" width="300" color="#b04ad0"></hud-progress-bar>
  </hud-column>
  <hud-text anchor="top-right" x="-20" y="-20" size="32" bind="score"></hud-text>
  <hud-text text="+" size="40"></hud-text>
  <hud-row anchor="bottom-right" x="-20" y="20">
    <hud-progress-bar label="Heat" bind="ship.heat" color="#f08a2e" width="140"></hud-progress-bar>
    <hud-minibadge label="Missiles" bind="ship.missiles"></hud-minibadge>
  </hud-row>
</hud-root>`;

/** A space shooter's HUD, written in HTML with none of the stock one. */
const meta: Meta = {
  title: 'HUD/Custom HUD',
  args: { hull: 80, shield: 45, heat: 30, missiles: 6, score: 12400, boss: 70 },
  globals: { scene: 'night', theme: 'slate' },
  parameters: { docs: { source: { code: MARKUP, language: 'html' } } },
  render: ({ score, boss, ...ship }, context) =>
    scene(
      context,
      (container) => {
        container.innerHTML = MARKUP;
        const hud = container.querySelector('hud-root')!;
        const state: object = { ship, score, boss: { name: 'The Dreadnought', health: boss } };
        hud.setState(state);
        return hud;
      },
      400,
    ),
};
export default meta;

export const SpaceShooter = {};
