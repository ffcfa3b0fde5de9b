import { createStore, delMany, get, getMany, keys, setMany } from 'idb-keyval';
import * as v from 'valibot';
import { decodeSnapshot } from '../../../model/wire/decoder';
import { LIBRARIES } from '../../../model/libraries';
import type { Snapshot } from '../../../model/wire/wire';

const VERSION = 1;

const savedState = v.object({
  version: v.number(),
  origin: v.string(),
  library: v.picklist(LIBRARIES),
  name: v.string(),
  time: v.number(),
  /** In characters of JSON. */
  size: v.number(),
  /** The paths of the store's modules. Older records lack them. */
  modulePaths: v.optional(v.array(v.array(v.string()))),
});

/** The description of a saved state. The state is a separate record, so that making the list reads no state. */
export type SavedState = v.InferOutput<typeof savedState>;
export type SavedName = Pick<SavedState, 'origin' | 'library' | 'name'>;

/** Keys and values. Each write is all or nothing. */
export interface Shelf {
  keys(): Promise<string[]>;
  get(key: string): Promise<unknown>;
  getMany(keys: string[]): Promise<unknown[]>;
  setMany(records: [string, unknown][]): Promise<void>;
  delMany(keys: string[]): Promise<void>;
}

/** The panel's own IndexedDB: the extension's `storage.local` holds 10 MB in all, and the settings need room there. */
export function databaseShelf(): Shelf {
  const store = createStore('storescope', 'saved-states');
  return {
    keys: () => keys(store),
    get: (key) => get(key, store),
    getMany: (names) => getMany(names, store),
    setMany: (records) => setMany(records, store),
    delMany: (names) => delMany(names, store),
  };
}

function keyOf(part: 'about' | 'state', { origin, library, name }: SavedName): string {
  return `${part}:${JSON.stringify([origin, library, name])}`;
}

export class SavedStates {
  constructor(private readonly shelf: Shelf) {}

  /** Of all sites, the newest first. */
  async list(): Promise<SavedState[]> {
    const names = (await this.shelf.keys()).filter((key) => key.startsWith('about:'));
    const records = await this.shelf.getMany(names);
    return records.filter((record) => v.is(savedState, record)).sort((a, b) => b.time - a.time);
  }

  /** Replaces a state of the same name. */
  async save(which: SavedName, state: Snapshot, modulePaths?: string[][]): Promise<void> {
    const text = JSON.stringify(state);
    const about: SavedState = {
      ...which,
      version: VERSION,
      time: Date.now(),
      size: text.length,
      ...(modulePaths && { modulePaths }),
    };
    try {
      await this.shelf.setMany([
        [keyOf('about', which), about],
        [keyOf('state', which), text],
      ]);
    } catch (cause) {
      const isFull = (cause as Error | null)?.name === 'QuotaExceededError';
      const reason = isFull
        ? 'the disk is full. Delete saved states in the settings, or free some space'
        : `the browser's storage failed (${String(cause)})`;
      throw new Error(`"${which.name}" was not saved: ${reason}.`, { cause });
    }
  }

  async read(saved: SavedState): Promise<Snapshot> {
    if (saved.version > VERSION) throw new Error(`"${saved.name}" was saved by a newer version of Storescope.`);
    const text = await this.shelf.get(keyOf('state', saved));
    try {
      const state: unknown = JSON.parse(String(text));
      decodeSnapshot(state);
      return state as Snapshot;
    } catch (cause) {
      throw new Error(`"${saved.name}" has been deleted or damaged. The app is unchanged.`, { cause });
    }
  }

  delete(states: SavedName[]): Promise<void> {
    return this.shelf.delMany(states.flatMap((which) => [keyOf('about', which), keyOf('state', which)]));
  }
}
