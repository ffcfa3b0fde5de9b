import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromData } from '../graph/from-data';
import { ABSENT, isNode } from '../graph/graph';
import { materialize } from '../graph/materialize';
import { toPath } from '../graph/path';
import { preview, printPath } from '../literal/print';
import { diffValues } from './diff';

const diff = (before, after, options = {}) =>
  diffValues(fromData(before), fromData(after), { from: 0, to: 0, ...options });
const draw = (before, after, options) =>
  diff(before, after, options).map((row) => {
    const path = printPath(toPath(row.path), 0);
    if (row.kind === 'reordered') return `${path} moved ${row.moves.map(({ from, to }) => `${from}>${to}`)}`.trim();
    return `${path} ${preview(row.before, 0)} → ${preview(row.after, 0)}`.trim();
  });
const ids = (...list) => list.map((id) => ({ id }));
const sparse = (length, items = {}) => Object.assign(new Array(length), items);
const pairs = (...list) => list.map((n) => [n, n * 10]);
const named = (counts) => Object.entries(counts).map(([name, n]) => ({ name, n }));

describe('the diff that a person would draw', () => {
  it.each([
    ['a field', { a: { b: 1, c: 2 } }, { a: { b: 3, c: 2 } }, ['a.b 1 → 3']],
    ['keys that come and go', { a: 1, b: 2 }, { b: 2, c: undefined }, ['a 1 → —', 'c — → undefined']],
    ['a value behind a removed key', { a: 1, b: 2, c: 3 }, { b: 3, c: 3 }, ['a 1 → —', 'b 2 → 3']],
    ['key order', { a: 1, b: 2 }, { b: 2, a: 1 }, ['moved 1>0']],
    ['NaN and -0', [NaN, 0], [NaN, -0], ['[1] 0 → -0']],
    ['another kind', { a: [] }, { a: {} }, ['a [] → {}']],
    ['a date', [new Date(0)], [new Date(NaN)], ['[0] new Date("1970-01-01T00:00:00.000Z") → new Date(NaN)']],
    ['flags', /a/, /a/g, ['/a/ → /a/g']],
    ['an insertion', [1, 2, 3], [0, 1, 2, 3], ['[0] — → 0']],
    ['a removal among copies', ids(1, 2, 3), ids(1, 3), ['[1] {id: 2} → —']],
    ['another record in a place', ids(1, 2), ids(1, 3), ['[1] {id: 2} → —', '[1] — → {id: 3}']],
    ['a move', ids(1, 2, 3, 4), ids(4, 1, 2, 3), ['moved 3>0']],
    ['a sort with repeats', [3, 1, 2, 1], [1, 1, 2, 3], [expect.stringMatching(/^moved/)]],
    ['a sort of copied pairs', pairs(3, 1, 2), pairs(1, 2, 3), ['moved 0>2']],
    ['a sliding window', [1, 2, 3, 4], [2, 3, 4, 5], ['[0] 1 → —', '[3] — → 5']],
    ['a sliding window of copied pairs', pairs(1, 2, 3), pairs(2, 3, 4), ['[0] [1, 10] → —', '[2] — → [4, 40]']],
    ['a sliding window with repeats', [...'abacab'], [...'bacabd'], ['[0] "a" → —', '[5] — → "d"']],
    ['cells of a board', [0, 0, 1, 0, 0], [1, 0, 1, 0, 2], ['[0] 0 → 1', '[4] 0 → 2']],
    [
      'one of many equal records',
      named({ a: 0 }).concat(named({ a: 0 })),
      named({ a: 1 }).concat(named({ a: 0 })),
      ['[0].n 0 → 1'],
    ],
    ['a sort and an edit', [{ id: 1, n: 1 }, { id: 2 }], [{ id: 2 }, { id: 1, n: 5 }], ['moved 1>0', '[1].n 1 → 5']],
    [
      'an insertion and an edit, without ids',
      named({ a: 1, b: 2 }),
      named({ z: 0, a: 5, b: 2 }),
      ['[0] — → {name: "z", n: 0}', '[1].n 1 → 5'],
    ],
    [
      'a ranking that changes, without ids',
      named({ a: 2, b: 1 }),
      named({ b: 4, a: 3 }),
      ['moved 1>0', '[0].n 1 → 4', '[1].n 2 → 3'],
    ],
    [
      'points that share a number by chance',
      [1, 2].map((x) => ({ x, y: x })),
      [2, 3].map((x) => ({ x, y: 9 })),
      ['[0].x 1 → 2', '[0].y 1 → 9', '[1].x 2 → 3', '[1].y 2 → 9'],
    ],
    [
      'an id that every record shares',
      [1, 2].map((n) => ({ key: 'k', n })),
      [0, 1, 2].map((n) => ({ key: 'k', n })),
      ['[0] — → {key: "k", n: 0}'],
    ],
    ['a hole that opens', [1, 2, 3], sparse(3, { 0: 1, 2: 3 }), ['[1] 2 → —']],
    ['a far index', [], sparse(1001, { 1000: 1 }), ['length 0 → 1001', '[1000] — → 1']],
    ['holes that are cut off', sparse(9, { 0: 1 }), [1], ['length 9 → 1']],
    ['a Set', new Set([1, 2]), new Set([2, 3]), ['[0] 1 → —', '[1] — → 3']],
    ['a Map', new Map([[1, 'a']]).set('1', 'b'), new Map([['1', 'c']]), ['get(1) "a" → —', 'get("1") "b" → "c"']],
    ['a copied Map with an object key', new Map([[{ k: 1 }, 1]]), new Map([[{ k: 1 }, 2]]), ['get({k: 1}) 1 → 2']],
  ])('%s', (_, before, after, expected) => expect(draw(before, after)).toEqual(expected));

  it('shows one field of a large near copy', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, score: 0 }));
    const copy = structuredClone(rows);
    copy[7000].score = 1;
    expect(draw({ rows }, { rows: copy })).toEqual(['rows[7000].score 0 → 1']);
    expect(diff({ rows }, { rows: copy }, { effort: 100 }).map((row) => toPath(row.path))).toEqual([['rows']]);
  });

  it('shows a shared object once, and names its other places', () => {
    const state = (item) => ({ list: [item], selected: item });
    const [row, ...rest] = diff(state({ n: 1 }), state({ n: 2 }));
    expect([toPath(row.path), rest]).toEqual([['selected', 'n'], []]);
    expect(row.path.parent.alsoAt.map(toPath)).toEqual([['list', 0]]);
  });

  it('ends on rings and on long chains', () => {
    const ring = (length, last) => {
      const nodes = Array.from({ length }, () => ({ n: 0 }));
      nodes.forEach((node, index) => (node.next = nodes[(index + 1) % length]));
      nodes.at(-1).n = last;
      return nodes[0];
    };
    expect(diff(ring(2, 0), ring(3, 0))).toEqual([]);
    expect(diff(ring(50_000, 0), ring(50_000, 1)).map((row) => toPath(row.path).length)).toEqual([50_000]);
  });
});

