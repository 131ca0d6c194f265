// The nine columns in which panels go: one at each edge and corner of the HUD, and one at its center.

import type { Anchor } from '../../widgets/base/units.js';
import { Widget } from '../../widgets/base/widget.js';
import { Column } from '../../widgets/layout/column.js';
import { arranging } from '../features.js';
import { MARGIN } from './margin.js';

/** The roots of a HUD, by anchor. */
export type Roots = Readonly<Record<Anchor, Column>>;

/** In the order in which they choose their places: later ones give way. */
const ANCHORS = 'bottom top-right top-left top bottom-right bottom-left right left center'.split(' ') as Anchor[];

export function addRoots(holder: Widget, scaleMode?: 'standard'): Roots {
  const create = (anchor: Anchor) =>
    Object.assign(new Column({ name: anchor, anchor, gap: MARGIN, fit: false, scaleMode }), { _holdsPanels: true });
  return Object.fromEntries(ANCHORS.map((anchor) => [anchor, holder.addChild(create(anchor))])) as Roots;
}

/** Holds the roots of a HUD that has no `Controls`. There they also keep clear of the game's anchored widgets. */
export class OwnRoots extends Widget {
  static override tag = 'hud-roots';

  /** @internal */
  override _isFixture = true;
  readonly roots = addRoots(this, 'standard');

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** @internal */
  override get _vacant(): boolean {
    return this._node.children.every(({ widget }) => widget._vacant);
  }

  /** @internal */
  override get _measures(): boolean {
    return true;
  }

  /** @internal */
  override _measure(): (() => void) | undefined {
    if (arranging.code) return arranging.code.placeRoots(this, Object.values(this.roots));
    void this._stage!.use(arranging, () => this._relayout());
  }
}
