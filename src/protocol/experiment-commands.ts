import type { Snapshot } from '../model/wire';

/** A value for the app. An `opaque` node in it stands for the store's own object with that id. */
export type Operand = Snapshot;

/** One write to the object with the id `node`. A key is a property's name, an array's index or a Map's key. */
export type Write =
  /** A new key goes to position `at`, or last. */
  | { op: 'set'; node: number; key: Operand; value: Operand; at?: number }
  | { op: 'delete'; node: number; key: Operand }
  /** For an array or a Set. `items` is an array. */
  | { op: 'splice'; node: number; at: number; count: number; items: Operand };

export const UNRESTORED_REASONS = ['masked', 'reference', 'class', 'readonly'] as const;

/** A part of a loaded state that the app did not get. */
export interface Unrestored {
  /** As the panel prints it. */
  path: string;
  /**
   * - `masked`, `reference` (a function, a DOM node): the app has no value of its own there.
   * - `class`: the app's state has no instance to take the prototype from, so it is a plain object.
   * - `readonly`: the app's object refused the write.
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

export type CallKind = 'mutation' | 'action';

/** A commit, a dispatch, or a call of a Pinia store's method. */
export interface Call {
  type: string;
  /** For a Vuex type that names both a mutation and an action. */
  kind?: CallKind;
  /** An array. */
  args: Operand;
}

/** Does again what a recorded entry did. */
export type Step = { entry: number } & ({ call: Call } | { writes: Write[]; label: string });

/** Commands that change the live app. */
export interface ExperimentCommands {
  /** Puts a state into the store, in place, as one `edit` entry. */
  load(args: { state: Snapshot; label: string }): LoadResult;
  /**
   * Makes the writes, in order, as one `edit` entry. With `inPlace`, an operand's node that has the id of one of the
   * store's objects is new content for that object.
   */
  edit(args: { writes: Write[]; label: string; inPlace?: boolean }): void;
  listTypes(args: object): Record<CallKind, string[]>;
  /** Gives the number of the entry, which has the outcome. */
  dispatch(args: Call): number;
  /** Gives the number of each step's new entry. `from` begins a replay, with a jump; without it, the last goes on. */
  replay(args: { from?: number; steps: Step[] }): (number | null)[];
}
