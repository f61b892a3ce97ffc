/** Keeps work in the browser. IndexedDB, since `localStorage` holds neither files nor megabytes. */
import { isWorkspace, type Workspace } from './workspace.js';

/** `previous` is what an example or a link replaced. */
type Slot = 'current' | 'previous';

const STORE = 'workspaces';
let database: Promise<IDBDatabase> | undefined;

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error('The storage failed.'));
  });
}

function open(): Promise<IDBDatabase> {
  const request = indexedDB.open('dataweave-playground', 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  return resultOf(request);
}

async function store(mode: IDBTransactionMode): Promise<IDBObjectStore> {
  return (await (database ??= open())).transaction(STORE, mode).objectStore(STORE);
}

export async function save(slot: Slot, workspace: Workspace): Promise<void> {
  const target = await store('readwrite');
  const written = resultOf(target.put(workspace, slot));
  // Otherwise it waits for the event loop, which a reload may end first.
  target.transaction.commit();
  await written;
}

export async function load(slot: Slot): Promise<Workspace | undefined> {
  const data = await resultOf<unknown>((await store('readonly')).get(slot));
  return isWorkspace(data) ? data : undefined;
}
