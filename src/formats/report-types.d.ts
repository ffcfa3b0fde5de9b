// These are published with `storescope/playwright`, so they import nothing.

export interface ChangeReport<Value = unknown> {
  kind: 'changed' | 'added' | 'removed' | 'reordered';
  /** As the panel prints it, such as `cart.lines[0].count`. */
  path: string;
  before?: Value;
  after?: Value;
}

export interface EntryReport<Value = unknown> {
  /** The name of the recording. */
  store: string;
  number: number;
  kind: 'base' | 'mutation' | 'action' | 'change' | 'replace' | 'module' | 'event' | 'edit' | 'travel';
  /** The Vuex type, or `storeId/action`. */
  label: string;
  /** Milliseconds since 1970. */
  time: number;
  /** For a Pinia action, the list of its arguments. */
  payload?: Value;
  status?: 'done' | 'failed' | 'pending' | 'unknown';
  /** In milliseconds. */
  duration?: number;
  result?: Value;
  error?: Value;
  /** The whole state, in the base entry only. */
  state?: Value;
  /** As in the Diff tab: a Vuex action has those of the mutations that it caused. */
  changes: ChangeReport<Value>[];
  /** The number of the entry that this one belongs to. */
  cause?: number;
  /** The cause is a guess. */
  inferred?: boolean;
  /** Writes that the cause made after a nested entry had returned. */
  continued?: boolean;
  /** Written while the app was in the past. */
  past?: boolean;
  /** A write outside any mutation, in Vuex. */
  mistake?: boolean;
  /**
   * The entry did more than `changes` shows. It wrote to reactive state that is not recorded (`outside`), told Vue of a
   * change inside a value that is kept by reference (`inside`), or triggered a custom ref that was not read (`unread`).
   * With `unchecked`, it may have made a write that a later entry lists as found afterwards.
   */
  unrecorded?: 'outside' | 'inside' | 'unread' | 'unchecked';
  /** For a write that was found afterwards: the first entry that may have made it. The last is the one before this. */
  since?: number;
  note?: string;
  stack?: string;
}
