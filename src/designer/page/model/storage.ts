// What survives a reload. It stays in the browser, and belongs to one run of the server.
import { token } from './server';

export function recall<T>(key: string): T | undefined {
  try {
    const kept = JSON.parse(localStorage.getItem(key) ?? '{}') as { token?: string; value?: T };
    return kept.token === token ? kept.value : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser has no room, or keeps nothing. */
export function remember(key: string, value: unknown): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ token, value }));
    return true;
  } catch {
    return false;
  }
}

/** Runs `keep` whenever the page may be about to go. */
export function beforeLeaving(keep: () => void): void {
  addEventListener('pagehide', keep);
  document.addEventListener('visibilitychange', keep);
}

function settled<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(new Error(request.error?.message));
  });
}

// Files are too large for localStorage.
async function shelf(): Promise<IDBObjectStore> {
  const request = indexedDB.open('ratmo');
  request.onupgradeneeded = () => request.result.createObjectStore('files');
  return (await settled(request)).transaction('files', 'readwrite').objectStore('files');
}

export async function rememberLarge(key: string, value: unknown): Promise<void> {
  await settled((await shelf()).put({ token, value }, key));
}

export async function recallLarge<T>(key: string): Promise<T | undefined> {
  const kept = (await settled((await shelf()).get(key))) as { token: string; value: T } | undefined;
  return kept?.token === token ? kept.value : undefined;
}
