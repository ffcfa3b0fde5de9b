import { allConsequences } from '../../model/diff/entry-diff';
import type { Entry } from '../../model/history/entry';
import type { Recording } from '../../model/recording';
import { FileError } from '../file-error';

export interface TestStep {
  entry: Entry;
  /** Otherwise no code of the store made this entry, and the test makes its changes by hand. */
  isCall: boolean;
  /** The entry by which the call had finished. */
  end: number;
}

export interface Plan {
  /** The entries whose states the test starts from and ends in. */
  before: number;
  after: number;
  steps: TestStep[];
}

/** The steps of a test of these entries. The range is widened until it holds every entry that its actions caused. */
export function planTest(recording: Recording, first: number, last: number, runsActions: boolean): Plan {
  const { log } = recording;
  const isCallable = ({ kind, continued }: Entry): boolean =>
    !continued && (kind === 'mutation' || (kind === 'action' && runsActions));
  const covered = new Set<Entry>();
  const steps: TestStep[] = [];
  const before = Math.max(first - 1, log.first);
  let after = last;
  for (let number = before + 1; number <= after; number++) {
    const entry = log.get(number)!;
    if (covered.has(entry)) continue;
    if (isCallable(entry)) {
      const consequences = allConsequences(recording, entry);
      for (const consequence of consequences) covered.add(consequence);
      const lastConsequence = consequences.at(-1)?.number ?? number;
      after = Math.max(after, lastConsequence);
      steps.push({ entry, isCall: true, end: Math.max(lastConsequence, entry.outcome?.at ?? number) });
    } else if (entry.changes.length > 0) steps.push({ entry, isCall: false, end: number });
  }
  if (steps.some(({ isCall }) => isCall)) return { before, after, steps };

  const cause = log.get(first)?.cause ?? log.first;
  if (cause > log.first) return planTest(recording, cause, last, runsActions);
  throw new FileError(`A test needs ${runsActions ? 'a mutation or an action' : 'a mutation'} to run. Select one.`);
}
