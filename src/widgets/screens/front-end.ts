import { pull } from '../../core/rank.js';
import { ambient, runAs, untilClosed, type Handle } from '../../core/scope.js';
import { quote } from '../../core/warn.js';
import { hookable } from '../../modding/hookable.js';
import { Widget } from '../base/widget.js';
import { Tooltip } from '../display/tooltip.js';
import { activeElement } from '../stage/navigation.js';
import type { Screen } from './screen.js';

interface Opened {
  readonly screen: Screen;
  readonly handle: Handle;
  /** What had the browser's focus before it opened. */
  returnTo: Element | null;
}

const MAX_SCREENS = 64;

/** The layer above the HUD's widgets, with its stack of screens. Only the top screen takes input. */
@hookable('frontend')
export class FrontEnd extends Widget {
  static override tag = 'hud-front-end';

  /** The bubble that shows tooltips. */
  readonly hoverer: Tooltip = this.addChild(new Tooltip());
  readonly #stack: Opened[] = [];

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** The top screen. */
  get activeScreen(): Screen | undefined {
    return this.#stack.at(-1)?.screen;
  }

  /** The open screens, bottom first. */
  getScreens(): Screen[] {
    return this.#stack.map(({ screen }) => screen);
  }

  /** Opens a screen over the others, and returns it. One that a mod opens closes with that mod. */
  pushScreen<Opening extends Screen>(screen: Opening): Opening {
    if (!(screen instanceof Widget && '_focusDefault' in screen)) {
      throw new TypeError(`pushScreen takes a Screen, not ${quote(screen)}.`);
    }
    if (this.#stack.length >= MAX_SCREENS) throw new RangeError(`At most ${MAX_SCREENS} screens can be open.`);
    const opener = ambient.scope;
    const stage = this._node.stage;
    if (!stage) throw new Error('This HUD was killed.');
    if (this.getScreens().includes(screen) || opener?.closed) return screen;

    runAs(undefined, () => {
      const [covered, returnTo] = [this.activeScreen, activeElement()];
      this.addChild(screen);
      const handle = untilClosed(() => this.#close(opened), [opener, screen._node.instance.life]);
      const opened: Opened = { screen, handle, returnTo };
      covered?._node.invoke(() => covered.onBecomeInactive());
      this.#stack.push(opened);
      stage.setInUse(screen._node, true, opener);
      if (document.pointerLockElement) document.exitPointerLock();
      this.#arrange();
      screen._node.invoke(() => screen.onOpen());
      screen._focusDefault();
      stage.steering.announce();
      screen._node.invoke(() => screen.onBecomeActive());
    });
    return screen;
  }

  /** Closes a screen, by default the top one. It sleeps, and can be pushed again. */
  popScreen(screen = this.activeScreen): void {
    this.#stack.find((opened) => opened.screen === screen)?.handle.remove();
  }

  #close(opened: Opened): void {
    const { screen, returnTo } = opened;
    const stage = this._node.stage!;
    const above = this.#stack[this.#stack.indexOf(opened) + 1];
    runAs(undefined, () => {
      if (above) above.returnTo = returnTo;
      else screen._node.invoke(() => screen.onBecomeInactive());
      pull(this.#stack, opened);
      if (screen.getParent() === this) this.removeChild(screen);
      this.#arrange();
      const active = this.activeScreen;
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
    const { root, focus } = this._node.stage!;
    const active = this.activeScreen;
    (root._containerFor(root) as HTMLElement).inert = !!active;
    const lowestInView = this.#stack.findLastIndex(({ screen }) => !screen.popup);
    this.#stack.forEach(({ screen }, index) => {
      screen.inert = screen !== active;
      screen.classList.toggle('hud-covered', index < lowestInView);
    });
    if (active && !active.hasFocus) focus.set(undefined);
  }
}
