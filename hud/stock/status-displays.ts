import { builtIn } from '../../modding/hookable.js';
import { Column } from '../../widgets/layout/column.js';
import type { FlowOptions } from '../../widgets/layout/flow.js';
import { Row } from '../../widgets/layout/row.js';
import { HealthBadge, HungerBadge, MoistureMeter, SanityBadge } from './status-badges.js';

/** Three badges, with room for wide numbers under them. */
const SLOT_WIDTH = 236;

/**
 * The player's badges, and two slots that mods add to.
 *
 * @tag hud-status-displays
 */
@builtIn('widgets/statusdisplays')
export class StatusDisplays extends Column {
  static override tag = 'hud-status-displays';

  /** The slot for badges. */
  readonly badges: Row = this.addChild(
    new Row({ name: 'badges', panel: 'badges', width: SLOT_WIDTH, gap: 10, align: 'start' }),
  );
  /** The slot for minibadges, under the badges. */
  readonly minibadges: Row = this.addChild(
    new Row({ name: 'minibadges', panel: 'minibadges', width: SLOT_WIDTH, gap: 7 }),
  );

  readonly stomach: HungerBadge = this.badges.addChild(new HungerBadge({ name: 'stomach' }));
  readonly brain: SanityBadge = this.badges.addChild(new SanityBadge({ name: 'brain' }));
  readonly heart: HealthBadge = this.badges.addChild(new HealthBadge({ name: 'heart' }));
  readonly moisture: MoistureMeter = this.badges.addChild(new MoistureMeter({ name: 'moisture' }));

  constructor(options?: FlowOptions) {
    super({ gap: 10, ...options });
  }
}
