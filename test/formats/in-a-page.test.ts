import { allowDstMods } from 'hudsmith/dst';
import { allowPlayerMods, allowServerMods, readModFile } from 'hudsmith/install';
import ru from 'hudsmith/locales/ru';
import combinedStatus from 'hudsmith/mods/combined-status';
import { Authority, Client, ClientHost, localDial, memoryStorage as worldStorage } from 'hudsmith/net';
import { hashOf } from '../../loaders/hudmod/format.js';
import { loadHalf } from '../../loaders/hudmod/install.js';
import { click, control, expect, later, memoryStorage, mod, stock, texts, until } from '../helpers.js';

const sample = (name) => fetch(`/test/formats/v1/${name}`);
const settings = async () => memoryStorage(await (await sample('settings.json')).json());
const modBytes = async () => new Uint8Array(await (await sample('sample-0.1.0.hudmod')).arrayBuffer());
const serverHalf = async (bytes) => (await loadHalf(readModFile(bytes), 'server.js')).mod;

const PLACEMENTS = [{ anchor: 'top-left', x: 30, y: -40, scale: 0.8 }, { hidden: true }];
const placements = (hud) => ['inventory', 'menu'].map((name) => hud.layout.get(name));

/** Makes a database of installed mods, as version 1 laid it out. */
async function shelve(name, kept) {
  const opening = indexedDB.open(name, 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore('mods', { keyPath: 'id' }).put(kept);
  await new Promise((resolve) => (opening.onsuccess = resolve));
  opening.result.close();
  later(() => void indexedDB.deleteDatabase(name));
}

describe('version 1 of', () => {
  it("a player's settings", async () => {
    const keeper = mod('keeper', ({ storage }) => storage.get('record'));
    const mods = [combinedStatus, keeper, mod('unwanted', () => {})];
    const hud = await stock({ storage: await settings(), translations: { ru }, mods });
    hud.input.addControl('jump', { bindings: ['Space'] });
    expect(texts(hud).join()).to.include('°F');
    expect([hud.mods.getApi(keeper), hud.mods.get('unwanted').enabled]).to.eql([{ best: 42 }, false]);
    expect([hud.strings.locale, hud.playerScale, hud.input.getBindings('jump')]).to.eql([
      'ru',
      1.2,
      ['Shift+KeyJ', 'PadY'],
    ]);
    expect(placements(hud)).to.eql(PLACEMENTS);
  });

  it('an exported layout', async () => {
    const hud = await stock();
    hud.layout.import(await (await sample('layout.json')).text());
    expect(placements(hud)).to.eql(PLACEMENTS);
  });

  it('a mod file, from a server that the player has trusted', async () => {
    const bytes = await modBytes();
    const clientFiles = [{ id: 'sample', name: 'Sample', version: '0.1.0', hash: hashOf(bytes), bytes }];
    const server = await Authority.start({ mods: [await serverHalf(bytes)], clientFiles, log() {} });
    later(() => server.close());
    const hud = await stock({
      storage: await settings(),
      net: new Client({ dial: localDial(server, { id: 'a', name: 'a' }) }),
    });
    allowServerMods(hud);
    await until(() => texts(hud).includes('Cheers: 0'));
    await click(control(hud, 'Cheers: 0'));
    await until(() => texts(hud).includes('Cheers: 1'));
  });

  it('the database of installed mods', async () => {
    const bytes = await modBytes();
    await shelve('format-1:mods', { id: 'sample', name: 'Sample', bytes });
    const net = await ClientHost.start({ storage: worldStorage(), mods: [await serverHalf(bytes)] });
    const hud = await stock({ storageKey: 'format-1', net });
    await allowPlayerMods(hud);
    await until(() => texts(hud).includes('Cheers: 0'));
  });

  it('the permissions that a player has granted, to a kept mod and to that of a server', async () => {
    const [file, kept, saved] = await Promise.all(
      ['kept-1.0.0.hudmod', 'kept-mod.json', 'settings.json'].map((name) => fetch(`/test/formats/sandbox-v1/${name}`)),
    );
    const bytes = new Uint8Array(await file.arrayBuffer());
    await shelve('format-granted:mods', { ...(await kept.json()), bytes });
    const hud = await stock({ storageKey: 'format-granted' });
    await allowPlayerMods(hud);
    await until(() => texts(hud).includes('Sandboxed'));

    const clientFiles = [{ id: 'kept', name: 'Kept', version: '1.0.0', hash: hashOf(bytes), bytes }];
    const server = await Authority.start({ clientFiles, log() {} });
    later(() => server.close());
    const net = new Client({ dial: localDial(server, { id: 'a', name: 'a' }) });
    const joined = await stock({ storage: memoryStorage(await saved.json()), net });
    allowServerMods(joined, { permissions: [] });
    await until(() => texts(joined).includes('Sandboxed'));
  });

  it('the database of DST mods, and their persistent strings', async () => {
    const [zip, saved] = await Promise.all(
      ['kept-mod.zip', 'settings.json'].map((name) => fetch(`/test/formats/dst-v1/${name}`)),
    );
    const bytes = new Uint8Array(await zip.arrayBuffer());
    await shelve('format-dst:dst-mods', { id: 'dst.keeper', name: 'Keeper', folder: 'keeper', bytes });
    const hud = await stock({ storageKey: 'format-dst', storage: memoryStorage(await saved.json()) });
    await allowDstMods(hud);
    await until(() => texts(hud).includes('Kept'));
  });
});
