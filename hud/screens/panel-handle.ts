import { css } from '@lit/reactive-element';
import type { Label } from '../../core/strings.js';
import { setAttribute } from '../../widgets/base/dom.js';
import type { Anchor, Bounds, Point } from '../../widgets/base/units.js';
import { accent, edge, light, radius } from '../../widgets/base/theme.js';
import type { Widget } from '../../widgets/base/widget.js';
import { Text } from '../../widgets/display/text.js';
import type { Drag } from '../../widgets/base/contracts.js';
import { Pressable } from '../../widgets/toolkit/pressable.js';
import { boxAt, placementAfter, snap } from '../layout/snap.js';

/** What a handle tells the editor, and asks of it. */
export interface HandleHost {
  select(name: string): void;
  /** The player has pressed `accept` on the handle, and wants its options. */
  openOptions(): void;
  neighbours(name: string): Bounds[];
}

const NUDGE = 4;

/** What stands in for a panel with nothing to show. */
const STAND_IN = { width: 200, height: 48 };

const anchorAbove = (widget: Widget | undefined): Anchor =>
  widget ? (widget.anchor ?? anchorAbove(widget.getParent())) : 'center';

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

  readonly #caption: Text;

  constructor(
    readonly panelName: string,
    readonly target: Widget,
    label: Label,
    private readonly host: HandleHost,
  ) {
    super({ label, tooltip: label, scaleMode: 'standard' });
    this.#caption = this.addChild(new Text({ text: label, size: 18, plate: true, shrink: true, ...STAND_IN }));
  }

  /** Lays the frame over its panel. That of an empty panel shows only while it is selected, with its name. */
  follow(isSelected: boolean): void {
    this.#caption.shown = !this.target.isVisible();
    this.shown = isSelected || !this.#caption.shown;
    setAttribute(this, 'aria-current', isSelected ? 'true' : undefined);
    const { left, right, top, bottom } = this.#getBox();
    const sideOf = (length: number) => Math.max(32, length / this._stage!.standard + 8);
    this.setPosition((left + right) / 2, (top + bottom) / 2);
    this.setRegionSize(sideOf(right - left), sideOf(top - bottom));
  }

  override onGainFocus(): void {
    // A pointer on its way to the options passes over other panels, and must not select them.
    if (this.hud!.input.device !== 'pointer') this.host.select(this.panelName);
  }

  override onControl(control: string, down: boolean): boolean {
    const [way, { standard }] = [NUDGES[control], this._stage!];
    const nudge = way && { x: way.x * standard, y: way.y * standard };
    if (down && nudge) this.hud!.layout.set(this.panelName, placementAfter(this.#getBox(), nudge, this._stage!));
    if (down && (nudge || control === 'accept')) this.host.select(this.panelName);
    if (down && control === 'accept') this.host.openOptions();
    return !!nudge || control === 'accept';
  }

  /** @internal */
  override _startDrag(): Drag {
    const { layout } = this.hud!;
    const stage = this._stage!;
    const [box, neighbours] = [this.#getBox(), this.host.neighbours(this.panelName)];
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

  #getBox(): Bounds {
    if (this.target.isVisible()) return this.target.getWorldBounds();
    const { anchor, x = 0, y = 0 } = this.hud!.layout.get(this.panelName) ?? {};
    const stage = this._stage!;
    const size = { width: STAND_IN.width * stage.standard, height: STAND_IN.height * stage.standard };
    return boxAt(anchor ?? anchorAbove(this.target), anchor ? { x, y } : {}, size, stage);
  }
}
