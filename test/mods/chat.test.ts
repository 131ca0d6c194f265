import { sendKeys } from '@web/test-runner-commands';
import chat from 'hudsmith/mods/chat';
import chatServer from 'hudsmith/mods/chat/server';
import { Authority, Client, localDial } from 'hudsmith/net';
import { click, container, expect, keys, later, stock, until } from '../helpers.js';

async function world() {
  const server = await Authority.start({ mods: [chatServer], config: { chat: { perMinute: 5 } }, log() {} });
  later(() => server.close());
  return async (name, parent) => {
    const net = new Client({ dial: localDial(server, { id: name, name }) });
    const hud = await stock({ net, mods: [chat] }, parent);
    await net.connect();
    return hud;
  };
}

/** The lines of the log in a part of a HUD, without the marks that keep their directions apart. */
const linesIn = (root) =>
  [...root.querySelector('.hud-log').children].map((line) => line.textContent.replace(/[\u2068\u2069]/g, ''));

it('shows what is typed as it was typed, to those who are there and to a latecomer', async () => {
  const join = await world();
  const wren = await join('[b]Wren');
  const typed = '<img src=x> [color=red]{name}[/color] &amp;';
  await click([300, 300]);
  await keys('KeyY');
  await until(() => wren.frontEnd.activeScreen);
  await sendKeys({ type: typed });
  await keys('Enter');
  await until(() => !wren.frontEnd.activeScreen && linesIn(wren.controls)[0]);
  expect([linesIn(wren.controls), wren.controls.querySelector('.hud-log img')]).to.eql([[`[b]Wren: ${typed}`], null]);

  const alder = await join('Alder', container(640, 720));
  alder.mods.getApi(chat).open();
  await until(() => linesIn(alder.frontEnd.activeScreen)[0]);
  expect(linesIn(alder.frontEnd.activeScreen)).to.eql([`[b]Wren: ${typed}`]);
});

it('keeps a line that came too fast in the field, and says how long to wait', async () => {
  const hud = await (await world())('Wren');
  const { open, say } = hud.mods.getApi(chat);
  expect(await Promise.all([1, 2, 3, 4, 5].map((number) => say(`line ${number}`)))).to.eql(Array(5).fill(true));
  open();
  await hud.settled;
  const screen = hud.frontEnd.activeScreen;
  await sendKeys({ type: 'one more' });
  await keys('Enter');
  await until(() => /Try again in \d+ s/.test(screen.status.textContent));
  await keys('Escape');
  open();
  await hud.settled;
  expect([hud.frontEnd.activeScreen.field.text, linesIn(hud.frontEnd.activeScreen).length]).to.eql(['one more', 5]);
});

it('keeps its lines when the player changes a setting', async () => {
  const hud = await (await world())('Wren');
  await hud.mods.getApi(chat).say('hello');
  await hud.mods.configure(chat, { seconds: 30 });
  hud.mods.getApi(chat).open();
  await hud.settled;
  expect(linesIn(hud.frontEnd.activeScreen)).to.eql(['Wren: hello']);
});
