import {
  Button,
  Checkbox,
  countCharacters,
  Dialog,
  hookable,
  Menu,
  Panel,
  Row,
  Screen,
  ScrollableList,
  Text,
  TextEdit,
} from 'hudsmith';
import { FAINT, NoteRow } from './note-row.js';
import type { Notebook } from './notebook.js';
import type { Note } from './protocol.js';
import { strings } from './strings.js';

/** The board, with a field for writing on it. */
class Notes extends Screen {
  readonly sheet = this.addChild(new Panel({ heading: strings.title, width: 500, gap: 8 }));
  readonly empty = this.sheet.addChild(new Text({ height: 330, size: 18, wrap: true, color: FAINT }));
  readonly list: ScrollableList<Note>;
  readonly status = new Text({ size: 14, height: 20, maxLines: 1, align: 'left', color: FAINT });
  readonly counter = new Text({ size: 14, color: FAINT });
  readonly field: TextEdit;
  readonly onlyFavorites = new Checkbox({ text: strings.onlyFavorites, onChange: () => this.refresh() });
  readonly clearButton: Button;

  /** @internal */
  constructor(private readonly notebook: Notebook) {
    super({ label: strings.title });
    const { maxLength } = notebook.mod.config;
    const submit = () => notebook.submit();
    const row = (note: Note) => new NoteRow(notebook, note);
    this.list = this.sheet.addChild(
      new ScrollableList<Note>({ label: strings.title, height: 330, rowHeight: 70, keyOf: (note) => note.id, row }),
    );
    this.sheet.addChild(new Row({ justify: 'space-between', wrap: false, children: [this.status, this.counter] }));
    this.field = new TextEdit({
      placeholder: strings.placeholder,
      width: 338,
      lines: 2,
      maxLength,
      onChange: (text) => notebook.type(text),
      onSubmit: submit,
    });
    this.sheet.addChild(
      new Row({
        wrap: false,
        align: 'stretch',
        children: [this.field, new Button({ text: strings.send, width: 110, onClick: submit })],
      }),
    );

    const menu = new Menu({ direction: 'row', wrap: false });
    const buttons = [{ text: strings.cancel }, { text: strings.clear, onClick: () => notebook.clear() }];
    this.clearButton = menu.addItem(strings.clear, () =>
      this.hud!.frontEnd.pushScreen(new Dialog({ text: strings.confirmClear, buttons })),
    );
    menu.addItem(strings.close, () => this.close());
    this.sheet.addChild(new Row({ justify: 'space-between', wrap: false, children: [this.onlyFavorites, menu] }));

    this.defaultFocus = this.field;
    this.listenForEvent('change', () => this.refresh(), notebook.events);
  }

  override onOpen(): void {
    this.refresh();
  }

  override onClose(): void {
    this.kill();
  }

  refresh(): void {
    const { notebook, list, onlyFavorites } = this;
    const { net, config, hud } = notebook.mod;
    const notes = notebook.notes.filter((note) => !onlyFavorites.value || notebook.favorites.has(note.id));
    const isAtEnd = list.scrollHeight - list.scrollTop - list.clientHeight < 20;
    const latest = notes.at(-1);
    // A new note is brought into view, unless the player is reading older ones.
    if (latest?.id !== list.items.at(-1)?.id && (isAtEnd || latest?.authorId === net.user?.id)) list.scrollToIndex(-1);
    list.items = notes;
    list.shown = notes.length > 0;
    Object.assign(this.empty, {
      shown: !notes.length,
      text: onlyFavorites.value ? strings.noFavorites : strings.empty,
    });

    const names = [...notebook.typists.values()].map(({ name }) => name);
    const typing = names.length
      ? strings.typing({ count: names.length, names: new Intl.ListFormat(hud.strings.locale).format(names) })
      : '';
    this.status.setString(notebook.isWaiting ? strings.waiting : typing);
    this.field.setString(notebook.draft);
    this.counter.setString(`${countCharacters(notebook.draft)}/${config.maxLength}`);
    this.clearButton.shown = !!net.user?.admin;
    notebook.markRead();
  }
}

export const NotesScreen = hookable('player-notes/screen')(Notes);
