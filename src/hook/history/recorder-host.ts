import type { Change } from '../../model/graph/change';

/** What a recorder needs from its store. */
export interface RecorderHost {
  /** The label of a write outside any entry, and whether the library forbids it. */
  directWrite(): { label: string; mistake: boolean };
  /** Takes changes that the lock does not let stand. */
  refuse(changes: Change[]): void;
  /** The shadow has just taken these changes, and has no marks left. */
  flushed(changes: readonly Change[]): void;
  /** The app is calling the store. */
  wake(): void;
  /** There is something new to send. */
  changed(): void;
  fail(error: unknown): void;
}
