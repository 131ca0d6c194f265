import { css, type PropertyValues } from '@lit/reactive-element';
import { asScope } from '../../core/ownership.js';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { setAttribute } from '../base/dom.js';
import { prop, type Props } from '../base/prop.js';
import { accent, shade } from '../base/theme.js';
import type { Widget } from '../base/widget.js';
import { Column } from '../layout/column.js';
import type { FlowOptions } from '../layout/flow.js';
import { Row } from '../layout/row.js';
import { Button } from './button.js';

export interface TabsOptions extends FlowOptions, Props<Tabs, 'value' | 'onChange' | 'label'> {}

const MAX_TABS = 32;

/**
 * Shows one of its children at a time, under a row of tabs. A child's tab says what `addTab` was given, or else its
 * `name`.
 *
 * @tag hud-tabs
 * @csspart bar - The row of tabs.
 * @fires hud-change - The player chose another tab.
 */
@builtIn('widgets/tabs')
export class Tabs extends Column {
  static override tag = 'hud-tabs';
  /** @internal */
  static override rules = css`
    .hud-tabs .hud-button[role='tab'] {
      min-height: 36px;
    }
    .hud-tabs .hud-button[role='tab'][aria-selected='true'] {
      background: color-mix(in srgb, ${accent} 70%, ${shade});
      box-shadow: inset 0 -4px currentColor;
    }
  `;

  /** The chosen child: its `name`, or else its index. While there is no such child, the first is shown. */
  @prop() value?: string | number;
  /** Called when the player chooses another tab. */
  @prop(undefined, { type: false }) onChange?: (value: string | number) => void;
  /** The name of the row of tabs, for screen readers. */
  @prop() label?: Label;

  readonly bar: Row = this.addChild(new Row({ name: 'bar', gap: 4, justify: 'start', order: -1 }));
  readonly #titles = new WeakMap<Widget, Label>();
  readonly #buttons = new Map<Widget, Button>();

  constructor(options?: TabsOptions) {
    super({ align: 'stretch', justify: 'start', ...options });
  }

  /** The child that is shown. */
  get page(): Widget | undefined {
    const pages = this.#pages;
    return pages.find((page, index) => (page.name ?? index) === this.value) ?? pages[0];
  }

  get #pages(): Widget[] {
    return this.getChildren()
      .filter((child) => child !== this.bar && !child.overlay)
      .sort((a, b) => a.order - b.order);
  }

  /**
   * Adds a child with the text of its tab, and returns the child. There can be 32. One that a mod adds goes with the
   * mod.
   */
  addTab<Page extends Widget>(text: Label, page: Page): Page {
    if (this.#pages.length >= MAX_TABS) throw new RangeError(`Tabs holds up to ${MAX_TABS} pages.`);
    this.#titles.set(this.addChild(page), text);
    return page;
  }

  /** Takes a tab as the player's choice, and tells `onChange` if it is new. */
  choose(value: string | number): void {
    const before = this.page;
    this.value = value;
    if (this.page === before) return;
    this._emit('hud-change', value);
    this.onChange?.(value);
  }

  protected override update(changed: PropertyValues): void {
    const [pages, chosen] = [this.#pages.slice(0, MAX_TABS), this.page];
    for (const [page, button] of this.#buttons) {
      if (pages.includes(page)) continue;
      this.#buttons.delete(page);
      button._node.kill();
      page.show();
    }
    pages.forEach((page, order) => {
      const choose = () => this.choose(page.name ?? this.#pages.indexOf(page));
      const button = this.#buttons.get(page) ?? this.bar.addChild(new Button({ onClick: choose }));
      const text = this.#titles.get(page) ?? page.name ?? String(order + 1);
      this.#buttons.set(page, Object.assign(button, { text, order }));
      setAttribute(button, 'role', 'tab');
      setAttribute(button, 'aria-selected', String(page === chosen));
      // If a mod has put the game's widget here, hiding it is undone with that mod too.
      asScope(page._node.instance.writerOf('_place'), () => (page.shown = page === chosen));
    });
    setAttribute(this.bar, 'role', 'tablist');
    setAttribute(this.bar, 'aria-label', this.localize(this.label) || undefined);
    super.update(changed);
  }
}
