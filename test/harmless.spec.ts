import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILDS, PINIA, PINIA_ON_VUE2, VUEX3, VUEX4 } from './pairs';
import { isCommand, lookingProgram } from './programs/arbitrary';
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
  expect(hooked.states.map((state, at) => firstDifference(state, bare.states[at])).find(Boolean)).toBeUndefined();
}

/** The hook's own parts. A fault is injected into any one method of one of them. */
const partsOf = ({ shadow, history, recorder }) => [
  shadow,
  shadow.reader,
  shadow.members,
  history,
  history.log,
  recorder.checker,
];

/** Makes the chosen method throw from now on, and returns a way to ask whether it has. */
function injectFault(page, [part, method]) {
  const parts = partsOf(page.context.hook.stores[0]);
  const target = parts[part % parts.length];
  const methods = Object.entries(Object.getOwnPropertyDescriptors(Object.getPrototypeOf(target)))
    // The barrier calls `marksFor`, and the guard is inside it.
    .filter(([name, { value }]) => name !== 'constructor' && name !== 'marksFor' && typeof value === 'function')
    .map(([name]) => name);
  let hasThrown = false;
  target[methods[method % methods.length]] = () => {
    hasThrown = true;
    throw page.run(() => new RangeError('injected'));
  };
  return () => hasThrown;
}

const pick = fc.noBias(fc.nat(999));

describe.each([VUEX3, VUEX4, PINIA, PINIA_ON_VUE2].map((pair) => [pair.name, pair]))('%s', (_, pair) => {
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
      const property = fc.asyncProperty(lookingProgram, fc.tuple(pick, pick), fc.nat(3), async (program, fault, at) => {
        const hooked = await withHook(async (page) => {
          let hasThrown;
          const seen = await observe(page, program, async ([name], index) => {
            if (index === at) hasThrown = injectFault(page, fault);
            if (isCommand(name)) page.runTimers();
          });
          if (hasThrown?.()) expect(page.status().fault).toBe('RangeError: injected');
          return seen;
        });
        expectSame(hooked, await observeBare(program));
      });
      await fc.assert(property, runs(25, task));
    });
  });
});
