import type { Permissions } from './permissions.js';

/** An installed mod, as IndexedDB keeps it. A `.hudmod` has a version of its own inside. */
export interface Kept {
  readonly id: string;
  readonly name: string;
  readonly bytes: Uint8Array;
  /** For a DST mod: the name of its folder, in the zip that `bytes` are. */
  readonly folder?: string;
  /** What the player agreed to. A mod that was kept without this had the page. */
  readonly granted?: Permissions;
}

/** The version of the database, and so of the layout above. */
const VERSION = 1;

/** Runs one request on the store of installed mods, and resolves once it has been committed. */
async function request<T>(
  name: string,
  mode: IDBTransactionMode,
  make: (store: IDBObjectStore) => IDBRequest<T>,
): Promise<T> {
  const db = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(name, VERSION);
    opening.onupgradeneeded = () => opening.result.createObjectStore('mods', { keyPath: 'id' });
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<T>((resolve, reject) => {
    const transaction = db.transaction('mods', mode);
    const pending = make(transaction.objectStore('mods'));
    transaction.oncomplete = () => resolve(pending.result);
    transaction.onabort = () => reject(transaction.error);
  }).finally(() => db.close());
}

/** The mods that a player has installed, in the database of that name. */
export const openShelf = (name: string) => ({
  list: () => request<Kept[]>(name, 'readonly', (store) => store.getAll()),
  put: (kept: Kept) => request(name, 'readwrite', (store) => store.put(kept)),
  delete: (id: string) => request(name, 'readwrite', (store) => store.delete(id)),
});
