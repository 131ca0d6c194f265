// Five thousand moving nameplates, each with a name of its own and a bar. About half are in view.

import { HudRoot, MarkerLayer } from 'hudsmith';
import { Application, BitmapFont, BitmapText, Container, Sprite, Texture } from 'pixi.js';
import { addStyle, frameRunner, main } from './frames.js';

const FONT = 'Hudsmith Bitter';
const units = Array.from({ length: 5000 }, (_, i) => ({ name: `Unit ${i}`, health: (i % 10) / 10 + 0.1, x: 0, y: 0 }));
const isInView = ({ x, y }: { x: number; y: number }) => x > -40 && x < 1320 && y > 0 && y < 750;

function move(frame: number, spread = 1) {
  units.forEach((unit, i) => {
    unit.x = Math.round(((i % 80) * 23 - 280) * spread + 20 * Math.sin(i + frame / 10));
    unit.y = Math.round((Math.floor(i / 80) * 17 - 170) * spread + 20 * Math.cos(i + frame / 10));
  });
}

/** Each mounts the nameplates, and returns what draws them where the units are. All skip those out of view. */
const contenders = {
  hudsmith(hud: HudRoot) {
    let isTaken: boolean;
    const layer = hud.addChild(new MarkerLayer({ project: (at) => ((isTaken = true), at) }));
    for (const at of units) layer.add({ at, text: at.name, bar: at.health });
    // The layer leaves a frame out while its worker is at the one before. That costs time, and does not count.
    return () => ((isTaken = false), layer.draw(), isTaken);
  },

  dom() {
    addStyle(`
      .plate { position: absolute; left: -40px; top: -27px; width: 80px; height: 27px; contain: strict; text-align: center;
        font: 700 15px/21px '${FONT}'; color: #fff6df; paint-order: stroke; -webkit-text-stroke: 3px #1c120a }
      .bar { position: absolute; left: 16px; bottom: 0; width: 46px; height: 4px; border: 1px solid #1c120a;
        background: linear-gradient(#e8a93a 0 0) no-repeat #1c120a }
    `);
    const plates = units.map(({ name, health }) => {
      const plate = Object.assign(document.createElement('div'), { className: 'plate', textContent: name });
      plate.appendChild(Object.assign(document.createElement('div'), { className: 'bar' })).style.backgroundSize =
        `${health * 100}%`;
      return main().appendChild(plate);
    });
    return () =>
      units.forEach((unit, i) => {
        const isHidden = !isInView(unit);
        if (plates[i].hidden !== isHidden) plates[i].hidden = isHidden;
        if (!isHidden) plates[i].style.transform = `translate(${unit.x}px,${unit.y}px)`;
      });
  },

  async pixi() {
    const app = new Application();
    await app.init({ width: 1280, height: 720, backgroundAlpha: 0, autoStart: false, preference: 'webgl' });
    main().append(app.canvas);
    const style = {
      fontFamily: FONT,
      fontSize: 15,
      fontWeight: '700',
      fill: '#fff6df',
      stroke: { color: '#1c120a', width: 3, join: 'round' },
    };
    BitmapFont.install({ name: 'plates', style, chars: 'Unit 0123456789' });
    const plates = units.map(({ name, health }) => {
      const children = [
        new BitmapText({ text: name, style: { fontFamily: 'plates', fontSize: 15 }, anchor: { x: 0.5, y: 0 }, y: -27 }),
        new Sprite({ texture: Texture.WHITE, tint: '#1c120a', x: -24, y: -6, width: 48, height: 6 }),
        new Sprite({
          texture: Texture.WHITE,
          tint: '#e8a93a',
          x: -23,
          y: -5,
          width: Math.round(46 * health),
          height: 4,
        }),
      ];
      return app.stage.addChild(new Container({ children }));
    });
    return () => {
      units.forEach((unit, i) => (plates[i].visible = isInView(unit)) && plates[i].position.set(unit.x, unit.y));
      app.render();
    };
  },
};

const frames = frameRunner();
let draw: () => boolean | void;

export async function mount(name: keyof typeof contenders) {
  const hud = main().appendChild(new HudRoot({ storage: null }));
  await hud.settled;
  draw = await contenders[name](hud);
}

let drawn = 0;

/** Plays until `count` frames were drawn. With a `spread`, they stand apart, so that a screenshot shows each. */
export async function play(count: number, spread?: number) {
  for (const end = drawn + count; drawn < end;) {
    await frames(1, () => {
      move(drawn, spread);
      if (draw() !== false) drawn++;
    });
  }
}
