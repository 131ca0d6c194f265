import { css, type PropertyValues } from '@lit/reactive-element';
import { bindToCaller } from '../../core/gate.js';
import { asDerived, asGame, currentScope } from '../../core/ownership.js';
import { register, untilClosed } from '../../core/registration.js';
import { defineStrings } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { prefersReducedMotion } from '../base/dom.js';
import type { Point } from '../base/units.js';
import { prop, type Props } from '../base/prop.js';
import { accent, edge, focusRing, radius } from '../base/theme.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { DrawnMarker, type Marker, type MarkerOptions } from './marker.js';
import { MarkerButtons } from './marker-buttons.js';
import { MarkerPainter, type Projected } from './marker-painter.js';

export interface MarkerLayerOptions<At> extends WidgetOptions, Props<MarkerLayer<At>, 'project' | 'workerAbove'> {}

const strings = defineStrings('marker', { label: 'Marker' });

const MAX_MARKERS = 50_000;
const RISE = 40;

/**
 * One canvas for thousands of things that follow the world: nameplates, floating numbers, and pins. It covers the HUD,
 * so add it to the HUD itself. It draws in each frame while it has markers.
 *
 * @tag hud-marker-layer
 */
@builtIn('widgets/markerlayer')
export class MarkerLayer<At = Point> extends Widget {
  static override tag = 'hud-marker-layer';
  /** @internal The theme's colors reach the drawing code as properties that the canvas has no other use for. */
  static override rules = css`
    .hud-marker-layer > canvas {
      display: block;
      width: 100%;
      height: 100%;
      border-color: ${edge};
      outline-color: ${accent};
    }
    .hud-marker-layer > button {
      all: unset;
      position: absolute;
      border-radius: ${radius};
    }
    .hud-marker-layer > button:is(:focus-visible, .hud-steered) {
      outline: 3px solid ${focusRing};
      outline-offset: 2px;
    }
  `;

  /** Where the game draws a marker's `at`, in CSS pixels from the HUD's top left. With nothing, it is hidden. */
  @prop(undefined, { type: false }) project?: (at: At) => Projected | undefined;
  /** With more markers than this in view, a worker draws them. That spares the game's thread, and shows them later. */
  @prop(1000) workerAbove!: number;

  readonly #markers = new Set<DrawnMarker<At>>();
  readonly #timed = new Set<DrawnMarker<At>>();
  readonly #painter = new MarkerPainter<At>();
  readonly #canvas = this.#painter.canvas.element;
  readonly #buttons = new MarkerButtons<At>(this, (text) => this.localize(text) || this.localize(strings.label));
  #wasDrawn = false;
  #pressed: Marker<At> | undefined;

  constructor(options?: MarkerLayerOptions<At>) {
    super(options);
    this.#canvas.ariaHidden = 'true';
    // The cached text is lost with the canvas, as when the graphics driver restarts.
    this.#canvas.addEventListener('contextrestored', () => this._relayout());
    const listen = () =>
      this._stage!.input.addPointerButtonHandler((button, down, x, y) => button === 0 && this.#press(down, x, y));
    register(() => asGame(listen).remove, [this._node.instance.life]);
  }

  /** @internal */
  override get _frame(): boolean {
    return true;
  }

  /** Adds a marker, which is on top of those before it. A mod's goes with the mod. */
  add(options: MarkerOptions<At>): Marker<At> {
    if (this.#markers.size >= MAX_MARKERS) throw new RangeError(`A MarkerLayer holds up to ${MAX_MARKERS} markers.`);
    const marker = new DrawnMarker(options, this._stage?.clock.now() ?? NaN);
    marker.onClick &&= bindToCaller(marker.onClick);
    this.#markers.add(marker);
    if (marker.seconds) this.#timed.add(marker);
    const remove = () => this.#markers.delete(marker) && this.#timed.delete(marker);
    marker.remove = untilClosed(remove, currentScope() === this._node.maker ? [] : [currentScope()]).remove;
    this.#keepDrawing(true);
    return marker;
  }

  getMarkers(): Marker<At>[] {
    return [...this.#markers];
  }

  /** The topmost marker that is drawn at a point, in HUD units as `input.getScreenPosition` gives them. */
  markerAt(x: number, y: number): Marker<At> | undefined {
    return this.#find(x, y, () => true);
  }

  /** Draws now, in place of the layer's own next frame. Call it after the game has drawn, to keep the two in step. */
  draw(): void {
    const [stage, { instance, shown, hiddenAbove }] = [this._stage, this._node];
    if (!stage || !instance.awake || !shown || hiddenAbove) return;
    const ratio = devicePixelRatio;
    const unit = stage.scale * ratio;
    this.#painter.canvas.resize(Math.round(stage.width * unit), Math.round(stage.height * unit));

    const now = stage.clock.now();
    for (const marker of this.#timed) if (!(now < marker.born + marker.seconds!)) marker.remove();
    const { project = (at) => at as Projected, workerAbove } = this;
    const rise = this.#timed.size && !prefersReducedMotion() ? RISE : 0;
    const localize = this.localize.bind(this);
    this.#painter.paint(this.#markers, { project, localize, ratio, unit, now, rise, workerAbove });
    this.#buttons.follow(this.isEnabled() ? this.#painter.drawn : [], this.#canvas, stage.steering.isEngaged);
    this.#wasDrawn = true;
  }

  override onUpdate(): void {
    if (!this.#wasDrawn) this.draw();
    this.#wasDrawn = false;
    if (!this.#markers.size && !this.#painter.drawn.length) this.#keepDrawing(false);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#painter.canvas.rest();
  }

  protected override update(changed: PropertyValues): void {
    if (!this.hasUpdated) this.prepend(this.#canvas);
    super.update(changed);
  }

  /** A change of font, theme or language comes through here. */
  protected override updated(changed: PropertyValues): void {
    if (changed.size === 1 && changed.has('updating')) return;
    const style = getComputedStyle(this.#canvas);
    this.#painter.restyle({
      font: style.fontFamily,
      text: style.color,
      edge: style.borderTopColor,
      bar: style.outlineColor,
    });
    this.draw();
    this.#wasDrawn = false;
  }

  /** This is the layer's own doing, whichever mod added a marker. */
  #keepDrawing(isOn: boolean): void {
    asDerived(this._node.maker, () => (this.updating = isOn));
  }

  #find(x: number, y: number, test: (marker: Marker<At>) => unknown): Marker<At> | undefined {
    const stage = this._stage;
    if (!stage || !this.isVisible()) return undefined;
    const { width, height } = this.#canvas;
    const [across, down] = [(0.5 + x / stage.width) * width, (0.5 - y / stage.height) * height];
    return this.#painter.drawn.findLast((marker) => {
      const { left, top, sprite } = marker;
      const isThere = across >= left && across < left + sprite!.width && down >= top && down < top + sprite!.height;
      return isThere && this.#markers.has(marker) && test(marker);
    });
  }

  #press(down: boolean, x: number, y: number): boolean {
    const pressed = this.#pressed;
    const isFree = this.isEnabled() && !this._stage!.input._isPointerOnHud;
    const marker = isFree ? this.#find(x, y, ({ onClick }) => onClick) : undefined;
    this.#pressed = down ? marker : undefined;
    if (!down && marker === pressed) marker?.onClick?.();
    return !!(down ? marker : pressed);
  }
}
