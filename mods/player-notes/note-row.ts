import { Column, ImageButton, Row, Text } from 'hudsmith';
import { art } from './art.js';
import type { Notebook } from './notebook.js';
import type { Note } from './protocol.js';
import { strings } from './strings.js';

export const FAINT = 'var(--hud-faint, #654e35)';

/** One note: who wrote it and when, its text, and the reader's buttons. */
export class NoteRow extends Column {
  constructor(notebook: Notebook, note: Note) {
    super({ align: 'stretch', gap: 0, padding: 6 });
    const { net, hud } = notebook.mod;
    const time = new Date(note.time).toLocaleString(hud.strings.locale, { dateStyle: 'medium', timeStyle: 'short' });
    const button = { width: 32, height: 32 };
    const byline = [
      new Text({ text: note.author, size: 17, maxLines: 1, align: 'left' }),
      new Text({ text: time, size: 14, color: FAINT }),
    ];
    const buttons = new Row({ gap: 4, wrap: false });
    if (note.authorId === net.user?.id) {
      buttons.addChild(
        new ImageButton({ ...button, src: art.bin, tooltip: strings.remove, onClick: () => notebook.remove(note.id) }),
      );
    }
    const star = buttons.addChild(new ImageButton({ ...button, onClick: () => notebook.toggleFavorite(note.id) }));
    this.addChild(
      new Row({
        justify: 'space-between',
        wrap: false,
        children: [new Row({ wrap: false, children: byline }), buttons],
      }),
    );
    this.addChild(new Text({ name: 'note', text: note.text, size: 18, align: 'left', maxLines: 40 }));

    const showStar = () => {
      const isFavorite = notebook.favorites.has(note.id);
      Object.assign(star, {
        src: isFavorite ? art.star : art.noStar,
        tooltip: isFavorite ? strings.unfavorite : strings.favorite,
      });
    };
    showStar();
    this.listenForEvent('change', showStar, notebook.events);
  }
}
