import { pull } from '../../core/rank.js';
import { enter } from '../../core/gate.js';
import { asGame, currentScope, type Handle } from '../../core/ownership.js';
import { untilClosed } from '../../core/registration.js';
import type { Widget } from '../base/widget.js';
import { activeElement } from '../stage/navigation.js';
import type { Modal } from '../stage/steering.js';

/** What the stack needs of a screen. */
interface Stackable extends Pick<Modal, '_focusDefault'> {
  readonly popup: boolean;
  onOpen(): void;
  onBecomeActive(): void;
  onBecomeInactive(): void;
  onClose(): void;
  onDestroy(): void;
}

interface Opened<Screen> {
  readonly screen: Screen;
  readonly handle: Handle;
  /** What had the browser's focus before it opened. */
  returnTo: Element | null;
}

const MAX_SCREENS = 64;

/** The open screens of a front end. It hands the focus on as they open and close. */
export class ScreenStack<Screen extends Widget & Stackable> {
  readonly #opened: Opened<Screen>[] = [];

  constructor(private readonly frontEnd: Widget) {}

  get top(): Screen | undefined {
    return this.#opened.at(-1)?.screen;
  }

  get screens(): Screen[] {
    return this.#opened.map(({ screen }) => screen);
  }

  push(screen: Screen): void {
    if (this.#opened.length >= MAX_SCREENS) throw new RangeError(`At most ${MAX_SCREENS} screens can be open.`);
    const opener = currentScope();
    const stage = this.frontEnd._stage;
    if (!stage) throw new Error('This HUD was killed.');
    if (this.screens.includes(screen) || opener?.closed) return;

    asGame(() => {
      const [covered, returnTo] = [this.top, activeElement()];
      this.frontEnd.addChild(screen);
      const handle = untilClosed(() => this.#close(opened), [opener, screen._node.instance.life]);
      const opened: Opened<Screen> = { screen, handle, returnTo };
      if (covered) enter(covered._node.maker, () => covered.onBecomeInactive());
      this.#opened.push(opened);
      stage.setInUse(screen._node, true, opener);
      if (document.pointerLockElement) document.exitPointerLock();
      this.#arrange();
      screen._sound('open');
      enter(screen._node.maker, () => screen.onOpen());
      screen._focusDefault();
      stage.steering.announce();
      enter(screen._node.maker, () => screen.onBecomeActive());
    });
  }

  pop(screen: Screen | undefined): void {
    this.#opened.find((opened) => opened.screen === screen)?.handle.remove();
  }

  #close(opened: Opened<Screen>): void {
    const { screen, returnTo } = opened;
    const stage = this.frontEnd._stage!;
    const above = this.#opened[this.#opened.indexOf(opened) + 1];
    asGame(() => {
      if (above) above.returnTo = returnTo;
      else enter(screen._node.maker, () => screen.onBecomeInactive());
      screen._sound('close');
      pull(this.#opened, opened);
      if (screen.getParent() === this.frontEnd) this.frontEnd.removeChild(screen);
      this.#arrange();
      const active = this.top;
      if (!above) {
        stage.frames.flush();
        if (returnTo instanceof HTMLElement && returnTo !== document.body) returnTo.focus({ preventScroll: true });
        if (active && !active.hasFocus) active._focusDefault();
        if (active) enter(active._node.maker, () => active.onBecomeActive());
      }
      stage.steering.announce();
      enter(screen._node.maker, () => screen.onClose());
      enter(screen._node.maker, () => screen.onDestroy());
    });
  }

  /** Puts everything but the top screen out of reach. */
  #arrange(): void {
    const { root, focus } = this.frontEnd._stage!;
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
