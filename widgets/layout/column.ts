import { builtIn } from '../../modding/hookable.js';
import { Flow, type FlowOptions } from './flow.js';

/**
 * Places its children top to bottom.
 *
 * @tag hud-column
 */
@builtIn('widgets/column')
export class Column extends Flow {
  static override tag = 'hud-column';

  constructor(options?: FlowOptions) {
    super({ direction: 'column', ...options });
  }
}
