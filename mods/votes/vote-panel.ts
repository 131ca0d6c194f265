import { Button, hookable, Menu, Panel, ProgressBar, Text, type Handle, type Label } from 'hudsmith';
import type { Poll } from './poll.js';
import { questionOf, strings } from './strings.js';

const STEP_SECONDS = 0.25;

/** The open vote. It stands beside the game and does not stop it, since it comes unasked. */
class VoteDialog extends Panel {
  readonly asker = this.addChild(new Text({ size: 14, maxLines: 1 }));
  readonly question = this.addChild(new Text({ size: 19, maxLines: 4 }));
  readonly counts = this.addChild(new Text({ size: 15, maxLines: 1 }));
  readonly timer = this.addChild(
    new ProgressBar({
      label: strings.title,
      width: 204,
      showNumber: true,
      format: (left) => strings.secondsLeft({ count: Math.ceil(left) }),
    }),
  );
  readonly answers = this.addChild(new Menu({ direction: 'row', justify: 'center', gap: 4 }));
  readonly yes = this.answers.addItem(strings.yes, () => this.poll.cast(true));
  readonly no = this.answers.addItem(strings.no, () => this.poll.cast(false));
  readonly stop = this.addChild(new Button({ text: strings.stop, onClick: () => this.poll.stop() }));
  #countdown?: Handle;

  /** @internal */
  constructor(private readonly poll: Poll) {
    super({ name: 'vote', width: 232, gap: 6, padding: 12 });
    this.refresh();
    this.listenForEvent('change', () => this.refresh(), poll.events);
  }

  refresh(): void {
    const { tally, mod, canStop } = this.poll;
    this.shown = !!tally;
    this.#countdown?.remove();
    if (!tally) return;
    this.#countdown = this.doPeriodicTask(STEP_SECONDS, () => this.timer.setValue(this.poll.secondsLeft));
    const withKey = (text: Label, control: string) => {
      const [binding] = mod.input.getBindings(control);
      return binding ? strings.withKey({ text, key: mod.input.getLabel(binding) }) : text;
    };
    this.asker.setString(strings.asks({ name: tally.starter.name }));
    this.question.setString(questionOf(tally.topic, tally.target?.name));
    this.counts.setString(strings.tally({ yes: tally.yes, no: tally.no, voters: tally.voters }));
    this.timer.setValue(this.poll.secondsLeft, mod.config.voteSeconds);
    this.yes.text = withKey(strings.yes, 'votes.yes');
    this.no.text = withKey(strings.no, 'votes.no');
    this.answers.shown = tally.canVote;
    this.stop.shown = canStop;
  }

  protected override firstUpdated(): void {
    this.question.setAttribute('role', 'alert');
  }
}

export const VotePanel = hookable('votes/panel')(VoteDialog);
