import { css, html } from 'lit';
import { enter } from '../../core/gate.js';
import { builtIn } from '../../modding/hookable.js';
import { keepWithin, sizeOfBounds } from '../base/geometry.js';
import { listOfUpTo } from '../base/limits.js';
import { prop } from '../base/prop.js';
import { accent } from '../base/theme.js';
import { Screen } from '../screens/screen.js';
import { Button } from './button.js';
import { Panel } from './panel.js';
import { ScrollableList } from './scrollable-list.js';
import { Spinner, type SpinnerOption, type SpinnerOptions } from './spinner.js';

const MAX_OPTIONS = 1000;
const [ROW_HEIGHT, MAX_ROWS, PADDING] = [36, 8, 8];

/** The open list of a dropdown. It is a screen, so that it is over everything and has the focus until it closes. */
class Choices<Value> extends Screen {
  static override tag = 'hud-choices';
  /** @internal */
  static override rules = css`
    .hud-choices .hud-panel {
      box-shadow: 0 6px 18px #0008;
    }
    .hud-choices .hud-button.hud-button {
      justify-content: start;
      min-height: ${ROW_HEIGHT}px;
      padding: 2px 10px;
      border: 0;
      outline-offset: -3px;
      box-shadow: none;
    }
    .hud-choices .hud-button:not(:hover, .hud-steered) {
      background: none;
    }
    .hud-choices .hud-button.hud-button[aria-current] {
      box-shadow: inset 5px 0 ${accent};
    }
  `;

  constructor(owner: Spinner<Value>) {
    super({ label: owner._name ?? owner._reading, popup: true, dim: false });
    const { view, standard } = owner._stage!;
    const field = owner._stage!.boundsOf(owner.querySelector('.hud-control')!);
    const row = ({ value, label = String(value) }: SpinnerOption<Value>) => {
      const button = new Button({
        text: label,
        onClick: () => (this.close(), enter(owner._node.maker, () => owner.choose(value))),
      });
      Object.assign(button.caption, { wrap: true, align: 'left' });
      if (value === owner.value) [button.ariaCurrent, this.defaultFocus] = ['true', button];
      return button;
    };
    const room = sizeOfBounds(view).height / standard - 4 * PADDING;
    const height = Math.min(room, ROW_HEIGHT * Math.min(MAX_ROWS, owner.options.length));
    const list = new ScrollableList({ items: owner.options, row, rowHeight: ROW_HEIGHT, height, label: this.label });
    list.scrollToIndex(Math.max(0, owner.options.findIndex(({ value }) => value === owner.value) - 2));

    const width = Math.max(160, (field.right - field.left) / standard);
    const size = { width: width * standard, height: (height + 2 * PADDING + 4) * standard };
    const y = field.bottom - size.height >= view.bottom ? field.bottom - size.height / 2 : field.top + size.height / 2;
    const place = keepWithin({ x: (field.left + field.right) / 2, y }, size, view);
    this.addChild(
      new Panel({ ...place, width, padding: PADDING, scaleMode: 'standard', fit: false, children: [list] }),
    );
  }

  override onOpen(): void {
    // The row of the present value has to exist before it can have the focus.
    this._stage!.frames.flush();
  }

  override onPointerButton(_button: number, down: boolean): void {
    const release = this._stage?.release?.event;
    if (!down && release?.composedPath()[0] === this) this.close();
  }

  override onClose(): void {
    this.kill();
  }
}

/**
 * Picks one value from a list that opens under it. While it is closed, left and right step through the values.
 *
 * @tag hud-dropdown
 * @csspart caption - The text.
 * @fires hud-change - The player changed the value.
 */
@builtIn('widgets/dropdown')
export class Dropdown<Value = unknown> extends Spinner<Value> {
  static override tag = 'hud-dropdown';

  /** What there is to choose from, up to 1,000. */
  @prop([], { type: Object, expects: listOfUpTo(MAX_OPTIONS) }) declare options: readonly SpinnerOption<Value>[];

  #choices?: Screen;

  constructor(options?: SpinnerOptions<Value>) {
    super(options);
  }

  get isOpen(): boolean {
    return this.#choices?.killed === false;
  }

  /** Opens the list. */
  override press(): void {
    if (!this.isEnabled() || !this.hasUpdated || !this.hud || !this.options.length || this.isOpen) return;
    const choices = (this.#choices = this.hud.frontEnd.pushScreen(new Choices(this)));
    // The list closes with the dropdown, and the dropdown follows the list.
    const forget = this._node.instance.life.add({ remove: () => choices.close(), sync: () => choices.close() });
    choices._node.instance.life.add({ remove: () => (forget(), this.requestUpdate()) });
    this.requestUpdate();
  }

  /** @internal */
  override get _name() {
    return [this.localize(super._name), this._reading].filter(Boolean).join(': ');
  }

  /** @internal */
  override _aria() {
    return { role: 'button', haspopup: 'dialog', expanded: String(this.isOpen) };
  }

  protected override render(): unknown {
    return html`<span class="hud-control" aria-hidden="true">
      <span class="hud-reading">${this._reading}</span>
      <svg class="hud-arrow" viewBox="0 0 26 26"><path d="M6 9h14l-7 10z" /></svg>
    </span>`;
  }
}
