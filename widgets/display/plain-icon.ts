import { plainPart } from '../base/parts.js';
import type { Widget } from '../base/widget.js';
import type { Texture } from './loads.js';
import { cssUrlOf, loadSource, useLoad } from './textures.js';

/** Clones share their style, so the browser parses a picture's URL once and not for each icon. */
const blanks = new WeakMap<Texture, HTMLElement>();

/** The icon of a folded widget (`base/parts.ts`). */
export class PlainIcon {
  element: HTMLElement | undefined;
  #texture: Texture | undefined;

  /** Call it from the widget's update. The last picture stays until the next has arrived. */
  show(widget: Widget, src: string | undefined): void {
    const texture = src ? useLoad(widget, loadSource(widget, String(src))) : undefined;
    // An image draws the placeholder.
    if (texture === null) return widget._node.unfold?.();
    if (texture === this.#texture || (src && !texture)) return;
    this.#texture = texture;
    this.element?.remove();
    if (texture && !blanks.has(texture))
      blanks.set(texture, plainPart('image', 'icon')).get(texture)!.style.backgroundImage = cssUrlOf(texture);
    this.element = texture && widget.insertBefore(blanks.get(texture)!.cloneNode() as HTMLElement, widget.firstChild);
  }
}
