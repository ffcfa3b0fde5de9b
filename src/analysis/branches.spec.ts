import { expect, it } from 'vitest';
import { fromData } from '../model/graph/from-data';
import { largestBranches, measureBranches } from './branches';

function measure(data) {
  const work = measureBranches(fromData(data), 0);
  for (let pauses = 0; ; pauses++) {
    const { done, value } = work.next();
    if (done) return { root: value, pauses };
  }
}

it('lists the largest branches, each above its own', () => {
  const { root } = measure({ n: 1, shop: { open: true, rows: Array(50).fill(0) }, text: 'x'.repeat(5000) });
  expect(largestBranches(root, 3).map(({ path, values }) => [path.join('.'), values])).toEqual([
    ['text', 1],
    ['shop', 53],
    ['shop.rows', 51],
  ]);
  expect(root.values).toBe(56);
});

it('counts a shared object once, and pauses in a long ring', () => {
  const ring = Array.from({ length: 10_000 }, () => ({}));
  ring.forEach((node, index) => (node.next = ring[(index + 1) % ring.length]));
  const { root, pauses } = measure({ first: ring[0], again: ring[0] });
  expect(root.children.map(({ values }) => values)).toEqual([10_001, 1]);
  expect(pauses).toBeGreaterThan(1);
});
