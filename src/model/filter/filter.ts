import { hasRender } from '../history/effects';
import type { Entry } from '../history/entry';
import type { Recording } from '../recording';
import { PathWatch } from './path-watch';
import { findInEntry, type TitleOf } from './payload';
import { plainName, type Condition, type Filter, type Term } from './syntax';

export { FILTER_HELP, parseFilter, type Filter } from './syntax';

export type Matcher = (entry: Entry) => boolean;

/** The order in which terms are tested, cheapest first. */
const TEST_ORDER: Condition['is'][] = ['kind', 'type', 'renders', 'path', 'text'];

/**
 * Makes a test for the entries of one recording, which is fastest when called in log order. Its answers may be wrong
 * while nodes are pending, so make a new matcher once they have arrived. A matcher cannot be interrupted: give the
 * terms that may be slow to a `PatternSearch` instead.
 */
export function createMatcher(recording: Recording, terms: readonly Term[], titleOf?: TitleOf): Matcher {
  const tests = terms
    .toSorted((a, b) => TEST_ORDER.indexOf(a.is) - TEST_ORDER.indexOf(b.is))
    .map((term) => ({ meets: testOf(recording, term, titleOf), negated: term.negated }));
  return (entry) => tests.every(({ meets, negated }) => meets(entry) !== negated);
}

/** Filters with no time limit. For a filter that a user wrote, use `filterInTime`. */
export function filterEntries(recording: Recording, { terms }: Filter): Entry[] {
  return recording.log.entries.filter(createMatcher(recording, terms));
}

function testOf(recording: Recording, condition: Condition, titleOf: TitleOf | undefined): Matcher {
  switch (condition.is) {
    case 'kind':
      return ({ kind }) => condition.kinds.includes(kind);
    case 'type':
      return ({ label }) => label === condition.label;
    case 'text':
      return (entry) => findInEntry(entry, condition.pattern, titleOf);
    case 'renders': {
      const { component } = condition;
      return ({ effects }) => hasRender(effects, component ? (name) => plainName(name) === component : undefined);
    }
    case 'path': {
      const watch = new PathWatch(recording, condition.steps);
      return (entry) => watch.isChangedBy(entry);
    }
  }
}
