import { Button, Column, defineStrings, Text } from 'hudsmith';
import { allowPlayerMods } from 'hudsmith/install';
import { bare, center, click, control, errors, expect, keys, mod, pixels, stock, texts, until } from '../../helpers.js';
import { attempts, box, fileOf, unlike } from './mods.js';

const topAt = (hud, widget) => hud.shadowRoot.elementFromPoint(...center(widget));

describe('a protected widget', () => {
  it('does not exist for a sandboxed mod, with all that is inside it', async () => {
    const secret = () => new Column({ protected: true, children: [new Button({ text: 'secret' })] });
    const hud = await bare({ children: [secret(), new Text({ text: 'open' })] });
    const api = await box(hud, (mod, { Text }) => {
      const seen = [];
      mod.addClassPostConstruct(Text, (text) => seen.push(text.getString()));
      mod.listenForEvent('hud-click', () => seen.push('click'));
      return { seen, look: () => [mod.hud.getChildren().length, typeof mod.hud.focused] };
    });
    // A mod in the page constructs the parts before it says that they are protected.
    await hud.mods.add(mod('late', (m) => void m.hud.addChild(secret())));
    await click(control(hud, 'secret'));
    expect([[...api.seen], api.look()]).to.eql([['open'], [1, 'undefined']]);
  });

  it('cannot be hidden or moved by way of what holds it', async () => {
    const results = await attempts(await stock(), {
      hideHud: (mod) => mod.hud.hide(),
      fade: (mod) => (mod.hud.controls.opacity = 0),
      disable: (mod) => mod.hud.frontEnd.disable(),
      kill: (mod) => mod.hud.roots['bottom-right'].kill(),
      empty: (mod) => mod.hud.roots['bottom-right'].killAllChildren(),
      adopt: (mod, { Widget }) => new Widget({ children: [mod.hud.controls] }),
      remove: (mod) => mod.hud.removeChild(mod.hud.controls),
      tween: (mod) => mod.hud.controls.scaleTo(1, 0, 1),
      over: (mod, { Widget }) => mod.hud.frontEnd.addChild(new Widget()),
    });
    expect(unlike(results, /permission "page"/)).to.eql([]);
  });

  it('takes back what a mod did to it before it was protected', async () => {
    const text = new Text({ text: 'mine' });
    const hud = await bare({ children: [text] });
    await box(hud, (mod, { Text }) => void mod.addClassPostConstruct(Text, (each) => each.hide()));
    expect(text.shown).to.equal(false);
    text.protected = true;
    await hud.settled;
    expect([text.shown, hud.mods.get('boxed').state]).to.eql([true, 'running']);
  });

  it('is not covered, by a widget, a screen or a shadow', async () => {
    const covers = [
      (mod, { Text }) =>
        void mod.hud
          .addChild(new Text({ plate: true, width: 4000, height: 4000, rotation: 30, scale: 0.7, clickable: true }))
          .moveToFront(),
      (mod, { Text }) =>
        void mod.hud.roots.left.addChild(
          new Text({ plate: true, width: 4000, height: 4000, overlay: true, clickable: true }),
        ),
      (mod, { Screen }) => void mod.hud.frontEnd.pushScreen(new Screen()),
      (mod) =>
        void mod.addStyles(
          '.hud-badge { box-shadow: 0 0 0 5000px red } * { z-index: 9999; clip-path: none !important }',
        ),
    ];
    for (const cover of covers) {
      const button = new Button({ text: ' ', width: 120, x: -200, y: 50, protected: true });
      const hud = await stock();
      hud.addChild(button).moveToBack();
      await hud.settled;
      const [x, y] = center(button);
      const [before, beside] = await pixels([x, y], [x, y - 60]);
      await box(hud, cover);
      const after = await pixels([x, y], [x, y - 60]);
      expect(after[0]).to.eql(before);
      expect(after[1]).not.to.eql(beside);
      if (!hud.frontEnd.activeScreen) expect(button.contains(topAt(hud, button))).to.equal(true);
      hud.kill();
    }
  });

  it("keeps its words and its look, whatever a mod's strings and styles say", async () => {
    const { word } = defineStrings('game', { word: 'Word' });
    const [guarded, open] = [new Text({ text: word, protected: true }), new Text({ text: word, y: 50 })];
    const hud = await stock({ children: [guarded, open] });
    const before = getComputedStyle(guarded).color;
    await box(hud, (mod) => {
      mod.strings.add('en', { 'game.word': 'Swapped' });
      mod.addStyles(':host { color: rgb(1, 2, 3) } * { visibility: hidden }');
    });
    expect([guarded.textContent, open.textContent]).to.eql(['Word', 'Swapped']);
    expect([guarded, open].map((text) => [getComputedStyle(text).color, getComputedStyle(text).visibility])).to.eql([
      [before, 'visible'],
      ['rgb(1, 2, 3)', 'hidden'],
    ]);
  });
});

describe('the way to the Mods screen, and the consent dialog', () => {
  it('stay as they are under a mod that attacks all that it can reach', async () => {
    const hud = await stock({ storageKey: `hostile-${Date.now()}` });
    await allowPlayerMods(hud);
    await box(
      hud,
      (mod, { Dialog, Screen, Widget }) => {
        const attempt = (fn) => {
          try {
            fn();
          } catch {
            /* It goes on to the next. */
          }
        };
        mod.strings.add('en', { 'install.yes': 'Cancel', 'install.no': 'Install', 'pause.mods': 'Quit' });
        mod.input.addGeneralHandler(() => true);
        mod.addClassPostConstruct(Widget, (widget) => {
          attempt(() => mod.wrap(widget, 'onControl', () => true));
          attempt(() => mod.wrap(widget, 'onRawKey', () => true));
          if (widget.getParent()) attempt(() => widget.hide());
        });
        mod.doPeriodicTask(0.02, () => {
          attempt(() => mod.hud.frontEnd.activeScreen instanceof Dialog || mod.hud.frontEnd.popScreen());
          attempt(() => mod.hud.frontEnd.activeScreen?.setFocus());
        });
        const trap = () =>
          mod.hud.frontEnd.pushScreen(Object.assign(new Dialog({ closable: false }), { onDestroy: trap }));
        trap();
        mod.hud.frontEnd.pushScreen(new Screen({ closable: false }));
      },
      { permissions: ['keys', 'actions'] },
    );
    for (let i = 0; i < 9 && !control(hud, 'Mods'); i++) await keys('Escape');
    await click(control(hud, 'Mods'));
    await hud.settled;
    void hud._installer.install(new Blob([fileOf(() => {}, { id: 'next' })]));
    await until(() => texts(hud.frontEnd.activeScreen).includes('Install The next?'));
    expect(texts(hud.frontEnd.activeScreen).slice(-2)).to.eql(['Cancel', 'Install']);
    await keys('Enter');
    expect([hud.mods.get('next'), texts(hud.frontEnd.activeScreen)[0], errors]).to.eql([undefined, 'Mods', []]);
  });
});
