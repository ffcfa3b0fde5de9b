import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { PAIRS, PINIA, VUEX3, VUEX4 } from '../../../../test/pairs';
import { openApp } from '../../../../test/support/experiments';
import { encodeSnapshot } from '../../../model/wire/encoder';
import { fromData } from '../../../model/graph/from-data';
import { GraphNode } from '../../../model/graph/graph';
import { parseLiteral } from '../../../model/literal/literal';
import { valueAt } from '../../../model/graph/path';
import { print } from '../../../model/literal/print';
import { loadState } from './load-state';

const masked = () => new GraphNode(0, 'masked', '(masked)');
const load = ({ source, prefix }, data) =>
  loadState(source, encodeSnapshot(fromData(prefix[0] ? { app: data } : data)), 'Load');

describe.each(PAIRS)('$name', (pair) => {
  it('loads a state as one entry, with masked values and functions left as the app has them', async () => {
    const app = await openApp(pair, () => ({
      user: { token: 't', old: 1 },
      rows: [
        { id: 1, key: 'a' },
        { id: 2, key: 'b' },
      ],
      run() {},
    }));
    const { source, seen, page, prefix } = app;
    const [before, last] = [await seen(), source.recording.log.last];
    const rows = [2, 3].map((id) => ({ id, key: masked() }));
    const problems = await load(app, { user: { token: masked(), fresh: [1] }, rows, run() {} });

    expect(await seen()).toEqual({ user: { token: 't', fresh: [1] }, rows: [{ id: 2, key: 'b' }, { id: 3 }] });
    expect(problems).toEqual([
      `${[...prefix, 'rows'].join('.')}[1].key was masked, and the app has no value of its own there.`,
    ]);
    expect(page.run(() => typeof app.run)).toBe('function');
    expect(source.recording.log.entries.slice(last + 1)).toMatchObject([{ kind: 'edit', label: 'Load' }]);
    await source.live.command('jump', { entry: last });
    expect(await seen()).toEqual(before);
    expect(page.warnings).toEqual([]);
  });
});

it('gives back classes, keeps frozen data frozen, and lists the rest', async () => {
  const { source, page } = await openApp(VUEX4, () => {
    class User {
      name = 'a';
    }
    return { me: new User(), users: [], fixed: Object.freeze([1]) };
  });
  const state = parseLiteral('{me: {name: "b"}, users: [User {name: "c"}, Robot {}], fixed: [2], el: 0}');
  state.values[3] = new GraphNode(0, 'opaque', '<div>');
  expect(await loadState(source, encodeSnapshot(state), 'Load')).toEqual([
    'el was <div>, which only the page that made it has.',
    'users[1] is a plain object: the store has no Robot to take the class from.',
  ]);
  expect((await page.read()).state()).toBe(
    '{me: User {name: "b"}, users: [User {name: "c"}, {}], fixed: [2], el: undefined}',
  );
  expect(page.run(() => Object.isFrozen(app.fixed))).toBe(true);
});

it('follows the loaded state in what is shared and what is not', async () => {
  const app = await openApp(VUEX4, () => {
    const row = { n: 1 };
    return { a: row, b: row, c: { n: 1 } };
  });
  const row = { n: 3 };
  await load(app, { a: { n: 2 }, b: row, c: row });
  expect(await app.seen()).toEqual({ a: { n: 2 }, b: row, c: row });
  expect(app.page.run(() => app.b === app.c)).toBe(true);
});

it('keeps the stores that the state lacks, and hydrates those that the app lacks', async () => {
  const { source, page, seen } = await openApp(PINIA, () => ({ n: 1 }));
  await loadState(source, encodeSnapshot(fromData({ late: { n: 5 } })), 'Load');
  expect(await seen()).toEqual({ n: 1 });
  expect(page.run(() => Pinia.defineStore('late', { state: () => ({ n: 0 }) })().n)).toBe(5);
});

it('leaves a later module its state when the app is in the past', async () => {
  const app = await openApp(VUEX4, () => ({ n: 1 }));
  app.page.run(() => store.registerModule('late', { state: { k: 1 } }));
  await app.source.live.command('jump', { entry: 0 });
  await load(app, { n: 2 });
  expect(await app.seen()).toEqual({ n: 2, late: { k: 1 } });
});

it('refuses what is no state', async () => {
  await expect(load(await openApp(VUEX4, () => ({})), [1])).rejects.toThrow('not an object');
});

it.each([VUEX3, VUEX4, PINIA])(
  'turns any state into any other in $name',
  async (pair) => {
    const app = await openApp(pair, () => ({ value: null }));
    const key = fc.constantFrom('a', 'b', 'id', '7');
    await fc.assert(
      fc.asyncProperty(
        fc.anything({ key, withMap: true, withSet: true, withDate: true, maxDepth: 3 }),
        async (value) => {
          expect(await load(app, { value })).toEqual([]);
          const { root, log } = app.source.recording;
          expect(print(valueAt(root, [...app.prefix, 'value'], log.last), log.last)).toBe(print(fromData(value), 0));
        },
      ),
      { seed: 7, numRuns: 200 },
    );
  },
  60_000,
);
