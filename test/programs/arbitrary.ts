import fc from 'fast-check';

// A program is plain data. Its numbers pick among whatever the state holds when they are used, so any program runs,
// and shrinks to one that runs.

export const pick = fc.noBias(fc.nat(999));
export const weighted = (options: [number, fc.Arbitrary<unknown>][]) =>
  fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));
export const tagged = (tags: string[], ...rest: fc.Arbitrary<unknown>[]) =>
  fc.tuple(fc.noBias(fc.constantFrom(...tags)), ...rest);
export const upTo = (maxLength: number, item: fc.Arbitrary<unknown>) => fc.array(item, { maxLength, size: 'max' });

const HOLDERS = ['object', 'object', 'object', 'array', 'array', 'array', 'map', 'set', 'instance'];
const ODD_HOLDERS = ['bare', 'frozen', 'sparse', 'ref', 'shallowRef', 'readonly', 'shallowReactive', 'error', 'spy'];

function valueOfDepth(depth: number): fc.Arbitrary<unknown> {
  const leaves: [number, fc.Arbitrary<unknown>][] = [
    [12, tagged(['primitive'], pick)],
    [6, tagged(['known', 'known', 'payload'], pick)],
    [3, tagged(['date', 'regexp', 'opaque', 'rows'], pick)],
  ];
  if (depth === 0) return weighted(leaves);
  const members = upTo(3, fc.tuple(pick, valueOfDepth(depth - 1)));
  return weighted([...leaves, [14, tagged(HOLDERS, members)], [5, tagged(ODD_HOLDERS, members)]]);
}

const value = valueOfDepth(2);

const write = fc.record(
  {
    target: pick,
    /** `same`: what the last write went to. `raw`: past Vue. `outside`: an object that is out of the state. */
    where: fc.noBias(fc.constantFrom('state', 'state', 'state', 'state', 'same', 'same', 'raw', 'outside')),
    operation: pick,
    key: pick,
    value,
    /** Enough to pass the sizes at which the hook changes its method. */
    times: weighted([
      [200, fc.constant(1)],
      [1, fc.constant(70)],
    ]),
  },
  { noNullPrototype: true },
);
const writes = upTo(3, write);

const appStep = weighted([
  [10, tagged(['commit'], writes, value)],
  [6, tagged(['direct', 'direct', 'throwing', 'patch', 'inWatcher'], writes)],
  [5, tagged(['nested', 'async', 'failing', 'echo', 'directThenCommit'], writes, writes)],
  [3, tagged(['module', 'module', 'replace'], pick, value)],
]);

export const LOOKING = ['pause', 'reconnect', 'audit', 'clear', 'startFrom', 'limit'];
export const TRAVELLING = ['jump', 'jump', 'jump', 'jump', 'step', 'step', 'backToPresent', 'continueFromHere'];

function programOf(steps: fc.Arbitrary<unknown>) {
  return fc.record(
    {
      strict: fc.boolean(),
      /** The hook soon forgets what is out of the state, as it does when large lists are replaced. */
      forgets: fc.constantFrom(false, false, true),
      initial: fc.tuple(value, value, value),
      /** A step with `true` is followed by the next before the panel has heard all of it. */
      steps: upTo(12, fc.tuple(steps, fc.boolean())),
    },
    { noNullPrototype: true },
  );
}

export const isCommand = (name: string) => LOOKING.includes(name) || TRAVELLING.includes(name);

/** What an app does, mixed with all that a user can do in the panel. */
export const anyProgram = programOf(
  weighted([
    [12, appStep],
    [6, tagged(TRAVELLING, pick)],
    [2, tagged(LOOKING, pick)],
  ]),
);

/** The same without travel, so that the app has nothing to notice. */
export const lookingProgram = programOf(
  weighted([
    [5, appStep],
    [1, tagged(LOOKING, pick)],
  ]),
);
