import type { Args, Meta, StoryContext } from '@storybook/web-components-vite';
import { createHud, Dialog } from 'hudsmith';
import chat from 'hudsmith/mods/chat';
import chatServer from 'hudsmith/mods/chat/server';
import { Authority, Client, defineProtocol, localDial } from 'hudsmith/net';
import * as v from 'valibot';
import { state } from '../sample.js';
import { scene } from '../stage.js';

const running: { close(): unknown }[] = [];

const protocol = defineProtocol('story', { toClient: { trade: { args: [v.string()], reply: v.boolean() } } });

/** Wren's HUD. She joins a world in which two others have been talking. */
function render(settings: Args, context: StoryContext, show: 'feed' | 'screen' | 'popup'): HTMLElement {
  for (const old of running.splice(0)) old.close();
  return scene(context, async (container) => {
    const protocols = [protocol];
    const server = await Authority.start({ protocols, mods: [chatServer], config: { chat: settings }, log() {} });
    const { announce } = server.mods.getApi(chatServer)!;
    const join = async (name: string, parent = document.createElement('div') as HTMLElement) => {
      const net = new Client({ dial: localDial(server, { id: name, name }), protocols });
      const hud = await createHud(parent, { net, mods: [chat], state, storage: null });
      await net.connect();
      running.push(net);
      return { hud, net, ...hud.mods.getApi(chat)! };
    };
    const [alder, moss] = await Promise.all([join('Alder'), join('Moss')]);
    announce('Winter comes in three days.');
    await alder.say('Berries are east of the pond, past the second pig house. Bring a torch.');
    await moss.say('Tags stay as they are typed: <b>bold</b> [b]bold[/b] 🍓');
    const { hud, net, open } = await join('Wren', container);
    running.push(server);

    if (show === 'screen') open();
    if (show !== 'popup') return hud;
    net.handlePopup(protocol.toClient.trade, (answer, text) => {
      const buttons = [
        { text: 'Trade', onClick: () => answer(true) },
        { text: 'No, thanks', onClick: () => answer(false) },
      ];
      return hud.frontEnd.pushScreen(new Dialog({ heading: 'An offer', text, buttons }));
    });
    void server
      .showPopup('Wren', protocol.toClient.trade, 'Alder offers three flints for your straw hat.')
      .then(({ outcome, answer }) => announce(answer ? 'Wren has traded.' : `There was no trade (${outcome}).`));
    return hud;
  });
}

const meta: Meta = {
  title: 'Mods/Chat',
  args: { maxLength: 150, perMinute: 30 },
  argTypes: {
    maxLength: { control: { type: 'range', min: 20, max: 300, step: 10 } },
    perMinute: { control: { type: 'range', min: 5, max: 120, step: 5 } },
  },
  parameters: { docs: { story: { inline: false, height: '560px' } } },
};
export default meta;

export const LatestLines = { render: (settings: Args, context: StoryContext) => render(settings, context, 'feed') };
export const Talking = { render: (settings: Args, context: StoryContext) => render(settings, context, 'screen') };
export const ServerPopup = { render: (settings: Args, context: StoryContext) => render(settings, context, 'popup') };
