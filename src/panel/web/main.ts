// The panel as the relay serves it, for a browser without the extension.
import { createStore, del, get, set } from 'idb-keyval';
import type { HostStorage } from '../core/host';
import { mountPanel } from '../mount';
import { RelayLink } from './relay-link';

/** The panel shares its origin with the app, which would see every write to `localStorage`, and may clear it. */
function databaseStorage(): HostStorage {
  const store = createStore('storescope-settings', 'settings');
  return {
    get: (key) => get(key, store),
    set: (key, value) => (value === undefined ? del(key, store) : set(key, value, store)),
  };
}

const storage = databaseStorage();

mountPanel({ storage, connect: (listener) => new RelayLink(listener, storage) });
