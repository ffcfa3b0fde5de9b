import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PAIRS } from '../../test/pairs';
import { openApp } from '../../test/support/experiments';
import { replay } from './replay';
import { Scenario } from './scenario';

/** Each step toggles a module or commits to it. The commit at index `skipped` is left out. */
function runProgram(steps, skipped) {
  const live = new Set();
  const commits = [];
  steps.forEach(([verb, name], index) => {
    const path = name.split('.');
    if (verb === 'commit' && live.has(name)) {
      if (commits.push(index) - 1 !== skipped) store.commit(`${path.join('/')}/bump`);
    } else if (verb === 'toggle' && live.has(name)) {
      store.unregisterModule(path);
      for (const other of live) if (other.startsWith(name)) live.delete(other);
    } else if (path.length === 1 || live.has(path[0])) {
      const bump = (s) => (app.n += s.list.push(index) * (index + 1));
      store.registerModule(path, { namespaced: true, state: () => ({ list: [] }), mutations: { bump } });
      live.add(name);
    }
  });
  return commits.length;
}

const step = fc.tuple(fc.constantFrom('commit', 'commit', 'toggle'), fc.constantFrom('a', 'a.b', 'c'));
const types = () => Object.keys(store._mutations).sort().join();

it.each(PAIRS.filter(({ library }) => library === 'vuex'))(
  'gives what the app gives without the skipped mutation, as modules come and go in $name',
  async (pair) => {
    const open = () => openApp(pair, () => ({ n: 0 }));
    await fc.assert(
      fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 20 }), fc.nat(), async (steps, pick) => {
        const [app, oracle] = [await open(), await open()];
        const count = app.page.run(runProgram, steps);
        fc.pre(count > 0);
        oracle.page.run(runProgram, steps, pick % count);
        const [present, { source }] = [await app.seen(), app];

        const scenario = new Scenario(source.recording.log, source.live.status.present);
        scenario.skipped.add(
          source.recording.log.entries.filter(({ kind }) => kind === 'mutation')[pick % count].number,
        );
        expect((await replay(source, scenario, scenario.plan())).failures).toEqual([]);
        expect([await app.seen(), app.page.run(types)]).toEqual([await oracle.seen(), oracle.page.run(types)]);
        await source.live.command('backToPresent', {});
        expect([await app.seen(), app.page.run(types)]).toEqual([present, oracle.page.run(types)]);
        expect(app.page.warnings).toEqual([]);
      }),
      { seed: 3, numRuns: 15 },
    );
  },
);
