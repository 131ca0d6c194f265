import { anchorIn, anchorPoint, sizeOfBounds } from '../base/geometry.js';
import { Panel, type PanelOptions } from './panel.js';

/** The room that a sheet leaves around it, in standard units. */
const EDGE = 4;

/**
 * The panel of a stock screen. Its text has to be legible in every game, so it has standard units whatever the design
 * size, and may use the whole container, with the bars beside a letterboxed canvas.
 */
export class Sheet extends Panel {
  static override tag = 'hud-sheet';

  constructor(options?: PanelOptions) {
    super({ scaleMode: 'standard', ...options });
  }

  /** @internal */
  override _measure(): (() => void) | undefined {
    const stage = this._stage!;
    const { view, standard, layout } = stage;
    const anchor = this.anchor ?? 'center';
    const [side, from] = [anchorPoint(anchor), anchorIn(anchor, stage)];
    const { width, height } = sizeOfBounds(view);
    const offset = { x: view.left + side.x * width - from.x, y: view.top - side.y * height - from.y };
    const room = { x: width - 2 * EDGE * standard, y: height - 2 * EDGE * standard };
    return layout.nudge(this._node, offset) ?? this._fitInto(room);
  }
}
