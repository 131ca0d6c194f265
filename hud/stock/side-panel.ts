import { builtIn } from '../../modding/hookable.js';
import { Column } from '../../widgets/layout/column.js';
import type { FlowOptions } from '../../widgets/layout/flow.js';
import { Row } from '../../widgets/layout/row.js';
import { DayClock } from './day-clock.js';
import { StatusDisplays } from './status-displays.js';

/**
 * The clocks over the status displays.
 *
 * @tag hud-side-panel
 */
@builtIn('widgets/sidepanel')
export class SidePanel extends Column {
  static override tag = 'hud-side-panel';

  /** The slot for clocks. */
  readonly clocks: Row = this.addChild(new Row({ name: 'clocks', panel: 'clocks', width: 236, gap: 12 }));
  readonly clock: DayClock = this.clocks.addChild(new DayClock({ name: 'clock' }));
  readonly status: StatusDisplays = this.addChild(new StatusDisplays({ name: 'status' }));

  constructor(options?: FlowOptions) {
    super({ gap: 12, ...options });
  }
}
