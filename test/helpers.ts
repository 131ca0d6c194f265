import { executeServerCommand, sendKeys, sendMouse, setViewport } from '@web/test-runner-commands';
import { expect } from 'chai';
import { createHud, defineMod, HudRoot, ManualClock } from 'hudsmith';
import { getTexts as texts, loadMod, sampleState } from 'hudsmith/testing';
import { LIMITS } from '../loaders/sandbox/limits.js';
import { drawn, ownText, picture } from '../tools/testing/picture.js';

export { expect };

export { drawn, picture, texts };

/** Without its icons, so that items show their names. */
export const STATE = JSON.parse(JSON.stringify(sampleState, (key, value) => (key === 'icon' ? undefined : value)));

const cleanups = [];
/** Runs `fn` after the current test. */
export const later = (fn) => cleanups.push(fn);

/** What the page logged during the test. A test that expects an error takes it with `errors.splice(0)`. */
export const errors = [];
export const warnings = [];
console.error = (...args) =>
  errors.push(args.map((arg) => (arg?.stack ? `${arg}\n${arg.stack}` : String(arg))).join(' '));
console.warn = (...args) => warnings.push(args.join(' '));

before(() => setViewport({ width: 1280, height: 720 }));

// A sandboxed mod's time is counted by the clock, so a busy machine would stop one that does nothing wrong. Tests give
// it ten times as long, except for those of the limit itself.
const { milliseconds } = LIMITS;
beforeEach(() => void (LIMITS.milliseconds = 10 * milliseconds));
export const useRealTimeLimit = () => void (LIMITS.milliseconds = milliseconds);

let running;
beforeEach(function () {
  running = this.currentTest;
});

/**
 * In Firefox, skips the rest of a test: the runner can give it no touch, wheel, IME, media query or forced collection.
 */
export const needChromium = () => navigator.userAgent.includes('Firefox') && running.skip();

afterEach(async () => {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
  warnings.length = 0;
  const unexpected = errors.splice(0);
  expect(unexpected.length, `unexpected console errors: ${unexpected}`).to.equal(0);
});

/** A game's container, with its canvas. */
export function container(width = 1280, height = 720) {
  const element = document.createElement('div');
  element.style.cssText = `position:fixed;left:0;top:0;width:${width}px;height:${height}px`;
  element.innerHTML = '<canvas tabindex="-1" style="display:block;width:100%;height:100%"></canvas>';
  document.body.append(element);
  later(() => {
    element.querySelector('hud-root')?.kill?.();
    element.remove();
  });
  return element;
}

/** The stock HUD, saving nothing. */
export const stock = (options = {}, parent = container()) =>
  createHud(parent, { storage: null, state: STATE, ...options });

/** An empty HUD, saving nothing. */
export async function bare(options = {}, parent = container()) {
  const hud = parent.appendChild(new HudRoot({ storage: null, ...options }));
  await hud.settled;
  return hud;
}

export const mod = (id, main, info = {}) => defineMod({ id, name: `The ${id}`, version: '1.0.0', ...info }, main);

export function memoryStorage(items = {}) {
  return { items, getItem: (key) => items[key] ?? null, setItem: (key, value) => void (items[key] = value) };
}

export const findText = (root, text) => drawn(root).find((element) => ownText(element) === text);

