import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILDS, USUAL_PAIRS } from './pairs';
import { isCommand, lookingProgram, pick } from './programs/arbitrary';
import { firstDifference } from './programs/copies';
import { obey, reusePages, settle } from './programs/session';
import { ALLOWANCES, runs, TIMEOUT } from './programs/settings';

/** Runs a program, and returns all that the app could observe. `beforeStep` may do what it likes to the hook. */
async function observe(page, program, beforeStep = async () => {}) {
  const app = page.context.startProgram(program, false);
  const states = [];
  await settle();
  for (const [index, [step]] of program.steps.entries()) {
    await beforeStep(step, index);
    if (!isCommand(step[0])) app.run(step);
    await settle();
    states.push(...app.takeCheckpoints().map(({ root }) => root));
    await settle();
  }
  return { calls: [...app.trace], warnings: [...page.warnings], states };
}

function expectSame(hooked, bare) {
  expect(hooked.calls).toEqual(bare.calls);
  expect(hooked.warnings).toEqual(bare.warnings);
  expect(hooked.states).toHaveLength(bare.states.length);
  const differences = hooked.states.map((state, index) => firstDifference(state, bare.states[index]));
  expect(differences.filter(Boolean)).toEqual([]);
}

/** The hook's own parts. A fault is injected into any one method of one of them. */
const partsOf = ({ shadow, history, recorder }) => [
  shadow,
  shadow.reader,
  shadow.members,
  shadow.updater,
  history,
  history.log,
  recorder.checker,
  recorder.entries,
];

/** The last two are a part of the write barrier, which only marks slots and runs outside the guard. */
const SPARED = ['constructor', 'marksFor', 'marksOf'];

/** Makes the chosen method throw from now on, and returns a way to ask whether it has. */
function injectFault(page, { part, method }) {
  const parts = partsOf(page.context.hook.stores[0]);
  const target = parts[part % parts.length];
  const methods = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(target)))
    .filter(([name, { value }]) => typeof value === 'function' && !SPARED.includes(name))
    .map(([name]) => name);
  let hasThrown = false;
  target[methods[method % methods.length]] = () => {
    hasThrown = true;
    throw page.run(() => new RangeError('injected'));
  };
  return () => hasThrown;
}

/** Picks one method of one part of the hook, and the step of the program before which the method breaks. */
const fault = fc.record({ part: pick, method: pick, step: fc.nat(3) });

describe.each(USUAL_PAIRS.map((pair) => [pair.name, pair]))('%s', (_, pair) => {
  describe.each(BUILDS)('%s', (build) => {
    const withHook = reusePages(pair, { build, detection: ALLOWANCES[build] });
    const withoutHook = reusePages(pair, { build, detection: 'none' });
    const observeBare = (program) => withoutHook((page) => observe(page, program));

    it('behaves the same with and without the hook', { timeout: TIMEOUT }, async ({ task }) => {
      const property = fc.asyncProperty(lookingProgram, async (program) => {
        const hooked = await withHook((page) =>
          observe(page, program, async (step) => isCommand(step[0]) && obey(page, await page.read(), step)),
        );
        expectSame(hooked, await observeBare(program));
      });
      await fc.assert(property, runs(25, task));
    });

    it('behaves the same when the hook fails, which the panel is told', { timeout: TIMEOUT }, async ({ task }) => {
      const property = fc.asyncProperty(lookingProgram, fault, async (program, { step, ...choice }) => {
        let hasThrown = () => false;
        const { seen, hasFailed, status } = await withHook(async (page) => ({
          seen: await observe(page, program, async ([name], index) => {
            if (index === step) hasThrown = injectFault(page, choice);
            if (isCommand(name)) page.runTimers();
          }),
          hasFailed: hasThrown(),
          status: page.status(),
        }));
        // A program that never calls the broken method proves nothing, so it does not count as a case.
        fc.pre(hasFailed);
        expect(status.fault).toBe('RangeError: injected');
        expectSame(seen, await observeBare(program));
      });
      await fc.assert(property, runs(25, task));
    });
  });
});
