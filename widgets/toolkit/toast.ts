import { css, type PropertyValues } from '@lit/reactive-element';
import type { Handle } from '../../core/ownership.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { danger, edge, ink, paper, radius } from '../base/theme.js';
import { Text, type TextOptions } from '../display/text.js';

export interface ToastOptions extends TextOptions, Props<Toast, 'tone' | 'seconds'> {}

/**
 * A short message that kills itself after a while. `hud.notify` shows one at the top of the HUD.
 *
 * @tag hud-toast
 */
@builtIn('widgets/toast')
export class Toast extends Text {
  static override tag = 'hud-toast';
  /** @internal */
  static override rules = css`
    .hud-toast {
      --hud-outline-width: 0;
      padding: 8px 16px;
      border: 2px solid ${edge};
      border-radius: ${radius};
      color: ${ink};
      background: ${paper};
      box-shadow: 0 3px 8px #0007;
      animation: hud-appear 0.2s;
    }
    .hud-toast[role='alert'] {
      padding-inline-start: 44px;
    }
    .hud-toast[role='alert']::before {
      content: '!' / '';
      position: absolute;
      inset-block: 0;
      inset-inline-start: 0;
      width: 30px;
      align-content: center;
      border-start-start-radius: calc(${radius} - 2px);
      border-end-start-radius: calc(${radius} - 2px);
      color: ${paper};
      background: ${danger};
    }
    @keyframes hud-appear {
      from {
        scale: 0.85;
      }
    }
  `;

  /** An error is marked, and screen readers say it at once. */
  @prop('info') tone!: 'info' | 'error';
  /** How long it stays. At 0 it stays until it is killed. */
  @prop(6) seconds!: number;

  #timer?: Handle | undefined;

  constructor(options?: ToastOptions) {
    super({ size: 17, maxWidth: 440, maxLines: 4, ...options });
  }

  protected override update(changed: PropertyValues): void {
    setAttribute(this, 'role', this.tone === 'error' ? 'alert' : 'status');
    if (!this.hasUpdated) this._sound(this.tone === 'error' ? 'error' : 'notify');
    if (!this.hasUpdated || changed.has('seconds')) {
      this.#timer?.remove();
      if (this.seconds > 0 && this.seconds < Infinity) this.#timer = this.doTaskInTime(this.seconds, () => this.kill());
    }
    super.update(changed);
  }
}
