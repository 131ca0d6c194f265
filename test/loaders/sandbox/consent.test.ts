import { allowDstMods } from 'hudsmith/dst';
import { allowPlayerMods, allowServerMods, installMod } from 'hudsmith/install';
import { Authority, Client, localDial } from 'hudsmith/net';
import { strToU8, zipSync } from 'fflate';
import { hashOf, readModFile } from '../../../loaders/hudmod/format.js';
import {
  click,
  control,
  drawn,
  errors,
  expect,
  keys,
  later,
  memoryStorage,
  stock,
  texts,
  until,
} from '../../helpers.js';
import { ownText } from '../../../tools/testing/picture.js';
import { fileOf } from './mods.js';

const where = () => (typeof document === 'undefined' ? 'sandbox' : 'page');
const file = (permissions, rest = {}) => fileOf(where, { permissions, ...rest });
const top = (hud) => texts(hud.frontEnd.activeScreen).join('\n');

describe('installMod', () => {
  it('runs a mod where its manifest says, and with "sandbox" never in the page', async () => {
    const hud = await stock();
    const outcomes = [];
    for (const sandbox of [false, true])
      for (const permissions of [undefined, [], ['keys'], ['page']])
        outcomes.push(
          await installMod(hud, file(permissions), { sandbox }).then(
            () => hud.mods.getApi('boxed'),
            (error) => /"page"/.exec(error.message)[0],
          ),
        );
    expect(outcomes).to.eql(['page', 'sandbox', 'sandbox', 'page', 'sandbox', 'sandbox', 'sandbox', '"page"']);
  });

  it('refuses code that asks for more than its manifest, and a permission that does not exist', async () => {
    const hud = await stock();
    expect(await installMod(hud, file([], { claims: { permissions: ['page'] } })).catch(String)).to.include(
      'more than its manifest',
    );
    for (const bad of ['dom', 'network:*', 'network:https://a.example/path', 'network:ftp://a.example'])
      expect(await installMod(hud, file([bad])).catch(String)).to.include('is not a permission');
  });
});

describe('a player', () => {
  let [visits, options] = [0];
  beforeEach(() => void (options = { storageKey: `consent-${Date.now()}-${visits++}`, storage: memoryStorage() }));

  async function visit(permissions, more = {}) {
    document.querySelector('hud-root')?.kill();
    const hud = await stock({ ...options, ...more });
    await allowPlayerMods(hud, { permissions });
    await keys('Escape', 'ArrowDown', 'Enter');
    return hud;
  }

  /** Returns what the player is asked or told. */
  async function offer(hud, bytes, agrees = true) {
    const screen = hud.frontEnd.activeScreen;
    let isDone = false;
    void hud._installer.install(new Blob([bytes])).then(() => (isDone = true));
    await until(() => isDone || hud.frontEnd.activeScreen !== screen);
    await hud.settled;
    const said = isDone ? texts(hud).at(-1) : top(hud);
    if (!isDone) await click(control(hud, agrees ? 'Install' : 'Cancel'));
    await until(() => isDone);
    await hud.settled;
    return said;
  }

  it('is told what a mod may do, what an update adds, and sees it on the Mods screen', async () => {
    const hud = await visit();
    expect(await offer(hud, file([]))).to.match(/runs in a sandbox(?!.*also asks)/s);
    expect(top(hud)).to.include('Sandboxed');
    await offer(hud, file(['keys']));
    const asked = await offer(hud, file(['keys', 'network:https://a.example'], { version: '2.0.0' }));
    expect(asked).to.match(/what you type\n.*Exchange data with https:\/\/a.example \(new\)/);
    expect(top(await visit())).to.match(/keys and buttons.*\n.*https:\/\/a.example/);
  });

  it('sees full access stand out, whatever the code says of itself', async () => {
    const hud = await visit();
    expect(await offer(hud, file(undefined, { claims: { permissions: [] } }))).to.include('⚠ Full access to this page');
    const colorOf = (text) => getComputedStyle(drawn(hud.frontEnd).find((each) => ownText(each).includes(text))).color;
    expect(colorOf('Full access')).not.to.equal(colorOf('1.0.0'));
  });

  it("is told why a mod is refused under the game's cap, a Lua mod too", async () => {
    const hud = await visit(['keys']);
    await allowDstMods(hud);
    const lua = zipSync({
      'a/modinfo.lua': strToU8('name = "Lua"\nversion = "1"\nclient_only_mod = true'),
      'a/modmain.lua': strToU8(''),
    });
    expect(await offer(hud, file(['page']))).to.include(
      'asks for "page" (full access to this page), which this game does not allow',
    );
    expect(await offer(hud, lua)).to.include('"Lua" asks for "actions", which');
    expect(hud.mods.list()).to.eql([]);
  });

  it('keeps a mod in the sandbox after the cap is lifted, and stops one that a new cap rules out', async () => {
    await offer(await visit([]), file(undefined));
    const hud = await visit();
    expect(hud.mods.getApi('boxed')).to.equal('sandbox');
    await offer(hud, file(['keys']));
    expect((await visit([])).mods.get('boxed').error.message).to.include('asks for "keys"');
    errors.splice(0);
  });

  it('is warned of a mod for another game, or another version', async () => {
    const games = { racer: '^2.0.0', other: '*' };
    const asked = async (game) => offer(await visit(undefined, { game }), file([], { games }), false);
    expect(await asked({ id: 'racer', version: '2.1.0' })).not.to.include('made for');
    expect(await asked({ id: 'racer', version: '3.0' })).to.include(
      'made for racer ^2.0.0, other. This game is racer 3.0',
    );
    expect(await asked(undefined)).to.include('does not say which it is');
  });
});

describe("a server's mod", () => {
  async function join(bytes, announced, permissions, storage = memoryStorage()) {
    const offered = { ...readModFile(bytes).info, permissions: announced, hash: hashOf(bytes), bytes };
    const server = await Authority.start({ clientFiles: [offered], log() {} });
    later(() => server.close());
    document.querySelector('hud-root')?.kill();
    const net = new Client({ dial: localDial(server, { id: 'a', name: 'a' }) });
    const hud = await stock({ net, storage });
    allowServerMods(hud, { permissions });
    await until(() => hud.frontEnd.activeScreen ?? net.state.status !== 'connecting');
    await hud.settled;
    const asked = hud.frontEnd.activeScreen && top(hud);
    if (asked) await keys('ArrowRight', 'Enter');
    await until(() => net.state.status !== 'connecting');
    await hud.settled;
    return { asked, runsIn: hud.mods.getApi('boxed'), told: texts(hud).join() };
  }

  it('runs in the sandbox with what the player was shown, and is refused if it asks for more', async () => {
    const honest = await join(file(['world']), ['world']);
    expect([honest.asked.includes('See the world'), honest.runsIn]).to.eql([true, 'sandbox']);
    const lying = await join(file(['page']), []);
    expect([lying.runsIn, lying.told.includes('more than the server announced')]).to.eql([undefined, true]);
    const capped = await join(file(['keys']), ['keys'], ['world']);
    expect([capped.asked, capped.runsIn, capped.told.includes('does not allow')]).to.eql([undefined, undefined, true]);
  });

  it('is asked about again when the same file would now get the page', async () => {
    const [storage, bytes] = [memoryStorage(), file(undefined)];
    expect((await join(bytes, undefined, [], storage)).runsIn).to.equal('sandbox');
    expect((await join(bytes, undefined, [], storage)).asked).to.equal(undefined);
    expect((await join(bytes, undefined, undefined, storage)).asked).to.include('Full access to this page (new)');
  });
});
