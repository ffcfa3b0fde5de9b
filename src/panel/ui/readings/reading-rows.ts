import type { Value } from '../../../model/graph/graph';
import type { Action } from '../../core/contribution';

/** A getter or a binding, which reads `label: value`. */
export interface ReadingRow {
  id: string;
  label: string;
  value: Value;
  /** The value is the error. */
  threw: boolean;
  badges: string[];
  actions: Action[];
  /** For Enter, a double click, or a click on the value. */
  activate(): unknown;
  /** An action that is in view without the pointer on the row. */
  link?: Action;
}

export interface ReadingGroup {
  id: string;
  title: string;
  rows: ReadingRow[];
}
