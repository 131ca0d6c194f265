import { container, errors, expect, later, listen, memoryStorage, mod, stock, texts, warnings } from '../helpers.js';

const config = {
  look: { type: 'section', label: 'Look' },
  style: { type: 'choice', options: ['a', { value: 2, label: 'Two' }], default: 'a' },
  bold: { type: 'toggle', default: false },
  size: { type: 'number', min: 16, max: 48, default: 32 },
  key: { type: 'key', default: 'KeyN' },
};
const DEFAULTS = { style: 'a', bold: false, size: 32, key: 'KeyN' };
const KEY = 'hudsmith:mod:a';

async function start(storage, options = {}) {
  const parent = container();
  const seen = { problems: listen(parent, 'hud-settings-problem', ({ detail }) => detail.kind) };
  seen.hud = await stock(
    { storage, mods: [mod('a', (m) => void (seen.config = m.config), { config })], ...options },
    parent,
  );
  return seen;
}

describe('settings', () => {
  it('come from the mod, then the game, then the player, and are saved in localStorage with a version', async () => {
    later(() => localStorage.clear());
    const options = { config: { a: { size: 20, bold: true } } };
    const first = await start(undefined, options);
    expect(first.config).to.eql({ ...DEFAULTS, size: 20, bold: true });
    await first.hud.mods.configure('a', { size: 40, style: 2 });
    expect(JSON.parse(localStorage.getItem(KEY))).to.eql({ version: 1, data: { config: { size: 40, style: 2 } } });

    const second = await start(undefined, options);
    expect(second.config).to.eql({ ...DEFAULTS, size: 40, style: 2, bold: true });
    await second.hud.mods.reset('a');
    expect(second.config).to.eql({ ...DEFAULTS, size: 20, bold: true });
    await second.hud.mods.disable('a');
    expect((await start(undefined, options)).hud.mods.get('a').state).to.equal('off');
    expect((await start(undefined, { storageKey: 'other' })).hud.mods.get('a').state).to.equal('running');
  });

  it('refuse a bad value by name, and change nothing', async () => {
    const seen = await start(memoryStorage());
    const bad = [
      [{ size: 99 }, /"size" must be a number from 16 to 48, not 99/],
      [{ size: NaN }, /not NaN/],
      [{ style: '2' }, /one of "a", 2, not "2"/],
      [{ bold: 1 }, /true or false/],
      [{ key: 'n' }, /a key code/],
      [{ look: 1 }, /no setting "look"/],
      [{ constructor: 1 }, /no setting "constructor"/],
    ];
    for (const [values, message] of bad)
      expect(await seen.hud.mods.configure('a', { bold: true, ...values }).catch(String)).to.match(message);
    expect(seen.config).to.eql(DEFAULTS);
  });

  it("pass over a game's bad default, and say so", async () => {
    const seen = await start(null, { config: { a: { size: 1, bold: true } } });
    expect(seen.config).to.eql({ ...DEFAULTS, bold: true });
    expect(errors.splice(0)[0]).to.match(/game's config for "a".*"size"/);
  });

  for (const text of [
    '{"version":1,"da',
    '[]',
    'null',
    '{"version":1,"data":{"enabled":"yes"}}',
    '{"version":1,"data":{"config":{"size":"big"}}}',
  ]) {
    it(`keep ${text} aside, use the defaults, and say so`, async () => {
      const storage = memoryStorage({ [KEY]: text });
      const { hud, config: used, problems } = await start(storage);
      expect([used, problems]).to.eql([DEFAULTS, ['damaged']]);
      expect(warnings[0]).to.include(`${KEY}:damaged:1`);
      expect(texts(hud).join()).to.include('could not be read');
      await hud.mods.configure('a', { size: 20 });
      expect(storage.items[`${KEY}:damaged:1`]).to.equal(text);
      expect((await start(storage)).config.size).to.equal(20);
    });
  }

  it('leave alone what a newer release saved', async () => {
    const text = '{"version":2,"data":{"new":true}}';
    const storage = memoryStorage({ [KEY]: text });
    const seen = await start(storage);
    await seen.hud.mods.configure('a', { size: 20 });
    expect([seen.config.size, seen.problems, storage.items]).to.eql([20, ['newer'], { [KEY]: text }]);
  });

  const refuse = () => {
    throw new DOMException('No', 'QuotaExceededError');
  };
  for (const [kind, storage] of Object.entries({
    full: { getItem: () => null, setItem: refuse },
    unavailable: { getItem: refuse, setItem: refuse },
  })) {
    it(`still apply when storage is ${kind}`, async () => {
      const seen = await start(storage);
      await seen.hud.mods.configure('a', { size: 20 });
      await seen.hud.mods.configure('a', { bold: true });
      expect([seen.config, seen.problems]).to.eql([{ ...DEFAULTS, size: 20, bold: true }, ['unsaved']]);
    });
  }

  it("keep another tab's changes, an absent mod's settings, and keys that this version lacks", async () => {
    const absent = '{"version":1,"data":{"enabled":false}}';
    const storage = memoryStorage({
      'hudsmith:mod:absent': absent,
      [KEY]: '{"version":1,"data":{"config":{"future":1}}}',
    });
    const [one, two] = [await start(storage), await start(storage)];
    await one.hud.mods.configure('a', { size: 20 });
    await two.hud.mods.configure('a', { bold: true });
    expect(JSON.parse(storage.items[KEY]).data.config).to.eql({ future: 1, size: 20, bold: true });
    expect([storage.items['hudsmith:mod:absent'], one.problems]).to.eql([absent, []]);
  });

  it("refuse more of a mod's data than the limit, and keep what was there", async () => {
    let storage;
    await stock({ storage: memoryStorage(), mods: [mod('a', (m) => void ({ storage } = m))] });
    storage.set('notes', ['a']);
    expect(() => storage.set('notes', 'x'.repeat(1_000_000))).to.throw(/over 1000000 characters/);
    expect([storage.get('notes'), storage.get('toString')]).to.eql([['a'], undefined]);
  });

  it('warn a mod that saves what JSON would empty, wherever in the value that is', async () => {
    let storage;
    await stock({ storage: memoryStorage(), mods: [mod('a', (m) => void ({ storage } = m))] });
    storage.set('plain', { seen: [...new Set([1])] });
    storage.set('map', new Map([[1, 2]]));
    storage.set('nested', { level: 3, seen: [new Set([1])] });
    expect(warnings.map((text) => /"(\w+)" in "data:a" is saved as JSON/.exec(text)?.[1])).to.eql(['map', 'nested']);
    expect(storage.get('nested').level).to.equal(3);
  });
});
