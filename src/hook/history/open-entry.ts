import type { Entry, EntryKind } from '../../model/history/entry';
import type { Trace } from './call-stack';
import type { Witness } from '../nodes/outside-writes';

/** An entry that is about to begin. */
export interface EntryStart {
  kind: EntryKind;
  label: string;
  /** `ABSENT` for none. */
  payload: unknown;
  /** The payload is the list of a call's arguments. */
  isArguments?: boolean;
  /** Whether the writes made while it is the innermost open entry are its own. A Vuex action's are not. */
  owns: boolean;
  cause?: Entry;
  note?: string;
  trace?: Trace;
}

/** An open entry. It has no `entry` while recording is off, or while nothing has come of an event yet. */
export interface OpenEntry extends Witness {
  readonly draft: EntryStart;
  start: number;
}

/** A write outside any entry. */
export interface DirectWrite {
  moment: number;
  trace: Trace | undefined;
  suspects: Entry[] | undefined;
  label: string;
  mistake: boolean;
}
