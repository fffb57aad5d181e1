import { rtop as resultOf } from 'lib0/indexeddb';

export { resultOf };

/** Of the database. docs/formats.md describes its stores. */
const VERSION = 1;
const LAST_USER = 'last-user-1';
const RESET_CHANNEL = 'offline-reset';

const STORES = ['updates', 'unsent', 'answers'] as const;
export type Stores = Record<(typeof STORES)[number], IDBObjectStore>;

const databases = new Map<string, Promise<IDBDatabase>>();

function nameOf(userId: string): string {
  return `pcd-studio:${userId}`;
}

async function openDatabase(userId: string): Promise<IDBDatabase> {
  const request = indexedDB.open(nameOf(userId), VERSION);
  request.onupgradeneeded = () => STORES.forEach((name) => request.result.createObjectStore(name));
  const database = (await resultOf(request)) as IDBDatabase;
  // Another tab signs out, or has a newer release. This one goes on without storage, and says so.
  database.onversionchange = () => database.close();
  return database;
}

/**
 * One transaction on what this browser keeps for a user. They run in the order of their calls. It
 * rejects where storage is full or switched off. `work` may await only requests of its own.
 */
export async function inStorage<T>(
  userId: string,
  mode: IDBTransactionMode,
  work: (stores: Stores) => T,
): Promise<Awaited<T>> {
  const opening = databases.get(userId) ?? openDatabase(userId);
  databases.set(userId, opening);
  const transaction = (await opening).transaction(STORES, mode);
  const completed = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
  const [result] = await Promise.all([(async () => work(stores as Stores))(), completed]);
  return result;
}

/** Every key is a list of texts and numbers. This finds all that begin alike. */
export function keysUnder(...start: string[]): IDBKeyRange {
  return IDBKeyRange.bound(start, [...start, []]);
}

export async function entriesIn<Key, Value>(
  store: IDBObjectStore,
  range?: IDBKeyRange,
): Promise<[Key, Value][]> {
  const requests = [store.getAllKeys(range), store.getAll(range)].map(resultOf);
  const [keys, values] = (await Promise.all(requests)) as [Key[], Value[]];
  return keys.map((key, index) => [key, values[index] as Value]);
}

export async function deleteStorage(userId: string): Promise<void> {
  await resultOf(indexedDB.deleteDatabase(nameOf(userId)));
}

/** Whose storage is opened while the server cannot say who is signed in. */
export function lastUser(): string | undefined {
  try {
    return localStorage.getItem(LAST_USER) ?? undefined;
  } catch {
    return undefined;
  }
}

export function setLastUser(userId: string | undefined): void {
  try {
    if (userId) localStorage.setItem(LAST_USER, userId);
    else localStorage.removeItem(LAST_USER);
  } catch {
    // Then nothing opens offline.
  }
}

let resets: BroadcastChannel | undefined;

function resetChannel(): BroadcastChannel {
  return (resets ??= new BroadcastChannel(RESET_CHANNEL));
}

/** Other tabs still hold what was discarded, or the work of a user who is no longer signed in. */
export function reloadOtherTabs(): void {
  resetChannel().postMessage(null);
}

export function reloadWhenAsked(): void {
  resetChannel().onmessage = () => location.reload();
}
