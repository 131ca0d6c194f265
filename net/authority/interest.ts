// Sends each client only the part of the world that concerns it.
//
// Each client has a view: the families that it has been sent. In every tick the view is brought up to date, and the
// client gets a delta of its own. An entity that enters is sent as if it had just spawned, and one that leaves as if it
// had been removed, so a client needs to know nothing of this.

import type { Change } from '../../core/entities/contracts.js';
import type { Entity } from '../../core/entities/entity.js';
import { messageOf, quote } from '../../core/warn.js';
import { encodeDelta, type OutgoingShape } from '../vars/delta.js';
import { Selection, type NetvarGroup } from '../vars/netvar.js';
import { describeWhole, type Changes, type News } from './changes.js';
import { Families, type Family } from './families.js';
import type { User } from './identity.js';
import type { InterestOptions } from './options.js';
import { View, type Ranges, type Review } from './view.js';

interface Audience {
  readonly view: View;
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
  readonly #audiences = new WeakMap<User, Audience>();
  readonly #ranges: Ranges;
  #hasRuleFailed = false;

  constructor(
    private readonly options: InterestOptions,
    private readonly changes: Changes,
    private readonly log: (line: string) => void,
  ) {
    check(options);
    const { radius = Infinity, margin = radius / 5 } = options;
    this.#ranges = { radius, outer: radius + margin };
    this.#families = new Families(radius, radius / 32, (entity) => changes.isNetworked(entity));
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
    const rule = this.options.rule && ((family: Family, isSent: boolean) => this.#ask(user, family, isSent));
    const view = new View(this.#families, this.#ranges, rule);
    const held = new Set(this.#review(user, view).entered.flatMap(({ members }) => members));
    this.#audiences.set(user, { view, held });
    return this.changes.snapshot(user.player, groups, held);
  }

  /** What a user has to be told of this tick, apart from their private netvars. */
  delta(user: User, groups: readonly NetvarGroup[]): Uint8Array | undefined {
    const { view, held } = this.#audiences.get(user)!;
    const { left, changed, entered } = this.#review(user, view);
    const [removed, shapes, selections]: [number[], OutgoingShape[], Selection[]] = [[], [], []];
    const forget = (entities: readonly Entity[]) => {
      for (const entity of entities) if (!view.has(entity._family) && held.delete(entity)) removed.push(entity.id);
    };

    const admit = ({ members, news }: Family) => {
      const fresh = new Set(members.filter((member) => !held.has(member)));
      for (const entity of fresh) {
        held.add(entity);
        describeWhole(entity, false, shapes, selections);
      }
      for (const shape of news?.shapes ?? []) if (!fresh.has(shape.entity)) shapes.push(shape);
      for (const selection of news?.selections ?? []) {
        const { block, mask } = selection;
        if (!fresh.has(block.entity)) selections.push(selection);
        // Its values are all there already, but an event is no value.
        else if (mask & block.group._eventMask) selections.push(new Selection(block, mask & block.group._eventMask));
      }
    };

    for (const { members, news } of left) forget(news?.former ? [...news.former, ...members] : members);
    for (const family of entered) admit(family);
    for (const family of changed) {
      const news = family.news!;
      if (news.former) {
        forget(news.former);
        admit(family);
        continue;
      }
      for (const shape of news.shapes) shapes.push(shape);
      for (const selection of news.selections) selections.push(selection);
    }
    const hasNews = removed.length || shapes.length || selections.length;
    return hasNews ? encodeDelta(removed, shapes, selections, groups) : undefined;
  }

  #review({ player }: User, view: View): Review {
    return view.review(player?._family, player?.getWorldPosition());
  }

  #ask(user: User, { head }: Family, isSent: boolean): boolean {
    try {
      return !!this.options.rule!(head, user, isSent);
    } catch (error) {
      if (!this.#hasRuleFailed) this.log(`The rule of interest threw, so it hides ${head}: ${messageOf(error)}`);
      this.#hasRuleFailed = true;
      return false;
    }
  }
}
