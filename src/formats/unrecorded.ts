import { allConsequences } from '../model/diff/entry-diff';
import type { Entry, Unrecorded } from '../model/history/entry';
import type { Recording } from '../model/recording';

export const UNRECORDED_TEXTS: Record<Unrecorded, string> = {
  outside:
    'It wrote to reactive state that is not recorded here, so a getter or the page may have changed. A jump does not undo that.',
  inside:
    'It told Vue of a change inside a value whose content is not recorded, so a getter or the page may have changed. A jump does not undo that.',
  unread: 'It triggered a custom ref, and the app has not read the value that this gave it.',
  unchecked: 'It may have made a write that Vue missed. The next “Found afterwards” entry shows that write.',
};

/** The entries that may have made a write that was found afterwards, such as "#4 to #9". */
export function suspectedRange({ since, number }: Entry): string | undefined {
  if (since === undefined) return undefined;
  return since === number - 1 ? `#${since}` : `#${since} to #${number - 1}`;
}

/** The first entry, among these and their consequences, that did more than its changes show. */
export function firstUnrecorded(recording: Recording, entries: readonly Entry[]): Entry | undefined {
  const hasGap = ({ unrecorded }: Entry): boolean => unrecorded !== undefined;
  return (
    entries.find(hasGap) ?? (entries.length === 1 ? allConsequences(recording, entries[0]).find(hasGap) : undefined)
  );
}
