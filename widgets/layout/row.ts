import { builtIn } from '../../modding/hookable.js';
import { Flow } from './flow.js';

/**
 * Places its children left to right, and wraps.
 *
 * @tag hud-row
 */
@builtIn('widgets/row')
export class Row extends Flow {
  static override tag = 'hud-row';
}
