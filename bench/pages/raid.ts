// A raid's HUD: 40 unit frames with three auras each, and 24 action slots. All 144 cooldowns sweep and count down.

import { ActionSlot, HudRoot, ManualClock, ProgressBar, Text } from 'hudsmith';
import { createElement as h, memo } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { addStyle, frameRunner, main } from './frames.js';
import {
  advance,
  angleOf,
  BAR,
  cooldowns,
  FPS,
  ICONS,
  pixelOf,
  secondsOf,
  units,
  type Cooldown,
} from './raid-scene.js';

type Change = ReturnType<typeof advance>;

addStyle(`
  .unit, .unit *, .slot, .slot * { position: absolute; box-sizing: border-box }
  .unit, .slot { font: 700 12px/1.25 'Hudsmith Bitter'; font-variant-numeric: tabular-nums lining-nums; color: #fff6df }
  .unit {
    width: ${BAR.width}px; height: ${BAR.height}px; border: 1.5px solid #e2c487; border-radius: 8px; box-shadow: 0 0 0 1.5px #1c120a;
    background: linear-gradient(#fff4, #fff0 45%, #0003) padding-box,
      linear-gradient(var(--fill) 0 0) left / 100% 100% no-repeat padding-box #33251b;
  }
  .name, .seconds { left: 0; right: 0; text-align: center; paint-order: stroke; -webkit-text-stroke: .2em #1c120a }
  .name { top: 4.5px }
  .slot { width: 1em; height: 1em; border: 1px solid #e2c487; border-radius: min(8px, .2em); background: #33251b; box-shadow: 0 0 0 max(1px, .03em) #1c120a }
  .icon, .sweep { inset: 0; border-radius: inherit }
  .icon { background: center / contain no-repeat }
  .seconds { top: calc(50% - .625em); font-size: .4em }
  .aura .seconds { margin-top: 1.05em }
`);

const fillOf = (health: number) => `auto, ${health}% 100%`;
const sweepOf = ({ passive }: Cooldown, angle: number) =>
  passive ? `conic-gradient(#000a ${angle}deg,#0000 0)` : `conic-gradient(#0000 ${angle}deg,#000a 0)`;
const labelOf = (seconds: string) => `Action, ${seconds} left`;
const unitStyle = ({ x, y, color }) => ({
  left: `${x - BAR.width / 2}px`,
  top: `${y - BAR.height / 2}px`,
  '--fill': color,
});
const slotStyle = ({ x, y, size }: Cooldown) => ({
  left: `${x - size / 2}px`,
  top: `${y - size / 2}px`,
  fontSize: `${size}px`,
});

function element(className: string, style = {}, ...children: (Node | string)[]) {
  const made = Object.assign(document.createElement('div'), { className });
  for (const [name, value] of Object.entries<string>(style))
    made.style.setProperty(name.replace('fontSize', 'font-size'), value);
  made.append(...children);
  return made;
}

/**
 * With `isTuned`, a sweep is written only when its edge has moved a pixel. Both write other things only on a change.
 */
function dom(isTuned: boolean) {
  const bars = units.map((unit) =>
    Object.assign(element('unit', unitStyle(unit), element('name', {}, unit.name)), { role: 'meter' }),
  );
  const slots = cooldowns.map((cooldown) => {
    const [sweep, seconds] = [element('sweep'), element('seconds', {}, ' ')];
    const icon = element('icon', { 'background-image': `url("${cooldown.icon}")` });
    const slot = element(cooldown.passive ? 'slot aura' : 'slot', slotStyle(cooldown), icon, sweep, seconds);
    return { slot, sweep, text: seconds.firstChild as CharacterData, seconds: '', pixel: -1 };
  });
  main().append(...bars, ...slots.map(({ slot }) => slot));
  return ({ now, hurt }: Change) => {
    for (const i of hurt) {
      bars[i].style.backgroundSize = fillOf(units[i].health);
      bars[i].setAttribute('aria-valuenow', `${units[i].health}`);
    }
    cooldowns.forEach((cooldown, i) => {
      const [shown, seconds] = [slots[i], secondsOf(cooldown, now)];
      if (!isTuned || shown.pixel !== (shown.pixel = pixelOf(cooldown, now)))
        shown.sweep.style.background = sweepOf(cooldown, angleOf(cooldown, now));
      if (seconds !== shown.seconds)
        shown.slot.setAttribute('aria-label', labelOf((shown.text.data = shown.seconds = seconds)));
    });
  };
}

function react() {
  const Unit = memo(({ i, health }: { i: number; health: number }) =>
    h(
      'div',
      {
        className: 'unit',
        role: 'meter',
        'aria-valuenow': health,
        style: { ...unitStyle(units[i]), backgroundSize: fillOf(health) },
      },
      h('div', { className: 'name' }, units[i].name),
    ),
  );
  const Slot = ({ cooldown, now }: { cooldown: Cooldown; now: number }) =>
    h(
      'div',
      {
        className: cooldown.passive ? 'slot aura' : 'slot',
        'aria-label': labelOf(secondsOf(cooldown, now)),
        style: slotStyle(cooldown),
      },
      h('div', { className: 'icon', style: { backgroundImage: `url("${cooldown.icon}")` } }),
      h('div', { className: 'sweep', style: { background: sweepOf(cooldown, angleOf(cooldown, now)) } }),
      h('div', { className: 'seconds' }, secondsOf(cooldown, now)),
    );
  const root = createRoot(main().appendChild(document.createElement('div')));
  return ({ now }: Change) =>
    flushSync(() =>
      root.render([
        ...units.map(({ health }, i) => h(Unit, { key: `unit ${i}`, i, health })),
        ...cooldowns.map((cooldown, key) => h(Slot, { key, cooldown, now })),
      ]),
    );
}

