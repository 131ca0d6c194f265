import { defineStrings, Text } from 'hudsmith';
import ru from 'hudsmith/locales/ru';
import combinedStatus from 'hudsmith/mods/combined-status';
import { bare, click, control, expect, keys, later, memoryStorage, mod, stock, texts } from '../helpers.js';

const strings = defineStrings('test', {
  logs: { one: '{name} has {count} log', other: '{name} has {count} logs' },
  hello: 'Hello',
});

describe('strings', () => {
  it('have plurals, switch live, and fall back through the base language to English', async () => {
    const hud = await bare();
    for (const count of [1, 3, 5]) hud.addChild(new Text({ text: strings.logs({ count, name: '{count}' }) }));
    hud.addChild(new Text({ text: strings.hello }));
    await hud.settled;
    expect(texts(hud)).to.eql(['{count} has 1 log', '{count} has 3 logs', '{count} has 5 logs', 'Hello']);
    hud.strings.add('ru', { 'test.logs': { one: '{count} бревно', few: '{count} бревна', other: '{count} брёвен' } });
    hud.strings.locale = 'ru-KZ';
    await hud.settled;
    expect(texts(hud)).to.eql(['1 бревно', '3 бревна', '5 брёвен', 'Hello']);
    expect(() => (hud.strings.locale = 'not a tag')).to.throw(/not a language tag/);
    expect(() => hud.strings.add('en', { a: { one: 'x' } })).to.throw(/"a" must be text/);
  });

  it("are replaced by a mod, over the game's, until it goes", async () => {
    const hud = await bare();
    const text = hud.addChild(new Text({ text: strings.hello }));
    await hud.mods.add(mod('pirate', (m) => void m.strings.add('en', { 'test.hello': 'Ahoy' })));
    hud.strings.add('en', { 'test.hello': 'Hi' });
    expect(text.getString()).to.equal('Ahoy');
    await hud.mods.disable('pirate');
    expect(texts(hud)).to.eql(['Hi']);
  });

  it('follow the language that the player picks, which is saved', async () => {
    const options = { storage: memoryStorage(), mods: [combinedStatus], translations: { ru } };
    const hud = await stock(options);
    await keys('Escape');
    await click(control(hud, 'Language'));
    await hud.settled;
    expect(texts(hud)).to.include.members(['Пауза', 'Русский', 'Осень\n12']);
    expect(hud.shadowRoot.querySelector('[lang]').lang).to.equal('ru');
    await click(control(hud, 'Моды'));
    await keys('Enter');
    expect(texts(hud.frontEnd.activeScreen).join()).not.to.match(/[a-z]{2}/i);
    expect(texts(await stock(options))).to.include('День\n12');
  });
});

describe('the second theme', () => {
  it('restyles the HUD with variables alone', async () => {
    const css = await (await fetch('/hud/themes/slate.css')).text();
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    expect([...sheet.cssRules].flatMap((rule) => [...rule.style]).filter((name) => !name.startsWith('--hud-'))).to.eql(
      [],
    );
    document.adoptedStyleSheets.push(sheet);
    later(() => document.adoptedStyleSheets.splice(document.adoptedStyleSheets.indexOf(sheet), 1));
    const hud = await stock();
    hud.parentElement.dataset.hudTheme = 'slate';
    expect(getComputedStyle(hud.controls.inventory).backgroundColor).to.equal('rgb(27, 37, 49)');
  });

  it('can be joined by rules for parts', async () => {
    const style = document.head.appendChild(
      Object.assign(document.createElement('style'), { textContent: 'hud-root::part(heart) { border-radius: 4px }' }),
    );
    later(() => style.remove());
    const { heart, brain } = (await stock()).controls.status;
    expect([heart, brain].map((badge) => getComputedStyle(badge).borderRadius)).to.eql(['4px', '50%']);
  });
});
