import { Badge, hookable, Text, Widget } from 'hudsmith';
import { bare, errors, expect, isCollected, mod, stock, texts } from '../helpers.js';

const hooking = (id, type, hook, info) =>
  mod(id, (m) => void m.addClassPostConstruct(type, (instance) => hook(instance, m)), info);

describe('hooks', () => {
  it("run in DST's order, before new returns, with the constructor's arguments", async () => {
    const log = [];
    const Thirst = hookable('test/thirst')(
      class extends Badge {
        constructor(options, extra) {
          super(options);
          log.push(`Thirst constructor ${extra}`);
        }
      },
    );
    const hud = await bare();
    await hud.mods.add(
      mod('a', (m) => {
        m.addClassPostConstruct('test/thirst', (_, options, extra) => log.push(`Thirst hook ${options.max} ${extra}`));
        m.addClassPostConstruct(Badge, (badge, options) =>
          log.push(`Badge hook ${options.max} ${badge.num.getString()}`),
        );
        const thirst = new Thirst({ value: 3, max: 7 }, 'x');
        log.push('returned');
        m.hud.addChild(thirst);
      }),
    );
    expect(log).to.eql(['Badge hook 7 3', 'Thirst constructor x', 'Thirst hook 7 x', 'returned']);
  });

  it('reach a widget made elsewhere as it joins, once, and the widgets that exist', async () => {
    const hud = await bare();
    const early = hud.addChild(new Badge());
    const hooked = [];
    await hud.mods.add(hooking('a', Badge, (badge) => hooked.push(badge)));
    const late = new Badge();
    expect(hooked).to.have.length(1);
    const group = hud.addChild(new Widget({ children: [late] }));
    expect([hooked[0] === early, hooked[1] === late]).to.eql([true, true]);
    hud.addChild(hud.removeChild(group));
    hud.addChild(late);
    await hud.mods.add(hooking('b', Badge, (badge) => badge.setScale(2), { priority: 5 }));
    await hud.mods.disable('b');
    expect(hooked).to.have.length(2);
  });

  it('keep up with mods while a widget is out of the HUD', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge());
    await hud.mods.add(hooking('a', Badge, (each) => each.setScale(2)));
    badge.remove();
    await hud.mods.disable('a');
    await hud.mods.add(hooking('b', Badge, (each) => each.setRotation(9)));
    hud.addChild(badge);
    expect([badge.scale, badge.rotation]).to.eql([1, 9]);
  });

  it('do not keep alive a widget that has left', async () => {
    const hud = await bare();
    await hud.mods.add(
      mod('a', (m) => {
        m.addClassPostConstruct(Badge, (badge) => {
          m.input.addKeyDownHandler('KeyH', () => badge.hide());
          m.watch(
            (state) => state.world.day,
            (day) => badge.num.setString(day),
          );
          m.wrap(badge, 'setPercent', (next) => next());
        });
        m.watch(
          (state) => state.world.day,
          () => m.hud.getChildren()[0]?.setScale(2),
        );
      }),
    );
    const ref = new WeakRef(hud.addChild(new Badge()));
    hud.setState({ world: { day: 2 } });
    await hud.settled;
    ref.deref().remove();
    expect(await isCollected(ref)).to.equal(true);
  });

  it('work on a class that is no widget', async () => {
    const Boss = hookable('test/boss')(
      class {
        health = 100;
        roar() {
          return 'roar';
        }
      },
    );
    let boss;
    const hud = await bare();
    await hud.mods.add(mod('spawner', () => void (boss = new Boss())));
    await hud.mods.add(
      hooking('hard', Boss, (each, m) => {
        each.health *= 2;
        each.enraged = true;
        m.wrap(each, 'roar', (next) => next().toUpperCase());
      }),
    );
    expect([boss.health, boss.enraged, boss.roar()]).to.eql([200, true, 'ROAR']);
    await hud.mods.disable('hard');
    expect([{ ...boss }, boss.roar()]).to.eql([{ health: 100 }, 'roar']);
  });

  it("let a subclass's constructor have the last word, even for a hook that comes late", async () => {
    class Small extends Badge {
      constructor() {
        super();
        this.num.setSize(10);
      }
    }
    const hud = await bare();
    await hud.mods.add(mod('maker', (m) => void m.hud.addChild(new Small())));
    await hud.mods.add(hooking('big', Badge, (badge) => Object.assign(badge.num, { size: 40, color: 'red' })));
    const { num } = hud.getChildren()[0];
    expect([num.size, num.color]).to.eql([10, 'red']);
  });

  it('name a class that is not hookable, and a hook that never ends', async () => {
    class Plain extends Badge {}
    const hud = await stock({
      mods: [
        hooking('a', Plain, () => {}),
        hooking('b', Text, (text) => [text.addChild(new Text()), text.addChild(new Text())]),
      ],
    });
    expect(hud.mods.get('a').error.message).to.match(/Plain is not hookable/);
    expect(hud.mods.get('b').error.message).to.match(/"widgets\/text" constructs that same class without end/);
    expect(errors.splice(0)).to.have.length(2);
  });
});

