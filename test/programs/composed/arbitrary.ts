import fc from 'fast-check';
import { LOOKING, pick, tagged, TRAVELLING, upTo, weighted } from '../arbitrary';
import { KINDS } from './kinds';

// Programs whose Pinia stores are built from composables.

const store = fc.record(
  {
    isSetup: fc.constantFrom(true, true, true, false),
    kinds: fc.array(fc.noBias(fc.constantFrom(...KINDS)), { minLength: 1, maxLength: 3 }),
    /** The page shows it only after a `show` step, so its getters have not run before. */
    isHidden: fc.constantFrom(false, false, false, true),
  },
  { noNullPrototype: true },
);

/** What is done, to which member, and with what. */
const write = tagged(['assign', 'assign', 'assign', 'inside', 'inside', 'swap', 'swapped'], pick, pick);
const writes = fc.array(write, { minLength: 1, maxLength: 3 });

const step = weighted([
  [10, tagged(['action', 'action', 'direct', 'async', 'twoActions'], pick, writes)],
  [3, tagged(['show', 'remake', 'dispose'], pick)],
  [6, tagged(TRAVELLING, pick)],
  [1, tagged(LOOKING, pick)],
]);

export const composedProgram = fc.record(
  { stores: fc.array(store, { minLength: 1, maxLength: 3 }), steps: upTo(14, step) },
  { noNullPrototype: true },
);
