import { allowPlayerMods, allowServerMods, installMod } from 'hudsmith/install';
import { Authority, Client, localDial } from 'hudsmith/net';
import { hashOf } from '../../../loaders/hudmod/format.js';
import {
  click,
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
} from '../../helpers.js';
import { INFO, signFile } from './files.js';

const sign = (hud) => texts(hud.shadowRoot.querySelector('.hud-content')).find((text) => /^v\d/.test(text));

beforeEach(() => void (globalThis.runs = 0));

describe('installMod', () => {
  it('loads from a URL, a file or bytes, and an upgrade keeps the settings', async () => {
    const hud = await stock();
    const { state } = await installMod(hud, URL.createObjectURL(new Blob([signFile()])));
    await hud.mods.configure('sign', { size: 7 });
    expect([state, sign(hud)]).to.eql(['running', 'v1.0.07']);
    await installMod(hud, new File([signFile({ version: '1.1.0' })], 'sign.hudmod'));
    expect([sign(hud), hud.mods.list().length]).to.eql(['v1.1.07', 1]);
  });

  it('gives a mod its assets, an atlas with its sheet too', async () => {
    const files = {
      'assets/art/sheet.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"/>',
      'assets/atlas.json': JSON.stringify({
        frames: { dot: { frame: { x: 0, y: 0, w: 12, h: 8 } } },
        meta: { image: 'art/sheet.svg' },
      }),
    };
    const hud = await stock();
    await installMod(
      hud,
      signFile(
        {},
        { files, body: "mod.hud.addChild(new Image({ name: 'dot', src: assetUrl('assets/atlas.json') + '#dot' }))" },
      ),
    );
    expect(
      drawn(hud)
        .find(({ name }) => name === 'dot')
        .getSize(),
    ).to.eql({ width: 12, height: 8 });
  });

  it('refuses what cannot run, and changes nothing', async () => {
    const hud = await stock({ mods: [mod('own', () => {})] });
    await installMod(hud, signFile());
    const code = (text) => signFile({ version: '2.0.0' }, { files: { 'client.js': text } });
    const cases = [
      [signFile({ id: 'own' }), /has a mod "own" of its own/],
      [code('export const imports = []; export default () => { throw new Error("boom") }'), /client.js failed: boom/],
      [code('export const imports = ["left-pad"]; export default () => {}'), /imports "left-pad"/],
      [code('export const imports = []; export default () => ({})'), /does not export a mod/],
      [
        code(`export const imports = []; export default () => ({ default: { info: { id: 'own' }, main() {} } })`),
        /not the mod that its manifest names/,
      ],
      [new Blob([new Uint8Array(33 * 2 ** 20)]), /over 32 MB/],
      ['blob:nothing', /could not be fetched/],
    ];
    for (const [source, message] of cases) expect(await installMod(hud, source).catch(String)).to.match(message);
    expect([sign(hud), hud.mods.list().map(({ state }) => state)]).to.eql(['v1.0.020', ['running', 'running']]);
  });
});

