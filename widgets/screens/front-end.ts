import { quote } from '../../core/warn.js';
import { builtIn } from '../../modding/hookable.js';
import { Widget } from '../base/widget.js';
import { Tooltip } from '../display/tooltip.js';
import type { Screen } from './screen.js';
import type { ScreenStack } from './stack.js';

declare global {
  interface HTMLElementEventMap {
    /**
     * The HUD has taken the keyboard and gamepads from the game, changed its top screen, or given them back. So
     * `captured` can be true twice in a row, with different screens.
     */
    'hud-capture': CustomEvent<{ captured: boolean; screen: Screen | undefined }>;
  }
}

/** The layer above the HUD's widgets, with its stack of screens. Only the top screen takes input. */
@builtIn('frontend')
export class FrontEnd extends Widget {
  static override tag = 'hud-front-end';

  /** @internal */
  override _isFixture = true;
  /** The bubble that shows tooltips. */
  readonly hoverer: Tooltip = this.addChild(new Tooltip());
  /** The first screen brings it. */
  #stack?: ScreenStack<Screen>;

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** The top screen. */
  get activeScreen(): Screen | undefined {
    return this.#stack?.top;
  }

  /** The open screens, bottom first. */
  getScreens(): Screen[] {
    return this.#stack?.screens ?? [];
  }

  /** Opens a screen over the others, and returns it. One that a mod opens closes with that mod. */
  pushScreen<Opening extends Screen>(screen: Opening): Opening {
    if (!(screen instanceof Widget && '_focusDefault' in screen)) {
      throw new TypeError(`pushScreen takes a Screen, not ${quote(screen)}.`);
    }
    (this.#stack ??= screen._createStack(this)).push(screen);
    return screen;
  }

  /** Closes a screen, by default the top one. It sleeps, and can be pushed again. */
  popScreen(screen = this.activeScreen): void {
    this.#stack?.pop(screen);
  }
}
