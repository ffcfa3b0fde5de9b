import type { Entry } from '../../../model/history/entry';
import type { Recording } from '../../../model/recording';

const MAX_DEPTH = 6;

/** How a row hangs under the entry that caused it. */
export interface RowLineage {
  /** One for each level of indentation, outermost first: whether that level's line goes on below this row. */
  continues: boolean[];
  /** The row above is no relative, so the lines alone would mislead: the row names its cause. */
  isApart: boolean;
}

/** The entry's cause, that one's cause and so on, outermost first. */
function causesOf({ log }: Recording, entry: Entry | undefined): number[] {
  const causes: number[] = [];
  while (entry?.cause !== undefined && entry.cause < entry.number && causes.length < 100) {
    causes.unshift(entry.cause);
    entry = log.get(entry.cause);
  }
  return causes;
}

/** `above` and `below` are the neighbours as listed, which a filter may have brought together. */
export function lineageOf(recording: Recording, entry: Entry, above?: Entry, below?: Entry): RowLineage {
  const causes = causesOf(recording, entry);
  if (entry.cause === undefined) return { continues: [], isApart: false };
  const next = causesOf(recording, below);
  const isUnderCause = above?.number === entry.cause || causesOf(recording, above).includes(entry.cause);
  return {
    continues: causes.slice(-MAX_DEPTH).map((cause) => next.includes(cause)),
    isApart: !isUnderCause || causes.length > MAX_DEPTH,
  };
}
