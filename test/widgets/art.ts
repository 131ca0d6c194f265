import { pixels } from '../helpers.js';

const COLORS = { r: [255, 0, 0], g: [0, 255, 0], b: [0, 0, 255], w: [255, 255, 255], k: [0, 0, 0] };

/** A PNG from rows of color letters, ten pixels to a letter. */
export function png(...rows) {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: rows[0].length * 10,
    height: rows.length * 10,
  });
  const context = canvas.getContext('2d');
  rows.forEach((row, y) =>
    [...row].forEach((letter, x) =>
      Object.assign(context, { fillStyle: `rgb(${COLORS[letter]})` }).fillRect(x * 10, y * 10, 10, 10),
    ),
  );
  return canvas.toDataURL();
}

/** The letters on screen at some offsets from a widget's top left. */
export async function lettersAt(widget, ...offsets) {
  await widget.hud.settled;
  const { x, y } = widget.getBoundingClientRect();
  const found = await pixels(...offsets.map(([dx, dy]) => [x + dx, y + dy]));
  return found
    .map((color) => Object.keys(COLORS).find((letter) => String(COLORS[letter]) === String(color)) ?? '?')
    .join('');
}
