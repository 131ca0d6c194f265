import { hookable, Log } from 'hudsmith';
import type { Conversation } from './conversation.js';
import { LIGHT_NAMES, markupOf } from './lines.js';
import { strings } from './strings.js';

const MAX_LINES = 4;

/** The latest lines, which fade. It stands beside the game, and takes no input. */
class Feed extends Log {
  /** @internal */
  constructor({ events, mod }: Conversation) {
    // At this width it fits beside the stock inventory bar.
    super({
      name: 'chat',
      label: strings.title,
      width: 224,
      size: 14,
      gap: 4,
      maxLines: MAX_LINES,
      seconds: mod.config.seconds,
    });
    events.addEventHandler('heard', (lines) => {
      for (const line of lines.slice(-MAX_LINES))
        Object.assign(this.add(...markupOf(line, LIGHT_NAMES)), { plate: true });
    });
  }
}

export const ChatFeed = hookable('chat/feed')(Feed);
