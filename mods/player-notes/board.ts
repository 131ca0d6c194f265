import { Component } from 'hudsmith/core';
import type { Note } from './protocol.js';

interface Reader {
  lastRead: number;
  favorites: number[];
  /** The keys of their latest notes, to know a retry by. */
  keys: string[];
}

interface Saved {
  version: 1;
  lastId: number;
  notes: Note[];
  readers: [userId: string, Reader][];
}

/** Past this many, the reader who was here longest ago is forgotten. */
const MAX_READERS = 2000;
const KEYS_KEPT = 10;

/** The notes of a world, and what each player has made of them. A secondary shard's has only a copy of the notes. */
export class Board extends Component {
  static key = 'player-notes';

  notes: Note[] = [];
  lastId = 0;
  #readers = new Map<string, Reader>();

  reader(userId: string): Reader {
    const reader = this.#readers.get(userId) ?? { lastRead: 0, favorites: [], keys: [] };
    this.#readers.delete(userId);
    this.#readers.set(userId, reader);
    if (this.#readers.size > MAX_READERS) this.#readers.delete(this.#readers.keys().next().value!);
    reader.favorites = reader.favorites.filter((id) => this.notes.some((note) => note.id === id));
    return reader;
  }

  /** Returns the notes with one more, unless that key has been used. */
  withNote(key: string, draft: Omit<Note, 'id'>): Note[] {
    const reader = this.reader(draft.authorId);
    if (reader.keys.includes(key)) return this.notes;
    reader.keys = [...reader.keys, key].slice(-KEYS_KEPT);
    return [...this.notes, { ...draft, id: ++this.lastId }];
  }

  override onSave(): Saved {
    return { version: 1, lastId: this.lastId, notes: this.notes, readers: [...this.#readers] };
  }

  override onLoad({ version, lastId, notes, readers }: Saved): void {
    if (version !== 1)
      throw new Error(`The notes were saved in format ${version}, by a newer release. They are kept as they are.`);
    [this.lastId, this.notes, this.#readers] = [lastId, notes, new Map(readers)];
  }
}
