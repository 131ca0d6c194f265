import { Button, Column, hookable, Panel, Screen, Spinner, type Widget } from 'hudsmith';
import type { Poll } from './poll.js';
import { protocol, type Topic } from './protocol.js';
import { questionOf, strings } from './strings.js';
import { VotePanel } from './vote-panel.js';

const DICE = [
  [1, 6],
  [2, 6],
  [1, 20],
  [1, 100],
] as const;

/** Where a player starts a vote or rolls. It shows the open vote too, for a gamepad to reach. */
class Votes extends Screen {
  readonly sheet = this.addChild(new Panel({ heading: strings.title, width: 440, align: 'center' }));
  readonly topic = new Spinner<string>({ text: strings.topic, onChange: () => this.refresh() });
  readonly target = new Spinner<string>({ text: strings.target });
  readonly form: Column;
  readonly dice = new Spinner<(typeof DICE)[number]>({
    text: strings.dice,
    value: DICE[0],
    options: DICE.map((value) => ({ value, label: value.join('d') })),
  });
  #topics: readonly Topic[] = [];

  /** @internal */
  constructor(private readonly poll: Poll) {
    super({ label: strings.title });
    const closeIf = (isDone: boolean) => void (isDone && this.close());
    const start = () => poll.start(this.topic.value, this.target.shown ? this.target.value : undefined).then(closeIf);
    const roll = () => poll.roll(...(this.dice.value as readonly [number, number])).then(closeIf);
    const group = (...children: Widget[]) =>
      this.sheet.addChild(new Column({ width: 396, align: 'stretch', children }));

    this.sheet.addChild(new VotePanel(poll));
    this.form = group(this.topic, this.target, new Button({ text: strings.start, onClick: start }));
    group(this.dice, new Button({ text: strings.roll, onClick: roll }));
    this.sheet.addChild(new Button({ text: strings.close, onClick: () => this.close() }));
    // A tally comes with each new connection, and when a vote ends.
    this.listenForEvent('change', () => this.onOpen(), poll.events);
  }

  override onOpen(): void {
    this.refresh();
    if (!this.poll.tally) void this.#fetchChoices();
  }

  override onClose(): void {
    this.kill();
  }

  refresh(): void {
    this.form.shown = !this.poll.tally;
    this.target.shown = !!this.#topics.find(({ id }) => id === this.topic.value)?.hasTarget;
  }

  async #fetchChoices(): Promise<void> {
    const { net } = this.poll.mod;
    // If there is no connection, the HUD says so already.
    const choices = await net.call(protocol.toServer.choices).catch(() => undefined);
    if (!choices) return;
    const others = choices.people.flatMap(({ id, name }) => (id === net.user?.id ? [] : { value: id, label: name }));
    this.#topics = choices.topics;
    this.topic.options = choices.topics.map((topic) => ({ value: topic.id, label: questionOf(topic) }));
    this.target.options = others.length ? others : [{ value: '', label: strings.nobody }];
    for (const spinner of [this.topic, this.target]) spinner.value = spinner.options[0]?.value ?? '';
    this.refresh();
  }
}

export const VotesScreen = hookable('votes/screen')(Votes);
