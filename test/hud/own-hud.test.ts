import {
  addPauseMenu,
  Badge,
  Controls,
  HudRoot,
  Minibadge,
  ModsScreen,
  ProgressBar,
  Row,
  Text,
  Widget,
} from 'hudsmith';
import { allowPlayerMods } from 'hudsmith/install';
import {
  bare,
  click,
  container,
  control,
  expect,
  gamepad,
  isInside,
  keys,
  later,
  mod,
  overlaps,
  picture,
  stock,
  texts,
  until,
} from '../helpers.js';

const ANCHORS = ['top-left', 'top', 'top-right', 'left', 'center', 'right', 'bottom-left', 'bottom', 'bottom-right'];

const everywhere = mod('everywhere', ({ hud }) =>
  ANCHORS.map((anchor) => hud.roots[anchor].addChild(new Minibadge({ name: anchor, text: anchor }))),
);

describe('the roots', () => {
  it('are those of the Controls, wherever a HUD has them', async () => {
    const hud = await stock();
    const controls = new Controls();
    const own = await bare({ children: [controls] });
    expect([hud.roots === hud.controls.roots, own.roots === controls.roots]).to.eql([true, true]);
  });

  it('are made on first use, are no children of the HUD, and leave nothing with the last mod', async () => {
    const hud = await bare();
    const before = picture(hud);
    await hud.mods.add(everywhere);
    expect([texts(hud).toSorted(), hud.getChildren()]).to.eql([ANCHORS.toSorted(), []]);
    await hud.mods.disable('everywhere');
    expect(picture(hud)).to.eql(before);
    await hud.mods.enable('everywhere');
    expect([...hud.layout.getPanels().keys()]).to.have.members(ANCHORS.map((anchor) => `everywhere/${anchor}`));
  });

  it("keep clear of the game's anchored widgets, as those come, grow, move and go", async () => {
    const hud = await bare();
    await hud.mods.add(everywhere);
    const panels = hud.mods.getApi(everywhere).filter(({ name }) => name !== 'center');
    const corner = panels[0].getBoundingClientRect().toJSON();
    const group = hud.addChild(new Widget({ x: 50 }));
    const own = [
      hud.addChild(new Row({ anchor: 'top-left', x: 10, y: -10, children: [new Badge()] })),
      group.addChild(new ProgressBar({ anchor: 'bottom', width: 900 })),
      hud.addChild(new Widget({ anchor: 'right', width: 150, height: 720 })),
    ];
    hud.addChild(new Widget({ anchor: 'center', width: 1280, height: 720 }));
    for (const change of [
      () => {},
      () => own[0].addChild(new Text({ text: 'A\nB\nC\nD' })),
      () => hud.layout.set('x', {}),
      () => (own[0].y = -40),
    ]) {
      change();
      await hud.settled;
      for (const panel of panels) {
        expect(
          own.some((other) => overlaps(panel, other)),
          panel.name,
        ).to.equal(false);
        expect([isInside(panel, hud), panel.getBoundingClientRect().height]).to.eql([true, corner.height]);
      }
    }
    for (const leave of [() => own[0].hide(), () => own[0].kill()]) {
      own[0].show();
      await hud.settled;
      leave();
      await hud.settled;
      expect(panels[0].getBoundingClientRect().toJSON()).to.eql(corner);
    }
  });

  it("give a mod's panel one size in every game, and the game's own the game's units", async () => {
    const widths = [];
    for (const viewport of [
      undefined,
      { width: 256, height: 224, integer: true },
      { width: 3840, height: 2160, minScale: 0 },
    ]) {
      const hud = await bare({ viewport });
      const own = hud.roots.top.addChild(new Widget({ width: 30, height: 10 }));
      await hud.mods.add(mod('a', (m) => m.hud.roots.top.addChild(new Badge())));
      const badge = hud.mods.getApi('a');
      expect([overlaps(own, badge), isInside(badge, hud), isInside(own, hud)]).to.eql([false, true, true]);
      widths.push([badge, own].map((widget) => Math.round(widget.getBoundingClientRect().width)));
    }
    expect(widths).to.eql([
      [60, 30],
      [60, 90],
      [60, 10],
    ]);
  });
});

describe('addPauseMenu', () => {
  it("leads to the player's screens by key, pad and button, once however often it is called", async () => {
    const hud = await bare();
    const handle = addPauseMenu(hud);
    addPauseMenu(hud);
    await hud.mods.add(everywhere);
    const pad = gamepad();
    for (const open of [() => keys('Escape'), () => pad.press('Start'), () => click(control(hud, 'Pause menu'))]) {
      await open();
      await until(() => texts(hud).includes('Paused'));
      expect(texts(hud)).to.include.members(['Mods', 'Controls', 'Arrange the HUD']);
      await keys('Escape');
    }
    expect([...hud.layout.getPanels().keys()].filter((name) => name.startsWith('menu'))).to.eql(['menu']);
    handle.remove();
    await keys('Escape');
    expect([hud.frontEnd.activeScreen, control(hud, 'Pause menu')]).to.eql([undefined, undefined]);
    expect(() => addPauseMenu(document.body)).to.throw(/takes a HudRoot/);
  });

  it("uses the game's own pause control, with no button if asked", async () => {
    const hud = await bare();
    hud.input.addControl('pause', { bindings: ['KeyP'] });
    addPauseMenu(hud, { button: false });
    await keys('KeyP');
    expect([texts(hud)[0], hud.shadowRoot.querySelector('.hud-image-button')]).to.eql(['Paused', null]);
  });

  it('takes a dropped mod only once the game allows that', async () => {
    const hud = container().appendChild(new HudRoot({ storage: null, storageKey: 'own-hud' }));
    later(() => void indexedDB.deleteDatabase('own-hud:mods'));
    addPauseMenu(hud);
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([await (await fetch('/test/formats/v1/sample-0.1.0.hudmod')).blob()], 'a.hudmod'));
    const drop = () =>
      hud.frontEnd
        .pushScreen(new ModsScreen())
        .dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    expect(drop()).to.equal(true);
    await hud.settled;
    expect(texts(hud)).not.to.include('Install…');
    await allowPlayerMods(hud);
    drop();
    await until(() => texts(hud).includes('Install Sample?'));
  });
});
