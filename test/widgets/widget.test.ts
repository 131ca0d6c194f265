import { emulateMedia } from '@web/test-runner-commands';
import { Badge, Column, HudRoot, Image, ManualClock, Row, Text, Widget } from 'hudsmith';
import { css, html } from 'lit';
import {
  bare,
  center,
  container,
  countFrames,
  errors,
  expect,
  frame,
  hover,
  isCollected,
  later,
  near,
  needChromium,
  pixels,
  texts,
  watchWrites,
} from '../helpers.js';

const box = (options = {}) => new Widget({ width: 40, height: 20, ...options });
const WHITE =
  'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><rect width="40" height="40" fill="white"/></svg>';

describe('the tree', () => {
  it('adds, moves and removes children', async () => {
    const hud = await bare();
    const [a, b, child] = [hud.addChild(box()), hud.addChild(box()), box()];
    expect(a.addChild(child)).to.equal(child);
    b.addChild(child);
    expect([a.getChildren().length, child.getParent() === b, child.parentElement === b, child.hud === hud]).to.eql([
      0,
      true,
      true,
      true,
    ]);
    b.removeChild(child);
    expect([child.getParent(), child.hud, child.isConnected, child.killed]).to.eql([
      undefined,
      undefined,
      false,
      false,
    ]);
    expect(hud.getChildren()).to.have.length(2);
  });

  it('refuses a cycle, a killed widget and what is no widget', () => {
    const [outer, dead] = [box(), box()];
    dead.kill();
    expect(() => outer.addChild(box()).addChild(outer)).to.throw(/ancestor/);
    expect(() => outer.addChild(dead)).to.throw(/was killed/);
    expect(() => outer.addChild('text')).to.throw(/takes a widget/);
    expect(() => new Text('hello')).to.throw(/one object of options/);
  });

  it("tells a task the time on the HUD's clock", async () => {
    const clock = new ManualClock();
    const hud = await bare({ clock });
    const times = [];
    hud.addChild(box()).doPeriodicTask(2, () => times.push(hud.now()));
    clock.advance(5);
    expect([...times, hud.now()]).to.eql([2, 4, 5]);
  });

  it('kill ends the descendants, with their watchers, tasks and updates', async () => {
    const clock = new ManualClock();
    const hud = await bare({ clock });
    const calls = [];
    const parent = hud.addChild(box());
    const child = parent.addChild(box({ updating: true }));
    child.onUpdate = () => calls.push('update');
    child.onKill = () => calls.push('kill');
    child.watch(
      (state) => state.world.day,
      (day) => day && calls.push('watch'),
    );
    child.doPeriodicTask(1, () => calls.push('task'));
    parent.kill();
    hud.setState({ world: { day: 2 } });
    clock.advance(5);
    await frame();
    expect(calls).to.eql(['kill']);
    expect([child.killed, child.isConnected]).to.eql([true, false]);
  });

  it('suspends a subtree that leaves the document, and resumes it', async () => {
    const clock = new ManualClock();
    const hud = await bare({ clock });
    const calls = [];
    const widget = hud.addChild(box());
    const inner = widget.addChild(box());
    inner.watch(
      (state) => state.world.day,
      (day) => calls.push(day),
    );
    inner.doTaskInTime(2, () => calls.push('task'));
    clock.advance(1.5);
    widget.remove();
    hud.setState({ world: { day: 5 } });
    clock.advance(10);
    await hud.settled;
    expect(calls).to.eql([undefined]);
    hud.append(widget);
    await hud.settled;
    clock.advance(0.4);
    expect(calls).to.eql([undefined, 5]);
    clock.advance(0.1);
    expect(calls).to.eql([undefined, 5, 'task']);
  });

  it('holds no reference to a widget that has left', async () => {
    const hud = await bare();
    const ref = await (async () => {
      const badge = hud.addChild(new Row()).addChild(new Badge({ bind: 'player.health', updating: true }));
      badge.doPeriodicTask(1, () => badge.show());
      await hud.settled;
      badge.remove();
      return new WeakRef(badge);
    })();
    expect(await isCollected(ref)).to.equal(true);
  });

  it('survives the whole HUD being moved to another container', async () => {
    const hud = await bare();
    hud.addChild(new Text({ bind: 'world.day' }));
    container(640, 360).append(hud);
    hud.setState({ world: { day: 3 } });
    await hud.settled;
    expect([texts(hud), hud.unit]).to.eql([['3'], 0.75]);
  });

  it('leaves the native members of an element working', async () => {
    const hud = await bare();
    const badge = hud.addChild(new Badge());
    await hud.settled;
    badge.focus();
    expect([badge.hasFocus, badge.children instanceof HTMLCollection]).to.eql([true, true]);
  });
});

