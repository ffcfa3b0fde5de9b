import fc from 'fast-check';
import { expect, it } from 'vitest';
import { fromData } from '../graph/from-data';
import { alignItems, alignKeys } from './align';

const side = (values) => ({ values, at: 0 });

it('leaves the equal ends out', () => {
  expect(alignKeys(side([...'abcd']), side([...'axd']))).toEqual({
    head: 1,
    tail: 1,
    sources: [-1],
    removed: [1, 2],
    moves: [],
  });
});

it('prefers an object itself to a copy with its id', () => {
  const [first, second, copy] = fromData([{ id: 1 }, { id: 2 }, { id: 1 }]).values;
  expect(alignItems(side([first, second]), side([copy, second, first]), true).sources).toEqual([-1, 1, 0]);
});

it('sees equal records that swap as a move, where they are the same objects', () => {
  const [first, second] = fromData([{ n: 0 }, { n: 0 }]).values;
  expect(alignItems(side([first, second]), side([second, first]), true).moves).toHaveLength(1);
});

it('pairs by place in an array, and not in a Set', () => {
  expect(alignItems(side([1]), side([2]), true)).toMatchObject({ sources: [0], removed: [] });
  expect(alignItems(side([1]), side([2]), false)).toMatchObject({ sources: [-1], removed: [0] });
});

it('still pairs every item when a long list with repeats is sorted', () => {
  const old = Array.from({ length: 5000 }, (_, index) => (index * 7) % 10);
  const { head, sources, removed } = alignItems(side(old), side(old.toSorted()), true);
  expect(removed).toEqual([]);
  expect(sources.map((source) => old[source])).toEqual(old.toSorted().slice(head, head + sources.length));
});

it('keeps as many items in order as can be', () => {
  const commonLength = (old, now) =>
    old
      .reduce(
        (above, item) => {
          const row = [0];
          now.forEach((other, index) =>
            row.push(item === other ? above[index] + 1 : Math.max(row[index], above[index + 1])),
          );
          return row;
        },
        Array(now.length + 1).fill(0),
      )
      .at(-1);
  const keepsMost = (old, now) => {
    const { head, tail, sources, removed, moves } = alignKeys(side(old), side(now));
    const kept = sources.filter((source) => source >= 0);
    expect(head + tail + kept.length - moves.length).toBe(commonLength(old, now));
    expect(new Set([...kept, ...removed]).size).toBe(old.length - head - tail);
  };
  const list = fc.array(fc.nat(4), { size: 'medium', maxLength: 20 });
  fc.assert(fc.property(list, list, keepsMost), { seed: 7, numRuns: 1000 });
});
