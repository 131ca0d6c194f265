import { defineMod, Minibadge, StatusDisplays } from 'hudsmith';
import { art } from './art.js';
import { modinfo } from './modinfo.js';
import { Notebook } from './notebook.js';
import { NotesScreen } from './notes-screen.js';
import { protocol } from './protocol.js';
import { strings } from './strings.js';

declare module 'hudsmith' {
  interface Hookables {
    'player-notes/screen': typeof NotesScreen;
  }
}

export default defineMod(
  modinfo,
  (mod) => {
    const notebook = new Notebook(mod);
    const open = () => void mod.hud.frontEnd.pushScreen(new NotesScreen(notebook));

    mod.input.addControl('player-notes.open', { label: strings.open, bindings: ['KeyN'] });
    mod.input.addControlHandler('player-notes.open', (down) => {
      if (down) open();
      return true;
    });

    mod.addClassPostConstruct('screens/pause', (pause) => {
      pause.menu.addItem(strings.title, () => {
        pause.close();
        open();
      });
    });

    mod.addClassPostConstruct(StatusDisplays, ({ minibadges }) => {
      const badge = minibadges.addChild(new Minibadge({ name: 'unread', src: art.note, label: strings.title }));
      const show = () => {
        const count = notebook.unread;
        Object.assign(badge, { vacant: !count, text: String(count), tooltip: strings.unread({ count }) });
      };
      show();
      badge.listenForEvent('change', show, notebook.events);
      badge.addEventListener('click', open);
    });

    return { open: mod.bind(open) };
  },
  { protocol },
);
