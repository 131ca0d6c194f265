import { css, type PropertyValues } from '@lit/reactive-element';
import { html, render } from 'lit';
import type { Handle } from '../../core/ownership.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { templates } from '../features.js';
import type { HudState } from '../base/hud-state.js';

templates.provide({ html, render });

export interface TemplateOptions extends WidgetOptions, Props<Template, 'content'> {}

/**
 * Places any Lit template in the tree. Its links, buttons and fields take the pointer and the focus; the rest lets
 * the pointer through. Widgets in it become its children.
 *
 * @tag hud-template
 */
@builtIn('widgets/template')
export class Template extends Widget {
  static override tag = 'hud-template';
  /** @internal */
  static override rules = css`
    .hud-template:not(.hud-flowed) {
      width: max-content;
    }
    .hud-template :where(a[href], button, input, label, select, summary, textarea, [contenteditable]) {
      pointer-events: auto;
      user-select: text;
    }
  `;

  /** A template, or a function that makes one from the state. A function is called again when the state changes. */
  @prop(undefined, { type: false, shallow: true }) content?: ((state: HudState) => unknown) | object | string;

  #following?: Handle | undefined;

  constructor(options?: TemplateOptions) {
    super(options);
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('content')) {
      this.#following?.remove();
      if (typeof this.content === 'function')
        this.#following = this.watch(
          (state) => state,
          () => this.requestUpdate(),
        );
    }
    super.update(changed);
    this._stage?.layout.invalidate(this._node);
  }

  protected override render(): unknown {
    const { content } = this;
    return (typeof content === 'function' ? content(this._stage!.store.state) : content) ?? '';
  }
}
