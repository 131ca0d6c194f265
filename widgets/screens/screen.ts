import { css, type PropertyValues } from '@lit/reactive-element';
import { html, render } from 'lit';
import type { Label } from '../../core/strings.js';
import { gamepads } from '../../input/features.js';
import { watchGamepads } from '../../input/gamepad.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { mirroredText } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { dragging, spatialNavigation, templates } from '../features.js';
import { trackDrag } from '../stage/drag.js';
import { canFocus } from '../stage/focus.js';
import { firstFocusableIn } from '../stage/navigation.js';
import { moveFocus } from '../stage/spatial.js';
import { ScreenStack } from './stack.js';

// A screen is there to be steered, and looks for its first focus as it opens, so none of these can come late.
templates.provide({ html, render });
dragging.provide({ trackDrag });
spatialNavigation.provide({ moveFocus });
gamepads.provide({ watchGamepads });

export interface ScreenOptions
  extends WidgetOptions, Props<Screen, 'label' | 'dim' | 'popup' | 'closable' | 'defaultFocus'> {}

/**
 * A modal layer that covers the HUD. Open it with `hud.frontEnd.pushScreen`. Its origin is the HUD's center.
 *
 * @tag hud-screen
 * @cssprop --hud-backdrop - The color laid over the game.
 */
@builtIn('widgets/screen')
export class Screen extends Widget {
  static override tag = 'hud-screen';
  /** @internal */
  static override rules = css`
    .hud-screen.hud-widget {
      outline: 0 !important;
    }
    .hud-covered {
      visibility: hidden;
    }
    .hud-screen:dir(rtl) {
      ${mirroredText};
    }
    .hud-screen::before {
      content: '';
      position: absolute;
      inset: var(--hud-letterbox, 0);
    }
    .hud-dim::before {
      background: var(--hud-backdrop, #140c0699);
    }
  `;

  /** Its name, for screen readers. */
  @prop() label?: Label;
  /** Whether it darkens what is beneath it. */
  @prop(true) dim!: boolean;
  /** Whether the screens beneath it stay in view. */
  @prop(false) popup!: boolean;
  /** Whether Escape and a gamepad's B close it. */
  @prop(true) closable!: boolean;
  /** What takes the focus when it opens. Unset, the first widget that can. */
  @prop(undefined, { type: false }) defaultFocus?: Widget;

  constructor(options?: ScreenOptions) {
    super({ clickable: true, ...options });
  }

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** Takes the screen off the stack. It is not killed, and can be pushed again. */
  close(): void {
    this.hud?.frontEnd.popScreen(this);
  }

  /** Called once it is in the HUD, just before it takes the focus. */
  onOpen(): void {}
  /** Called when it becomes the top screen. */
  onBecomeActive(): void {}
  /** Called when another screen covers it, and before it closes. */
  onBecomeInactive(): void {}
  /** Called once it has left the stack. */
  onClose(): void {}
  /**
   * DST's name for the same moment, called right after `onClose`. The screen is not killed, and can be pushed again.
   */
  onDestroy(): void {}

  override onControl(control: string, down: boolean): boolean | void {
    if (control !== 'cancel' || !down || !this.closable) return false;
    this.close();
    return true;
  }

  /** @internal It comes from here, so that a HUD with no screens does without it. */
  _createStack(frontEnd: Widget): ScreenStack<Screen> {
    return new ScreenStack<Screen>(frontEnd);
  }

  /** @internal */
  _focusDefault(): void {
    const stage = this._stage;
    if (this.defaultFocus && canFocus(this.defaultFocus._node)) this.defaultFocus.setFocus();
    else stage?.steering.focusElement(stage.frames.measure(this._node, () => firstFocusableIn(this)) ?? this);
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this, 'role', 'dialog');
    setAttribute(this, 'aria-modal', 'true');
    setAttribute(this, 'aria-label', this.localize(this.label) || undefined);
    setAttribute(this, 'tabindex', -1);
    this.classList.toggle('hud-dim', this.dim);
    super.update(changed);
  }
}
