import { tick } from '../../core/rank.js';
import { svgElement } from './dom.js';

type Tinted = HTMLElement & { readonly tint?: string };

const tints = new WeakMap<Tinted, SVGSVGElement>();

/** Multiplies the widget and its children by a color. CSS has no filter for that, so it takes an SVG one. */
export function writeTint(widget: Tinted): void {
  let holder = tints.get(widget);
  if (!widget.tint) {
    holder?.remove();
    tints.delete(widget);
    widget.style.filter = '';
    return;
  }
  if (!holder) {
    const id = `hud-tint-${tick()}`;
    const region = { filterUnits: 'userSpaceOnUse', x: '-2000', y: '-2000', width: '4000', height: '4000' };
    const filter = svgElement('filter', { id, 'color-interpolation-filters': 'sRGB', ...region });
    filter.append(
      svgElement('feFlood'),
      svgElement('feComposite', { in2: 'SourceGraphic', operator: 'arithmetic', k1: '1' }),
    );
    tints.set(widget, (holder = svgElement('svg', { width: '0', height: '0', 'aria-hidden': 'true' })));
    holder.style.position = 'absolute';
    holder.append(filter);
    widget.append(holder);
    widget.style.filter = `url(#${id})`;
  }
  holder.querySelector('feFlood')!.style.floodColor = widget.tint;
}
