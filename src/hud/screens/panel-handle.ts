import { css } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import type { Bounds, Point } from '../../widgets/base/geometry.js';
import { accent, edge, light, radius } from '../../widgets/base/theme.js';
import type { Widget } from '../../widgets/base/widget.js';
import type { Drag } from '../../widgets/stage/drag.js';
import { Pressable } from '../../widgets/toolkit/pressable.js';
import { placementAfter, snap } from '../layout/snap.js';

/** What a handle tells the editor, and asks of it. */
export interface HandleHost {
  select(name: string): void;
  /** The player has pressed `accept` on the handle, and wants its options. */
  openOptions(): void;
  neighbours(name: string): Bounds[];
}

const NUDGE = 4;

const NUDGES: Record<string, Point> = {
  focusUp: { x: 0, y: NUDGE },
  focusDown: { x: 0, y: -NUDGE },
  focusLeft: { x: -NUDGE, y: 0 },
  focusRight: { x: NUDGE, y: 0 },
};

/** The frame over one panel in the layout editor. Dragging it, or the arrows, move the panel. */
export class PanelHandle extends Pressable {
  static override tag = 'hud-panel-handle';
  /** @internal */
  static override rules = css`
    .hud-panel-handle {
      border: 2px dashed ${light};
      border-radius: ${radius};
      box-shadow: 0 0 0 1.5px ${edge};
      cursor: move;
    }
    .hud-panel-handle[aria-current] {
      border: 3px solid ${accent};
      background: color-mix(in srgb, ${accent} 20%, transparent);
    }
  `;

  constructor(
    readonly panelName: string,
    readonly target: Widget,
    label: Label,
    private readonly host: HandleHost,
  ) {
    super({ label, tooltip: label });
  }

  /** Lays the frame over its panel. */
  follow(): void {
    const { left, right, top, bottom } = this.target.getWorldBounds();
    const [width, height] = [Math.max(32, right - left + 8), Math.max(32, top - bottom + 8)];
    this.setPosition((left + right) / 2, (top + bottom) / 2);
    this.setRegionSize(width, height);
  }

  override onGainFocus(): void {
    // A pointer on its way to the options passes over other panels, and must not select them.
    if (this.hud!.input.device !== 'pointer') this.host.select(this.panelName);
  }

  override onControl(control: string, down: boolean): boolean {
    const nudge = NUDGES[control];
    if (down && nudge)
      this.hud!.layout.set(this.panelName, placementAfter(this.target.getWorldBounds(), nudge, this._node.stage!));
    if (down && (nudge || control === 'accept')) this.host.select(this.panelName);
    if (down && control === 'accept') this.host.openOptions();
    return !!nudge || control === 'accept';
  }

  /** @internal */
  override _startDrag(): Drag {
    const { layout } = this.hud!;
    const stage = this._node.stage!;
    const [box, neighbours] = [this.target.getWorldBounds(), this.host.neighbours(this.panelName)];
    this.host.select(this.panelName);
    return {
      move: (offset, { altKey }) =>
        layout._preview(
          this.panelName,
          placementAfter(box, altKey ? offset : snap(box, offset, neighbours, stage), stage),
        ),
      end: () => layout.set(this.panelName, {}),
    };
  }
}