describe('placement', () => {
  it('is y up from the center, and composes scale and clockwise rotation', async () => {
    const hud = await bare();
    const parent = hud.addChild(new Widget({ x: 100, y: 50, scale: 2, rotation: 90 }));
    const child = parent.addChild(box());
    child.setPosition(10, 0);
    near(child.getWorldPosition(), 100, 30, 0.01);
    await hud.settled;
    expect(center(child)).to.eql([740, 330]);
    expect([child.getPosition(), parent.getScale(), parent.getRotation()]).to.eql([
      { x: 10, y: 0 },
      { x: 2, y: 2 },
      90,
    ]);
  });

  it('aligns a box to each of the nine anchors', async () => {
    const hud = await bare();
    const anchors = [
      'top-left',
      'top',
      'top-right',
      'left',
      'center',
      'right',
      'bottom-left',
      'bottom',
      'bottom-right',
    ];
    const boxes = anchors.map((anchor) => hud.addChild(box({ anchor })));
    await hud.settled;
    expect(boxes.map(center)).to.eql([10, 360, 710].flatMap((y) => [20, 640, 1260].map((x) => [x, y])));
    near(boxes[0].getWorldPosition(), -640, 360);
    boxes[4].setHAnchor('right');
    boxes[4].setVAnchor('top');
    expect(boxes[4].anchor).to.equal('top-right');
  });

  it('anchors a widget to the HUD from any depth, even as its ancestors move', async () => {
    const hud = await bare();
    const parent = hud.addChild(new Row({ x: 200, y: 100, children: [box()] })).addChild(box());
    const child = parent.addChild(box({ anchor: 'bottom-left', x: 5, y: 5 }));
    await hud.settled;
    expect(center(child)).to.eql([25, 705]);
    parent.getParent().setPosition(-300, 0);
    await hud.settled;
    expect(center(child)).to.eql([25, 705]);
    near(child.getWorldPosition(), -635, -355);
  });

  it('turns about its registration point', async () => {
    const hud = await bare();
    const hand = hud.addChild(box({ rotation: 90 }));
    hand.setHRegPoint('left');
    await hud.settled;
    expect(center(hand)).to.eql([640, 380]);
    const { left, right, top, bottom } = hand.getWorldBounds();
    expect([left, right, top, bottom].map((side) => Math.round(side) + 0)).to.eql([-10, 10, 0, -40]);
  });

  it('has scale modes', async () => {
    const hud = await bare({}, container(1920, 1200));
    const boxes = ['proportional', 'fixed', 'fill'].map((scaleMode) => hud.addChild(box({ scaleMode })));
    await hud.settled;
    const sizes = boxes
      .map((each) => each.getBoundingClientRect())
      .map(({ width, height }) => [width, height].map(Math.round));
    expect(sizes).to.eql([
      [60, 30],
      [40, 20],
      [1920, 1200],
    ]);
  });

  it('changes the stacking order without moving an element', async () => {
    const hud = await bare();
    const [a, b, c] = ['a', 'b', 'c'].map((name) => hud.addChild(box({ name, clickable: true })));
    const stack = async () => (
      await hud.settled,
      hud.shadowRoot
        .elementsFromPoint(640, 360)
        .flatMap((each) => each.name ?? [])
        .join('')
    );
    expect(await stack()).to.equal('cba');
    a.moveToFront();
    expect(await stack()).to.equal('acb');
    c.moveToBack();
    expect(await stack()).to.equal('abc');
    hud.addChild(box({ name: 'd', clickable: true }));
    expect(await stack()).to.equal('dabc');
    expect(a.nextElementSibling === b).to.equal(true);
  });

  it('tints and fades itself and its children', async () => {
    const hud = await bare();
    hud.parentElement.style.background = 'black';
    hud.addChild(new Widget({ children: [new Image({ src: WHITE, x: 100 })] })).setTint(1, 0.5, 0);
    hud.addChild(new Image({ src: WHITE, x: -100 })).setOpacity(0.5);
    await hud.settled;
    const [tinted, faded, beside] = await pixels([740, 360], [540, 360], [640, 360]);
    [...tinted, ...faded, ...beside].forEach((value, i) =>
      expect(value).to.be.closeTo([255, 128, 0, 128, 128, 128, 0, 0, 0][i], 2),
    );
  });
});

