import type { PropertyValues } from 'lit';
import { toLabel, type Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { Column } from '../layout/column.js';
import type { FlowOptions } from '../layout/flow.js';
import { Button, type ButtonOptions } from './button.js';

/**
 * A column of buttons of one width, or with `direction: 'row'` a row of them.
 *
 * @tag hud-menu
 */
@builtIn('widgets/menu')
export class Menu extends Column {
  static override tag = 'hud-menu';

  constructor(options?: FlowOptions) {
    super({ align: 'stretch', ...options });
  }

  /** Its buttons, in the order shown. The list is frozen: add with `addItem`, and remove with an item's `kill`. */
  get items(): readonly Button[] {
    const buttons = this.getChildren().filter((child) => child instanceof Button);
    return Object.freeze(buttons.sort((a, b) => a.order - b.order));
  }

  /** Adds a button, with a tooltip or other options, and returns it. One that a mod adds goes with the mod. */
  addItem(text: Label, onClick: () => void, options?: ButtonOptions | Label): Button {
    const tooltip = toLabel(options);
    return this.addChild(new Button({ text, onClick, ...(tooltip ? { tooltip } : (options as ButtonOptions)) }));
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated) this.setAttribute('role', 'group');
    super.update(changed);
  }
}
