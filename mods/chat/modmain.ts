import { Controls, defineMod } from 'hudsmith';
import { ChatFeed } from './chat-feed.js';
import { ChatScreen } from './chat-screen.js';
import { Conversation } from './conversation.js';
import { modinfo } from './modinfo.js';
import { protocol } from './protocol.js';
import { strings } from './strings.js';

/** What a game can do for its player. */
export interface ChatApi {
  open(): void;
  /** Says whether the server took the line. */
  say(text: string): Promise<boolean>;
}

declare module 'hudsmith' {
  interface Hookables {
    'chat/feed': typeof ChatFeed;
    'chat/screen': typeof ChatScreen;
  }
}

export default defineMod(
  modinfo,
  (mod): ChatApi => {
    const { input, hud } = mod;
    const conversation = new Conversation(mod);
    const open = () => void hud.frontEnd.pushScreen(new ChatScreen(conversation));

    input.addControl('chat.open', { label: strings.open, bindings: ['KeyY'] });
    input.addControlHandler('chat.open', (down) => (down && open(), true));

    mod.addClassPostConstruct(Controls, ({ roots }) => void roots['bottom-left'].addChild(new ChatFeed(conversation)));
    mod.addClassPostConstruct('screens/pause', (pause) => {
      pause.menu.addItem(strings.title, () => {
        pause.close();
        open();
      });
    });

    return { open: mod.bind(open), say: async (text) => !(await conversation.say(text)) };
  },
  { protocol },
);
