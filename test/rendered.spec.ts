import fc from 'fast-check';
import { describe, it } from 'vitest';
import { BUILDS, PINIA, PINIA_ON_VUE2, PINIA_ON_VUE32, PINIA_ON_VUE36 } from './pairs';
import { composedProgram } from './programs/composed/arbitrary';
import { checkRendered } from './programs/composed/check-rendered';
import { reusePages } from './programs/session';
import { runs, TIMEOUT } from './programs/settings';

describe.each([PINIA, PINIA_ON_VUE32, PINIA_ON_VUE36, PINIA_ON_VUE2].map((pair) => [pair.name, pair]))(
  '%s',
  (_, pair) => {
    for (const build of BUILDS) {
      it(
        `shows and restores what composed stores render, in a ${build} build`,
        { timeout: TIMEOUT },
        async ({ task }) => {
          const withPage = reusePages(pair, { build });
          const property = fc.asyncProperty(composedProgram, (program) =>
            withPage((page) => checkRendered(page, program, pair)),
          );
          await fc.assert(property, runs(80, task));
        },
      );
    }
  },
);
