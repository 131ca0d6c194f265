import { Dialog } from 'hudsmith';
import { Authority, Client, defineProtocol, defineServerMod, localDial } from 'hudsmith/net';
import * as v from 'valibot';
import { errors, expect, keys, later, mod, stock, texts, until } from '../helpers.js';

async function connect(serverOptions, hudOptions, prepare = () => {}) {
  const server = await Authority.start({ ...serverOptions, log() {} });
  later(() => server.close());
  const net = new Client({ dial: localDial(server, { id: 'a', name: 'a' }) });
  prepare(net);
  const hud = await stock({ net, ...hudOptions });
  await net.connect();
  return { server, net, hud };
}

it("a mod's popup is a dialog that the player answers or dismisses, and that the server can take away", async () => {
  const protocol = defineProtocol('trade', { toClient: { offer: { args: [v.string()], reply: v.boolean() } } });
  const { offer } = protocol.toClient;
  const main = ({ net, hud }) =>
    net.handlePopup(offer, (answer, text) => {
      const buttons = [{ text: 'Yes', onClick: () => answer(true) }];
      return hud.frontEnd.pushScreen(new Dialog({ text, buttons }));
    });
  const half = { ...mod('trade', main, { side: 'both' }), protocol };
  const { server, hud } = await connect(
    { mods: [defineServerMod(half.info, () => {}, { protocol })] },
    { mods: [half] },
  );

  const outcomes = [];
  for (const end of [
    () => keys('Enter'),
    () => keys('Escape'),
    () => server.closePopup('a', offer),
    () => server.kick('a'),
  ]) {
    const shown = server.showPopup('a', offer, '<b>Trade?</b>');
    const dialog = await until(() => hud.frontEnd.activeScreen).then(() => hud.frontEnd.activeScreen);
    await hud.settled;
    expect(texts(dialog)).to.include('<b>Trade?</b>');
    await end();
    outcomes.push((await shown).outcome);
    await until(() => dialog.killed);
  }
  expect(outcomes).to.eql(['answered', 'dismissed', 'closed', 'left']);
});

it('a mod on offer that fails is left out with a word to the player, unless the server requires it', async () => {
  const info = { id: 'sign', name: 'Sign', version: '1.0.0', side: 'both' };
  const clientFiles = [{ ...info, hash: '', bytes: new Uint8Array(40_000) }];
  const failing = (net) =>
    (net._takeFile = async (_, fetchFile) =>
      Promise.reject(new Error(`All ${(await fetchFile()).length} bytes are wrong.`)));
  const { net, hud } = await connect({ clientFiles }, {}, failing);
  await hud.settled;
  expect(net.state.status).to.equal('connected');
  expect(texts(hud)).to.include('You are playing without "Sign". All 40000 bytes are wrong.');

  const required = await connect({ clientFiles, mods: [defineServerMod(info, () => {})] }, {}, failing);
  expect(required.net.state).to.eql({ status: 'refused', reason: 'All 40000 bytes are wrong.' });
});

it('the player is also told why an offered mod that threw as it started is missing', async () => {
  const broken = mod('sign', () => JSON.parse('{'));
  const clientFiles = [{ ...broken.info, hash: '', bytes: new Uint8Array(1) }];
  const { net } = await connect({ clientFiles }, {}, (client) => (client._takeFile = () => client._mods.add(broken)));
  expect([net.state.status, errors.splice(0).length]).to.eql(['connected', 1]);
  expect(net.state.reason).to.match(/^You are playing without "The sign"\. .*JSON/);
});