/** Applies rows to a copy of `before`, using nothing but what the rows say. */
function patch(before, rows, depth = 0) {
  const data = (value) => (value === ABSENT ? ABSENT : materialize(value));
  const own = rows.filter(({ keys }) => keys.length === depth);
  const replaced = own.find(({ kind }) => kind === 'changed');
  if (replaced) return data(replaced.after);
  if (rows.length === 0) return before;

  const stepOf = ({ keys }) => (typeof keys[depth] === 'object' ? keys[depth].mapKey : keys[depth]);
  const here = (kind) => rows.filter((row) => row.kind === kind && row.keys.length === depth + 1);
  const inside = rows.filter(
    (row) => !own.includes(row) && !here('added').includes(row) && !here('removed').includes(row),
  );
  const patched = (value, key) =>
    patch(
      value,
      inside.filter((row) => Object.is(stepOf(row), key)),
      depth + 1,
    );
  const gone = new Set(here('removed').map(stepOf));
  const added = here('added').map((row) => [stepOf(row), data(row.after)]);

  if (!Array.isArray(before) && !(before instanceof Set)) {
    const kept = (before instanceof Map ? [...before] : Object.entries(before)).filter(([key]) => !gone.has(key));
    const entries = [...kept.map(([key, value]) => [key, patched(value, key)]), ...added];
    return before instanceof Map ? new Map(entries) : Object.fromEntries(entries);
  }
  const old = [...before].map((item, index) => (before instanceof Set || index in before ? item : ABSENT));
  const moves = own[0]?.moves ?? [];
  const placed = new Map([...added, ...moves.map(({ from, to }) => [to, old[from]])]);
  const staying = old.filter((_, index) => !gone.has(index) && !moves.some(({ from }) => from === index));
  const items = new Array(patched(staying.length + placed.size, 'length'));
  for (const index of items.keys()) {
    const item = patched(placed.has(index) ? placed.get(index) : staying.length > 0 ? staying.shift() : ABSENT, index);
    if (item !== ABSENT) items[index] = item;
  }
  return before instanceof Set ? new Set(items) : items;
}

