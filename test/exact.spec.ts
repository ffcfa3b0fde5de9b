import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { SOURCES, USUAL_PAIRS } from './pairs';
import { anyProgram } from './programs/arbitrary';
import { checkExact } from './programs/check-exact';
import { reusePages } from './programs/session';
import { runs, TIMEOUT } from './programs/settings';

const WAYS = {
  'in a development build': { detection: 'unlimited', build: 'development' },
  'in a production build': { detection: 'unlimited', build: 'production' },
  'with no time for checks, where Vue sees every write': { detection: 'empty', build: 'development', onlySeen: true },
  'with no time for checks': { detection: 'empty', build: 'production' },
  'by the barrier alone': { detection: 'barrier', build: 'production', onlySeen: true },
  'by comparing alone': { detection: 'compare', build: 'production', unfit: true },
};

describe.each([...USUAL_PAIRS, ...SOURCES.tracked.slice(0, 2)].map((pair) => [pair.name, pair]))('%s', (_, pair) => {
  for (const [way, options] of Object.entries(WAYS)) {
    it(`records and restores random programs exactly, ${way}`, { timeout: TIMEOUT }, async ({ task }) => {
      const withPage = reusePages(pair, options);
      const settings = {
        pair,
        onlySeen: options.onlySeen,
        findsLate: options.detection === 'empty' && !options.onlySeen,
      };
      let writes = 0;
      const property = fc.asyncProperty(anyProgram, async (program) => {
        writes += await withPage((page) => checkExact(page, program, settings));
      });
      const cases = runs(60, task);
      await fc.assert(property, cases);
      // A program catches what its steps throw, so a mistake in the test's own code could leave it without any write.
      expect(writes).toBeGreaterThan(cases.numRuns);
    });
  }
});
