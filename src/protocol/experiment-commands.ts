import type { Snapshot } from '../model/wire';

/** A value for the app. A node with the id of one of the store's objects is that object: as it is, if it is `opaque`. */
export type Operand = Snapshot;

/** One write to the object with the id `node`. A key is a property's name, an array's index or a Map's key. */
export type Write =
  /** A new key goes to position `at`, or last. */
  | { op: 'set'; node: number; key: Operand; value: Operand; at?: number }
  | { op: 'delete'; node: number; key: Operand }
  /** For an array or a Set. `items` is an array. */
  | { op: 'splice'; node: number; at: number; count: number; items: Operand };

export const UNRESTORED_REASONS = ['masked', 'reference', 'class', 'store', 'readonly'] as const;

/** A part of a loaded state that the app did not get. */
export interface Unrestored {
  /** As the panel prints it. */
  path: string;
  /**
   * - `masked`, `reference` (a function, a DOM node): the app has no value of its own there.
   * - `class`: the app's state has no instance to take the prototype from, so it is a plain object.
   * - `store`: the app has no such Pinia store yet. `readonly`: the app's object refused the write.
   */
  reason: (typeof UNRESTORED_REASONS)[number];
  /** The value's summary, or the name of its class. */
  label: string;
}

export interface LoadResult {
  /** The first hundred. */
  unrestored: Unrestored[];
  total: number;
}

/** Commands that change the live app. */
export interface ExperimentCommands {
  /**
   * Puts a state into the store, in place, as one `edit` entry. With `keepDefaults`, keys that the state lacks stay,
   * and the part of a module or store that does not exist yet is put back when it comes.
   */
  load(args: { state: Snapshot; label: string; keepDefaults?: boolean }): LoadResult;
  /** Makes the writes, in order, as one `edit` entry. */
  edit(args: { writes: Write[]; label: string }): void;
}
