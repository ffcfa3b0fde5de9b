import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { splice } from './change';
import { GraphNode } from './graph';
import { holdersOf, RecordedNode, unwrap, Versions } from './versions';

/** A list that gains one item at each entry. */
function growing(entries) {
  const node = new GraphNode(0, 'array');
  const versions = new Versions(node);
  for (let entry = 1; entry <= entries; entry++) versions.add(splice(node, entry - 1, [], [entry]), entry);
  return versions;
}

describe('Versions', () => {
  it('keeps what it lent valid through one more read', () => {
    fc.assert(
      fc.property(fc.array(fc.nat(300), { minLength: 20 }), (entries) => {
        const versions = growing(300);
        entries.reduce((previous, entry) => {
          const content = versions.read(entry);
          expect(content.values).toHaveLength(entry);
          if (previous) expect(previous.content.values).toHaveLength(previous.entry);
          return { content, entry };
        }, undefined);
      }),
      { seed: 5 },
    );
  });

  it('reads a folded entry as the base', () => {
    const versions = growing(5);
    versions.read(1);
    versions.fold(3);
    expect([0, 3, 4].map((entry) => versions.read(entry).values.length)).toEqual([3, 3, 4]);
    expect([versions.total, versions.changes.length, versions.since(4).length]).toEqual([5, 2, 1]);
  });

  it('rewinds from a content that arrived after its changes', () => {
    const versions = growing(2);
    versions.reset({ keys: [], values: [1, 2] }, 2);
    expect(versions.read(1).values).toEqual([1]);
  });
});

it('lists each holder once', () => {
  const [node, a, b] = [0, 1, 2].map((id) => new RecordedNode(id, 'object'));
  for (const holder of [a, a, b, a]) node.addHolder(holder);
  expect([...holdersOf(node)].map(({ id }) => id)).toEqual([1, 2]);
});

it('looks through refs, and stops in a ring of them', () => {
  const inner = new GraphNode(0, 'ref', '', [], [7]);
  const outer = new GraphNode(1, 'ref', '', [], [inner]);
  expect(unwrap(outer, 0)).toBe(7);
  inner.values[0] = outer;
  expect(unwrap(outer, 0).kind).toBe('ref');
});
