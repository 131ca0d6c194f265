import { css, type PropertyValues } from '@lit/reactive-element';
import { finite, isRecord } from '../../core/merge.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { round } from '../base/dom.js';
import { numberFrom, oneOf } from '../base/limits.js';
import { prop, type Props } from '../base/prop.js';
import { edge, light, radius, ring, well } from '../base/theme.js';
import type { Bounds, Point, Size } from '../base/units.js';
import { BlipView, type BlipViewOptions } from './blips.js';
import { cssUrlOf, loadSource, useLoad } from './textures.js';

export interface MinimapOptions
  extends BlipViewOptions, Props<Minimap, 'src' | 'bounds' | 'range' | 'rotates' | 'shape'> {}

const strings = defineStrings('minimap', { label: 'Map' });

const SIDE = 160;

const areBounds = (bounds: Bounds) =>
  !(isRecord(bounds) && bounds.right > bounds.left && bounds.bottom > bounds.top) &&
  'left, top, right and bottom, with y running down';

/**
 * The world from above: a picture of it, an arrow for the player, and blips.
 *
 * @tag hud-minimap
 */
@builtIn('widgets/minimap')
export class Minimap extends BlipView {
  static override tag = 'hud-minimap';
  /** @internal */
  static override rules = css`
    .hud-minimap {
      ${ring};
      width: ${SIDE}px;
      height: ${SIDE}px;
      background: ${well};
    }
    .hud-minimap.hud-square {
      border-radius: ${radius};
    }
    .hud-terrain {
      background: 0 0 / 100% 100%;
    }
    .hud-player {
      z-index: 1;
      filter: drop-shadow(0 0 1px ${edge}) drop-shadow(0 0 1px ${edge});
    }
    .hud-player::before {
      content: '';
      display: block;
      height: 100%;
      background: ${light};
      clip-path: polygon(50% 0, 92% 100%, 50% 76%, 8% 100%);
    }
  `;

  /** A picture of the world. */
  @prop() src?: string;
  /** The part of the world that the picture covers. */
  @prop(undefined, { type: Object, expects: areBounds }) bounds?: Bounds;
  /** How far from the player it shows, in the world's units. Unset, it shows all of `bounds` and the arrow moves. */
  @prop(undefined, { type: Number, expects: numberFrom(1e-6, 1e12) }) range?: number;
  /** Turns the map so that the player always faces up. */
  @prop(false) rotates!: boolean;
  /** Its outline. */
  @prop('circle', { expects: oneOf('circle', 'square') }) shape!: 'circle' | 'square';

  readonly #terrain = this._view.appendChild(
    Object.assign(document.createElement('div'), { className: 'hud-terrain' }),
  );
  readonly #player = this._view.appendChild(Object.assign(document.createElement('div'), { className: 'hud-player' }));
  #picture = '';

  constructor(options?: MinimapOptions) {
    super(options);
  }

  /** @internal */
  override get _knownSize(): Size {
    return { width: this.width ?? this.height ?? SIDE, height: this.height ?? this.width ?? SIDE };
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { bounds, range, shape, _knownSize: size } = this;
    const [heading, player] = [finite(this.heading, 0), { x: finite(this.center?.x, 0), y: finite(this.center?.y, 0) }];
    const [reachX, reachY] = [size.width / 2 - 3, size.height / 2 - 3];
    const world = bounds ?? { left: 0, top: 0, right: 0, bottom: 0 };
    const [across, down] = [world.right - world.left, world.bottom - world.top];
    const middle = { x: world.left + across / 2 - player.x, y: world.top + down / 2 - player.y };
    const isWhole = bounds && !range;
    const zoom = isWhole
      ? Math.min((2 * reachX) / across, (2 * reachY) / down)
      : Math.min(reachX, reachY) / (range ?? 50);
    const turn = this.rotates ? -heading : 0;
    const toView = new DOMMatrix()
      .rotateSelf(turn)
      .scaleSelf(zoom)
      .translateSelf(isWhole ? -middle.x : 0, isWhole ? -middle.y : 0);
    const transformOf = (offset: Point, degrees: number) => {
      const { x, y } = toView.transformPoint(offset);
      return `translate(${round(x, 4)}px,${round(y, 4)}px) rotate(${round(degrees, 10)}deg)`;
    };

    const art = this.src && bounds && useLoad(this, loadSource(this, this.src));
    const picture = art ? cssUrlOf(art) : '';
    if (picture !== this.#picture) this.#terrain.style.backgroundImage = this.#picture = picture;
    const arrow = `${Math.max(6, size.width / 11)}px`;
    Object.assign(this.style, { width: `${size.width}px`, height: `${size.height}px` });
    Object.assign(this.#terrain.style, {
      width: `${across * zoom}px`,
      height: `${down * zoom}px`,
      transform: transformOf(middle, turn),
    });
    Object.assign(this.#player.style, {
      width: arrow,
      height: arrow,
      transform: transformOf({ x: 0, y: 0 }, heading + turn),
    });
    this.classList.toggle('hud-square', shape === 'square');

    this._drawBlips(this.label ?? strings.label, (offset, { pin }, side) => {
      const { x, y } = toView.transformPoint(offset);
      const inset = pin ? side / 2 + 1 : -side / 2;
      const [u, v] = [Math.abs(x) / (reachX - inset), Math.abs(y) / (reachY - inset)];
      const beyond = shape === 'square' ? Math.max(u, v) : Math.hypot(u, v);
      return beyond <= 1 ? { x, y } : pin ? { x: x / beyond, y: y / beyond } : undefined;
    });
  }
}
