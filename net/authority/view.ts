// The families that one client has.
//
// To look at every family near every player in every tick would take most of the tick. With a radius alone, a family's
// standing can change in only two ways: something has happened to the family, or the player's step has carried one of
// the two circles over it. The first are listed as they happen. For the second, a view keeps its rim: the families that
// are close to the circles or between them, which it lists anew whenever the player has gone as far as the rim is wide.
// A game's rule can depend on anything, so with one, and after a jump, everything near is looked at.

import type { Position } from '../../core/entities/entity.js';
import { Cell, type Cells } from './cells.js';
import type { Families, Family } from './families.js';

export interface Ranges {
  /** A family enters within this, and leaves beyond `outer`. Both are Infinity if there is only a rule. */
  readonly radius: number;
  readonly outer: number;
}

/** How a view has changed. `changed` are the families that stay and have news. */
export type Review = Record<'left' | 'changed' | 'entered', Family[]>;

type Visit = (family: Family, x: number, y: number) => void;

const isWithin = (x: number, y: number, center: Position, radius: number) =>
  (x - center.x) * (x - center.x) + (y - center.y) * (y - center.y) <= radius * radius;

/** Visits the families that are over `near` from a place, and no more than `far`. */
function forEachBetween(cells: Cells<Family>, { x, y }: Position, near: number, far: number, visit: Visit): void {
  const [least, most] = [near < 0 ? -1 : near * near, far * far];
  for (const { items, places } of cells.around(x, y, far)) {
    for (let i = 0; i < items.length; i++) {
      const dx = places[2 * i]! - x;
      const dy = places[2 * i + 1]! - y;
      const squared = dx * dx + dy * dy;
      if (squared > least && squared <= most) visit(items[i]!, places[2 * i]!, places[2 * i + 1]!);
    }
  }
}

/** How far the rim reaches to either side of a circle, as a part of the radius. */
const RIM_WIDTH = 1 / 16;

let lastReviewId = 0;

export class View {
  readonly #families = new Set<Family>();
  #center: Position | undefined;
  #own: Family | undefined;
  #isNew = true;
  /** It may also list a family at a place that it has left, which costs only a look. */
  #rim = new Cell<Family>();
  /** Where the player was when the rim was listed. */
  #rimCenter: Position | undefined;
  /** Families that stop near a player who stands still would make it grow for ever. */
  #rimLimit = 0;

  constructor(
    private readonly all: Families,
    private readonly ranges: Ranges,
    private readonly rule: ((family: Family, isSent: boolean) => boolean) | undefined,
  ) {}

  has(family: Family | undefined): boolean {
    return this.#families.has(family!);
  }

  /** Brings the view up to date. It has to be called in every tick. `own` is the player's family, at `center`. */
  review(own: Family | undefined, center: Position | undefined): Review {
    const { all, ranges } = this;
    const review: Review = { left: [], changed: [], entered: [] };
    const reviewId = ++lastReviewId;
    const judge = (family: Family) => {
      if (family.reviewId === reviewId) return;
      family.reviewId = reviewId;
      this.#judge(family, review);
    };
    const [before, ownBefore] = [this.#center, this.#own];
    [this.#center, this.#own] = [center, own];
    const step =
      center && before ? Math.hypot(center.x - before.x, center.y - before.y) : center === before ? 0 : Infinity;

    for (const family of [own, ownBefore]) if (family) judge(family);
    if (this.rule || this.#isNew || step > ranges.radius) {
      this.#rimCenter = undefined;
      for (const family of this.#families) judge(family);
      for (const family of all.everywhere) judge(family);
      if (center && ranges.radius < Infinity) forEachBetween(all.grid, center, -1, ranges.radius, judge);
    } else {
      for (const family of all.stirredEverywhere) judge(family);
      if (center)
        this.#reviewNear(center, step, judge, (family) => {
          if (family.reviewId !== reviewId) review.changed.push(family);
          family.reviewId = reviewId;
        });
    }
    this.#isNew = false;
    return review;
  }

  #judge(family: Family, review: Review): void {
    const isSent = this.#families.has(family);
    const isWanted = !!family.home && (family === this.#own || this.#wants(family, isSent));
    if (isWanted && isSent) {
      if (family.news) review.changed.push(family);
    } else if (isWanted) {
      this.#families.add(family);
      review.entered.push(family);
    } else if (isSent) {
      this.#families.delete(family);
      review.left.push(family);
    }
  }

  #wants(family: Family, isSent: boolean): boolean {
    if (family.isGlobal) return true;
    const [center, { radius, outer }] = [this.#center, this.ranges];
    const isNear =
      family.home !== 'grid' || (!!center && isWithin(family.x, family.y, center, isSent ? outer : radius));
    return isNear && (this.rule?.(family, isSent) ?? true);
  }

  /** Has `judge` look at each family of the grid whose standing may have changed. Others with news go to `keep`. */
  #reviewNear({ x, y }: Position, exactStep: number, judge: (family: Family) => void, keep: Visit): void {
    const { calm, stirred, stride } = this.all;
    const { radius, outer } = this.ranges;
    // The little more allows for rounding.
    const step = exactStep + radius * 1e-6;
    forEachBetween(stirred, { x, y }, -1, outer + step, judge);

    // A calm family that is this near was inside the radius in the last tick too.
    const safe = radius - step - stride;
    forEachBetween(calm, { x, y }, safe, outer + step + stride, judge);
    if (safe >= 0) forEachBetween(calm, { x, y }, -1, safe, keep);

    const { items, places } = this.#rimAround({ x, y }, step);
    const entering = radius > step ? (radius - step) ** 2 : -1;
    const [inner, leaving, most] = [radius ** 2, outer ** 2, (outer + step) ** 2];
    for (let i = 0; exactStep && i < items.length; i++) {
      const dx = places[2 * i]! - x;
      const dy = places[2 * i + 1]! - y;
      const squared = dx * dx + dy * dy;
      if (squared <= most && squared > entering && (squared <= inner || squared > leaving)) judge(items[i]!);
    }
  }

  /** The rim, which has every family at rest that is within `step` of either circle. */
  #rimAround(center: Position, step: number): Cell<Family> {
    const { radius, outer } = this.ranges;
    const width = radius * RIM_WIDTH;
    const old = this.#rimCenter;
    const isGood =
      old && Math.hypot(center.x - old.x, center.y - old.y) + step <= width && this.#rim.items.length < this.#rimLimit;
    if (!isGood) [this.#rim, this.#rimCenter] = [new Cell(), center];
    const { items, places } = this.#rim;
    const reach = Math.max(width, step);
    forEachBetween(
      isGood ? this.all.settled : this.all.grid,
      this.#rimCenter!,
      radius - reach,
      outer + reach,
      (family, x, y) => {
        items.push(family);
        places.push(x, y);
      },
    );
    if (!isGood) this.#rimLimit = 2 * items.length + 64;
    return this.#rim;
  }
}
