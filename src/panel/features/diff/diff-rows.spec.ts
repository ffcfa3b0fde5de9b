import { expect, it } from 'vitest';
import { scriptRecording } from '../../../../test/scripted-recording';
import { diffEntry } from '../../../model/diff/entry-diff';
import { preview } from '../../../model/literal/print';
import { diffRows, pathText } from './diff-rows';
import { notesOn } from './notes';

function rowsOf(state, mutate, ...open) {
  const { recording, write } = scriptRecording(state);
  return diffRows(diffEntry(recording, write('w', mutate)), [], new Set(open));
}
const cells = (row) => [pathText(row), preview(row.before, row.from), preview(row.after, row.to)];

it('opens a whole object, level by level', () => {
  expect(rowsOf({ user: null }, (state) => (state.user = { tags: ['a'] }), '0', '0/a0').map(cells)).toEqual([
    ['user', 'null', '{tags: ["a"]}'],
    ['user.tags', '—', '["a"]'],
    ['user.tags[0]', '—', '"a"'],
  ]);
});

it('opens a reordering to the items that moved', () => {
  const rows = rowsOf({ list: ['a', 'b', 'c'] }, ({ list }) => list.push(list.shift()), '0');
  expect(rows.map((row) => [row.kind, pathText(row)])).toEqual([
    ['reordered', 'list'],
    ['moved', 'list[2]'],
  ]);
});

it('names the other places of a shared object', () => {
  const item = { n: 0 };
  const [row] = rowsOf({ list: [item], selected: item }, () => item.n++);
  expect([pathText(row), notesOn(row)[0].text]).toEqual(['selected.n', 'also list[0].n']);
});

it('shows a watched getter under its name', () => {
  expect(pathText({ getter: 'cart/total', path: { key: 'cents' }, to: 1 })).toBe('getters["cart/total"].cents');
});

it.each([
  [2, (state) => (state.added = 1), 'Vue.set'],
  [2, (state) => delete state.n, 'Vue.delete'],
  [2, (state) => (state.list[0] = 5), 'splice'],
  [2, (state) => state.map.set(1, 1), 'Map'],
  [3, (state) => state.date.setTime(5), 'new Date'],
  [3, (state) => state.n++, 'raw object'],
])('gives the remedy on Vue %i for %s', (vue, mutate, remedy) => {
  const [row] = rowsOf({ n: 0, list: [0], map: new Map(), date: new Date(0) }, mutate);
  expect(notesOn({ ...row, unnoticed: true }, vue)[0].hint).toContain(remedy);
});
