import type { Args, Meta, StoryContext } from '@storybook/web-components-vite';
import { createHud } from 'hudsmith';
import votes from 'hudsmith/mods/votes';
import votesServer from 'hudsmith/mods/votes/server';
import { Authority, Client, localDial } from 'hudsmith/net';
import { state } from '../sample.js';
import { scene } from '../stage.js';

const running: { close(): unknown }[] = [];

/** Wren's HUD, in a world with two other players. */
function render(settings: Args, context: StoryContext, isAsked: boolean): HTMLElement {
  for (const old of running.splice(0)) old.close();
  const config = { votes: settings };
  return scene(context, async (container) => {
    const server = await Authority.start({ mods: [votesServer], config, log() {} });
    const join = async (name: string, parent: HTMLElement) => {
      const net = new Client({ dial: localDial(server, { id: name, name }) });
      const hud = await createHud(parent, { net, mods: [votes], state, storage: null });
      await net.connect();
      running.push(net);
      return hud;
    };
    const offStage = () => document.createElement('div');
    const [hud, alder] = await Promise.all([
      join('Wren', container),
      join('Alder', offStage()),
      join('Moss', offStage()),
    ]);
    running.push(server);
    if (isAsked) await alder.mods.getApi(votes)!.startVote('kick', 'Moss');
    else hud.mods.getApi(votes)!.open();
    return hud;
  });
}

const meta: Meta = {
  title: 'Mods/Votes and Dice',
  args: { voteSeconds: 120, cooldown: 0 },
  argTypes: {
    voteSeconds: { control: { type: 'range', min: 5, max: 120 } },
    cooldown: { control: { type: 'range', min: 0, max: 300 } },
  },
  parameters: { docs: { story: { inline: false, height: '560px' } } },
};
export default meta;

export const OpenVote = { render: (settings: Args, context: StoryContext) => render(settings, context, true) };
export const StartOrRoll = { render: (settings: Args, context: StoryContext) => render(settings, context, false) };