describe('for any two values', () => {
  // Few distinct values, so that repeats, equal copies and clashing ids are common.
  const plain = fc.constantFrom(0, -0, 1, 2, NaN, 'a', 'b', '1', null, undefined, true, 1n);
  const { value, list } = fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 3 }, plain, plain, tie('list'), tie('record'), tie('other')),
    list: fc.oneof(
      fc.array(tie('value'), { maxLength: 6 }),
      fc.array(tie('record'), { maxLength: 6 }),
      fc.sparseArray(plain, { maxLength: 8 }),
    ),
    record: fc.dictionary(fc.constantFrom('id', 'name', 'n', 'a.b'), tie('value'), {
      maxKeys: 3,
      noNullPrototype: true,
    }),
    other: fc.oneof(
      fc.array(fc.tuple(plain, tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
      fc.array(tie('value'), { maxLength: 3 }).map((items) => new Set(items)),
      fc.nat(1).map((time) => new Date(time)),
    ),
  }));
  const nearCopies = fc
    .tuple(list, list)
    .chain(([before, more]) => fc.shuffledSubarray([...before, ...more]).map((after) => [before, after]));

  it('turns before into after', () => {
    const turns = ([before, after]) => {
      const rows = diff(before, after).map((row) => ({ ...row, keys: toPath(row.path) }));
      expect(patch(before, rows)).toStrictEqual(after);
      const isIdle = (row) => row.kind === 'changed' && !isNode(row.after) && Object.is(row.before, row.after);
      expect(rows.filter(isIdle)).toEqual([]);
    };
    const both = fc.oneof(fc.tuple(value, value), fc.tuple(list, list), nearCopies);
    fc.assert(fc.property(both, turns), { seed: 4, numRuns: 3000 });
  });

  it('finds nothing in an equal copy', () => {
    fc.assert(
      fc.property(value, (data) => void expect(draw(data, structuredClone(data))).toEqual([])),
      { seed: 5, numRuns: 500 },
    );
  });

  it('shows one insertion or removal as one row', () => {
    const isOneRow = (items, item, index) => {
      const [shorter, longer] = [[...items], items.toSpliced(index, 0, item)].map((data) => structuredClone(data));
      expect(diff(shorter, longer).map(({ kind }) => kind)).toEqual(['added']);
      expect(diff(longer, shorter).map(({ kind }) => kind)).toEqual(['removed']);
    };
    const item = fc.oneof(plain, fc.record({ id: plain, n: plain }), fc.record({ n: plain }), fc.tuple(plain));
    fc.assert(fc.property(fc.array(item), item, fc.nat(10), isOneRow), { seed: 6, numRuns: 1000 });
  });
});
