import type { Entry } from '../history/entry';
import { findInEntry } from './payload';
import type { Condition, Filter, Term } from './syntax';
import { PathWatch } from './path-watch';
import type { Recording } from '../recording';

export { FILTER_HELP, parseFilter, type Filter } from './syntax';

export type Matcher = (entry: Entry) => boolean;

/** Cheapest first. */
const ORDER: Condition['is'][] = ['kind', 'type', 'path', 'text'];

/**
 * A test for the entries of one recording. It is fastest when asked in log order. What it says while nodes are
 * pending is provisional: ask a new matcher once they have arrived. Nothing can stop a matcher, so leave
 * the terms that may be slow to a `PatternSearch`.
 */
export function createMatcher(recording: Recording, terms: readonly Term[]): Matcher {
  const tests = terms
    .toSorted((a, b) => ORDER.indexOf(a.is) - ORDER.indexOf(b.is))
    .map((term) => ({ meets: testOf(recording, term), negated: term.negated }));
  return (entry) => tests.every(({ meets, negated }) => meets(entry) !== negated);
}

/** Has no limit of time. `filterInTime` is for a filter that a user wrote. */
export function filterEntries(recording: Recording, { terms }: Filter): Entry[] {
  return recording.log.entries.filter(createMatcher(recording, terms));
}

function testOf(recording: Recording, condition: Condition): Matcher {
  switch (condition.is) {
    case 'kind':
      return ({ kind }) => condition.kinds.includes(kind);
    case 'type':
      return ({ label }) => label === condition.label;
    case 'text':
      return (entry) => findInEntry(entry, condition.pattern);
    case 'path': {
      const watch = new PathWatch(recording, condition.steps);
      return (entry) => watch.isChangedBy(entry);
    }
  }
}
