import { Button, hookable, Log, Panel, Row, Screen, Text, TextEdit, type Handle } from 'hudsmith';
import { MAX_LINES, type Conversation } from './conversation.js';
import { DARK_NAMES, markupOf } from './lines.js';
import type { Line } from './protocol.js';
import { strings } from './strings.js';

/** All that has been said, with a field for saying more. */
class Chat extends Screen {
  readonly sheet = this.addChild(new Panel({ heading: strings.title, width: 500, gap: 8 }));
  readonly log = this.sheet.addChild(
    new Log({ label: strings.title, height: 300, maxLines: MAX_LINES, size: 17, gap: 4 }),
  );
  readonly status = this.sheet.addChild(new Text({ size: 14, align: 'left', wrap: true }));
  readonly field: TextEdit;
  readonly #listener: Handle;
  #isSending = false;

  /** @internal */
  constructor(private readonly conversation: Conversation) {
    super({ label: strings.title, dim: false });
    const submit = () => void this.submit();
    this.field = new TextEdit({
      placeholder: strings.placeholder,
      width: 456,
      maxLength: conversation.mod.config.maxLength,
      text: conversation.draft,
      onChange: (text) => (conversation.draft = text),
      onSubmit: submit,
    });
    this.sheet.addChild(this.field);
    const buttons = [
      new Button({ text: strings.send, onClick: submit }),
      new Button({ text: strings.close, onClick: () => this.close() }),
    ];
    this.sheet.addChild(new Row({ justify: 'end', wrap: false, children: buttons }));
    this.defaultFocus = this.field;

    this.#show(conversation.lines);
    this.#listener = conversation.events.addEventHandler('heard', (lines) => this.#show(lines));
  }

  /** Sends what is in the field, and closes. If the line is not taken, it stays there, with the reason above it. */
  async submit(): Promise<void> {
    const { conversation, field } = this;
    const text = field.getString();
    if (!text.trim()) return this.close();
    if (this.#isSending) return;
    this.#isSending = true;
    const problem = await conversation.say(text);
    this.#isSending = false;
    const isDone = !problem && conversation.draft === text;
    if (isDone) conversation.draft = '';
    if (this.killed) return;
    if (isDone) this.close();
    else this.status.setString(problem ?? '');
  }

  override onClose(): void {
    this.#listener.remove();
    this.kill();
  }

  #show(news: readonly Line[]): void {
    const { lines } = this.conversation;
    // Lines from a shard that was out of reach may belong among the older ones.
    const isAtEnd = news.length === 1 && news[0] === lines.at(-1);
    if (!isAtEnd) this.log.clear();
    for (const line of isAtEnd ? news : lines) this.log.add(...markupOf(line, DARK_NAMES));
    if (!lines.length || lines.length === news.length) this.status.setString(lines.length ? '' : strings.empty);
  }
}

export const ChatScreen = hookable('chat/screen')(Chat);
