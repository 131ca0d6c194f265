import { Badge, Text } from 'hudsmith';
import { html, render } from 'lit';
import { center, container, expect, isCollected, mod, texts } from '../helpers.js';

const MARKUP = `<hud-root storage-key="html-test">
  <hud-row anchor="top-left" x="20" y="-20" gap="8">
    <hud-badge label="Mana" bind="player.mana" color="#48f" show-number></hud-badge>
    <hud-text bind="player.ammo"></hud-text>
  </hud-row>
</hud-root>`;

async function check(parent) {
  const hud = parent.querySelector('hud-root');
  hud.setState({ player: { mana: { current: 30, max: 40 }, ammo: 12 } });
  await hud.settled;
  const badge = parent.querySelector('hud-badge');
  expect([texts(hud), center(badge), badge.getParent().localName]).to.eql([['30', '12'], [50, 50], 'hud-row']);
  return hud;
}

describe('a HUD in HTML', () => {
  it('upgrades markup that was there before the tags were defined', async () => {
    const parent = container();
    parent.insertAdjacentHTML('beforeend', MARKUP);
    await import('hudsmith/define');
    await check(parent);
  });

  it('works in markup that comes later, and inside a shadow root', async () => {
    const shadow = container().attachShadow({ mode: 'open' });
    shadow.innerHTML = MARKUP;
    (await check(shadow)).kill();
  });

  it('keeps children in the order of the DOM', () => {
    const parent = container();
    parent.innerHTML = MARKUP;
    const row = parent.querySelector('hud-row');
    row.prepend(document.createElement('hud-image'));
    expect(row.getChildren().map((child) => child.localName)).to.eql(['hud-image', 'hud-badge', 'hud-text']);
  });

  it('lets createElement make every tag', async () => {
    const tags = Object.values(await import('hudsmith')).flatMap((value) => value.tag ?? []);
    expect(tags).to.have.length.above(20);
    for (const tag of tags) expect(document.createElement(tag).constructor.tag).to.equal(tag);
  });

  it('is hooked and styled by mods, and follows a framework that adds and drops widgets', async () => {
    const parent = container();
    const draw = (count, kind = 'a') =>
      render(
        html`<hud-root
          ><hud-row
            >${Array.from({ length: count }, () => html`<hud-badge class=${kind}></hud-badge>`)}</hud-row
          ></hud-root
        >`,
        parent,
      );
    draw(1);
    const hud = parent.querySelector('hud-root');
    await hud.mods.add(
      mod('tag', (m) => {
        m.addStyles('.hud-badge { opacity: 0.5 }');
        m.addClassPostConstruct(Badge, (badge) => badge.addChild(new Text({ text: 'hooked' })));
      }),
    );
    draw(3, 'b');
    await hud.settled;
    expect(texts(hud)).to.eql(['hooked', 'hooked', 'hooked']);
    const { opacity, width } = getComputedStyle(parent.querySelector('hud-badge'));
    expect([opacity, width]).to.eql(['0.5', '60px']);

    const dropped = new WeakRef(parent.querySelectorAll('hud-badge')[2]);
    draw(1);
    await hud.settled;
    expect([texts(hud), await isCollected(dropped)]).to.eql([['hooked'], true]);
  });
});
