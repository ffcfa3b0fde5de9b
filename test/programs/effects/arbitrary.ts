import fc from 'fast-check';
import { KEYS } from './keys';

const key = fc.constantFrom(...KEYS);

/** `half` changes with every second write, and `twice` goes through a second getter. `branch` reads one of two keys. */
const read = fc.record({
  how: fc.constantFrom('state', 'state', 'half', 'twice', 'sum', 'inlineHalf', 'branch', 'mirror'),
  key,
  other: key,
});
const reads = fc.array(read, { maxLength: 2 });
/** The mirror is what watchers write, so no watcher reads it. */
const watchedReads = fc.array(
  read.filter(({ how }) => how !== 'mirror'),
  { minLength: 1, maxLength: 2 },
);

const watcher = fc.record({
  api: fc.constantFrom('option', 'watch', 'watch', 'effect'),
  flush: fc.constantFrom('pre', 'pre', 'post', 'sync'),
  reads: watchedReads,
  writes: fc.constantFrom('nothing', 'nothing', 'local', 'mirror', 'call'),
});

const component = fc.record({
  /** Picks one of the earlier components. */
  parent: fc.nat(),
  reads,
  /** What the parent reads to give this component its prop. */
  prop: fc.option(read, { nil: undefined }),
  watchesProp: fc.boolean(),
  watchers: fc.array(watcher, { maxLength: 2 }),
});

const write = fc.record({ key, how: fc.constantFrom('call', 'call', 'direct', 'nested') });

/** A tree of components with watchers, and ticks of one or more writes, each to another key. */
export const effectsProgram = fc.record({
  components: fc.array(component, { minLength: 1, maxLength: 6 }),
  ticks: fc.array(fc.uniqueArray(write, { minLength: 1, maxLength: 3, selector: ({ key }) => key }), {
    minLength: 1,
    maxLength: 5,
  }),
  /** The client comes only when the app is running. */
  isLate: fc.boolean(),
});
