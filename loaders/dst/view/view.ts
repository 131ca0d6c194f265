// Where Lua's HUD lies in ours: beneath the roots, with its screens on one of our screens.

import { css } from '@lit/reactive-element';
import { defineStrings } from '../../../core/strings.js';
import type { HudRoot } from '../../../hud/root/hud-root.js';
import type { Point, Size } from '../../../widgets/base/units.js';
import { Widget } from '../../../widgets/base/widget.js';
import { Screen } from '../../../widgets/screens/screen.js';
import type { Fields } from './fields.js';

const strings = defineStrings('dst', { screen: "A mod's screen" });

/** A point from which Lua's coordinates count: the bottom left corner, in standard units. */
class Origin extends Widget {
  static override tag = 'hud-dst-origin';
}

/** The DST-shaped HUD. It covers ours. */
export class DstView extends Widget {
  static override tag = 'hud-dst';
  /** @internal */
  static override rules = css`
    .hud-dst-origin {
      direction: ltr;
    }
  `;

  /** Lua's HUD goes in the first, and its other screens in the second. */
  readonly layers = [this.addChild(new Origin()), new Origin()] as const;
  /** It is open while Lua has a screen, so that the game's input rests and the focus stays inside. */
  readonly screen = new Screen({ label: strings.screen, dim: false, closable: false, children: [this.layers[1]] });
  /** Empty boxes over Lua's panels. They are anchored, so the roots keep clear of them. */
  readonly #obstacles: Widget[] = [];

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** The size of Lua's screen. */
  get screenSize(): Size {
    const { area, standard } = this._stage!;
    return { width: (area.right - area.left) / standard, height: (area.top - area.bottom) / standard };
  }

  /** Turns HUD units into Lua's pixels. */
  toScreen({ x, y }: Point): Point {
    const { area, standard } = this._stage!;
    return { x: (x - area.left) / standard, y: (y - area.bottom) / standard };
  }

  fit(): void {
    const { area, standard } = this._stage!;
    for (const layer of this.layers) Object.assign(layer, { x: area.left, y: area.bottom, scale: standard });
  }

  setScreenOpen(isOpen: boolean): void {
    // A HUD that was killed has no screens left.
    const frontEnd = (this.hud as HudRoot | undefined)?.frontEnd;
    if (!frontEnd || isOpen === frontEnd.getScreens().includes(this.screen)) return;
    if (isOpen) frontEnd.pushScreen(this.screen);
    else frontEnd.popScreen(this.screen);
  }

  setObstacles(boxes: readonly Fields[]): void {
    const { standard } = this._stage!;
    for (const extra of this.#obstacles.splice(boxes.length)) extra.kill();
    boxes.forEach((box, i) => {
      const [x, y, width, height] = ['x', 'y', 'w', 'h'].map((key) => box.number(key) * standard) as number[];
      Object.assign((this.#obstacles[i] ??= this.addChild(new Widget({ anchor: 'bottom-left' }))), {
        x,
        y,
        width,
        height,
      });
    });
  }

  override onKill(): void {
    this.setScreenOpen(false);
    this.screen.kill();
  }
}
