import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILDS, PINIA, PINIA_ON_VUE2, PINIA_ON_VUE32, PINIA_ON_VUE36 } from './pairs';
import { composedProgram } from './programs/composed/arbitrary';
import { checkRendered } from './programs/composed/check-rendered';
import { isCommand } from './programs/arbitrary';
import { reusePages, settle } from './programs/session';
import { ALLOWANCES, runs, TIMEOUT } from './programs/settings';

/** What the app renders after each step, and how often its getters have run by then. */
async function observe(page, program) {
  const app = page.context.startComposed(program);
  const seen = [];
  for (const step of program.steps.filter(([name]) => !isCommand(name))) {
    app.run(step);
    do await settle();
    while (app.runTimer());
    seen.push(JSON.stringify([app.view(), app.runs()]));
  }
  return [...seen, ...page.warnings];
}

describe.each([PINIA, PINIA_ON_VUE32, PINIA_ON_VUE36, PINIA_ON_VUE2].map((pair) => [pair.name, pair]))(
  '%s',
  (_, pair) => {
    for (const build of BUILDS) {
      it(
        `shows and restores what composed stores render, in a ${build} build`,
        { timeout: TIMEOUT },
        async ({ task }) => {
          const withPage = reusePages(pair, { build, detection: ALLOWANCES[build] });
          const property = fc.asyncProperty(composedProgram, (program) =>
            withPage((page) => checkRendered(page, program, pair)),
          );
          await fc.assert(property, runs(80, task));
        },
      );
    }

    it('renders the same, and runs no getter more often, with the hook', { timeout: TIMEOUT }, async ({ task }) => {
      const [withHook, withoutHook] = [
        reusePages(pair, { detection: 'unlimited' }),
        reusePages(pair, { detection: 'none' }),
      ];
      const property = fc.asyncProperty(composedProgram, async (program) => {
        const run = (page) => observe(page, program);
        expect(await withHook(run)).toEqual(await withoutHook(run));
      });
      await fc.assert(property, runs(40, task));
    });
  },
);
