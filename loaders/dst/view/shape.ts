// What is drawn in place of the game's own art: plain shapes in the HUD's theme. `game/engine/stock_art.lua` says which
// shape, at what size, stands in for each picture.

import { css } from '@lit/reactive-element';
import { drawing } from '../../../hud/drawing.js';
import { art } from '../../../hud/stock/art.js';
import { HINTS } from '../../../hud/stock/hints.js';
import { edge, faint, light, paper, radius, rim, ring, shade, well } from '../../../widgets/base/theme.js';
import { Widget } from '../../../widgets/base/widget.js';

const sign = (path: string) => drawing(`<path fill="#fff6df" d="${path}"/>`);

/** The pictures that can go on a shape. */
export const ICONS: Readonly<Record<string, string>> = {
  ...art,
  ...HINTS,
  person: sign('M16 5a6 6 0 1 0 .1 0zM5 28c0-12 22-12 22 0z'),
  left: sign('M23 5v22L7 16z'),
  right: sign('M9 5v22l16-11z'),
  up: sign('M5 23h22L16 7z'),
  down: sign('M5 9h22L16 25z'),
  check: sign('m4 17 4-4 5 5L25 5l4 4-16 18z'),
  cross: sign('m5 9 4-4 7 7 7-7 4 4-7 7 7 7-4 4-7-7-7 7-4-4 7-7z'),
  unknown: sign('m16 5 11 11-11 11L5 16z'),
};

/** A stand-in. Its look is in `data-shape`, and in the variables `--tint` and `--level`. */
export class Shape extends Widget {
  static override tag = 'hud-dst-shape';
  /** @internal */
  static override rules = css`
    .hud-dst-shape {
      --tint: #fff;
      --paint: linear-gradient(var(--tint) 0 0);
      background-blend-mode: multiply;
    }
    .hud-dst-shape[data-shape='square'] {
      background: var(--tint);
    }
    .hud-dst-shape:is([data-shape='slot'], [data-shape='button'], [data-shape='paper'], [data-shape='panel']) {
      border: 2px solid ${edge};
      border-radius: calc(${radius} + 2px);
      background-color: ${shade};
      background-image: var(--paint);
    }
    .hud-dst-shape.hud-dst-shape[data-shape='slot'] {
      border-color: ${faint};
      box-shadow: inset 0 3px 5px #0003;
    }
    .hud-dst-shape[data-shape='button'] {
      box-shadow:
        inset 0 -4px #0002,
        inset 0 2px #fff3;
    }
    .hud-dst-shape.hud-dst-shape[data-shape='paper'] {
      border-width: 3px;
      border-radius: calc(2 * ${radius});
      background-color: ${paper};
      box-shadow: 0 4px 8px 1px #0006;
    }
    .hud-dst-shape.hud-dst-shape[data-shape='panel'] {
      border-color: ${rim};
      background-color: ${well};
      box-shadow: 0 0 0 2px ${edge};
    }
    .hud-dst-shape:is([data-shape='neutral'], [data-shape='frame']) {
      border: 2px solid color-mix(in srgb, ${rim} 60%, #0000);
      border-radius: ${radius};
    }
    .hud-dst-shape[data-shape='neutral'] {
      background: color-mix(in srgb, ${well} 65%, #0000);
    }
    .hud-dst-shape[data-shape='map'] {
      border: 3px solid ${edge};
      border-radius: ${radius};
      background:
        repeating-linear-gradient(90deg, #0000 0 23px, #0002 0 24px),
        repeating-linear-gradient(#0000 0 23px, #0002 0 24px) ${shade};
    }
    .hud-dst-shape[data-shape='disc'] {
      border-radius: 50%;
      background: ${well};
    }
    .hud-dst-shape:is([data-shape='ring'], [data-shape='meter']) {
      ${ring};
    }
    .hud-dst-shape[data-shape='hoop'] {
      border: 5px solid var(--tint);
      border-radius: 50%;
      box-shadow: 0 0 0 2px ${edge};
    }
    .hud-dst-shape:is([data-shape='level'], [data-shape='meter']) {
      border-radius: 50%;
      background: linear-gradient(0deg, var(--tint) var(--level), ${well} 0) padding-box;
    }
    .hud-dst-shape[data-shape='cover'] {
      border-radius: 50%;
      background: linear-gradient(#000c var(--level), #0000 0);
    }
    .hud-dst-shape[data-shape='gauge'] {
      border-radius: ${radius};
      background: linear-gradient(0deg, var(--tint) var(--level), #0000 0);
    }
    .hud-dst-shape[data-shape='sweep'] {
      border-radius: ${radius};
      background: conic-gradient(#0000 var(--level), var(--tint) 0);
    }
    .hud-dst-shape[data-shape='wedge'] {
      background: var(--tint);
      clip-path: polygon(0 100%, 0 0, 51% 1.9%, 100% 7.6%);
    }
    .hud-dst-shape[data-shape='hand']::before {
      content: '';
      position: absolute;
      inset: 0 calc(50% - 3px) 76%;
      border: 1.5px solid ${edge};
      border-radius: 3px;
      background: ${light};
    }
    .hud-dst-shape[data-shape='moon'] {
      border: 2px solid ${edge};
      border-radius: 50%;
      background: linear-gradient(90deg, ${light} var(--level), ${well} 0);
    }
  `;
}
