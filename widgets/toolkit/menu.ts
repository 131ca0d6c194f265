import type { PropertyValues } from 'lit';
import type { Label } from '../../core/strings.js';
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

  /** Adds a button, and returns it. One that a mod adds goes with the mod. */
  addItem(text: Label, onClick: () => void, options?: ButtonOptions): Button {
    return this.addChild(new Button({ text, onClick, ...options }));
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated) this.setAttribute('role', 'group');
    super.update(changed);
  }
}
