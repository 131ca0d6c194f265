import { Controls, defineMod } from 'hudsmith';
import { modinfo } from './modinfo.js';
import { Poll } from './poll.js';
import { protocol } from './protocol.js';
import { strings } from './strings.js';
import { VotePanel } from './vote-panel.js';
import { VotesScreen } from './votes-screen.js';

declare module 'hudsmith' {
  interface Hookables {
    'votes/panel': typeof VotePanel;
    'votes/screen': typeof VotesScreen;
  }
}

export default defineMod(
  modinfo,
  (mod) => {
    const { input, hud } = mod;
    const poll = new Poll(mod);
    const open = () => void hud.frontEnd.pushScreen(new VotesScreen(poll));

    input.addControl('votes.open', { label: strings.open, bindings: ['KeyV'] });
    input.addControl('votes.yes', { label: strings.voteYes, bindings: ['F1'] });
    input.addControl('votes.no', { label: strings.voteNo, bindings: ['F2'] });
    input.addControlHandler('votes.open', (down) => (down && open(), true));
    input.addControlHandler('votes.yes', (down) => down && poll.cast(true));
    input.addControlHandler('votes.no', (down) => down && poll.cast(false));

    mod.addClassPostConstruct(Controls, ({ roots }) => void roots.top.addChild(new VotePanel(poll)));
    mod.addClassPostConstruct('screens/pause', (pause) => {
      pause.menu.addItem(strings.title, () => {
        pause.close();
        open();
      });
    });

    return { open: mod.bind(open) };
  },
  { protocol },
);
