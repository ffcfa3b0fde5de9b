import type { Dep } from './vue2-barrier';

/** The watcher behind a `computed` of Vue 2.7. */
export interface LazyWatcher {
  dirty: boolean;
  deps: Dep[];
  getter(): unknown;
  get(): unknown;
  evaluate?(): void;
}

/**
 * Finds the store's key for each of these computeds' watchers. Vue 2 hides a store's refs behind accessors, so this reads
 * every key while each watcher, instead of running its getter, notes the key that is being read.
 */
export function computedsOf(store: object, state: object, watchers: LazyWatcher[]): Map<string, LazyWatcher> {
  const found = new Map<string, LazyWatcher>();
  if (watchers.length === 0) return found;
  const wereDirty = watchers.map(({ dirty }) => dirty);
  let reading = '';
  for (const watcher of watchers) {
    watcher.dirty = true;
    watcher.evaluate = () => found.set(reading, watcher);
  }
  try {
    for (reading of Object.keys(store)) if (!Object.hasOwn(state, reading)) void Reflect.get(store, reading);
  } finally {
    watchers.forEach((watcher, index) => {
      watcher.dirty = wereDirty[index];
      delete watcher.evaluate;
    });
  }
  return found;
}
