import { addPauseMenu, Text } from 'hudsmith';
import { createLuaConsole, loadDstMod, runLua } from 'hudsmith/dst';
import { sendKeys } from '@web/test-runner-commands';
import {
  bare,
  container,
  expect,
  findText,
  isInside,
  keys,
  later,
  memoryStorage,
  mod,
  overlaps,
  picture,
  STATE,
  stock,
  texts,
  until,
} from '../../helpers.js';
import { ATLAS, filesOf, luaMod, shapes, withMod, zipOf } from './files.js';

const OPTIONS = `configuration_options = {
  { name = "UNIT", default = "C", options = { { description = "Celsius", data = "C" }, { description = "Fahrenheit", data = "F" } } },
  { name = "Tint colour", default = { 1, 0 }, options = { { description = "Red", data = { 1, 0 } }, { description = "None", data = false } } },
}`;

describe('a DST mod', () => {
  it('is an ordinary mod, with an id of its own, an icon and settings', async () => {
    const info = `${OPTIONS} icon_atlas = "images/halves.xml" icon = "red.tex"`;
    const sample = await luaMod(
      'workshop-1',
      'show(GetModConfigData("UNIT") .. G.json.encode(GetModConfigData("Tint colour")))',
      { info, ...ATLAS },
    );
    const { id, icon, config } = sample.info;
    expect([id, icon.slice(0, 14)]).to.eql(['dst.workshop-1', 'data:image/png']);
    const hud = await stock({ mods: [sample], config: { [id]: { UNIT: 'F' } } });
    expect(texts(hud)).to.include('F[1,0]');
    await hud.mods.configure(id, { UNIT: 'C', [Object.keys(config)[1]]: false });
    await hud.settled;
    expect(texts(hud)).to.include('Cfalse');
  });

  it('loads by priority, then by the name that sorts last, and sees the others', async () => {
    const note = 'G.rawset(G, "ORDER", (G.rawget(G, "ORDER") or "") .. modname)';
    const mods = [
      await luaMod('a', note),
      await luaMod('b', note),
      await luaMod('c', note, { info: 'priority = -1' }),
      await luaMod('d', note, { info: 'priority = 0.5' }),
    ];
    const hud = await stock({ mods });
    expect(await runLua(hud, 'ORDER')).to.equal('dbac');
    await hud.mods.disable('dst.b');
    expect(await runLua(hud, '{ ORDER, KnownModIndex:IsModEnabled("a"), KnownModIndex:IsModEnabled("b") }')).to.eql([
      'dac',
      true,
      false,
    ]);
  });

  it('leaves the stock HUD as it would have been, whatever changed meanwhile', async () => {
    const change = async (hud) => {
      for (const inventory of [[], STATE.player.inventory]) {
        hud.setState({ player: { inventory, health: { current: 90 } } });
        await hud.settled;
      }
    };
    const plain = await stock();
    await change(plain);
    const boxes = (hud) =>
      [hud.controls.inventory, hud.controls.sidePanel].map((widget) => widget.getBoundingClientRect().toJSON());
    const expected = [texts(plain), boxes(plain)];
    plain.kill();

    const { hud } = await withMod('show("Hello")');
    await change(hud);
    expect([hud.controls.inventory.isVisible(), texts(hud).includes('Hello')]).to.eql([false, true]);
    await hud.mods.disable('dst.sample');
    await hud.settled;
    expect([texts(hud), boxes(hud)]).to.eql(expected);
  });

  it('can go on and off many times, and leaves nothing', async () => {
    const hud = await stock();
    const before = picture(hud);
    await hud.mods.add(await luaMod('sample', 'show("Hello")'));
    await Promise.all(['disable', 'enable', 'disable', 'enable'].map((verb) => hud.mods[verb]('dst.sample')));
    await hud.settled;
    expect(texts(hud).filter((text) => text === 'Hello')).to.have.length(1);
    await hud.mods.remove('dst.sample');
    await hud.settled;
    expect(picture(hud)).to.eql(before);
  });

  it("runs beside a TypeScript mod's panels, which keep clear of it, and the player's screens", async () => {
    const panels = mod('panels', ({ hud }) =>
      ['top-right', 'bottom'].forEach((root) => hud.roots[root].addChild(new Text({ text: root }))),
    );
    const hud = await stock({ mods: [panels, await luaMod('sample', '')] });
    const lua = [...shapes(hud, 'ring'), ...shapes(hud, 'paper')];
    expect(lua).to.have.length(6);
    for (const text of ['top-right', 'bottom'])
      expect(
        lua.some((shape) => overlaps(shape, findText(hud, text))),
        text,
      ).to.equal(false);
    await keys('Escape', 'ArrowDown', 'Enter');
    expect(texts(hud.frontEnd.activeScreen)).to.include('sample');
  });

  it('shows only the parts that another game has state for', async () => {
    const hud = await bare();
    addPauseMenu(hud);
    hud.setState({ player: { health: { current: 3, max: 4 } } });
    await hud.mods.add(await luaMod('sample', 'show("Hello")'));
    await hud.settled;
    expect([texts(hud), shapes(hud, 'ring').length, shapes(hud, 'slot').length]).to.eql([['Hello'], 1, 0]);
  });

  it('fits a phone, and follows a change of size', async () => {
    const parent = container();
    const hud = await stock({ mods: [await luaMod('sample', '')] }, parent);
    Object.assign(parent.style, { width: '390px', height: '700px' });
    await until(() => [...shapes(hud, 'ring'), ...shapes(hud, 'slot')].every((shape) => isInside(shape, parent)));
    expect(shapes(hud, 'slot')).to.have.length(18);
  });

  it('keeps its persistent strings for the next visit', async () => {
    const storage = memoryStorage();
    const main = `G.TheSim:GetPersistentString("visits", function(found, text)
      show(found and text or "none") G.TheSim:SetPersistentString("visits", text .. "é", false) end)`;
    for (const expected of ['none', 'é', 'éé']) {
      const { hud } = await withMod(main, {}, { storage });
      expect(texts(hud)).to.include(expected);
      hud.kill();
    }
  });

  it('has a console panel, which runs Lua and lists what was stood in for', async () => {
    const { hud } = await withMod('G.TheNet:StartVote()');
    const panel = document.body.appendChild(createLuaConsole(hud));
    later(() => panel.remove());
    panel.querySelector('input').focus();
    for (const code of ['print(ThePlayer.name)', 'TheSim:Quit()', 'nonsense(']) await sendKeys({ type: `${code}\n` });
    await until(() => /console:1:/.test(panel.textContent));
    expect(panel.textContent).to.match(/Wren.*call: TheNet:StartVote\ncall: TheSim:Quit/s);
    expect([hud.frontEnd.activeScreen, hud.mods.get('dst.sample').state]).to.eql([undefined, 'running']);
  });
});

