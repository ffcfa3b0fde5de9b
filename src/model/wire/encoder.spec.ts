import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyData } from '../../../test/support/random-history';
import { fromData } from '../graph/from-data';
import { ABSENT, GraphNode } from '../graph/graph';
import { materialize } from '../graph/materialize';
import { baseEntry } from '../history/entry';
import { decodeSnapshot } from './decoder';
import { Encoder, encodeSnapshot, freshEncoder } from './encoder';

const overTheWire = (data) => JSON.parse(JSON.stringify(data));
const roundTrip = (data) => materialize(decodeSnapshot(overTheWire(encodeSnapshot(fromData(data)))));

describe('Encoder', () => {
  it.each([
    ['text', 'text'],
    [1.5, 1.5],
    [null, null],
    [undefined, [-1]],
    [ABSENT, [-2]],
    [NaN, [-3]],
    [Infinity, [-4]],
    [-Infinity, [-5]],
    [-0, [-6]],
    [-(2n ** 70n), ['-1180591620717411303424']],
  ])('writes %s in the form that files have', (value, wire) => {
    expect(freshEncoder(0).value(value)).toEqual(wire);
  });

  it('round-trips any data through JSON', () => {
    fc.assert(
      fc.property(anyData, (data) => void expect(roundTrip(data)).toEqual(data)),
      { seed: 1, numRuns: 300 },
    );
  });

  it('keeps values that imitate the wire form', () => {
    const data = { a: [1], b: ['12'], c: [-1], d: { type: 'nodes', shapes: [] }, e: '[-2]', f: '\ud800' };
    expect(roundTrip(data)).toEqual(data);
  });

  it('gives the same graph in slices of any size', () => {
    fc.assert(
      fc.property(anyData, fc.integer({ min: 1, max: 80 }), (data, budget) => {
        const encoder = freshEncoder(0);
        const snapshot = { value: encoder.value(fromData(data)), updates: [] };
        while (encoder.hasNodes) snapshot.updates.push(...encoder.nodes(budget));
        expect(materialize(decodeSnapshot(overTheWire(snapshot)))).toEqual(data);
      }),
      { seed: 2, numRuns: 300 },
    );
  });

  it('finishes a cut node as it was at its first slice', () => {
    const node = new GraphNode(0, 'array', '', [], [1, 2, 3]);
    const encoder = freshEncoder(0);
    const snapshot = { value: encoder.value(node), updates: encoder.nodes(1) };
    node.values.fill(0);
    snapshot.updates.push(...encoder.nodes());
    expect(materialize(decodeSnapshot(snapshot))).toEqual([1, 2, 3]);
  });

  it('writes the keys of like objects once', () => {
    const [update] = encodeSnapshot(fromData(Array.from({ length: 100 }, (_, id) => ({ id, name: 'x' })))).updates;
    expect(update.shapes).toEqual([
      ['array', '', []],
      ['object', '', ['id', 'name']],
    ]);
  });

  it('writes a repeated stack once', () => {
    const entries = [1, 2].map((number) => ({ ...baseEntry(number, 0, 'x'), stack: 'at f' }));
    expect(freshEncoder(0).entries(entries)).toMatchObject({ stacks: ['at f'], entries: [{ stack: 0 }, { stack: 0 }] });
  });

  it('leaves out the nodes that the receiver has', () => {
    const encoder = new Encoder({ claim: () => false, content: (node) => node });
    expect(encoder.value(new GraphNode(7, 'object'))).toEqual([7]);
    expect(encoder.hasNodes).toBe(false);
  });

  it('refuses a node that has not arrived', () => {
    expect(() => encodeSnapshot(new GraphNode(1, 'pending'))).toThrow('has not arrived');
  });
});
