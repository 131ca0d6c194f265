import type { Meta, StoryContext } from '@storybook/web-components-vite';
import { createHud } from 'hudsmith';
import playerNotes from 'hudsmith/mods/player-notes';
import notesServer from 'hudsmith/mods/player-notes/server';
import { Authority, Client, localDial } from 'hudsmith/net';
import { state } from '../sample.js';
import { scene } from '../stage.js';

let world: Promise<Authority> | undefined;

function player(name: string, context: StoryContext): HTMLElement {
  const joining = world!;
  return scene(context, async (container) => {
    const net = new Client({ dial: localDial(await joining, { id: name, name, admin: name === 'Wren' }) });
    const hud = await createHud(container, { net, mods: [playerNotes], state, storage: null });
    await net.connect();
    hud.mods.getApi(playerNotes)?.open();
    return hud;
  });
}

/** Two players in one world, which runs in this page. Write in either half. Wren is an admin. */
const meta: Meta = {
  title: 'Mods/Player Notes',
  args: { maxLength: 250, history: 10 },
  argTypes: {
    maxLength: { control: 'inline-radio', options: [100, 250, 500] },
    history: { control: 'inline-radio', options: [5, 10, 20] },
  },
  parameters: { docs: { story: { inline: false, height: '560px' } } },
  render(config, context) {
    void world?.then((old) => old.close());
    world = Authority.start({ mods: [notesServer], config: { 'player-notes': config }, log() {} });
    const pair = document.createElement('div');
    pair.style.cssText = 'display:grid;grid-template-columns:1fr 1fr;gap:2px';
    pair.append(player('Wren', context), player('Alder', context));
    return pair;
  },
};
export default meta;

export const TwoPlayers = {};
