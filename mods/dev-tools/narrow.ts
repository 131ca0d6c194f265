import type { HudRoot } from 'hudsmith';

/** Whether a screen's two halves should go one above the other, as on an upright phone. */
export const isNarrow = ({ clientWidth, clientHeight, unit }: HudRoot): boolean =>
  clientWidth / unit < 820 && clientHeight > clientWidth;
