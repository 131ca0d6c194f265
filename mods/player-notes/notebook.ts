import type { Handle, ModContext } from 'hudsmith';
import type { RpcError } from 'hudsmith/net';
import type { modinfo } from './modinfo.js';
import { protocol, type Note } from './protocol.js';
import { strings } from './strings.js';

const { toServer, toClient } = protocol;

/** While somebody types, that is announced this often, in seconds. Others forget it after a little over twice that. */
const TYPING_EVERY = 2;

/** What the player has typed. It gets a key when it is submitted, and keeps it until the server has confirmed it. */
interface Draft {
  readonly text: string;
  readonly key?: string;
}

/** The player's copy of the board, and their draft. The screen and the minibadge show it. */
export class Notebook {
  /** Raises `change`. */
  readonly events = new EventTarget();
  notes: readonly Note[] = [];
  readonly favorites = new Set<number>();
  /** The names of those who are typing, by user id. */
  readonly typists = new Map<string, { name: string; expiry: Handle }>();
  #draft: Draft = { text: '' };
  #lastRead = 0;
  #quiet: Handle | undefined;

  constructor(readonly mod: ModContext<typeof modinfo>) {
    const { net } = mod;

    net.handle(toClient.all, (notes, favorites, lastRead) => {
      this.favorites.clear();
      for (const id of favorites) this.favorites.add(id);
      this.#lastRead = lastRead;
      this.#changed(notes);
    });
    net.handle(toClient.added, (note) => {
      this.#setTyping(note.authorId, note.author, false);
      this.#changed([...this.notes, note]);
    });
    net.handle(toClient.removed, (ids) => this.#changed(this.notes.filter((note) => !ids.includes(note.id))));
    net.handle(toClient.favorite, (id, isFavorite) => {
      this.favorites[isFavorite ? 'add' : 'delete'](id);
      this.#changed();
    });
    net.handle(toClient.typing, (...args) => this.#setTyping(...args));
    // An admin's buttons come and go with a tick that holds nothing else.
    let wasAdmin = false;
    net.onTick(() => wasAdmin !== (wasAdmin = !!net.user?.admin) && this.#changed());
    net.watchState(({ status }) => {
      if (status === 'connected' && !this.draft) this.#restoreDraft();
      if (status === 'connected' && this.#draft.key) void this.#send();
      this.#changed();
    });
  }

  get draft(): string {
    return this.#draft.text;
  }

  /** True while a submitted note waits for the connection. */
  get isWaiting(): boolean {
    return !!this.#draft.key && this.mod.net.state.status !== 'connected';
  }

  get unread(): number {
    return this.notes.filter((note) => note.id > this.#lastRead && note.authorId !== this.mod.net.user?.id).length;
  }

  type(text: string): void {
    this.#setDraft({ text });
    if (this.#quiet && text) return;
    this.#quiet?.remove();
    this.#quiet = text ? this.mod.doTaskInTime(TYPING_EVERY, () => (this.#quiet = undefined)) : undefined;
    this.mod.net.send(toServer.typing, !!text);
  }

  submit(): void {
    const { text, key = crypto.getRandomValues(new Uint32Array(3)).join('-') } = this.#draft;
    if (!text.trim()) return;
    this.#setDraft({ text, key });
    void this.#send();
  }

  markRead(): void {
    if (!this.unread) return;
    this.#lastRead = this.notes.at(-1)!.id;
    this.mod.net.send(toServer.read, this.#lastRead);
    this.#changed();
  }

  toggleFavorite(id: number): void {
    this.mod.net.call(toServer.favorite, id, !this.favorites.has(id)).catch(this.#complain);
  }

  remove(id: number): void {
    this.mod.net.call(toServer.remove, id).catch(this.#complain);
  }

  clear(): void {
    this.mod.net.call(toServer.clear).catch(this.#complain);
  }

  async #send(): Promise<void> {
    const draft = this.#draft;
    try {
      await this.mod.net.call(toServer.add, draft.key!, draft.text);
      if (this.#draft.key === draft.key) this.#setDraft({ text: '' });
    } catch (error) {
      // After a lost connection it is sent again by itself, under the same key.
      if ((error as RpcError).code !== 'disconnected') this.#complain(error as Error);
    }
  }

  readonly #complain = ({ message }: Error) =>
    this.mod.hud.notify(strings.failed({ reason: message }), { tone: 'error' });

  /** Two windows of one browser may be two players. */
  get #draftKey(): string {
    return `draft ${this.mod.net.user?.id ?? ''}`;
  }

  #restoreDraft(): void {
    const { text, key } = this.mod.storage.get<Partial<Draft>>(this.#draftKey) ?? {};
    if (typeof text === 'string') this.#draft = { text, key: typeof key === 'string' ? key : undefined };
  }

  #setDraft(draft: Draft): void {
    this.#draft = draft;
    if (draft.text) this.mod.storage.set(this.#draftKey, draft);
    else this.mod.storage.delete(this.#draftKey);
    this.#changed();
  }

  #setTyping(id: string, name: string, isTyping: boolean): void {
    this.typists.get(id)?.expiry.remove();
    if (isTyping)
      this.typists.set(id, {
        name,
        expiry: this.mod.doTaskInTime(2.5 * TYPING_EVERY, () => this.#setTyping(id, name, false)),
      });
    else this.typists.delete(id);
    this.#changed();
  }

  #changed(notes = this.notes): void {
    this.notes = notes;
    this.events.dispatchEvent(new Event('change'));
  }
}
