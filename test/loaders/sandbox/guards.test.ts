// What a sandboxed mod cannot do without the permission.

import { Button, Image, ManualClock, TextEdit } from 'hudsmith';
import { installMod } from 'hudsmith/install';
import {
  bare,
  click,
  control,
  errors,
  expect,
  keys,
  later,
  listen,
  mod,
  stock,
  until,
  warnings,
} from '../../helpers.js';
import { attempts, box, fileOf, probed, unlike } from './mods.js';

describe('a sandboxed mod', () => {
  it('has no way to the page', async () => {
    const results = await attempts(await stock(), {
      globals: () =>
        [
          'window',
          'document',
          'localStorage',
          'indexedDB',
          'location',
          'navigator',
          'XMLHttpRequest',
          'WebSocket',
          'Worker',
          'WebAssembly',
        ].filter((name) => name in globalThis),
      viaFunction: (mod) => mod.hud.addChild.constructor('return typeof document')(),
      viaPrototype: (mod) => typeof Object.getPrototypeOf(mod.hud).constructor.constructor('return this')().document,
      internals: (mod) =>
        [mod.hud._node, mod.hud._stage, mod.hud._settings, mod.input._hold].map((each) => typeof each).join(),
    });
    expect(results).to.eql({
      globals: [],
      viaFunction: 'undefined',
      viaPrototype: 'undefined',
      internals: 'undefined,undefined,undefined,undefined',
    });
  });

  it('is told which permission each denied use needs', async () => {
    const hud = await stock();
    hud.input.addControl('jump', { bindings: ['KeyJ'] });
    const needs = {
      page: {
        element: (mod) => mod.hud.ownerDocument,
        style: (mod) => mod.hud.controls.status.style,
        template: (_, api) => new api.Template(),
        render: (_, { Widget }) =>
          new (class extends Widget {
            render() {}
          })(),
        attribute: (_, { Widget }) => new Widget().setAttribute('onclick', 'alert(1)'),
        killHud: (mod) => mod.hud.kill(),
        disable: (mod) => mod.hud.mods.disable('boxed'),
        rebind: (mod) => mod.input.rebind('pause', []),
        layout: (mod) => mod.hud.layout.reset(),
        locale: (mod) => (mod.strings.locale = 'ru'),
        protect: (_, { Widget }) => (new Widget().protected = true),
        protectOption: (_, { Widget }) => new Widget({ protected: true }),
        modsScreen: (_, { ModsScreen }) => new ModsScreen(),
        lit: (_, __, { require }) => require('lit'),
        paste: (mod) => mod.listenForEvent('paste', () => {}),
      },
      keys: {
        handler: (mod) => mod.input.addKeyHandler(() => {}),
        isDown: (mod) => mod.input.isKeyDown('KeyA'),
        pointer: (mod) => mod.input.getScreenPosition(),
        event: (mod) => mod.listenForEvent('keydown', () => {}),
        rawKey: (_, { Screen }) =>
          new (class extends Screen {
            onRawKey() {}
          })(),
        wrapKey: (mod) => mod.wrap(mod.hud.controls.status, 'onRawKey', () => {}),
        gamesControl: (mod) => mod.input.addControlHandler('jump', () => {}),
        pressed: (mod) => mod.input.isControlPressed('jump'),
        manyControls: (mod) =>
          [...'ABCDEFGHIJKLM'].map((letter) => mod.input.addControl(letter, { bindings: [`Key${letter}`] }).remove()),
      },
      actions: {
        state: (mod) => mod.hud.setState({}),
        press: (mod) => mod.hud.controls.inventory.getTile(0).press(),
        accept: (mod) => mod.hud.controls.inventory.getTile(0).onControl('accept', true),
        focus: (mod) => mod.hud.controls.inventory.getTile(0).setFocus(),
        control: (_, { Button }) => new Button({ control: 'jump' }),
        stick: (_, { TouchStick }) => new TouchStick({ controls: { up: 'jump' } }),
        tile: (_, { ItemTile }) => new ItemTile({ itemSlot: 0 }),
      },
      world: { net: (mod) => mod.net, hook: (mod) => mod.addPlayerPostInit(() => {}) },
    };
    for (const [permission, functions] of Object.entries(needs))
      expect(unlike(await attempts(hud, functions), new RegExp(`needs the permission "${permission}"`))).to.eql([]);
    expect(await box(hud, () => document.cookie).catch(String)).to.match(/"document".*permission "page"/);
    const granted = await attempts(
      hud,
      { ...needs.keys, ...needs.actions },
      { permissions: ['keys', 'actions'], id: 'granted' },
    );
    expect(unlike(granted, /^(?!.*permission)/)).to.eql([]);
  });

  it('cannot cause a request, wherever it puts a URL', async () => {
    const hud = await stock({ children: [new Image({ name: 'games' })] });
    const sheet = (image) => JSON.stringify({ frames: { a: { frame: { x: 0, y: 0, w: 1, h: 1 } } }, meta: { image } });
    const given = `${location.origin}/probe/x.png`;
    const refusedAtOnce = {
      src: (_, { Image }, { given }) => new Image({ src: given }),
      relative: (_, { Badge }) => new Badge({ src: 'probe/x' }),
      texture: (mod, _, { given }) => mod.hud.controls.status.heart.icon.setTexture(given),
      atlas: (_, { Image }, { asset }) => new Image({ src: `${asset('assets/far.json')}#a` }),
      disguised: (_, { Image }, { asset }) => new Image({ atlas: asset('assets/far.png'), region: 'a' }),
      inline: (_, { Image }, { given }) => new Image({ src: `data:application/json,{"meta":{"image":"${given}"}}#a` }),
      grid: (_, { Image, gridSheet }, { given }) => new Image({ atlas: gridSheet(given, { width: 1 }), region: '0' }),
      icons: (_, { RichText }, { given }) => new RichText({ text: '[icon=a]', icons: { a: given } }),
      blip: (_, { Minimap }, { given }) => new Minimap({ blips: [{ x: 0, y: 0, icon: given }] }),
      segment: (_, { Dial }, { given }) => new Dial({ segments: [{ size: 1, color: `url(${given}#a)` }] }),
      fill: (mod, _, { given }) => (mod.hud.controls.status.heart.color = `red 0 0),URL(${given}),linear-gradient(red`),
      escaped: (_, { Badge }, { given }) => new Badge({ color: `\\75rl(${given})` }),
      slice: (_, { Image }, { given }) => new Image({ slice: [`image-set("${given}" 1x)`] }),
      item: (_, { RadialMenu }, { given }) => new RadialMenu().addItem('a', () => {}, { icon: given }),
      sound: (_, { playSound }, { given }) => playSound(given),
      font: (_, { Asset, preloadAssets }, { given }) => preloadAssets([new Asset('font', given, 'a')]),
      css: (mod, _, { given }) => mod.addStyles(`.hud-badge { background: url(${given}) }`),
      variable: (mod, _, { given }) =>
        mod.addStyles(`.hud-badge { --a: "${given}"; background: image-set(var(--a) 1x) }`),
      cssEscape: (mod, _, { given }) => mod.addStyles(`.hud-badge { --a: u\\72l(${given}); background: var(--a) }`),
      face: (mod, _, { given }) => mod.addStyles(`@font-face { font-family: a; src: url(${given}) }`),
      themeSound: (mod, _, { given }) => mod.addStyles(`.hud-button { --hud-sound-click: url(${given}) }`),
      import: (mod, _, { given }) => mod.addStyles(`@import "${given}";`),
      state: (mod, _, { given }) => mod.hud.setState({ player: { inventory: [{ name: 'a', icon: given }] } }),
      setItem: (mod) => mod.hud.controls.inventory.getTile(0).setItem({ name: 'a', icon: 'probe/x' }),
    };
    const files = { 'assets/far.json': sheet(given), 'assets/far.png': sheet(given) };
    const options = { given, files, permissions: ['actions', 'keys'], icon: given };
    expect(unlike(await attempts(hud, refusedAtOnce, options), /permission "page"/)).to.eql([]);

    const byOtherWays = (mod, { Badge, Image, List, Minimap, Text }, { given }) => {
      const add = (widget) => mod.hud.addChild(widget);
      add(new Image({ bind: () => `${given}?bind` }));
      add(new Image({ frames: [`${given}?1`, `${given}?2`] }));
      add(new List({ items: [{ url: `${given}?list` }], row: () => new Image({ bind: '.url' }) }));
      add(new Minimap({ range: 9, bind: () => ({ blips: [{ x: 0, y: 0, icon: `${given}?blip` }] }) }));
      let reads = 0;
      add(new Badge({ color: { toString: () => (reads++ ? `red),url(${given}` : 'red') } }));
      mod.hud.getChildren().find(({ name }) => name === 'games').frames = [`${given}?games`];
      mod.addStyles(`.hud-text { --a: 'url("data:image/png,'url(${given}?hidden)'")'; background: var(--a) }`);
      add(new Text({ text: 'a' }));
    };
    await installMod(hud, fileOf(byOtherWays, options));
    await keys('Escape', 'ArrowDown', 'Enter');
    expect(await probed()).to.eql([]);
    expect(errors.splice(0).join()).to.match(/The boxed.*Loading.*permission "page"/s);
  });

  it('may show a picture that the game has named in its state', async () => {
    const hud = await bare();
    hud.setState({ chest: [{ icon: '/probe/games.png' }] });
    await box(hud, (mod, { Image }) => void mod.hud.addChild(new Image({ src: mod.hud.state.chest[0].icon })));
    expect(await probed()).to.eql(['/probe/games.png']);
  });

  it('fetches only from its origin, with no cookie and no redirect', async () => {
    document.cookie = 'session=secret';
    later(() => (document.cookie = 'session=; max-age=0'));
    const main = () => ({
      get: (url) =>
        fetch(url, { credentials: 'include', redirect: 'follow' }).then(
          (response) => response.json(),
          (error) => error.message,
        ),
    });
    const none = await box(await bare(), main);
    expect(await none.get('/probe/a')).to.include(`permission "network:${location.origin}"`);
    const some = await box(await bare(), main, { permissions: [`network:${location.origin}`] });
    expect({ ...(await some.get('/probe/b')) }).to.eql({ answer: 42 });
    expect(await some.get('/probe/redirect')).to.be.a('string');
    expect(await some.get(`http://localhost:${location.port}/probe/c`)).to.include(
      'permission "network:http://localhost',
    );
    expect(await probed()).to.eql(['/probe/b', '/probe/redirect']);
  });

  it('cannot restyle the page, or ask about it with a selector', async () => {
    const hud = await stock();
    const before = getComputedStyle(document.body).color;
    await box(
      hud,
      (mod) => void mod.addStyles('body, html, canvas, * { color: rgb(1, 2, 3) !important } } body { color: red }'),
    );
    expect([getComputedStyle(document.body).color, getComputedStyle(hud.controls.status.heart).color]).to.eql([
      before,
      'rgb(1, 2, 3)',
    ]);
    const selectors = [
      'body.in &',
      ':host-context(body) *',
      '.a:has(input)',
      '[aria-label^="a"] + *',
      ':is(body.in *)',
      '::slotted(*)',
    ];
    const refused = await box(
      hud,
      (mod, _, { given }) =>
        given.filter((selector) => {
          try {
            return !mod.addStyles(`${selector} { width: 1px }`);
          } catch {
            return true;
          }
        }),
      { given: selectors },
    );
    // A browser drops the rule for a selector that it does not know.
    expect([...refused]).to.eql(selectors.filter((selector) => CSS.supports(`selector(${selector})`)));
  });

  it('gets nothing from a text field that it did not make, even with "keys"', async () => {
    const field = new TextEdit({ name: 'field', text: 'x' });
    const hud = await stock({ children: [field] });
    const api = await box(
      hud,
      (mod, { TextEdit }) => {
        const heard = [];
        const attempt = (fn) => {
          try {
            fn();
          } catch {
            heard.push('denied');
          }
        };
        mod.input.addKeyHandler((code) => void heard.push(code));
        for (const type of ['hud-change', 'hud-submit', 'keydown'])
          mod.listenForEvent(type, (event) => heard.push(event.detail ?? event.key));
        mod.addClassPostConstruct(TextEdit, (edit, options) => {
          heard.push(typeof options);
          attempt(() => heard.push(edit.text));
          attempt(() => heard.push(edit.getString()));
          attempt(() => (edit.onChange = (text) => heard.push(text)));
          attempt(() => mod.wrap(edit, 'onRawKey', (_, code) => heard.push(code)));
        });
        return { heard };
      },
      { permissions: ['keys'] },
    );
    await click(field);
    await keys('KeyP', 'KeyW', 'Enter');
    expect([field.text, [...api.heard]]).to.eql(['xpw', ['undefined', 'denied', 'denied', 'denied', 'denied']]);
  });

  it('cannot take the keyboard from a field of the page', async () => {
    const hud = await stock();
    const input = document.body.appendChild(document.createElement('input'));
    later(() => input.remove());
    input.focus();
    await box(
      hud,
      (mod, { Dialog, TextEdit }) => {
        mod.hud.addChild(new TextEdit({ forceEdit: true })).setFocus();
        mod.hud.frontEnd.pushScreen(new Dialog({ text: 'Later' }));
      },
      { permissions: ['keys'] },
    );
    await keys('KeyA');
    expect([input.value, hud.frontEnd.activeScreen]).to.eql(['a', undefined]);
    input.blur();
    await until(() => hud.frontEnd.activeScreen);
  });

  it("cannot consume or shadow the game's bindings with its own controls", async () => {
    const hud = await stock();
    const seen = [];
    await box(hud, (mod) => {
      mod.input.addControl('boxed.a', { bindings: ['KeyJ'] });
      mod.input.addControlHandler('boxed.a', () => true);
    });
    hud.input.addControl('jump', { bindings: ['KeyJ'] });
    hud.input.addControlHandler('jump', (down) => void (down && seen.push('jump')));
    await box(hud, (mod) => void mod.input.addControl('other.a', { bindings: ['Shift+KeyJ'] }), { id: 'other' });
    const native = listen(window, 'keydown', (event) => event.code);
    await keys('KeyJ', 'Shift+KeyJ');
    expect([seen, native.filter((code) => code === 'KeyJ').length]).to.eql([['jump', 'jump'], 2]);
    expect(warnings.join()).to.include('cannot bind Shift+KeyJ');
  });

  it('passes a press on once, and only while it lasts', async () => {
    let presses = 0;
    const clock = new ManualClock();
    const hud = await stock({ clock, children: [new Button({ name: 'buy', text: 'Buy', onClick: () => presses++ })] });
    const api = await box(hud, (mod) => {
      const button = mod.hud.getChildren().find(({ name }) => name === 'buy');
      const said = [];
      const attempt = (fn) => {
        try {
          fn();
        } catch (error) {
          said.push(error.message);
        }
      };
      const old = button.onClick;
      attempt(old);
      button.onClick = () => (old(), attempt(old));
      mod.wrap(button, 'press', (next) => (next(), attempt(next), mod.doTaskInTime(1, () => attempt(next))));
      return { said };
    });
    await click(control(hud, 'Buy'));
    clock.advance(1);
    expect(presses).to.equal(1);
    expect([...api.said].map((message) => /"actions"|only during/.exec(message)?.[0])).to.eql([
      '"actions"',
      '"actions"',
      '"actions"',
      'only during',
    ]);
  });

  it('gains nothing through a mod that has more rights', async () => {
    const used = [];
    const powerful = mod('powerful', (m) => {
      m.hud.addChild(new Button({ name: 'powerful', onClick: () => used.push('click') }));
      m.input.addControl('powerful.go', { bindings: [] });
      return { run: () => used.push('api') };
    });
    const library = mod(
      'library',
      (m) => ({ page: document, context: m, show: (src) => void m.hud.addChild(new Image({ src })) }),
      { permissions: [] },
    );
    const hud = await stock({ mods: [powerful, library] });
    await box(hud, () => ({ run() {} }), { id: 'online', priority: 0, permissions: ['network:https://example.com'] });
    const results = await attempts(
      hud,
      {
        api: (mod) => mod.getApi('powerful').run(),
        manager: (mod) => mod.hud.mods.getApi('powerful').run(),
        button: (mod) =>
          mod.hud
            .getChildren()
            .find(({ name }) => name === 'powerful')
            .press(),
        control: (_, { Button }) => new Button({ control: 'powerful.go' }),
        deputy: (mod, _, { given }) => mod.getApi('library').show(given),
        online: (mod) => mod.getApi('online'),
        leaks: (mod) => [typeof mod.getApi('library').page, typeof mod.getApi('library').context].join(),
      },
      { permissions: ['actions'], given: `${location.origin}/probe/x` },
    );
    expect(
      unlike(results, /permission "page"/).map(([name, result]) => [
        name,
        /network:[^"]*|undefined,undefined/.exec(result)?.[0],
      ]),
    ).to.eql([
      ['online', 'network:https://example.com'],
      ['leaks', 'undefined,undefined'],
    ]);
    expect([used, await probed()]).to.eql([[], []]);
  });

  it('leaves nothing behind through its clean-up', async () => {
    const hud = await stock();
    await box(
      hud,
      (mod, { Text }) =>
        void mod.onUnload(() => {
          mod.hud.controls.status.heart.hide();
          mod.hud.addChild(new Text({ name: 'left' }));
        }),
    );
    await hud.mods.disable('boxed');
    expect([hud.controls.status.heart.shown, hud.getChildren().some(({ name }) => name === 'left')]).to.eql([
      true,
      false,
    ]);
  });
});

describe("a sandboxed mod's own widgets", () => {
  it('cannot be made to take the keys from a field of the page', async () => {
    const hud = await stock();
    const input = document.body.appendChild(document.createElement('input'));
    later(() => input.remove());
    input.focus();
    const api = await box(hud, (mod, { Dropdown, KeyBind, TextEdit }) => {
      const heard = [];
      const bind = mod.hud.addChild(new KeyBind({ opacity: 0, onChange: (key) => heard.push(key) }));
      const others = [new TextEdit(), new Dropdown({ options: [{ value: 1 }] })].map((each) => mod.hud.addChild(each));
      setInterval(() => [bind, ...others].forEach((each) => each.onControl('accept', true)), 5);
      setInterval(() => bind.listening || bind.press(), 5);
      return { heard };
    });
    await keys('KeyA', 'KeyB', 'KeyC');
    expect([input.value, [...api.heard], hud.frontEnd.activeScreen]).to.eql(['abc', [], undefined]);
  });

  it("cannot pass the game's widgets off as their children", async () => {
    const hud = await stock();
    const results = await attempts(hud, {
      wrap: (mod, { Widget }) => mod.wrap(new Widget(), 'getChildren', () => [mod.hud]),
      assign: (mod, { Tabs }) => (new Tabs().getChildren = () => [mod.hud.frontEnd]),
      parent: (mod, { Widget }) => mod.wrap(new Widget(), 'getParent', () => mod.hud),
      override: (mod, { Widget }) =>
        new (class extends Widget {
          getChildren() {
            return [mod.hud];
          }
        })().killAllChildren(),
    });
    expect([unlike(results, /permission "page"/), hud.killed]).to.eql([[['override', null]], false]);
  });

  it('take plain words, however they start', async () => {
    const results = await attempts(await stock(), {
      words: (_, { Button }) =>
        new Button({ dragData: ['Data: ship log', 'Grid: B4', '/roll', `/${'a.'.repeat(1e5)} x`] }),
    });
    expect(results).to.eql({ words: 'a widget' });
  });
});
