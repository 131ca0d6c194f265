// An entity's tags are undone as a widget's properties are, in a smaller way: for each tag there is the game's word,
// and over it the word of each mod that has added or removed that tag.

import { pull } from '../rank.js';
import type { Scope, Handle } from '../ownership.js';
import { untilClosed } from '../registration.js';

interface Opinion {
  readonly scope: Scope;
  on: boolean;
  readonly handle: Handle;
}

/** An entity's tags. What a mod says of one lies over the game's word, until the mod goes or the game speaks again. */
export class Tags {
  readonly all = new Set<string>();
  #disputed?: Map<string, { own: boolean; opinions: Opinion[] }>;

  constructor(private readonly onChange: () => void) {}

  set(tag: string, on: boolean, scope: Scope | undefined, life: Scope): void {
    if (!scope) {
      for (const { handle } of [...(this.#disputed?.get(tag)?.opinions ?? [])]) handle.remove();
      return this.#apply(tag, on);
    }
    const disputes = (this.#disputed ??= new Map());
    const dispute = this.#disputed.get(tag) ?? { own: this.all.has(tag), opinions: [] };
    const { opinions } = dispute;
    disputes.set(tag, dispute);
    const withdraw = () => {
      pull(opinions, opinion);
      if (!opinions.length) disputes.delete(tag);
      if (!life.closed) this.#apply(tag, opinions.at(-1)?.on ?? dispute.own);
    };
    const opinion: Opinion = opinions.find((other) => other.scope === scope) ?? {
      scope,
      on,
      handle: untilClosed(withdraw, [scope, life]),
    };
    pull(opinions, opinion);
    opinions.push(Object.assign(opinion, { on }));
    this.#apply(tag, on);
  }

  #apply(tag: string, on: boolean): void {
    if (on === this.all.has(tag)) return;
    if (on) this.all.add(tag);
    else this.all.delete(tag);
    this.onChange();
  }
}
