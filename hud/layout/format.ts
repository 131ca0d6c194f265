import { isRecord } from '../../core/merge.js';
import { quote } from '../../core/warn.js';
import type { Anchor } from '../../widgets/base/units.js';

/** Where the player put one panel. Without an anchor it stays where the game or its mod put it. */
export interface Placement {
  /** The place on the HUD that the same place on the panel is measured from. */
  readonly anchor?: Anchor;
  /** The offset from there, in HUD units with y up. */
  readonly x?: number;
  readonly y?: number;
  /** From 0.5 to 2. */
  readonly scale?: number;
  readonly hidden?: boolean;
}

export type Placements = Readonly<Record<string, Placement>>;

/** A layout as it is exported. */
export interface LayoutFile {
  readonly version: 1;
  readonly panels: Placements;
}

export const MAX_LAYOUT_LENGTH = 200_000;
const MAX_PANELS = 1000;

const isOffset = (value: unknown) => Number.isFinite(value) && Math.abs(value as number) <= 100_000;

const RULES: Record<keyof Placement, [test: (value: unknown) => boolean, expected: string]> = {
  anchor: [
    (anchor) => /^((top|bottom)(-left|-right)?|left|right|center)$/.test(anchor as string),
    'a place such as "top-left"',
  ],
  x: [isOffset, 'a number'],
  y: [isOffset, 'a number'],
  scale: [(scale) => typeof scale === 'number' && scale >= 0.5 && scale <= 2, 'from 0.5 to 2'],
  hidden: [(hidden) => typeof hidden === 'boolean', 'true or false'],
};

/** What is wrong with a set of placements, if anything. */
export function placementsProblem(panels: unknown): string | undefined {
  if (!isRecord(panels)) return 'it has no "panels"';
  if (Object.keys(panels).length > MAX_PANELS) return `it has over ${MAX_PANELS} panels`;
  for (const [name, placement] of Object.entries(panels)) {
    if (!isRecord(placement) || name === '__proto__') return `the panel ${quote(name)} is not a placement`;
    for (const [key, [test, expected]] of Object.entries(RULES)) {
      const value = placement[key];
      if (value !== undefined && !test(value))
        return `the ${key} of ${quote(name)} must be ${expected}, not ${quote(value)}`;
    }
  }
  return undefined;
}

/** The placements of a layout, given as an object or as its text. It throws if anything is wrong. */
export function parseLayout(layout: LayoutFile | string): Placements {
  const refuse = (problem: string, cause?: unknown) =>
    new TypeError(`This layout cannot be used: ${problem}.`, { cause });
  let file: unknown = layout;
  if (typeof layout === 'string') {
    if (layout.length > MAX_LAYOUT_LENGTH) throw refuse(`it has over ${MAX_LAYOUT_LENGTH} characters`);
    try {
      // Trimming also drops a byte-order mark.
      file = JSON.parse(layout.trim());
    } catch (error) {
      throw refuse(`it is not JSON (${(error as Error).message})`, error);
    }
  }
  if (!isRecord(file) || typeof file.version !== 'number') throw refuse('it has no "version"');
  const problem =
    file.version === 1 ? placementsProblem(file.panels) : `its version is ${file.version}, and this release reads 1`;
  if (problem) throw refuse(problem);
  return file.panels as Placements;
}
