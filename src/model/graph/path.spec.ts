import { expect, it } from 'vitest';
import { Ref, scriptRecording } from '../../../test/scripted-recording';
import { fromData } from './from-data';
import { ABSENT } from './graph';
import { childCount, childrenOf, toPath, valueAt } from './path';

it('reads a chain of links from the root', () => {
  expect(toPath({ key: 1, parent: { key: 'rows', parent: undefined } })).toEqual(['rows', 1]);
  expect(toPath(undefined)).toEqual([]);
});

it('finds a value by its keys, and never splits one', () => {
  const map = new Map([1, '1', NaN].map((key, index) => [key, index]));
  const root = fromData({ 'a.b': 1, a: { b: 2, 3: 'three' }, list: ['x'], set: new Set(['y']), map, none: undefined });
  const at = (...path) => valueAt(root, path, 0);
  expect([at('a.b'), at('a', 'b'), at('a', 3), at('list', '0'), at('set', 0)]).toEqual([1, 2, 'three', 'x', 'y']);
  expect([1, '1', NaN].map((mapKey) => at('map', { mapKey }))).toEqual([0, 1, 2]);
  expect([at('map', { keyAt: 1 }), at('none')]).toEqual(['1', undefined]);
  const missing = [['b'], ['list', 1], ['list', '00'], ['map', 0], ['a.b', 'c'], ['toString'], ['map', { keyAt: 3 }]];
  for (const path of missing) expect(at(...path)).toBe(ABSENT);
});

it('reads each entry as it was, through refs', () => {
  const { recording, write } = scriptRecording({ n: new Ref(new Ref(0)) });
  write('set', (state) => (state.n.value = 1));
  write('delete', (state) => delete state.n);
  expect([2, 0, 1].map((at) => valueAt(recording.root, ['n'], at))).toEqual([ABSENT, 0, 1]);
});

it("pages through a list's items, and then its named properties", () => {
  const list = fromData(['a', 'b', 'c']);
  list.extras = fromData({ total: 3 });
  expect(childCount(list, 0)).toBe(4);
  expect(childrenOf(list, 0, 2, 4)).toEqual([
    { key: 2, value: 'c' },
    { key: 'total', value: 3 },
  ]);
  expect(childrenOf(list, 0, 0, 1)).toEqual([{ key: 0, value: 'a' }]);
  expect(valueAt(list, ['total'], 0)).toBe(3);
});

it('gives plain values and dates no children', () => {
  for (const value of [fromData(new Date(0)), fromData(/a/), 'text', null]) {
    expect([childCount(value, 0), childrenOf(value, 0)]).toEqual([0, []]);
  }
});
