import '@fontsource/press-start-2p/latin-400.css';
import {
  ActionSlot,
  addPauseMenu,
  Column,
  Digits,
  gridSheet,
  HudRoot,
  Image,
  ProgressBar,
  RichText,
  Row,
  TouchStick,
  type MeterValue,
} from 'hudsmith';
import { addControls } from '../scene.js';
import { createArt } from './art.js';

declare module 'hudsmith' {
  interface HudState {
    hero?: { health: MeterValue; magic: MeterValue; coins: number; bombs: number; speech?: string };
  }
}

const THEME = `--hud-font:'Press Start 2P'; --hud-radius:0px; --hud-outline-width:2px; --hud-edge:#181425; --hud-well:#262b44;
  --hud-rim:#fff; --hud-light:#fff; --hud-paper:#ead4aa; --hud-accent:#63c74d; font-weight:400`;

/** A pixel-art adventure at 256 × 224, over a letterboxed canvas, with touch controls. */
export function createAdventureHud(canvas: HTMLCanvasElement) {
  const hud = new HudRoot({
    storageKey: 'adventure',
    viewport: { width: 256, height: 224, minScale: 0, follow: canvas },
    pixelated: true,
  });
  hud.style.cssText = THEME;
  addPauseMenu(hud);
  addControls(hud, {
    up: ['Up', 'KeyW', 'PadLeftStickUp'],
    down: ['Down', 'KeyS', 'PadLeftStickDown'],
    left: ['Left', 'KeyA', 'PadLeftStickLeft'],
    right: ['Right', 'KeyD', 'PadLeftStickRight'],
    sword: ['Sword', 'KeyJ', 'PadA'],
    bomb: ['Bomb', 'KeyK', 'PadB'],
  });

  const art = createArt();
  const hearts = [0, 1, 2].map((cell) => `${gridSheet(art.hearts, { width: 9, height: 8 })}#${cell}`);
  const coins = new Digits({
    label: 'Coins',
    bind: 'hero.coins',
    atlas: gridSheet(art.digits, { width: 3, height: 5 }),
    pad: 3,
    gap: 1,
  });
  const vitals = [
    new ProgressBar({ label: 'Life', bind: 'hero.health', frames: hearts, perSegment: 2, gap: 0, columns: 8 }),
    new ProgressBar({ label: 'Magic', bind: 'hero.magic', width: 52, height: 5, trail: true }),
    new Row({ gap: 2, children: [new Image({ src: art.coin }), coins] }),
  ];
  hud.addChild(new Column({ name: 'vitals', anchor: 'top-left', x: 8, y: -7, gap: 3, children: vitals }));

  const sword = new ActionSlot({ label: 'Sword', icon: art.sword, control: 'sword', size: 20 });
  const bomb = new ActionSlot({ label: 'Bomb', icon: art.bomb, control: 'bomb', size: 20 });
  bomb.watch(
    (state) => state.hero?.bombs,
    (count) => Object.assign(bomb, { count, enabled: !!count }),
  );
  hud.addChild(new Row({ name: 'items', anchor: 'top-right', x: -8, y: -8, gap: 6, children: [sword, bomb] }));

  const speech = new RichText({
    bind: 'hero.speech',
    icons: { coin: art.coin },
    speed: 24,
    control: 'sword',
    size: 8,
    width: 208,
    wrap: true,
    align: 'left',
    outline: 'none',
  });
  speech.style.lineHeight = '12px';
  hud
    .addChild(
      new Image({ name: 'speech', src: art.frame, slice: 3, y: 42, width: 224, height: 38, children: [speech] }),
    )
    .watch(
      (state) => state.hero?.speech,
      (text) => (speech.getParent()!.vacant = !text),
    );

  const controls = { up: 'up', down: 'down', left: 'left', right: 'right' };
  hud.addChild(
    new TouchStick({ name: 'stick', anchor: 'bottom-left', x: 8, y: 8, size: 64, controls, touchOnly: true }),
  );
  hud.addChild(
    new ActionSlot({
      name: 'strike',
      label: 'Sword',
      icon: art.sword,
      control: 'sword',
      anchor: 'bottom-right',
      x: -44,
      y: 14,
      size: 38,
      touchOnly: true,
    }),
  );
  return { hud, sword, bomb };
}