describe('showing, enabling and focus', () => {
  it('lets a watcher sleep under a hidden ancestor, but not under its own widget', async () => {
    const hud = await bare();
    const parent = hud.addChild(box());
    const text = parent.addChild(new Text({ text: 'Night' }));
    const seen = [];
    text.watch(
      (state) => state.world.day,
      (day) => (seen.push(day), (text.shown = day > 1)),
    );
    for (const [day, shown] of [
      [2, true],
      [3, false],
      [4, false],
      [4, true],
    ]) {
      parent.shown = shown;
      hud.setState({ world: { day } });
      await hud.settled;
      expect(text.isVisible()).to.equal(shown);
    }
    expect([seen, texts(hud)]).to.eql([[undefined, 2, 4], ['Night']]);
  });

  it('gives the hovered widget and its ancestors the focus, and shows the tooltip', async () => {
    const hud = await bare();
    const log = [];
    const parent = hud.addChild(new Widget({ name: 'parent' }));
    const [a, b] = [-100, 100].map((x) => parent.addChild(box({ name: `${x}`, x, tooltip: `<b>${x}</b>` })));
    for (const widget of [parent, a, b]) {
      widget.onGainFocus = () => log.push(`+${widget.name}`);
      widget.onLoseFocus = () => log.push(`-${widget.name}`);
    }
    await hud.settled;
    await hover(a);
    await hover(b);
    await hud.settled;
    expect([texts(hud), hud.focused === b]).to.eql([['<b>100</b>'], true]);
    expect(center(hud.frontEnd.hoverer)[0]).to.equal(740);
    b.hide();
    await hud.settled;
    expect([log, texts(hud)]).to.eql([['+parent', '+-100', '--100', '+100', '-100', '-parent'], []]);
  });

  it('keeps a tooltip on screen', async () => {
    const hud = await bare();
    hud.addChild(box({ anchor: 'top-right', tooltip: 'A rather long explanation' })).setFocus();
    await hud.settled;
    const { right, top } = hud.frontEnd.hoverer.getBoundingClientRect();
    expect([right <= 1280, top >= 20]).to.eql([true, true]);
  });

  it('gives no focus to what is disabled or unclickable', async () => {
    const hud = await bare();
    const parent = hud.addChild(new Widget());
    const badge = parent.addChild(new Badge());
    for (const [options, expected] of [
      [{ enabled: false }, false],
      [{ enabled: true, clickable: false }, false],
      [{ clickable: undefined }, true],
    ]) {
      Object.assign(parent, options);
      await hud.settled;
      await hover([0, 0]);
      await hover(badge);
      expect(badge.hasFocus, JSON.stringify(options)).to.equal(expected);
    }
  });
});

