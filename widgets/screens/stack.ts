import { pull } from '../../core/rank.js';
import { ambient, runAs, untilClosed, type Handle } from '../../core/scope.js';
import { activeElement } from '../stage/navigation.js';
import type { FrontEnd } from './front-end.js';
import type { Screen } from './screen.js';

interface Opened {
  readonly screen: Screen;
  readonly handle: Handle;
  /** What had the browser's focus before it opened. */
  returnTo: Element | null;
}

const MAX_SCREENS = 64;

/** The open screens of a front end. It hands the focus on as they open and close. */
export class ScreenStack {
  readonly #opened: Opened[] = [];

  constructor(private readonly frontEnd: FrontEnd) {}

  get top(): Screen | undefined {
    return this.#opened.at(-1)?.screen;
  }

  get screens(): Screen[] {
    return this.#opened.map(({ screen }) => screen);
  }

  push(screen: Screen): void {
    if (this.#opened.length >= MAX_SCREENS) throw new RangeError(`At most ${MAX_SCREENS} screens can be open.`);
    const opener = ambient.scope;
    const stage = this.frontEnd._node.stage;
    if (!stage) throw new Error('This HUD was killed.');
    if (this.screens.includes(screen) || opener?.closed) return;

    runAs(undefined, () => {
      const [covered, returnTo] = [this.top, activeElement()];
      this.frontEnd.addChild(screen);
      const handle = untilClosed(() => this.#close(opened), [opener, screen._node.instance.life]);
      const opened: Opened = { screen, handle, returnTo };
      covered?._node.invoke(() => covered.onBecomeInactive());
      this.#opened.push(opened);
      stage.setInUse(screen._node, true, opener);
      if (document.pointerLockElement) document.exitPointerLock();
      this.#arrange();
      screen._node.invoke(() => screen.onOpen());
      screen._focusDefault();
      stage.steering.announce();
      screen._node.invoke(() => screen.onBecomeActive());
    });
  }

  pop(screen: Screen | undefined): void {
    this.#opened.find((opened) => opened.screen === screen)?.handle.remove();
  }

  #close(opened: Opened): void {
    const { screen, returnTo } = opened;
    const stage = this.frontEnd._node.stage!;
    const above = this.#opened[this.#opened.indexOf(opened) + 1];
    runAs(undefined, () => {
      if (above) above.returnTo = returnTo;
      else screen._node.invoke(() => screen.onBecomeInactive());
      pull(this.#opened, opened);
      if (screen.getParent() === this.frontEnd) this.frontEnd.removeChild(screen);
      this.#arrange();
      const active = this.top;
      if (!above) {
        stage.frames.flush();
        if (returnTo instanceof HTMLElement && returnTo !== document.body) returnTo.focus({ preventScroll: true });
        if (active && !active.hasFocus) active._focusDefault();
        active?._node.invoke(() => active.onBecomeActive());
      }
      stage.steering.announce();
      screen._node.invoke(() => screen.onClose());
    });
  }

  /** Puts everything but the top screen out of reach. */
  #arrange(): void {
    const { root, focus } = this.frontEnd._node.stage!;
    const active = this.top;
    (root._containerFor(root) as HTMLElement).inert = !!active;
    const lowestInView = this.#opened.findLastIndex(({ screen }) => !screen.popup);
    this.#opened.forEach(({ screen }, index) => {
      screen.inert = screen !== active;
      screen.classList.toggle('hud-covered', index < lowestInView);
    });
    if (active && !active.hasFocus) focus.set(undefined);
  }
}