describe('wraps', () => {
  const suffix = (id, priority) =>
    hooking(id, Text, (text, m) => m.wrap(text, 'setString', (next, value) => next(value + id)), { priority });
  const assigning = (id, priority) =>
    hooking(
      id,
      Text,
      (text) => {
        const old = text.setString;
        text.setString = function (value) {
          old.call(this, value + id);
        };
      },
      { priority },
    );

  it('form one chain in load order, of which any link can be removed', async () => {
    const hud = await bare();
    const text = hud.addChild(new Text());
    const said = () => (text.setString('-'), text.getString());
    for (const each of [suffix('c', 1), assigning('a', 4), assigning('d', 0), suffix('b', 2)]) await hud.mods.add(each);
    expect(said()).to.equal('-dcba');
    const steps = [];
    for (const id of ['a', 'c', 'd', 'b']) {
      await hud.mods.disable(id);
      steps.push(said());
    }
    expect([steps, Object.hasOwn(text, 'setString')]).to.eql([['-dcb', '-db', '-b', '-'], false]);
  });

  it("leave the game's write the game's, and make the wrapper's own the mod's", async () => {
    for (const style of ['wrap', 'assign']) {
      const hud = await bare();
      const badge = hud.addChild(new Badge());
      await hud.mods.add(
        hooking('a', Badge, (each, m) => {
          const old = each.setPercent.bind(each);
          if (style === 'wrap') m.wrap(each, 'setPercent', (next) => (next(), each.setScale(3)));
          else each.setPercent = (...args) => (old(...args), each.setScale(3));
        }),
      );
      badge.setPercent(0.25);
      expect(badge.scale).to.equal(3);
      await hud.mods.disable('a');
      expect([badge.getPercent(), badge.num.getString(), badge.scale], style).to.eql([0.25, '25', 1]);
    }
  });

  it("keep a method that the game assigned, and pass the game's own throw back to it", async () => {
    const hud = await bare();
    const widget = hud.addChild(new Text());
    widget.onShow = () => 'before';
    await hud.mods.add(hooking('a', Text, (text, m) => m.wrap(text, 'onShow', (next) => `${next()}!`)));
    expect(widget.onShow()).to.equal('before!');
    widget.onShow = () => expect.fail('the game threw');
    expect(() => widget.onShow()).to.throw('the game threw');
    expect(hud.mods.get('a').error).to.equal(undefined);
    widget.onShow = () => 'after';
    await hud.mods.disable('a');
    expect(widget.onShow()).to.equal('after');
  });
});

describe('two HUDs', () => {
  it("do not see each other's mods, state or styles", async () => {
    const marker = mod('marker', (m) => {
      m.addStyles('.hud-text { color: rgb(255, 0, 0) }');
      m.addClassPostConstruct(Text, (text) => text.setSize(50));
    });
    const [modded, plain] = [await bare(), await bare()];
    await modded.mods.add(marker);
    const [a, b] = [modded, plain].map((hud) => hud.appendChild(new Text({ bind: 'world.day' })));
    modded.setState({ world: { day: 4 } });
    await Promise.all([modded.settled, plain.settled]);
    expect([texts(modded), texts(plain), a.size, b.size]).to.eql([['4'], [], 50, 20]);
    expect([a, b].map((text) => getComputedStyle(text).color === 'rgb(255, 0, 0)')).to.eql([true, false]);
    plain.addChild(a);
    expect(a.size).to.equal(20);
  });
});
