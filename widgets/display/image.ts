import { css, type PropertyValues } from '@lit/reactive-element';
import { finite } from '../../core/merge.js';
import type { Handle } from '../../core/ownership.js';
import type { Label } from '../../core/strings.js';
import { builtIn } from '../../modding/hookable.js';
import { px, setAttribute } from '../base/dom.js';
import type { Size } from '../base/units.js';
import { prop, type Props } from '../base/prop.js';
import { Widget, type WidgetOptions } from '../base/widget.js';
import { regions } from '../features.js';
import type { Animation } from './atlas.js';
import { load, type Texture } from './loads.js';
import { cssUrlOf, loadSource, useLoad } from './textures.js';

type SourceName = 'src' | 'atlas' | 'region' | 'frames' | 'fps' | 'loop' | 'onEnd';

export interface ImageOptions extends WidgetOptions, Props<Image, SourceName | 'slice' | 'contain' | 'label'> {}

const PLACEHOLDER_SIZE = 48;

/**
 * A picture from a URL or from an atlas. One that cannot be loaded shows a placeholder.
 *
 * @tag hud-image
 */
@builtIn('widgets/image')
export class Image extends Widget {
  static override tag = 'hud-image';
  /** @internal */
  static override rules = css`
    .hud-image {
      background: center / 100% 100% no-repeat;
    }
    .hud-image.hud-plain {
      background-size: contain;
    }
    .hud-image.hud-missing {
      background: repeating-conic-gradient(#e0f 0 25%, #111 0 50%) 0 0 / 16px 16px;
    }
  `;

  /** The picture's URL. `sheet.json#name` is short for an `atlas` and a `region`. */
  @prop() src?: string;
  /** The URL of the JSON from TexturePacker or Aseprite, or a `gridSheet`. */
  @prop() atlas?: string;
  /** The name of a frame in the atlas. */
  @prop() region?: string;
  /** Animates: a list of regions, or of URLs if there is no atlas; or the name of an atlas's animation or tag. */
  @prop() frames?: readonly string[] | string;
  /** Frames a second, up to 120. At 0 the animation pauses. Unless it is set, Aseprite's frame times are used. */
  @prop(12) fps!: number;
  /** Whether the animation starts again, or stays on its last frame. */
  @prop(true) loop!: boolean;
  /** Called when an animation that does not loop has ended. */
  @prop(undefined, { type: false }) onEnd?: () => void;
  /** Nine-slice insets in the picture's pixels: one for all sides, or top, right, bottom and left. */
  @prop(undefined, { type: Object }) slice?: number | readonly [number, number, number, number];
  /** Keeps the picture's proportions inside its box, instead of stretching it. */
  @prop(false) contain!: boolean;
  /** What a screen reader says. Without one the picture counts as decoration. */
  @prop() label?: Label;

  /** Undefined while loading, and null when missing. */
  #texture: Texture | null | undefined;
  #drawn = '';
  #frame = 0;
  #animation?: Handle | undefined;
  /** Whether `fps` was given, and so takes the place of the atlas's own times. */
  #hasFps: boolean;

  constructor(options?: ImageOptions) {
    super(options);
    this.#hasFps = options?.fps !== undefined;
  }

  /** The index of the animation's current frame. */
  get frame(): number {
    return this.#frame;
  }

  /** Shows a URL, or a region of an atlas. */
  setTexture(source: string, region?: string): void {
    this.src = region === undefined ? source : undefined;
    this.atlas = region === undefined ? undefined : source;
    this.region = region;
    this.frames = undefined;
  }

  setSize(width: number | undefined, height: number | undefined): void {
    this.setRegionSize(width, height);
  }

  /** The size that was set, or else the picture's own once it has loaded. */
  getSize(): Size {
    return this.getRegionSize();
  }

  /** Shows a URL. Anything else takes no room. */
  override onBind(value: unknown): void {
    this.vacant = !value || typeof value !== 'string';
    if (!this.vacant) this.setTexture(value as string);
  }

  /** @internal */
  override get _knownSize(): Size | undefined {
    const { width, height } = this;
    if (width !== undefined && height !== undefined) return { width, height };
    // Widget's own hooks run before this class has its fields.
    if (!(#texture in this) || this.#texture === undefined) return undefined;
    const own = this.#texture ?? { width: PLACEHOLDER_SIZE, height: PLACEHOLDER_SIZE };
    const scale = finite(width !== undefined ? width / own.width : height! / own.height, 1);
    return { width: own.width * scale, height: own.height * scale };
  }

  protected override update(changed: PropertyValues): void {
    if (changed.has('frames') || changed.has('atlas')) this.#frame = 0;
    if (changed.has('contain')) this.style.backgroundSize = this.contain ? 'contain' : '';
    this.#hasFps ||= changed.has('fps');
    if (changed.has('fps') || changed.has('frames') || changed.has('loop')) this.#stopAnimation();
    if (this.label || changed.has('label')) {
      setAttribute(this, 'role', this.label ? 'img' : undefined);
      setAttribute(this, 'aria-label', this.label ? this.localize(this.label) : undefined);
    }
    const before = this.#texture;
    this.#findTexture();
    super.update(changed);
    this.#draw();
    if (before !== this.#texture || changed.has('width') || changed.has('height')) {
      const size = this._knownSize;
      this.style.width = px(size?.width);
      this.style.height = px(size?.height);
      this._stage!.layout.invalidate(this._node);
    }
  }

  /** The last picture stays until the next has arrived, so that a change never flickers. */
  #findTexture(): void {
    const { atlas = '', frames, src } = this;
    const find = (name: string) =>
      load('animation', `${atlas}#${name}`, async () => (await regions.load()).readAnimation(atlas, name));
    const animation = typeof frames === 'string' ? useLoad(this, find(frames)) : frames && { names: frames };
    if (typeof frames === 'string' && !animation) {
      if (animation === null) this.#texture = null;
      return;
    }
    if (animation && animation.names.length > 1) this.#animate(animation);
    const name = animation?.names[this.#frame] ?? (atlas ? this.region : src) ?? '';
    const texture = name === '' ? undefined : useLoad(this, loadSource(this, String(name), atlas));
    if (name === '' || texture !== undefined) this.#texture = texture;
  }

  #animate(animation: Animation): void {
    if (!regions.code) return void this._stage!.use(regions, () => this.requestUpdate());
    if (!this.#animation) for (const name of animation.names) loadSource(this, String(name), this.atlas);
    this.#animation ??= regions.code.play(this, animation, this.#hasFps, (frame, isOver) => {
      this.#frame = frame;
      if (isOver) this.#animation = undefined;
    });
  }

  #stopAnimation(): void {
    this.#animation?.remove();
    this.#animation = undefined;
  }

  #draw(): void {
    const texture = this.#texture;
    const insets = this.slice === undefined ? '' : [this.slice].flat().join(' ');
    const drawn = texture ? insets + texture.url : texture === null ? 'missing' : '';
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const picture = texture ? cssUrlOf(texture) : '';
    this.style.backgroundImage = insets ? '' : picture;
    this.style.borderImage = insets && picture && `${picture} ${insets} fill / ${insets.replaceAll(' ', 'px ')}px`;
    this.classList.toggle('hud-missing', texture === null);
  }
}