export function center(element) {
  const { x, y, width, height } = element.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

const placeOf = (target) => (Array.isArray(target) ? target : center(target));

export async function hover(target) {
  later(() => sendMouse({ type: 'move', position: [640, 300] }));
  await sendMouse({ type: 'move', position: placeOf(target) });
}

export async function click(target) {
  await hover(target);
  await sendMouse({ type: 'click', position: placeOf(target) });
}

export async function drag(from, [dx, dy]) {
  const [x, y] = placeOf(from);
  await hover([x, y]);
  await sendMouse({ type: 'down' });
  for (const part of [0.5, 1])
    await sendMouse({ type: 'move', position: [Math.round(x + dx * part), Math.round(y + dy * part)] });
  await sendMouse({ type: 'up' });
}

export function devtools(method, params = {}) {
  needChromium();
  return executeServerCommand('devtools', { method, params });
}

/** Puts fingers down or lifts them. `fingers` maps a finger's id to its place. */
export function touch(type, fingers = {}, timestamp = undefined) {
  const touchPoints = Object.entries(fingers).map(([id, target]) => ({
    id: Number(id),
    x: placeOf(target)[0],
    y: placeOf(target)[1],
  }));
  return devtools('Input.dispatchTouchEvent', { type, touchPoints, timestamp });
}

/** The events carry their own times, so a slow machine does not make a tap into a hold. */
export async function tap(target, seconds = 0.05) {
  const start = Date.now() / 1000 - seconds;
  await touch('touchStart', { 0: target }, start);
  await touch('touchEnd', {}, start + seconds);
}

export const frame = () => new Promise(requestAnimationFrame);

export async function until(condition) {
  for (let frames = 0; !condition(); frames++) {
    if (frames > 900) throw new Error(`It never came true: ${condition}`);
    await frame();
  }
}

/** Records the DOM writes in a HUD. Calling the result returns those since the last call. */
export function watchWrites(hud) {
  const records = [];
  const observer = new MutationObserver((found) => records.push(...found));
  for (const root of [hud, hud.shadowRoot])
    observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
  later(() => observer.disconnect());
  return () =>
    [...records.splice(0), ...observer.takeRecords()].map(
      (record) => `${record.target.nodeName} ${record.attributeName ?? record.type}`,
    );
}

/** Counts the animation frames that are asked for from now on. */
export function countFrames() {
  const original = window.requestAnimationFrame;
  const counter = { count: 0, pass: () => new Promise((resolve) => original(() => original(resolve))) };
  window.requestAnimationFrame = (fn) => (counter.count++, original(fn));
  later(() => (window.requestAnimationFrame = original));
  return counter;
}

/** Records events of some types on a target, as a game's own listeners would see them. */
export function listen(target, types, describe = (event) => event.type, options = {}) {
  const seen = [];
  const aborter = new AbortController();
  for (const type of types.split(' '))
    target.addEventListener(type, (event) => seen.push(describe(event)), { ...options, signal: aborter.signal });
  later(() => aborter.abort());
  return seen;
}

/** Whether the garbage collector takes what `ref` points to. */
export async function isCollected(ref) {
  needChromium();
  for (let attempt = 0; attempt < 10; attempt++) {
    await frame();
    await gc({ type: 'major', execution: 'async' });
    if (!ref.deref()) return true;
  }
  return false;
}

export const near = (point, x, y, delta = 1) => {
  expect(point.x, 'x').to.be.closeTo(x, delta);
  expect(point.y, 'y').to.be.closeTo(y, delta);
};

export function overlaps(a, b) {
  const [p, q] = [a, b].map((box) => box.getBoundingClientRect?.() ?? box);
  return p.left < q.right - 0.5 && q.left < p.right - 0.5 && p.top < q.bottom - 0.5 && q.top < p.bottom - 0.5;
}

export function isInside(inner, outer) {
  const [p, q] = [inner, outer].map((box) => box.getBoundingClientRect?.() ?? box);
  return p.left > q.left - 1 && p.right < q.right + 1 && p.top > q.top - 1 && p.bottom < q.bottom + 1;
}

/** The colors on screen at some points, as `[r, g, b]`. */
export async function pixels(...points) {
  const data = await executeServerCommand('screenshot');
  const bitmap = await createImageBitmap(await (await fetch(`data:image/png;base64,${data}`)).blob());
  const context = new OffscreenCanvas(bitmap.width, bitmap.height).getContext('2d', { willReadFrequently: true });
  context.drawImage(bitmap, 0, 0);
  return points.map(([x, y]) => [...context.getImageData(x, y, 1, 1).data.slice(0, 3)]);
}

export async function keys(...presses) {
  for (const press of presses) {
    const parts = press.split('+').map((key) => (key === 'Space' ? ' ' : key));
    for (const down of parts) await sendKeys({ down });
    for (const up of parts.reverse()) await sendKeys({ up });
    await document.querySelector('hud-root')?.settled;
  }
}

const PAD_BUTTONS = 'A B X Y LB RB LT RT Select Start L3 R3 Up Down Left Right'.split(' ');

/** Connects a gamepad. No browser can be given a real one from a test, so this stands in for the Gamepad API. */
export function gamepad() {
  const state = {
    connected: true,
    mapping: 'standard',
    axes: [0, 0, 0, 0],
    buttons: PAD_BUTTONS.map(() => ({ pressed: false, value: 0 })),
  };
  const pad = {
    state,
    polls: 0,
    async set(name, value) {
      Object.assign(state.buttons[PAD_BUTTONS.indexOf(name)], { pressed: value > 0.5, value });
      await frame();
      await frame();
    },
    async press(...names) {
      for (const name of names) {
        await pad.set(name, 1);
        await pad.set(name, 0);
        await document.querySelector('hud-root')?.settled;
      }
    },
    disconnect() {
      state.connected = false;
      dispatchEvent(new Event('gamepaddisconnected'));
    },
  };
  navigator.getGamepads = () => (pad.polls++, [null, state.connected ? state : null, undefined, null]);
  dispatchEvent(new Event('gamepadconnected'));
  later(() => delete navigator.getGamepads);
  return pad;
}

/** The name of the focused widget, as a screen reader would give it. */
export const focusName = (hud) =>
  hud.focused?._focusTarget.getAttribute('aria-label') ?? hud.focused?.textContent.trim();

/** The drawn control of that name in the top screen, or else in the HUD. */
export function control(hud, name) {
  const found = drawn(hud.frontEnd.activeScreen ?? hud).filter((element) => element.focusable);
  return found.find((element) =>
    (element._focusTarget.getAttribute('aria-label') ?? element.textContent.trim()).startsWith(name),
  );
}

/** Counts the calls of a method, until the end of the test. */
export function counting(object, method) {
  const original = object[method];
  const calls = { count: 0 };
  object[method] = function (...args) {
    calls.count++;
    return original.apply(this, args);
  };
  later(() => (object[method] = original));
  return calls;
}

/** An empty HUD over black, on a clock that `pass` moves by some seconds, a frame at a time. */
export async function timed(options = {}) {
  const clock = new ManualClock();
  const hud = await bare({ clock, ...options });
  hud.parentElement.style.background = 'black';
  async function pass(...steps) {
    for (const seconds of steps) {
      await hud.settled;
      clock.advance(seconds);
      await frame();
      await hud.settled;
    }
  }
  return { hud, pass };
}

/**
 * Declares a mod's tests twice: for the mod as it was imported, and for the `.hudmod` of its folder in the sandbox.
 * `declare` gets what gives the mod.
 */
export function inBothModes(title, imported, folder, declare) {
  describe(`${title}, in the page`, () => declare(() => imported));
  describe(`${title}, in the sandbox`, () => {
    let loaded;
    before(async function () {
      this.timeout(120_000);
      loaded = await loadMod(`/${folder}.hudmod`);
      expect(loaded.info.permissions).not.to.include('page');
    });
    declare(() => loaded);
  });
}