describe('frames', () => {
  it('tweens with a cubic ease-out, then rests', async () => {
    const clock = new ManualClock();
    const hud = await bare({ clock });
    const widget = hud.addChild(box());
    let done = 0;
    widget.moveTo({ x: 5, y: 5 }, { x: 999, y: 999 }, 1, () => done++);
    widget.moveTo({ x: 0, y: 0 }, { x: 80, y: -80 }, 2, () => done++);
    widget.scaleTo(1, 9, 2);
    widget.rotateTo(0, 80, 2);
    widget.tintTo('black', 'white', 2);
    widget.tween(100, 20, 2, (width) => (widget.width = width));
    clock.advance(1);
    await hud.settled;
    expect(widget.width).to.equal(30);
    expect([widget.getPosition(), widget.scale, widget.rotation, done]).to.eql([{ x: 70, y: -70 }, 8, 70, 0]);
    expect(getComputedStyle(widget.querySelector('feFlood')).floodColor).to.match(/0\.875/);
    clock.advance(5);
    await hud.settled;
    expect([widget.x, widget.tint, done]).to.eql([80, 'white', 1]);
    const frames = countFrames();
    await frames.pass();
    expect(frames.count).to.equal(0);
  });

  it('skips a tween when the player asks for less motion', async () => {
    needChromium();
    await emulateMedia({ reducedMotion: 'reduce' });
    later(() => emulateMedia({ reducedMotion: 'no-preference' }));
    const widget = (await bare()).addChild(box());
    widget.scaleTo(1, 3, 60);
    expect(widget.scale).to.equal(3);
  });

  it('calls onUpdate with the time passed, between start and stop', async () => {
    const clock = new ManualClock();
    const hud = await bare({ clock });
    let total = 0;
    const widget = hud.addChild(Object.assign(box(), { onUpdate: (dt) => (total += dt) }));
    for (const step of [() => {}, () => widget.startUpdating(), () => {}, () => widget.stopUpdating()]) {
      step();
      clock.advance(1);
      await hud.settled;
    }
    expect(total).to.equal(2);
  });

  it('writes nothing for a hidden widget until it is shown, yet can measure it', async () => {
    const hud = await bare();
    const text = hud.addChild(new Column()).addChild(new Text({ text: 'a' }));
    text.getParent().hide();
    await hud.settled;
    const [writes, frames] = [watchWrites(hud), countFrames()];
    text.setString('much longer');
    await frames.pass();
    expect([writes(), frames.count]).to.eql([[], 0]);
    expect(text.getRegionSize().width).to.be.above(80);
    expect(texts(hud)).to.eql([]);
    text.getParent().show();
    await hud.settled;
    expect(texts(hud)).to.eql(['much longer']);
  });

  it('goes on after one widget throws', async () => {
    const hud = await bare();
    hud.addChild(
      new (class extends Widget {
        render() {
          throw new Error('bad render');
        }
      })(),
    );
    hud.addChild(new Text({ text: 'fine' }));
    await hud.settled;
    expect([texts(hud), errors.splice(0).length]).to.eql([['fine'], 1]);
  });
});

describe('subclasses', () => {
  it('need no tag, and keep the look of what they extend', async () => {
    class Thirst extends Badge {}
    const hud = await bare();
    const [thirst, badge] = [hud.addChild(new Thirst()), hud.addChild(new Badge())];
    await hud.settled;
    expect([thirst.offsetWidth, badge.localName, thirst instanceof Badge]).to.eql([60, 'hud-badge', true]);
    expect(new HudRoot().localName).to.equal('hud-root');
  });

  it('can use Lit templates, styles, properties and controllers', async () => {
    const calls = [];
    class Card extends Widget {
      static properties = { count: { type: Number } };
      static styles = css`
        p {
          color: rgb(1, 2, 3);
        }
      `;
      constructor() {
        super({ children: [new Text({ text: 'child' })] });
        this.count = 1;
        this.addController(
          Object.fromEntries(
            ['hostConnected', 'hostUpdated', 'hostDisconnected'].map((name) => [name, () => calls.push(name)]),
          ),
        );
      }
      render() {
        return html`<p>${this.count}</p>`;
      }
    }
    const hud = await bare();
    const card = hud.addChild(new Card());
    card.count = 2;
    await card.updateComplete;
    expect(texts(hud)).to.eql(['2', 'child']);
    expect(getComputedStyle(card.shadowRoot.querySelector('p')).color).to.equal('rgb(1, 2, 3)');
    card.kill();
    expect(calls).to.eql(['hostConnected', 'hostUpdated', 'hostDisconnected']);
  });
});
