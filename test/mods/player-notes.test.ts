import { sendKeys } from '@web/test-runner-commands';
import { ManualClock } from 'hudsmith';
import imported from 'hudsmith/mods/player-notes';
import notesServer from 'hudsmith/mods/player-notes/server';
import { Authority, Client, ClientHost, createTransportPair } from 'hudsmith/net';
import {
  click,
  container,
  control,
  drawn,
  errors,
  expect,
  keys,
  later,
  memoryStorage,
  mod,
  stock,
  texts,
  until,
  inBothModes,
} from '../helpers.js';

let playerNotes = imported;

const { toServer } = playerNotes.protocol;
const notesIn = (hud) =>
  drawn(hud)
    .filter((element) => element.name === 'note')
    .map((text) => text.getString());
const unread = (hud) => drawn(hud).find((element) => element.name === 'unread')?.text;

async function world(config = {}, mods = [notesServer]) {
  const clock = new ManualClock();
  const server = await Authority.start({ clock, mods, config: { 'player-notes': config }, log() {} });
  const huds = [];
  async function tick(count = 3) {
    for (let i = 0; i < count; i++) {
      await new Promise((resolve) => setTimeout(resolve));
      clock.advance(0.05);
    }
    await new Promise((resolve) => setTimeout(resolve));
    for (const hud of huds) await hud.settled;
  }
  async function join(id, options = {}) {
    const wire = { frames: [], isDeaf: false };
    const dial = () => {
      const [near, far] = createTransportPair();
      server.accept(
        { ...far, send: (data) => wire.isDeaf || (wire.frames.push(data), far.send(data)) },
        { identity: { id, name: id } },
      );
      return Object.assign(wire, { cut: near.close }) && near;
    };
    const net = new Client({ dial, clock });
    const parent = container(640, 720);
    parent.style.left = `${(huds.length % 2) * 640}px`;
    const hud = await stock({ net, clock, mods: [playerNotes], ...options }, parent);
    huds.push(hud);
    await tick();
    const open = async () => (await click([parent.offsetLeft + 5, 300]), keys('KeyN'));
    return Object.assign(hud, {
      net,
      wire,
      open,
      say: (text) => (net.call(toServer.add, text.slice(0, 20), text).catch(() => {}), tick()),
    });
  }
  return { server, tick, join };
}