/** One canvas, on which only what has moved a pixel is drawn again. Its text is not text to a screen reader. */
async function canvas() {
  const context = main()
    .appendChild(Object.assign(document.createElement('canvas'), { width: 1280, height: 720 }))
    .getContext('2d')!;
  const load = (src: string) =>
    ((image) => image.decode().then(() => createImageBitmap(image)))(Object.assign(new Image(), { src }));
  const icons = await Promise.all(ICONS.map(load));
  const shown = cooldowns.map(() => '');
  function box(
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    fillStyle: string | CanvasGradient,
  ) {
    context.beginPath();
    context.roundRect(x - width / 2, y - height / 2, width, height, radius);
    Object.assign(context, { fillStyle }).fill();
  }
  function write(text: string, x: number, y: number, size: number) {
    const look = {
      font: `700 ${size}px 'Hudsmith Bitter'`,
      textAlign: 'center',
      lineWidth: size / 5,
      strokeStyle: '#1c120a',
      fillStyle: '#fff6df',
    };
    Object.assign(context, look).strokeText(text, x, y + 0.35 * size);
    context.fillText(text, x, y + 0.35 * size);
  }
  function drawUnit({ x, y, name, color, health }, left = x - BAR.width / 2, width = BAR.width) {
    const gloss = context.createLinearGradient(0, y - BAR.height / 2, 0, y + BAR.height / 2);
    Object.entries({ 0: '#fff4', 0.45: '#fff0', 1: '#0003' }).forEach(([at, stop]) => gloss.addColorStop(+at, stop));
    context.save();
    context.beginPath();
    context.rect(left - 2, y - 30, width + 4, 60);
    context.clip();
    box(x, y, BAR.width + 3, BAR.height + 3, 9.5, '#1c120a');
    box(x, y, BAR.width, BAR.height, 8, '#e2c487');
    box(x, y, BAR.width - 2, BAR.height - 2, 7, '#33251b');
    context.clip();
    Object.assign(context, { fillStyle: color }).fillRect(
      x - BAR.width / 2 + 1,
      y - 30,
      ((BAR.width - 2) * health) / 100,
      60,
    );
    box(x, y, BAR.width, BAR.height, 0, gloss);
    write(name, x, y - 14, 12);
    context.restore();
  }
  function drawSlot(cooldown: Cooldown, now: number) {
    const { x, y, size, passive, icon } = cooldown;
    const [top, edge] = [-Math.PI / 2, ((angleOf(cooldown, now) - 90) * Math.PI) / 180];
    box(x, y, size + 2, size + 2, Math.min(9, size / 5 + 1), '#1c120a');
    box(x, y, size, size, Math.min(8, size / 5), '#e2c487');
    context.save();
    box(x, y, size - 2, size - 2, Math.min(8, size / 5), '#33251b');
    context.clip();
    context.drawImage(icons[ICONS.indexOf(icon)], x - size / 2 + 1, y - size / 2 + 1, size - 2, size - 2);
    context.beginPath();
    context.moveTo(x, y);
    context.arc(x, y, size, passive ? top : edge, passive ? edge : top + 2 * Math.PI);
    Object.assign(context, { fillStyle: '#000a' }).fill();
    context.restore();
    write(secondsOf(cooldown, now), x, y + (passive ? 0.42 * size : 0), 0.4 * size);
  }
  return ({ now, hurt }: Change) => {
    for (const i of hurt) {
      drawUnit(units[i]);
      shown.fill('', 3 * i, 3 * i + 3);
    }
    cooldowns.forEach((cooldown, i) => {
      const [seconds, before] = [secondsOf(cooldown, now), shown[i]];
      if (before === (shown[i] = `${seconds} ${pixelOf(cooldown, now)}`)) return;
      // An aura's number hangs over its frame, where the old one has to be painted out.
      if (cooldown.passive && before && !before.startsWith(`${seconds} `))
        drawUnit(units[Math.floor(i / 3)], cooldown.x - 9, 18);
      drawSlot(cooldown, now);
    });
  };
}

function hudsmith() {
  const at = ({ x, y }) => ({ x: x - 640, y: 360 - y });
  units.forEach((unit, i) => {
    const bar = hud.addChild(new ProgressBar({ ...at(unit), ...BAR, color: unit.color, bind: `raid.${i}` }));
    bar.addChild(new Text({ text: unit.name, size: 12, y: 14 }));
  });
  const slots = cooldowns.map(({ size, icon, passive, endsAt, duration, ...place }) =>
    hud.addChild(new ActionSlot({ ...at(place), size, icon, passive, cooldown: { endsAt, duration } })),
  );
  return ({ now, hurt, restarted }: Change) => {
    clock.advance(now - clock.now());
    hud.setState({ raid: Object.fromEntries(hurt.map((i) => [i, units[i].health])) });
    for (const i of restarted) slots[i].cooldown = { endsAt: cooldowns[i].endsAt, duration: cooldowns[i].duration };
    hud.flush();
  };
}

const contenders = { hudsmith, dom: () => dom(false), 'tuned dom': () => dom(true), react, canvas };

// The scene's time goes by frames, so that a slow contender has no less to draw than a quick one.
const clock = new ManualClock();
const frames = frameRunner();
let hud: HudRoot;
let show: (change: Change) => void;

/** Every contender gets an empty HUD, which brings the font. */
export async function mount(name: keyof typeof contenders) {
  hud = main().appendChild(new HudRoot({ storage: null, clock }));
  await hud.settled;
  await document.fonts.ready;
  show = await contenders[name]();
  show({ now: 0, hurt: [...units.keys()], restarted: [] });
  await hud.settled;
}

export const play = (seconds: number) => frames(seconds * FPS, (frame) => show(advance(frame)));
