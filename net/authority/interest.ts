// Sends each client only the part of the world that concerns it.
//
// Each client has a view: the families that it has been sent. In every tick the view is brought up to date, and the
// client gets a delta of its own. An entity that enters is sent as if it had just spawned, and one that leaves as if it
// had been removed, so a client needs to know nothing of this.

import type { Change } from '../../core/entities/contracts.js';
import type { Entity, Position } from '../../core/entities/entity.js';
import { messageOf, quote } from '../../core/warn.js';
import { encodeDelta, type OutgoingShape } from '../vars/delta.js';
import { Selection, type NetvarGroup } from '../vars/netvar.js';
import { describeWhole, type Changes, type News } from './changes.js';
import { Families, type Family } from './families.js';
import type { User } from './identity.js';
import type { InterestOptions } from './options.js';

interface View {
  readonly families: Set<Family>;
  /** The entities that the client has. */
  readonly held: Set<Entity>;
}

function check({ radius, margin, rule }: InterestOptions): void {
  if (radius === undefined && !rule) throw new TypeError('"interest" needs a radius, a rule, or both.');
  if (radius !== undefined && !(Number.isFinite(radius) && radius > 0))
    throw new RangeError(`The radius of interest must be a number above 0, not ${quote(radius)}.`);
  if (margin !== undefined && !(radius && Number.isFinite(margin) && margin >= 0))
    throw new RangeError(`The margin of interest needs a radius, and must be 0 or more, not ${quote(margin)}.`);
  if (rule !== undefined && typeof rule !== 'function')
    throw new TypeError(`The rule of interest must be a function, not ${quote(rule)}.`);
}

export class Interest {
  readonly #families: Families;
  /** A user's object lasts as long as their connection. */
  readonly #views = new WeakMap<User, View>();
  readonly #radius: number;
  readonly #outerRadius: number;
  #hasRuleFailed = false;

  constructor(
    private readonly options: InterestOptions,
    private readonly changes: Changes,
    private readonly log: (line: string) => void,
  ) {
    check(options);
    const { radius = Infinity, margin = radius / 5 } = options;
    [this.#radius, this.#outerRadius] = [radius, radius + margin];
    this.#families = new Families(radius / 2, (entity) => changes.isNetworked(entity));
  }

  note(entity: Entity, change: Change): void {
    this.#families.note(entity, change);
  }

  /** Call it once in each tick, and then `snapshot` or `delta` for every user. */
  update(news: News): void {
    this.#families.update(news);
  }

  /** All that a user who has just connected is to have. */
  snapshot(user: User, groups: readonly NetvarGroup[]): Uint8Array {
    const view: View = { families: new Set(), held: new Set() };
    this.#views.set(user, view);
    for (const { members } of this.#review(user, view).entered) for (const member of members) view.held.add(member);
    return this.changes.snapshot(user.player, groups, view.held);
  }

  /** What a user has to be told of this tick, apart from their private netvars. */
  delta(user: User, groups: readonly NetvarGroup[]): Uint8Array | undefined {
    const view = this.#views.get(user)!;
    const { held } = view;
    const { left, changed, entered } = this.#review(user, view);
    const [removed, shapes, selections]: [number[], OutgoingShape[], Selection[]] = [[], [], []];
    const forget = (entities: readonly Entity[] = []) => {
      for (const entity of entities)
        if (!view.families.has(this.#families.of(entity)!) && held.delete(entity)) removed.push(entity.id);
    };

    for (const { members } of left) forget(members);
    for (const { news } of [...left, ...changed]) forget(news?.former);
    for (const [index, { members, news }] of [...entered, ...changed].entries()) {
      const mayHaveNew = index < entered.length || news?.former;
      const fresh = mayHaveNew ? new Set(members.filter((member) => !held.has(member))) : undefined;
      for (const entity of fresh ?? []) {
        held.add(entity);
        describeWhole(entity, false, shapes, selections);
      }
      if (!news) continue;
      for (const shape of news.shapes) if (!fresh?.has(shape.entity)) shapes.push(shape);
      for (const selection of news.selections) {
        const { block, mask } = selection;
        if (!fresh?.has(block.entity)) selections.push(selection);
        // Its values are all there already, but an event is no value.
        else if (mask & block.group._eventMask) selections.push(new Selection(block, mask & block.group._eventMask));
      }
    }
    const hasNews = removed.length || shapes.length || selections.length;
    return hasNews ? encodeDelta(removed, shapes, selections, groups) : undefined;
  }

  /** Brings a view's families up to date. `changed` are those that stay and have news. */
  #review(user: User, { families }: View): Record<'left' | 'changed' | 'entered', Family[]> {
    const [left, changed, entered]: [Family[], Family[], Family[]] = [[], [], []];
    const own = user.player && this.#families.of(user.player);
    const center = user.player?.getWorldPosition();

    for (const family of families) {
      if (family.home && (family === own || this.#wants(user, center, family, true))) {
        if (family.news) changed.push(family);
      } else if (families.delete(family)) left.push(family);
    }

    const enter = (family: Family) => (families.add(family), entered.push(family));
    const radius = this.#radius;
    const cells = center && radius < Infinity ? this.#families.cellsAround(center.x, center.y, radius) : [];
    for (const list of [this.#families.everywhere, ...cells]) {
      for (const family of list) {
        // Most are ruled out by their distance, which is cheaper to work out than whether the view has them.
        if (!isWithin(family, center, radius) || families.has(family)) continue;
        if (this.#wants(user, center, family, false)) enter(family);
      }
    }
    if (own?.home && !families.has(own)) enter(own);
    return { left, changed, entered };
  }

  #wants(user: User, center: Position | undefined, family: Family, isSent: boolean): boolean {
    if (!isWithin(family, center, isSent ? this.#outerRadius : this.#radius)) return false;
    if (family.isGlobal || !this.options.rule) return true;
    try {
      return !!this.options.rule(family.head, user, isSent);
    } catch (error) {
      if (!this.#hasRuleFailed) this.log(`The rule of interest threw, so it hides ${family.head}: ${messageOf(error)}`);
      this.#hasRuleFailed = true;
      return false;
    }
  }
}

function isWithin(family: Family, center: Position | undefined, radius: number): boolean {
  if (family.isGlobal || !family.isPlaced || radius === Infinity) return true;
  return !!center && (family.x - center.x) ** 2 + (family.y - center.y) ** 2 <= radius * radius;
}
