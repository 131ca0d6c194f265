import type { Label, ModContext } from 'hudsmith';
import type { modinfo } from './modinfo.js';
import { protocol, type Tally } from './protocol.js';
import { questionOf, strings } from './strings.js';

const { toServer, toClient } = protocol;

/** The player's view of the open vote, and what they can do about it. */
export class Poll {
  /** Raises `change`. */
  readonly events = new EventTarget();
  tally: Tally | undefined;
  #endsAt = 0;

  constructor(readonly mod: ModContext<typeof modinfo>) {
    const { net, hud } = mod;
    const tell = (text: Label) => void hud.notify(text, { seconds: 6 });
    net.handle(toClient.tally, (tally) => this.#show(tally ?? undefined));
    net.handle(toClient.ended, (topic, target, outcome) =>
      tell(strings[outcome]({ question: questionOf(topic, target?.name) })),
    );
    net.handle(toClient.rolled, (name, sides, results) =>
      tell(strings.rolled({ name, sides, results: results.join(', ') })),
    );
    net.watchState(({ status }) => status !== 'connected' && this.#show(undefined));
  }

  get secondsLeft(): number {
    return Math.max(0, this.#endsAt - performance.now() / 1000);
  }

  get canStop(): boolean {
    const { user } = this.mod.net;
    return !!this.tally && !!user && (user.admin || user.id === this.tally.starter.id);
  }

  /** Says whether there was a vote to cast. */
  cast(isYes: boolean): boolean {
    if (this.tally?.canVote) void this.#ask(this.mod.net.call(toServer.cast, this.tally.id, isYes));
    return !!this.tally?.canVote;
  }

  start(topicId: string, targetId: string | undefined): Promise<boolean> {
    return this.#ask(this.mod.net.call(toServer.start, topicId, targetId));
  }

  stop(): Promise<boolean> {
    return this.#ask(this.mod.net.call(toServer.stop));
  }

  roll(dice: number, sides: number): Promise<boolean> {
    return this.#ask(this.mod.net.call(toServer.roll, dice, sides));
  }

  /** Says whether the server agreed. If it did not, the player is told why. */
  #ask(call: Promise<unknown>): Promise<boolean> {
    return call.then(
      () => true,
      ({ message }: Error) => (this.mod.hud.notify(strings.refused({ reason: message }), { tone: 'error' }), false),
    );
  }

  #show(tally: Tally | undefined): void {
    this.tally = tally;
    this.#endsAt = performance.now() / 1000 + (tally?.secondsLeft ?? 0);
    this.events.dispatchEvent(new Event('change'));
  }
}
