import { builtIn } from '../../modding/hookable.js';
import { Widget } from '../../widgets/base/widget.js';
import { arranging } from '../features.js';
import { placeRoots } from '../root/place-roots.js';
import { addRoots, type Roots } from '../root/roots.js';
import { ConnectionStatus } from './connection-status.js';
import type { DayClock } from './day-clock.js';
import { InventoryBar } from './inventory-bar.js';
import { SidePanel } from './side-panel.js';
import type { StatusDisplays } from './status-displays.js';

arranging.provide({ placeRoots });

/**
 * The stock HUD. Its nine roots are columns at the HUD's edges, corners and center, which move aside and shrink so
 * that none covers another.
 *
 * @tag hud-controls
 */
@builtIn('widgets/controls')
export class Controls extends Widget {
  static override tag = 'hud-controls';

  /** The roots, by anchor. */
  readonly roots: Roots = addRoots(this);

  readonly sidePanel: SidePanel = this.roots['top-right'].addChild(new SidePanel());
  readonly inventory: InventoryBar = this.roots.bottom.addChild(new InventoryBar({ name: 'inventory', order: 1 }));
  readonly connection: ConnectionStatus = this.roots.top.addChild(new ConnectionStatus());
  readonly status: StatusDisplays = this.sidePanel.status;
  readonly clock: DayClock = this.sidePanel.clock;

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** @internal */
  override get _measures(): boolean {
    return true;
  }

  /** @internal */
  override _measure(): () => void {
    return placeRoots(this, Object.values(this.roots));
  }
}
