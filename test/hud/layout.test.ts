import { Badge, LayoutScreen, Text } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import {
  center,
  click,
  container,
  control,
  drag,
  expect,
  gamepad,
  isInside,
  keys,
  later,
  memoryStorage,
  mod,
  picture,
  stock,
  texts,
  touch,
  until,
} from '../helpers.js';

const compass = mod('compass', (m) => void m.hud.controls.roots.left.addChild(new Badge({ label: 'N' })));
const file = (panels) => ({ version: 1, panels });

async function edit(options = {}, parent = undefined) {
  const hud = await stock({ mods: [combinedStatus, compass], ...options }, parent);
  const screen = hud.frontEnd.pushScreen(new LayoutScreen());
  await hud.settled;
  return { hud, screen };
}

describe('the layout editor', () => {
  it('drags a panel, snaps it to the margin, and saves it as anchor and offset', async () => {
    const storage = memoryStorage();
    const { hud } = await edit({ storage });
    const { badges } = hud.controls.status;
    const { left, top } = badges.getBoundingClientRect();
    const clocksBefore = center(hud.controls.clock);
    await drag(control(hud, 'Badges'), [19 - left, 10 - top]);
    await hud.settled;
    expect(JSON.parse(storage.items['hudsmith:layout'])).to.eql({
      version: 1,
      data: { badges: { anchor: 'top-left', x: 14, y: -14 } },
    });
    expect(badges.getBoundingClientRect().left).to.be.closeTo(14, 0.5);
    expect([center(hud.controls.clock), badges.getPosition()]).to.eql([clocksBefore, { x: 0, y: 0 }]);
  });

  it("moves a mod's panel by finger, by arrows and by gamepad", async () => {
    const { hud } = await edit();
    const badge = hud.layout.getPanels().get('compass/badge');
    const [x, y] = center(badge);
    await touch('touchStart', { 0: [x, y] });
    await touch('touchMove', { 0: [x + 150, y - 160] });
    await touch('touchEnd');
    await hud.settled;
    const [movedX, movedY] = center(badge);
    expect(Math.hypot(movedX - x - 150, movedY - y + 160)).to.be.below(12);
    await keys('ArrowRight', 'ArrowRight');
    await gamepad().press('Down');
    expect(center(badge)).to.eql([movedX + 8, movedY + 4]);
  });

  it('scales and hides the chosen panel, and resets', async () => {
    const hud = await stock({ mods: [combinedStatus] });
    const before = picture(hud);
    const { inventory } = hud.controls;
    const width = inventory.offsetWidth;
    hud.frontEnd.pushScreen(new LayoutScreen());
    await keys('Enter', 'ArrowLeft', 'ArrowLeft', 'ArrowDown', 'Space');
    expect(inventory.getBoundingClientRect().width).to.be.closeTo(width * 0.9, 1);
    expect(getComputedStyle(inventory).opacity).to.equal('0.3');
    await keys('Escape');
    expect([inventory.checkVisibility(), inventory.shown]).to.eql([false, true]);
    hud.frontEnd.pushScreen(new LayoutScreen());
    await hud.settled;
    await click(control(hud, 'Reset all'));
    await keys('ArrowRight', 'Enter', 'Escape');
    expect(picture(hud)).to.eql(before);
  });

  it('places a panel that has nothing to show yet, by a named frame', async () => {
    const boss = mod('boss', (m) => void m.hud.controls.roots.bottom.addChild(new Badge({ bind: 'boss' })));
    const { hud, screen } = await edit({ mods: [boss] });
    expect(control(hud, 'The boss')).to.equal(undefined);
    const choice = control(hud, 'Panel');
    choice.setFocus();
    for (let left = choice.options.length; left && choice.value !== 'boss/badge'; left--) await keys('ArrowRight');
    // It lies over the inventory's.
    const frame = control(hud, 'The boss');
    expect([texts(frame), center(frame)]).to.eql([['The boss'], [640, 682]]);
    await drag(frame, [-526, -322]);
    await until(() => center(frame).join() === '114,360');
    screen.close();
    hud.setState({ boss: 50 });
    await hud.settled;
    expect(center(hud.layout.getPanels().get('boss/badge'))).to.eql([44, 360]);
  });

  it('changes and saves the size of the whole HUD', async () => {
    const storage = memoryStorage();
    const { hud } = await edit({ storage });
    control(hud, 'Whole HUD').setFocus();
    await keys('ArrowRight');
    expect([hud.unit, (await stock({ storage })).unit]).to.eql([1.1, 1.1]);
  });

  it('exports a file that it imports again, however it was saved since', async () => {
    const { hud, screen } = await edit();
    hud.layout.set('clocks', { anchor: 'left', x: 30, y: 0, scale: 1.5 });
    const { createObjectURL } = URL;
    let exported;
    URL.createObjectURL = (blob) => ((exported = blob), 'javascript:void 0');
    later(() => (URL.createObjectURL = createObjectURL));
    await click(control(hud, 'Export'));
    const text = await exported.text();
    const utf16 = Uint16Array.from(`\ufeff${text}`, (char) => char.charCodeAt(0));
    for (const saved of [text, `\ufeff${text.replaceAll('\n', '\r\n')}`, utf16]) {
      hud.layout.reset();
      await screen.importFile(new Blob([saved]));
      expect(hud.layout.export()).to.eql(JSON.parse(text));
    }
    for (const [bad, message] of [
      ['{"version":1,"pan', 'not JSON'],
      ['x'.repeat(500_000), 'too large'],
    ]) {
      await screen.importFile(new Blob([bad]));
      await hud.settled;
      expect(texts(hud.frontEnd).at(-1)).to.include(message);
    }
    expect(hud.layout.get('clocks').scale).to.equal(1.5);
  });
});