inBothModes('Player Notes', imported, 'mods/player-notes', (current) => {
  beforeEach(() => void (playerNotes = current()));

  it('shows a note to the other player exactly as typed, with a typing sign that expires and an unread count', async () => {
    const { join, tick } = await world();
    const [wren, alder] = [await join('Wren'), await join('Alder')];
    await alder.open();
    expect(texts(alder)).to.include('No notes yet. Write the first.');
    await wren.open();
    await sendKeys({ type: 'a < b > c <b>' });
    await tick();
    expect(texts(alder)).to.include('Wren is typing…');
    await tick(101);
    expect(texts(alder).join()).not.to.include('typing');
    alder.frontEnd.popScreen();
    wren.frontEnd.activeScreen.field.setFocus();
    await keys('Enter');
    await tick();
    expect([notesIn(wren), wren.frontEnd.activeScreen.field.text, unread(wren), unread(alder)]).to.eql([
      ['a < b > c <b>'],
      '',
      undefined,
      '1',
    ]);

    await click(control(alder, 'Pause menu'));
    await alder.settled;
    await click(control(alder, 'Notes'));
    await tick();
    expect([notesIn(alder), unread(alder), unread(await join('Alder'))]).to.eql([
      ['a < b > c <b>'],
      undefined,
      undefined,
    ]);
  });

  it("holds to the server's length and history, splits no character, and sends only the change", async () => {
    const { join } = await world({ maxLength: 100, history: 5 });
    const hud = await join('Wren', { config: { 'player-notes': { maxLength: 500 } } });
    await hud.say('👩‍👩‍👧'.repeat(150));
    await hud.say(' \n ');
    await hud.open();
    expect([notesIn(hud), texts(hud).includes('0/100')]).to.eql([['👩‍👩‍👧'.repeat(100)], true]);
    for (const text of 'abcde') {
      hud.wire.frames.length = 0;
      await hud.say(text);
      expect(Math.max(...hud.wire.frames.map((frame) => frame.length))).to.be.below(120);
    }
    expect(notesIn(hud)).to.eql([...'abcde']);
  });

  it("keeps favorites for each player, deletes only one's own note, and lets only an admin clear", async () => {
    const { server, join, tick } = await world();
    const [wren, alder] = [await join('Wren'), await join('Alder')];
    await wren.say('one');
    await alder.say('two');
    const refusals = [wren.net.call(toServer.remove, 2), wren.net.call(toServer.clear)].map((call) =>
      call.catch(({ message }) => message),
    );
    await wren.open();
    await click(control(wren, 'Add to favorites'));
    await tick();
    expect([await Promise.all(refusals), control(wren, 'Clear all')]).to.eql([
      ['That note is not yours.', 'It is for admins only.'],
      undefined,
    ]);
    await alder.open();
    expect([!!control(wren, 'Remove from'), !!control(alder, 'Remove from')]).to.eql([true, false]);
    await click(control(wren, 'Favorites'));
    await click(control(alder, 'Delete my note'));
    await tick();
    expect([notesIn(wren), notesIn(alder)]).to.eql([['one'], ['one']]);

    server.setAdmin('Alder');
    await tick();
    await click(control(alder, 'Clear all'));
    await tick();
    expect(notesIn(wren)).to.eql(['one']);
    await keys('ArrowRight', 'Enter');
    await tick();
    expect(notesIn(wren)).to.eql([]);
  });

  it('keeps a draft until it is confirmed, and a retry never doubles it', async () => {
    const { join, tick } = await world();
    const storage = memoryStorage();
    const hud = await join('Wren', { storage });
    await hud.open();
    await sendKeys({ type: 'once' });
    hud.wire.isDeaf = true;
    await keys('Enter', 'Enter');
    await tick();
    hud.wire.cut();
    await tick(0);
    const { field } = hud.frontEnd.activeScreen;
    expect([field.text, texts(hud)]).to.satisfy(
      ([draft, shown]) => draft === 'once' && /No connection.*once the server is back/s.test(shown.join()),
    );
    hud.wire.isDeaf = false;
    await tick(12);
    expect([notesIn(hud), field.text, texts(hud).join().includes('No connection')]).to.eql([['once'], '', false]);

    await sendKeys({ type: 'half a thou' });
    const reloaded = await join('Wren', { storage });
    await reloaded.open();
    expect([reloaded.frontEnd.activeScreen.field.text, texts(hud).join()]).to.satisfy(
      ([draft, old]) => draft === 'half a thou' && old.includes('joined from somewhere else'),
    );
  });

  it('is locked on while a server requires it, and refused where none runs it', async () => {
    const hud = await (await world()).join('Wren', { disabled: ['player-notes'] });
    expect(hud.mods.get('player-notes')).to.include({ state: 'running', locked: true });
    expect(await hud.mods.disable('player-notes').catch(String)).to.include('The server requires');
    expect(await hud.mods.configure('player-notes', { history: 5 }).catch(String)).to.include("is the server's");
    const [elsewhere, alone] = [await (await world({}, [])).join('Wren'), await stock({ mods: [playerNotes] })];
    expect([elsewhere, alone].map((each) => each.mods.get('player-notes').error.message).join()).to.match(
      /server does not run it.*needs a world/,
    );
    errors.length = 0;
  });

  it('runs with no server, keeps its notes in the browser, and follows the Mods screen', async () => {
    later(() => localStorage.clear());
    const start = async () => {
      const net = await ClientHost.start({ mods: [notesServer] });
      const hud = await stock({ net, mods: [playerNotes] });
      await keys('KeyN');
      return { hud, net };
    };
    const first = await start();
    await sendKeys({ type: 'offline\n' });
    await until(() => notesIn(first.hud).length && !first.hud.frontEnd.activeScreen.field.text);
    first.hud.kill();
    await first.net.close();

    const { hud, net } = await start();
    later(() => net.close());
    await until(() => notesIn(hud).length);
    await hud.mods.configure('player-notes', { maxLength: 500 });
    await hud.mods.disable('player-notes');
    await until(() => net.authority.mods.get('player-notes').state === 'off' && net.state.status === 'connected');
    await hud.mods.enable('player-notes');
    await keys('KeyN');
    await until(() => notesIn(hud).length);
    expect([notesIn(hud), net.authority.mods.get('player-notes').config.maxLength]).to.eql([['offline'], 500]);
  });
});

describe("a client's mod", () => {
  it('hooks replicas, and that is undone with it', async () => {
    const { join } = await world({}, []);
    const seen = [];
    const marker = mod('marker', (m) => {
      m.addPlayerPostInit((player) => player.addTag('marked'));
      m.addSimPostInit(() => seen.push(m.net.player.prefab));
    });
    const hud = await join('Wren', { mods: [marker] });
    expect([hud.net.player.hasTag('marked'), seen]).to.eql([true, ['player']]);
    await hud.mods.disable('marker');
    expect([...hud.net.player.tags]).to.eql(['player']);
  });
});
