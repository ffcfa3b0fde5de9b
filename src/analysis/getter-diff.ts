import { diffValues, type Difference } from '../model/diff/diff';
import { allConsequences, showsConsequences } from '../model/diff/entry-diff';
import { Touched } from '../model/diff/touched';
import type { Entry, GetterChange } from '../model/history/entry';
import type { Recording } from '../model/recording';

/** The path starts at the getter's value. */
export interface GetterDifference extends Difference {
  getter: string;
}

/** How the watched getters changed over the entries that the diff of the state covers. */
export function diffGetters(
  recording: Recording,
  subject: Entry | { first: number; last: number },
): GetterDifference[] {
  const spans = new Map<string, GetterChange & { from: number; to: number }>();
  for (const { number, getters = [] } of entriesOf(recording, subject)) {
    for (const { name, before, after } of getters) {
      spans.set(name, { name, before, from: number - 1, ...spans.get(name), after, to: number });
    }
  }
  return [...spans.values()].flatMap(({ name, before, after, from, to }) =>
    diffValues(before, after, { from, to, touched: new Touched(recording, from, to) }).map((difference) => ({
      ...difference,
      getter: name,
    })),
  );
}

function entriesOf(recording: Recording, subject: Entry | { first: number; last: number }): Entry[] {
  const { log } = recording;
  if ('first' in subject)
    return log.entries.slice(Math.max(0, subject.first - log.first), subject.last - log.first + 1);
  return showsConsequences(recording, subject) ? allConsequences(recording, subject) : [subject];
}
