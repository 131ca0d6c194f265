/** One frame of markers as plain data, in canvas pixels, so that either thread can draw it. */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly unit: number;
  readonly bar: { readonly width: number; readonly height: number };
  readonly edge: string;
  readonly colors: string[];
  /** `FIELDS` numbers for each marker, from the bottom one, in the order in which `drawPicture` reads them. */
  readonly items: Float32Array;
}

export const FIELDS = 12;

/** A worker runs this from its text, so it uses nothing from outside itself. */
export function drawPicture(
  context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D,
  { unit, bar, edge, colors, items }: Picture,
  pages: readonly CanvasImageSource[],
): void {
  const rim = Math.max(1, Math.round(unit));
  let alpha = 1;
  let fill = -1;
  for (let i = 0; i < items.length;) {
    const page = items[i++]!;
    const x = items[i++]!;
    const y = items[i++]!;
    const width = items[i++]!;
    const height = items[i++]!;
    const left = items[i++]!;
    const top = items[i++]!;
    const opacity = items[i++]!;
    const level = items[i++]!;
    const barColor = items[i++]!;
    const heading = items[i++]!;
    const arrowColor = items[i++]!;

    if (opacity !== alpha) context.globalAlpha = alpha = opacity;
    context.drawImage(pages[page]!, x, y, width, height, left, top, width, height);
    if (level > 0) {
      if (barColor !== fill) context.fillStyle = colors[(fill = barColor)]!;
      const filled = Math.round(level * (bar.width - 2 * rim));
      const barLeft = left + ((width - bar.width) >> 1);
      context.fillRect(barLeft + rim, top + height - bar.height + rim, filled, bar.height - 2 * rim);
    }
    if (arrowColor < 0) continue;

    const cos = Math.cos(heading);
    const sin = Math.sin(heading);
    const reach = Math.min(width / 2 / Math.abs(cos), height / 2 / Math.abs(sin));
    const arrow = new Path2D('M3-6 13 0 3 6z');
    context.save();
    context.translate(left + width / 2 + cos * reach, top + height / 2 + sin * reach);
    context.transform(cos * unit, sin * unit, -sin * unit, cos * unit, 0, 0);
    Object.assign(context, { fillStyle: colors[arrowColor], strokeStyle: edge, lineWidth: 3, lineJoin: 'round' });
    context.stroke(arrow);
    context.fill(arrow);
    context.restore();
  }
  context.globalAlpha = 1;
}
