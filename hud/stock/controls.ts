import { builtIn } from '../../modding/hookable.js';
import { anchorPoint, scaleOf } from '../../widgets/base/geometry.js';
import type { Anchor } from '../../widgets/base/units.js';
import { Widget } from '../../widgets/base/widget.js';
import { Column } from '../../widgets/layout/column.js';
import { arrange, MARGIN } from './arrange.js';
import { ConnectionStatus } from './connection-status.js';
import type { DayClock } from './day-clock.js';
import { InventoryBar } from './inventory-bar.js';
import { SidePanel } from './side-panel.js';
import type { StatusDisplays } from './status-displays.js';

/** In the order in which they choose their places: later ones give way. */
const ANCHORS: Anchor[] = [
  'bottom',
  'top-right',
  'top-left',
  'top',
  'bottom-right',
  'bottom-left',
  'right',
  'left',
  'center',
];

const createRoot = (anchor: Anchor) =>
  Object.assign(new Column({ name: anchor, anchor, gap: MARGIN, fit: false }), { _holdsPanels: true });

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
  readonly roots = Object.fromEntries(ANCHORS.map((anchor) => [anchor, this.addChild(createRoot(anchor))])) as Readonly<
    Record<Anchor, Column>
  >;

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
    const stage = this._stage!;
    const roots = ANCHORS.map((anchor) => this.roots[anchor]).filter(
      (root) => !root._node.hiddenInDom && root._node.parent === this._node,
    );
    let writes = roots.map((root) => root._wrapAt(stage.width - 2 * MARGIN));
    if (!writes.some(Boolean)) {
      // The center is for what belongs there, such as a crosshair, so it never gives way.
      const movable = roots.filter((root) => root.anchor !== 'center');
      const wishes = movable.map((root) => ({
        at: anchorPoint(root.anchor ?? ''),
        width: root.offsetWidth * Math.abs(scaleOf(root).x),
        height: root.offsetHeight * Math.abs(scaleOf(root).y),
      }));
      writes = arrange(wishes, stage).map((spot, i) => stage.layout.nudge(movable[i]!._node, spot));
    }
    return () => writes.forEach((write) => write?.());
  }
}
