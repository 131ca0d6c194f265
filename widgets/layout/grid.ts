import { css, type PropertyValues } from '@lit/reactive-element';
import { clamp, finite } from '../../core/merge.js';
import { builtIn } from '../../modding/hookable.js';
import { prop, type Props } from '../base/prop.js';
import { Flow, type FlowOptions } from './flow.js';

export interface GridOptions extends FlowOptions, Props<Grid, 'columns'> {}

/**
 * Places its children in rows of equal count, with the columns lined up.
 *
 * @tag hud-grid
 */
@builtIn('widgets/grid')
export class Grid extends Flow {
  static override tag = 'hud-grid';
  /** @internal */
  static override rules = css`
    .hud-grid {
      display: grid;
    }
  `;

  /** How many children make a row, up to 1,000. */
  @prop(3) columns!: number;

  constructor(options?: GridOptions) {
    super(options);
  }

  protected override update(changed: PropertyValues): void {
    this.style.gridTemplateColumns = `repeat(${clamp(Math.floor(finite(this.columns, 1)), 1, 1000)}, max-content)`;
    this.style.justifyItems = this.justify ?? 'center';
    super.update(changed);
  }
}
