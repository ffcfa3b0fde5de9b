import type { Change } from '../../model/graph/change';
import type { Explanation } from './open-entry';

/** What a recorder needs from its store. */
export interface RecorderHost {
  /** The label of a write outside any entry, and whether the library forbids such a write. */
  directWrite(): { label: string; mistake: boolean };
  explain(changes: readonly Change[]): Explanation | undefined;
  /** The app has made these changes while the store is locked, so they are to be undone. */
  refuse(changes: Change[]): void;
  /** The shadow has just taken these changes, and has no marks left. */
  flushed(changes: readonly Change[]): void;
  /** The app is calling the store, which may be asleep. */
  wake(): void;
  /** There is something new to send to clients. */
  changed(): void;
  /** The hook's own code has thrown. */
  fail(error: unknown): void;
}
