import { Component, type Entity } from 'hudsmith/core';
import { BAG_SLOTS, HELD, KINDS, netvars, WORN_ON, type Kind } from '../shared/protocol.js';

interface Stack {
  kind: Kind;
  amount: number;
}

const MAX_STACK = 40;

export class Inventory extends Component {
  static key = 'inventory';

  slots: (Stack | null)[] = Array(HELD + 1).fill(null);

  constructor(entity: Entity) {
    super(entity);
    this.publish();
  }

  count(kind: Kind): number {
    return this.slots.reduce((sum, stack) => sum + (stack?.kind === kind ? stack.amount : 0), 0);
  }

  /** Says whether there was room. */
  give(kind: Kind): boolean {
    const bag = this.slots.slice(0, BAG_SLOTS);
    const stack = WORN_ON[kind] ? undefined : bag.find((other) => other?.kind === kind && other.amount < MAX_STACK);
    const free = bag.indexOf(null);
    if (stack) stack.amount++;
    else if (free >= 0) this.slots[free] = { kind, amount: WORN_ON[kind] ? 100 : 1 };
    return !!stack || free >= 0;
  }

  take(kind: Kind, count: number): void {
    for (let left = count; left > 0; left--)
      this.reduce(
        this.slots.findIndex((stack) => stack?.kind === kind),
        1,
      );
  }

  /** Takes from a stack, or wears an item down. Says whether that was the end of it. */
  reduce(slot: number, amount: number): boolean {
    const isGone = (this.slots[slot]!.amount -= amount) <= 0;
    if (isGone) this.slots[slot] = null;
    return isGone;
  }

  /** Swaps two slots, or merges two stacks of one kind. Only the right item goes in an equipment slot. */
  move(from: number, to: number): void {
    const [moved, there] = [this.slots[from] ?? null, this.slots[to] ?? null];
    const fits = (stack: Stack | null, slot: number) =>
      !stack || slot < BAG_SLOTS || slot === HELD || WORN_ON[stack.kind] === slot;
    if (from === to || !fits(moved, to) || !fits(there, from)) return;
    if (moved && there?.kind === moved.kind && !WORN_ON[moved.kind] && there.amount < MAX_STACK) {
      const count = Math.min(moved.amount, MAX_STACK - there.amount);
      there.amount += count;
      this.reduce(from, count);
    } else [this.slots[from], this.slots[to]] = [there, moved];
  }

  override onUpdate(): void {
    this.publish();
  }

  /** Setting a netvar to the value that it has sends nothing. */
  publish(): void {
    const bag = netvars.bag.of(this.entity);
    bag.kinds.set(this.slots.map((stack) => KINDS.indexOf(stack?.kind ?? '')));
    bag.amounts.set(this.slots.map((stack) => Math.ceil(stack?.amount ?? 0)));
  }

  override onSave() {
    return this.slots;
  }

  override onLoad(slots: Inventory['slots']): void {
    this.slots = slots;
  }
}
