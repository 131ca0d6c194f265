import type { Meta, StoryContext } from '@storybook/web-components-vite';
import { createHud } from 'hudsmith';
import votes from 'hudsmith/mods/votes';
import votesServer from 'hudsmith/mods/votes/server';
import { Authority, Client, localDial } from 'hudsmith/net';
import { state } from '../sample.js';
import { scene } from '../stage.js';

const NAMES = ['Wren', 'Alder', 'Moss'];

const running: { close(): unknown }[] = [];

/** Wren's HUD, in a world with two other players. */
function render(context: StoryContext, isAsked: boolean): HTMLElement {
  for (const old of running.splice(0)) old.close();
  const config = { votes: { voteSeconds: 120, cooldown: 0 } };
  return scene(context, async (container) => {
    const server = await Authority.start({ mods: [votesServer], config, log() {} });
    const [net, ...others] = NAMES.map(
      (name) => new Client({ dial: localDial(server, { id: name, name }), mods: [votes] }),
    );
    const hud = await createHud(container, { net: net!, mods: [votes], state, storage: null });
    const { toServer, toClient } = votesServer.protocol;
    for (const other of others) for (const rpc of Object.values(toClient)) other.handle(rpc as never, () => {});
    running.push(net!, ...others, server);
    await Promise.all([net!, ...others].map((client) => client.connect()));
    if (isAsked) await others[0]!.call(toServer.start, 'kick', 'Moss');
    else hud.mods.getApi(votes)?.open();
    return hud;
  });
}

const meta: Meta = {
  title: 'Mods/Votes and Dice',
  parameters: { docs: { story: { inline: false, height: '560px' } } },
};
export default meta;

export const OpenVote = { render: (_: unknown, context: StoryContext) => render(context, true) };
export const StartOrRoll = { render: (_: unknown, context: StoryContext) => render(context, false) };