describe('a saved layout', () => {
  it('stays on a small screen, and is as it was on a big one again', async () => {
    const parent = container(1920, 720);
    const hud = await stock({}, parent);
    hud.layout.import(file({ clocks: { anchor: 'left', x: 1500, y: 0 }, inventory: { anchor: 'top', scale: 2 } }));
    const { clocks } = hud.controls.sidePanel;
    for (const width of [390, 1920]) {
      parent.style.width = `${width}px`;
      await hud.settled;
      expect([isInside(clocks, parent), isInside(hud.controls.inventory, parent)]).to.eql([true, true]);
    }
    expect(clocks.getBoundingClientRect().left).to.be.closeTo(1500, 0.5);
  });

  it('outlasts a mod being off, a reload, and a mod moving the panel', async () => {
    const storage = memoryStorage();
    const first = await stock({ storage, mods: [compass] });
    first.layout.set('compass/badge', { anchor: 'top', x: 100, y: -330 });
    await first.mods.disable('compass');
    first.layout.set('clocks', { anchor: 'center', x: -200, y: 0 });
    const hud = await stock({ storage, mods: [compass, combinedStatus] });
    await hud.mods.enable('compass');
    await hud.mods.configure('combined-status', { position: 'bottom-left', scale: 70 });
    expect([center(hud.layout.getPanels().get('compass/badge')), center(hud.controls.sidePanel.clocks)]).to.eql([
      [740, 360],
      [440, 360],
    ]);
  });

  it("lies over the game's default, and keeps another tab's changes", async () => {
    const storage = memoryStorage();
    const options = { storage, defaultLayout: file({ score: { anchor: 'center', x: 50 }, clocks: { hidden: true } }) };
    const [one, two] = [await stock(options), await stock(options)];
    const score = one.addChild(new Text({ name: 'score', text: '10', anchor: 'top' }));
    await one.settled;
    expect([center(score), one.controls.clock.checkVisibility()]).to.eql([[690, 360], false]);
    one.layout.set('clocks', { hidden: false });
    two.layout.set('badges', { scale: 2 });
    expect(JSON.parse(storage.items['hudsmith:layout']).data).to.eql({
      clocks: { hidden: false },
      badges: { scale: 2 },
    });
    one.layout.reset('clocks');
    expect(one.layout.get('clocks')).to.eql({ hidden: true });
  });

  it('never hides the only way to the menu', async () => {
    const hud = await stock({ defaultLayout: file({ menu: { hidden: true } }) });
    expect(control(hud, 'Pause menu').checkVisibility()).to.equal(true);
  });

  it('is refused by name if bad, and kept aside if it was stored', async () => {
    const text = JSON.stringify({ version: 1, data: { clocks: { x: 'far' } } });
    const storage = memoryStorage({ 'hudsmith:layout': text });
    const hud = await stock({ storage });
    expect([hud.layout.get('clocks'), storage.items['hudsmith:layout:damaged:1']]).to.eql([undefined, text]);
    const bad = [
      [{ version: 2 }, /version is 2/],
      [[], /no "version"/],
      [file({ a: { anchor: 'up' } }), /anchor of "a"/],
      [file({ a: { scale: 9 } }), /from 0.5 to 2/],
    ];
    for (const [layout, message] of bad) expect(() => hud.layout.import(layout)).to.throw(message);
  });
});
