import { Controls, defineMod } from 'hudsmith';
import { modinfo } from './modinfo.js';
import { Poll } from './poll.js';
import { protocol } from './protocol.js';
import { strings } from './strings.js';
import { VotePanel } from './vote-panel.js';
import { VotesScreen } from './votes-screen.js';

/** What a game can do for its player, as from a chat command. The promises say whether the server agreed. */
export interface VotesApi {
  open(): void;
  startVote(topicId: string, targetId?: string): Promise<boolean>;
  roll(dice?: number, sides?: number): Promise<boolean>;
}

declare module 'hudsmith' {
  interface ModApis {
    votes: VotesApi;
  }
  interface Hookables {
    'votes/panel': typeof VotePanel;
    'votes/screen': typeof VotesScreen;
  }
}

export default defineMod(
  modinfo,
  (mod): VotesApi => {
    const { input, hud } = mod;
    const poll = new Poll(mod);
    const open = () => void hud.frontEnd.pushScreen(new VotesScreen(poll));

    input.addControl('votes.open', { label: strings.open, bindings: ['KeyV'] });
    input.addControl('votes.yes', { label: strings.voteYes, bindings: ['F1'] });
    input.addControl('votes.no', { label: strings.voteNo, bindings: ['F2'] });
    input.addControlHandler('votes.open', (down) => (down && open(), true));
    input.addControlHandler('votes.yes', (down) => down && poll.cast(true));
    input.addControlHandler('votes.no', (down) => down && poll.cast(false));

    mod.addClassPostConstruct(Controls, ({ roots }) => void roots['top-left'].addChild(new VotePanel(poll)));
    mod.addClassPostConstruct('screens/pause', (pause) => {
      pause.menu.addItem(strings.title, () => {
        pause.close();
        open();
      });
    });

    return {
      open: mod.bind(open),
      startVote: (topicId, targetId) => poll.start(topicId, targetId),
      roll: (dice = 1, sides = 6) => poll.roll(dice, sides),
    };
  },
  { protocol },
);
