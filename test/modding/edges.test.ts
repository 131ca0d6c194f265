import { sendKeys } from '@web/test-runner-commands';
import { Badge, Button, hookable, ManualClock, Panel, Text, TextEdit } from 'hudsmith';
import combinedStatus from 'hudsmith/mods/combined-status';
import { bare, click, container, errors, expect, isCollected, mod, stock, texts } from '../helpers.js';

const hooking = (id, type, hook, info) =>
  mod(id, (m) => void m.addClassPostConstruct(type, (instance) => hook(instance, m)), info);

describe("a mod that stands in front of the game's callback", () => {
  const styles = {
    wrap: (button, m) => m.wrap(button, 'onClick', (next) => (next(), button.setScale(2))),
    assignment(button) {
      const old = button.onClick;
      button.onClick = () => (old(), button.setScale(2));
    },
  };
  for (const [style, hook] of Object.entries(styles)) {
    it(`by ${style} leaves what that callback does to the game`, async () => {
      const hud = await bare();
      const button = hud.addChild(
        new Button({ text: 'Go', onClick: () => hud.addChild(new Text({ text: 'done', y: 99 })) }),
      );
      await hud.mods.add(hooking('a', Button, hook));
      await click(button);
      expect(button.scale).to.equal(2);
      await hud.mods.disable('a');
      expect([texts(hud), button.scale]).to.eql([['Go', 'done'], 1]);
    });
  }
});

describe('native class fields', () => {
  const field = (target, name, value) =>
    Object.defineProperty(target, name, { value, writable: true, configurable: true, enumerable: true });

  it('neither hide a property nor escape a wrap', async () => {
    class Own extends Text {
      constructor() {
        field(field(super(), 'text', 'a'), 'onShow', () => 'own');
      }
    }
    const hud = await bare();
    await hud.mods.add(hooking('a', Text, (text, m) => m.wrap(text, 'onShow', (next) => `${next()}!`)));
    await hud.mods.add(mod('b', (m) => void m.hud.addChild(new Own())));
    const [own] = hud.getChildren();
    expect([texts(hud), own.onShow()]).to.eql([['a'], 'own!']);
    own.setString('b');
    await hud.mods.disable('a');
    expect([texts(hud), own.onShow()]).to.eql([['b'], 'own']);
  });
});

describe('a change of mods', () => {
  it('calls no watcher that it has nothing to do with', async () => {
    const hud = await stock();
    const text = hud.addChild(new Text());
    let calls = 0;
    text.watch(
      (state) => state.world.day,
      (day) => (calls++, text.setString(day)),
    );
    await hud.mods.add(combinedStatus);
    await hud.mods.add(hooking('size', Text, (each) => each.setSize(30)));
    expect(calls).to.equal(1);
    await hud.mods.add(
      hooking('loud', Text, (each, m) => m.wrap(each, 'setString', (next, value) => next(`${value}!`))),
    );
    expect([calls, text.getString()]).to.eql([2, '12!']);
  });

  it('keeps the focus and the draft of a field that the mod moves and fills', async () => {
    const hud = await bare();
    const edit = hud.addChild(new TextEdit());
    const frame = (field, m) => (
      field.setString('/say '),
      m.hud.addChild(new Panel({ x: m.config.x })).addChild(field)
    );
    await hud.mods.add(hooking('a', TextEdit, frame, { config: { x: { type: 'number', default: 0 } } }));
    await click(edit);
    await sendKeys({ type: 'hi' });
    await hud.mods.configure('a', { x: 9 });
    await sendKeys({ type: '!' });
    expect(edit.text).to.equal('/say hi!');
  });

  it('does not bring back a child that the game has removed since', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge());
    await hud.mods.add(hooking('a', Badge, (each) => each.kill()));
    hud.removeChild(badge);
    await hud.mods.disable('a');
    expect(hud.getChildren()).to.eql([]);
  });
});

describe('mods and their HUD', () => {
  it('sleep while it is out of the document, and keep it from nothing', async () => {
    const clock = new ManualClock();
    let calls = 0;
    const ref = await (async () => {
      const hud = await stock({
        clock,
        mods: [combinedStatus, mod('a', (m) => void m.doPeriodicTask(1, () => calls++))],
      });
      clock.advance(1);
      hud.remove();
      return new WeakRef(hud);
    })();
    clock.advance(5);
    expect([calls, await isCollected(ref)]).to.eql([1, true]);
  });

  it('do not load once it has been killed half way', async () => {
    const parent = container();
    const started = [];
    await stock({ mods: [mod('a', (m) => m.hud.kill()), mod('b', () => void started.push('b'))] }, parent);
    expect([started, parent.children.length]).to.eql([[], 1]);
  });

  it("reach an object of the game's that it exposes", async () => {
    const Boss = hookable('test/boss')(class {});
    const hud = await bare();
    const boss = hud.mods.expose(new Boss());
    await hud.mods.add(hooking('a', Boss, (each) => (each.angry = true)));
    expect({ ...boss }).to.eql({ angry: true });
  });

  it('may not change a class for every HUD, and are blamed for their own API', async () => {
    const mods = [
      mod('assigns', () => void (Badge.prototype.onShow = () => {})),
      mod('wraps', (m) => void m.wrap(Badge.prototype, 'onShow', () => {})),
      mod('api', () => ({ run: () => expect.fail('boom') })),
      mod('user', (m) => void m.getApi('api').run(), { dependencies: { api: '*' } }),
    ];
    const hud = await stock({ mods });
    expect(hud.mods.list().map(({ state, error }) => `${state} ${error?.message.slice(0, 9)}`)).to.eql([
      "failed A class's",
      "failed A class's",
      'running boom',
      'running undefined',
    ]);
    errors.length = 0;
  });
});
