import fc from 'fast-check';
import { expect, it } from 'vitest';
import { applyChange, invert } from './change';
import { changesBetween } from './changes-between';
import { copyContent, GraphNode, NO_KEYS } from './graph';

const small = fc.oneof(fc.nat(8), fc.constantFrom(NaN, -0, undefined));
const items = fc.array(small, { maxLength: 120, size: 'max' }).map((values) => ({ keys: NO_KEYS, values }));
const slots = fc
  .uniqueArray(fc.tuple(fc.nat(60).map(String), small), { selector: ([key]) => key, maxLength: 50, size: 'max' })
  .map((pairs) => ({ keys: pairs.map(([key]) => key), values: pairs.map(([, value]) => value) }));

it.each([
  ['array', items],
  ['map', slots],
] as const)('turns one %s into another, and back', (kind, contents) => {
  const node = new GraphNode(1, kind);
  const property = fc.property(contents, contents, (before, after) => {
    const changes = changesBetween(node, before, after);
    const content = copyContent(before);
    for (const change of changes) applyChange(content, change);
    expect(content).toEqual(after);
    for (const change of changes.toReversed()) applyChange(content, invert(change));
    expect(content).toEqual(before);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('takes a shift of 10,000 items for one change', () => {
  const values = Array.from({ length: 10_000 }, (_, index) => index);
  const changes = changesBetween(
    new GraphNode(1, 'array'),
    { keys: NO_KEYS, values },
    { keys: NO_KEYS, values: values.slice(1) },
  );
  expect(changes).toMatchObject([{ position: 0, removed: [0], added: [] }]);
});
