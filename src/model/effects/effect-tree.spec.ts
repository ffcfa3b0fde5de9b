import { expect, it } from 'vitest';
import { Ref, scriptRecording } from '../../../test/scripted-recording';
import { effectsFrom } from '../../../test/support/scripted-effects';
import { FormatError } from '../wire/decoder';
import { effectTree } from './effect-tree';

it('lists a run once for the entries that share it, and each follower after its parent', () => {
  const { recording, write } = scriptRecording({});
  const [parent, child] = [
    { id: 1, name: 'Parent', sharers: 2 },
    { id: 3, name: 'Child', leader: 1, sharers: 3 },
  ];
  const first = write('a', undefined, { effects: effectsFrom(parent, { id: 2, name: 'Other' }, child) });
  const second = write('b', undefined, { effects: effectsFrom(parent, { ...child, leader: 0 }) });
  const list = (...entries) =>
    effectTree(recording, entries).map(({ name, depth, isShared }) => [name, depth, isShared]);
  expect(list(first)).toEqual([
    ['Parent', 0, true],
    ['Child', 1, true],
    ['Other', 0, false],
  ]);
  expect(list(first, second)).toEqual([
    ['Parent', 0, false],
    ['Other', 0, false],
    ['Child', 0, true],
  ]);
});

it('prints a place by the path that its node had at the entry, or just before', () => {
  const [kept, gone, total, byId] = [{ n: 0 }, { n: 0 }, new Ref(0), new Map()];
  const { recording, write, idOf } = scriptRecording({ rows: [gone, kept], total, byId });
  const reads = [[idOf(kept), 'n'], [idOf(gone), 'a b'], [idOf(total)], [idOf(byId), 7], [9999, 'unknown']];
  const entry = write('shift', (state) => state.rows.shift(), { effects: effectsFrom({ reads }) });
  write('unshift', (state) => state.rows.unshift(1, 2));
  expect(effectTree(recording, [entry])[0].paths().paths).toEqual([
    'byId.get(7)',
    'rows[0].n',
    'rows[0]["a b"]',
    'total',
  ]);
});

it('lists effects that a forged file lets follow themselves or each other', () => {
  const { recording, write } = scriptRecording({});
  const entry = write('a', undefined, { effects: effectsFrom({ id: 0 }, { leader: 3 }, { leader: 2 }, { leader: 4 }) });
  expect(effectTree(recording, [entry])).toHaveLength(4);
});

it.each([
  ['a short row', [[1, 0, 0], ['A'], [], 0]],
  ['an unknown kind', [[1, 2, 0, 0, 0, 0, 1, 0], ['A'], [], 0]],
  ['an unknown name', [[1, 0, 1, 0, 0, 0, 1, 0], ['A'], [], 0]],
  ['an unknown place', [[1, 0, 0, 0, 0, 0, 1, 1, 0], ['A'], [], 0]],
  ['a negative count', [[1, 0, 0, 0, 0, 0, 1, -8], ['A'], [], 0]],
  ['a key that is no text', [[], [], [[1, {}]], 0]],
])('refuses effects with %s', (_, effects) => {
  const { recording } = scriptRecording({});
  const entries = [{ number: 1, kind: 'mutation', label: 'a', time: 0, effects }];
  expect(() => recording.receive({ type: 'entries', entries, stacks: [] })).toThrow(FormatError);
});
