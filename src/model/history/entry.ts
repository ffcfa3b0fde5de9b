import type { Change } from '../graph/change';
import { ABSENT, type Value } from '../graph/graph';

export const ENTRY_KINDS = [
  'base',
  'mutation',
  'action',
  'change',
  'replace',
  'module',
  'event',
  'edit',
  'travel',
] as const;
export type EntryKind = (typeof ENTRY_KINDS)[number];

/** `unknown`: an action whose promise cannot be watched without the app noticing. */
export const OUTCOME_STATUSES = ['done', 'failed', 'pending', 'unknown'] as const;

/**
 * Why an entry's changes may not be all that it did to the page:
 * - `outside`: it wrote to reactive state that is not recorded.
 * - `inside`: it told Vue of a change, as `triggerRef` does, and none was found.
 * - `unread`: it triggered a custom ref, and the app did not read the new value.
 * - `unchecked`: it has no changes, and may have made a write that was found afterwards.
 */
export const UNRECORDED_REASONS = ['outside', 'inside', 'unread', 'unchecked'] as const;
export type Unrecorded = (typeof UNRECORDED_REASONS)[number];

export interface Outcome {
  status: (typeof OUTCOME_STATUSES)[number];
  /** In milliseconds. */
  duration: number;
  /** The result or the error; `ABSENT` when there is neither. */
  value: Value;
  /** The entry at which `value` is to be read. */
  at: number;
}

/** A watched getter that gave another value, or an object that may have changed inside. `before` is read at the previous entry, `after` at this one. */
export interface GetterChange {
  name: string;
  before: Value;
  after: Value;
}

/** One step of a store's history. Its state is the state just after it. */
export interface Entry {
  readonly number: number;
  kind: EntryKind;
  /** The Vuex type, `storeId/action`, the module's or the event's name. */
  label: string;
  /** Milliseconds since 1970. */
  time: number;
  changes: readonly Change[];
  /** Read it at `number - 1`: as it was when the entry began. A Pinia action's payload is its list of arguments. */
  payload: Value;
  outcome?: Outcome;
  /** The entry that this one belongs to. */
  cause?: number;
  /** The cause is a guess, from the pending actions and the call stack. */
  inferred?: boolean;
  /** Writes that the cause made after a nested entry had returned. */
  continued?: boolean;
  /** Written while the app was in the past. */
  past?: boolean;
  /** A write outside any mutation, in Vuex. */
  mistake?: boolean;
  unrecorded?: Unrecorded;
  /** A few words on what happened, such as "registered" for a module. */
  note?: string;
  /** For `travel`: the entry that the app went on from. */
  from?: number;
  /** For a write that was found afterwards: it was made in this entry or a later one, or between two of them. */
  since?: number;
  /** As the browser printed it. */
  stack?: string;
  getters?: GetterChange[];
}

export const NO_CHANGES: readonly Change[] = Object.freeze([]);

export function baseEntry(number: number, time: number, label: string): Entry {
  return { number, kind: 'base', label, time, changes: NO_CHANGES, payload: ABSENT };
}
