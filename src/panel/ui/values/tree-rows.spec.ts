import { describe, expect, it } from 'vitest';
import { scriptRecording } from '../../../../test/scripted-recording';
import { diffEntry } from '../../../model/diff/entry-diff';
import { fromData } from '../../../model/graph/from-data';
import { createPanel } from '../../core/panel';
import { markDifferences, rowMark } from './marks';
import { tokenize } from './tokens';
import { Branch, childRows, cycleStart, expandRows, flattenTree, seedRow } from './tree-rows';
import { useTreeState } from './tree-state';

const rootOf = (value, fields = {}) =>
  seedRow({ branch: new Branch(), label: '', path: undefined, value, at: 0, ...fields }, {}, -1);
const labels = (rows) => rows.map(({ label }) => label);

function expanded(root, budget = 1000) {
  expandRows(childRows(root), budget);
  return flattenTree(childRows(root));
}

it('pages a long list, and pages the pages', () => {
  const pages = childRows(rootOf(fromData(Array(25_050).fill(0))));
  expect(labels(pages)).toEqual(['[0 … 9999]', '[10000 … 19999]', '[20000 … 25049]']);
  const last = childRows(pages[2]).at(-1);
  expect([last.label, childRows(last).at(-1).label]).toEqual(['[25000 … 25049]', '25049']);
});

it('tells keys apart that print alike, and gives an object key its own row', () => {
  const rows = childRows(
    rootOf(
      fromData(
        new Map([
          [1, 0],
          ['1', 0],
          [{ a: 1 }, 0],
          [{ a: 1 }, 0],
        ]),
      ),
    ),
  );
  expect(labels(rows)).toEqual(['1', '"1"', 'key 2', '{a: 1}', 'key 3', '{a: 1}']);
  expect(new Set(rows.map(({ branch }) => branch)).size).toBe(6);
});

it('expands a cycle once, and names where it starts', () => {
  const a = { b: {} };
  a.b.back = a;
  const rows = expanded(rootOf(fromData({ a })));
  expect(labels(rows)).toEqual(['a', 'b', 'back']);
  expect(rows.map((row) => cycleStart(row)?.label)).toEqual([undefined, undefined, 'a']);
});

it('stops expanding a list of 50,000 links at its budget', () => {
  let list = null;
  for (let count = 0; count < 50_000; count++) list = { next: list };
  const root = rootOf(fromData(list));
  expect(expandRows(childRows(root), 5000)).toBe(false);
  expect(flattenTree(childRows(root))).toHaveLength(5000);
});

it('reveals a path through pages', () => {
  const root = rootOf(fromData({ rows: Array.from({ length: 20_000 }, (_, id) => ({ id })) }));
  const tree = useTreeState(createPanel({}, []), () => childRows(root));
  expect(tree.reveal(root, ['rows', 12_345, 'id']).value).toBe(12_345);
  expect(tree.rows.find(({ branch }) => branch === tree.cursor.branch).value).toBe(12_345);
  expect(tree.reveal(root, ['rows', 'missing'])).toBeUndefined();
});

describe('marks', () => {
  function marked(state, mutate) {
    const { recording, write } = scriptRecording(state);
    const marks = markDifferences(diffEntry(recording, write('w', mutate)));
    const rows = expanded(rootOf(recording.stateAt(1), { at: 1, marks }));
    return rows.flatMap((row) => (rowMark(row) ? `${rowMark(row).sign} ${row.label}` : []));
  }

  it('lead to what changed, in every place that holds it', () => {
    const item = { n: 0, same: 0 };
    expect(marked({ list: [item], selected: item, other: 1 }, () => item.n++)).toEqual([
      '• list',
      '• 0',
      '~ n',
      '• selected',
      '~ n',
    ]);
  });

  it('put a removal on the list, and not on the item that moved up', () => {
    expect(marked({ list: [1, 2] }, (state) => (state.list.shift(), (state.added = 1)))).toEqual(['• list', '+ added']);
  });

  it('are on the one page that holds the change', () => {
    const list = [...Array(250).keys()];
    expect(marked({ list }, () => (list[130] = -1))).toEqual(['• list', '• [100 … 199]', '~ 130']);
  });
});

it('colours values, and not keys or the inside of strings', () => {
  const text = '{a1: -1.5e-7, 2: "x \\" 3", true: null, b: 10n, c: "cut…';
  const tokens = tokenize(text);
  expect(tokens.map((token) => token.text).join('')).toBe(text);
  expect(tokens.filter(({ kind }) => kind).map((token) => token.text)).toEqual([
    '-1.5e-7',
    '"x \\" 3"',
    'null',
    '10n',
    '"cut…',
  ]);
});