describe("a player's own mods", () => {
  let [visits, options] = [0];
  beforeEach(() => void (options = { storageKey: `install-${Date.now()}-${visits++}`, storage: memoryStorage() }));

  async function visit(allow = true) {
    document.querySelector('hud-root')?.kill();
    const hud = await stock(options);
    if (allow) await allowPlayerMods(hud);
    await keys('Escape', 'ArrowDown', 'Enter');
    return hud;
  }

  async function drop(hud, bytes) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([bytes], 'mod.hudmod'));
    const before = texts(hud).join();
    hud.frontEnd.activeScreen.sheet.dispatchEvent(
      new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
    );
    await until(() => texts(hud).join() !== before);
    await hud.settled;
  }

  async function install(hud, bytes, shows) {
    await drop(hud, bytes);
    await click(control(hud, 'Install'));
    await until(() => sign(hud) === shows);
  }

  it('cannot be installed unless the game allows it', async () => {
    expect(control(await visit(false), 'Install')).to.equal(undefined);
  });

  it('run no code before the player has read the warning and agreed', async () => {
    const hud = await visit();
    await drop(hud, signFile());
    expect(texts(hud.frontEnd.activeScreen).join()).to.match(
      /Install Sign\?.*by A <b>modder<\/b>.*all the rights of this page/s,
    );
    await keys('Enter');
    await drop(hud, new Uint8Array(9));
    expect([globalThis.runs, hud.mods.list(), texts(hud).at(-1)]).to.eql([
      0,
      [],
      'This mod file cannot be used: it is not a zip file.',
    ]);
  });

  it('stay across visits, are upgraded with their settings, and can be removed', async () => {
    let hud = await visit();
    await install(hud, signFile(), 'v1.0.020');
    await hud.mods.configure('sign', { size: 7 });
    hud = await visit();
    expect(sign(hud)).to.equal('v1.0.07');
    await install(hud, signFile({ version: '2.0.0' }), 'v2.0.07');
    hud = await visit();
    expect(sign(hud)).to.equal('v2.0.07');
    await click(control(hud, 'Remove'));
    await keys('ArrowRight', 'Enter');
    await until(() => !sign(hud));
    expect((await visit()).mods.list()).to.eql([]);
  });

  it('are listed but not run in safe mode, until one is switched on', async () => {
    await install(await visit(), signFile(), 'v1.0.020');
    const { href } = location;
    history.replaceState(null, '', `${href}&hud-safe-mode`);
    later(() => history.replaceState(null, '', href));
    const hud = await visit();
    expect([globalThis.runs, hud.mods.get('sign').state, !!control(hud, 'Remove')]).to.eql([1, 'off', true]);
    await hud.mods.enable('sign');
    await until(() => sign(hud));
  });

  it('that no longer load are shown with the reason, and can be removed', async () => {
    const code = `globalThis.runs++; if (globalThis.runs > 1) throw new Error('outdated'); export const imports = [];
      export default () => ({ default: { info: ${JSON.stringify(INFO)}, main() {} } });`;
    const first = await visit();
    await drop(first, signFile({}, { files: { 'client.js': code } }));
    await click(control(first, 'Install'));
    await until(() => first.mods.get('sign'));
    const hud = await visit();
    expect([
      texts(hud.frontEnd.activeScreen).join().includes('outdated'),
      !!control(hud, 'Remove'),
      errors.splice(0).length,
    ]).to.eql([true, true, 1]);
  });
});

describe("a server's mods", () => {
  async function join(change = {}, storage = memoryStorage()) {
    const bytes = signFile();
    const server = await Authority.start({
      clientFiles: [{ ...INFO, hash: hashOf(bytes), bytes, ...change }],
      log() {},
    });
    later(() => server.close());
    const net = new Client({ dial: localDial(server, { id: 'a', name: 'a' }) });
    const hud = await stock({ net, storage });
    allowServerMods(hud);
    await until(() => hud.frontEnd.activeScreen ?? net.state.status !== 'connecting');
    return { hud, net, storage };
  }

  it('are run once the player agrees, who is not asked about that file again', async () => {
    const { hud, net, storage } = await join();
    expect([globalThis.runs, texts(hud).includes('This server offers Sign')]).to.eql([0, true]);
    await keys('ArrowRight', 'Enter');
    await until(() => net.state.status === 'connected');
    hud.kill();
    const again = await join({}, storage);
    expect([again.net.state.status, sign(again.hud)]).to.eql(['connected', 'v1.0.020']);
  });

  it('are not run if declined, nor if they do not match their hash', async () => {
    const declined = await join();
    await keys('Enter');
    await until(() => declined.net.state.status === 'connected');
    declined.hud.kill();
    const { net } = await join({ bytes: signFile({}, { body: '/* altered */' }) });
    await keys('ArrowRight', 'Enter');
    await until(() => net.state.status === 'connected');
    expect([globalThis.runs, net.state.reason]).to.satisfy(
      ([runs, reason]) => runs === 0 && reason.includes('does not match the hash'),
    );
  });
});