describe('a zip', () => {
  const HELLO = filesOf('show(require "greeting")', { 'scripts/greeting.lua': 'return "Привет"' });
  const renamed = (rename) => Object.fromEntries(Object.entries(HELLO).map(([path, text]) => [rename(path), text]));
  const greeting = (...bytes) => ({ ...HELLO, 'scripts/greeting.lua': new Uint8Array(bytes) });
  const utf16 = (text) => [
    0xff,
    0xfe,
    ...new Uint8Array(Uint16Array.from(text, (letter) => letter.charCodeAt(0)).buffer),
  ];
  const ascii = (text) => new TextEncoder().encode(text);

  const ZIPS = {
    'with no folder': zipOf(HELLO),
    'with a deep top folder, and what a Mac adds': zipOf({
      ...renamed((path) => `a/b/${path}`),
      '__MACOSX/a/b/._modinfo.lua': 'x',
    }),
    'with backslashes, in capitals': zipOf(renamed((path) => `Mod\\${path.toUpperCase().replace('/', '\\')}`)),
    'in Windows-1251': zipOf(greeting(...ascii('return "'), 0xcf, 0xf0, 0xe8, 0xe2, 0xe5, 0xf2, 0x22)),
    'in UTF-16': zipOf(greeting(...utf16('return "Привет"'))),
    'with a byte-order mark and CRLF': zipOf(greeting(...ascii('\ufeff-- Hi\r\nreturn "Привет"\r\n'))),
  };
  for (const [kind, zip] of Object.entries(ZIPS)) {
    it(`loads ${kind}`, async () => {
      expect(texts(await stock({ mods: [await loadDstMod(new Blob([zip]))] }))).to.include('Привет');
    });
  }

  it('with no folder and no name goes by the name of its mod', async () => {
    expect((await loadDstMod(zipOf(filesOf('', { name: 'Big Map' })))).info.id).to.equal('dst.big-map');
  });

  it('of several mods is refused with their names, unless one is picked', async () => {
    const zip = zipOf({ ...renamed((path) => `mods/one/${path}`), 'mods/two/modinfo.lua': 'name = "Two"' });
    expect(await loadDstMod(zip).catch(String)).to.match(/several mods.*one, two/);
    expect((await loadDstMod(zip, { name: 'two' })).info.name).to.equal('Two');
  });

  it('that cannot be a mod is refused with the cause', async () => {
    const cases = [
      [new Uint8Array(40), /not a zip/],
      [zipOf(HELLO).subarray(0, 200), /cut short or damaged/],
      [zipOf({ 'readme.txt': '', 'mod.zip': '' }), /no modinfo.lua.*"mod.zip"/],
      [{ 'modinfo.lua': 'name = \n = 1' }, /modinfo.lua:2:/],
      [{ 'modinfo.lua': 'while true do end' }, /modinfo.lua cannot be read/],
      [{ 'modinfo.lua': 7 }, /neither text nor bytes/],
      [new Blob([new Uint8Array(129 * 2 ** 20)]), /over 128 MB/],
      [null, /not a zip or a table of files/],
    ];
    for (const [source, message] of cases) expect(await loadDstMod(source).catch(String)).to.match(message);
  });
});
