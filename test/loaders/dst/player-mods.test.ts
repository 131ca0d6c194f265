import { allowDstMods } from 'hudsmith/dst';
import { allowPlayerMods } from 'hudsmith/install';
import { click, control, expect, keys, memoryStorage, stock, texts, until } from '../../helpers.js';
import { signFile } from '../hudmod/files.js';
import { filesOf, zipOf } from './files.js';

describe("a player's DST mods", () => {
  let [visits, options] = [0];
  beforeEach(() => void (options = { storageKey: `dst-${Date.now()}-${visits++}`, storage: memoryStorage() }));

  async function visit(...allowances) {
    document.querySelector('hud-root')?.kill();
    const hud = await stock(options);
    await Promise.all(allowances.map((allow) => allow(hud)));
    await keys('Escape', 'ArrowDown', 'Enter');
    return hud;
  }

  async function drop(hud, bytes, shows) {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([bytes], 'download.zip'));
    hud.frontEnd.activeScreen.sheet.dispatchEvent(
      new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }),
    );
    await showing(hud, shows);
  }

  const showing = (hud, pattern) => until(() => pattern.test(texts(hud).join())).then(() => hud.settled);
  const HELLO = zipOf(filesOf('show("Hello from " .. modname)'), 'workshop-7/');

  it('run once the player agrees, are kept, and can be removed', async () => {
    let hud = await visit(allowDstMods);
    await drop(hud, HELLO, /Install Sample\?.*See and take the keys/s);
    expect(hud.mods.list()).to.eql([]);
    await click(control(hud, 'Install'));
    await showing(hud, /Hello from workshop-7/);
    hud = await visit(allowDstMods);
    await showing(hud, /Hello from workshop-7/);
    await click(control(hud, 'Remove'));
    await click(control(hud, 'Remove'));
    await until(() => !hud.mods.list().length);
    expect((await visit(allowDstMods)).mods.list()).to.eql([]);
  });

  it('are offered one by one from a zip of several', async () => {
    const hud = await visit(allowDstMods);
    await drop(hud, zipOf({ 'a/modinfo.lua': 'name = "One"', 'b/modinfo.lua': 'name = "Two"' }), /Install One\?/);
    await keys('Enter');
    await showing(hud, /Install Two\?/);
    await click(control(hud, 'Install'));
    await until(() => hud.mods.list().length);
    expect((await visit(allowDstMods)).mods.list().map(({ info }) => info.id)).to.eql(['dst.b']);
  });

  it('are told apart from a .hudmod, and each kind needs its own allowance', async () => {
    let hud = await visit(allowDstMods, allowPlayerMods);
    await drop(hud, signFile(), /all the rights of this page/);
    await keys('Enter');
    await drop(hud, HELLO, /Install Sample\?/);
    hud = await visit(allowPlayerMods);
    await drop(hud, HELLO, /cannot be used/);
    hud = await visit(allowDstMods);
    await drop(hud, signFile(), /cannot be used: it has no modinfo.lua/);
    expect(hud.mods.list()).to.eql([]);
  });
});
