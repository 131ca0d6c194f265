// A thousand badges, each with an icon and a number. Every contender writes the same styles and ARIA attributes.

import { Badge, defineMod, HudRoot } from 'hudsmith';
import { createElement as h, memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { addStyle, frameRunner, main } from './frames.js';

const COUNT = 1000;
const SCALE = 0.4;
const ICON = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="36" height="36"><circle cx="18" cy="18" r="16" fill="#a5281c"/></svg>')}`;

const places = Array.from({ length: COUNT }, (_, i) => ({ x: (i % 40) * 32 - 624, y: 336 - Math.floor(i / 40) * 28 }));
const values = places.map((_, i) => 10 + (i % 90));
const transformOf = (i: number) => `translate(${places[i].x}px,${-places[i].y}px) scale(${SCALE})`;
const fillOf = (value: number) => `auto, 100% ${value}%`;

addStyle(`
  .badge, .badge > * { position: absolute; box-sizing: border-box }
  .badge {
    left: 50%; top: 50%; translate: -50% -50%; display: flex; align-items: center; justify-content: center;
    width: 60px; height: 60px; contain: size layout; border: 3px solid #e2c487; border-radius: 50%;
    box-shadow: 0 0 0 2px #1c120a, inset 0 0 0 1.5px #1c120a, 0 3px 5px 1px #0006;
    background: radial-gradient(circle at 35% 25%, #fff4, #fff0 45%, #0000 60%, #0005) padding-box,
      linear-gradient(#e8a93a 0 0) bottom / 100% 100% no-repeat padding-box #33251b;
  }
  .icon { width: 36px; height: 36px; background: url("${ICON}") center / contain no-repeat }
  .num {
    font: 700 22px/1.25 'Hudsmith Bitter'; font-variant-numeric: tabular-nums lining-nums; white-space: pre;
    color: #fff6df; paint-order: stroke; -webkit-text-stroke: .2em #1c120a;
  }
`);

const passThrough = (index: number) =>
  defineMod({ id: `mod-${index}`, name: 'Mod', version: '1.0.0' }, (mod) => {
    mod.addClassPostConstruct(Badge, (badge) => void mod.wrap(badge, 'setValue', (next) => next()));
  });

/** Each mounts the badges, and returns what shows the values at some indexes. */
const contenders = {
  hudsmith(hud: HudRoot) {
    const badges = places.map(({ x, y }, i) =>
      hud.addChild(new Badge({ x, y, scale: SCALE, src: ICON, value: values[i], showNumber: true })),
    );
    hud.flush();
    return (changed: number[]) => {
      for (const i of changed) badges[i].setValue(values[i]);
      hud.flush();
    };
  },

  dom() {
    const template = document.createElement('template');
    template.innerHTML =
      '<div class="badge" role="meter" tabindex="0" aria-label="Meter" aria-valuemax="100"><div class="icon"></div><div class="num"> </div></div>';
    const badges = places.map(() => template.content.firstChild!.cloneNode(true) as HTMLElement);
    const numbers = badges.map((badge) => badge.lastChild!.firstChild as Text);
    const show = (i: number) => {
      badges[i].style.backgroundSize = fillOf(values[i]);
      badges[i].setAttribute('aria-valuenow', (numbers[i].data = `${values[i]}`));
    };
    badges.forEach((badge, i) => ((badge.style.transform = transformOf(i)), show(i)));
    main().append(...badges);
    return (changed: number[]) => changed.forEach(show);
  },

  react() {
    const fixed = { className: 'badge', role: 'meter', tabIndex: 0, 'aria-label': 'Meter', 'aria-valuemax': 100 };
    const icon = h('div', { className: 'icon' });
    const Meter = memo(({ i, value }: { i: number; value: number }) =>
      h(
        'div',
        { ...fixed, 'aria-valuenow': value, style: { transform: transformOf(i), backgroundSize: fillOf(value) } },
        icon,
        h('div', { className: 'num' }, value),
      ),
    );
    const root = createRoot(main().appendChild(document.createElement('div')));
    const render = () => flushSync(() => root.render(values.map((value, i) => h(Meter, { key: i, i, value }))));
    render();
    return render;
  },
};

const frames = frameRunner();
let hud: HudRoot;
let show: (changed: number[]) => void;

/** Every contender gets an empty HUD, which brings the font. */
export async function prepare(mods: number) {
  hud = main().appendChild(new HudRoot({ storage: null }));
  await Promise.all(Array.from({ length: mods }, (_, index) => hud.mods.add(passThrough(index))));
  await hud.settled;
}

export function mount(name: keyof typeof contenders) {
  show = contenders[name](hud);
}

/** In each frame, one badge in `every` changes. */
export const play = (count: number, every: number) =>
  frames(count, (frame) => {
    const changed = [];
    for (let i = frame % every; i < COUNT; i += every) {
      values[i] = 10 + ((values[i] + 7) % 90);
      changed.push(i);
    }
    show(changed);
  });
