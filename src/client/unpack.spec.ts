import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GraphNode } from '../model/graph/graph';
import { FormatError } from '../model/wire/decoder';
import { freshEncoder } from '../model/wire/encoder';
import { SPECIAL_VALUES } from '../model/wire/wire';
import { packNodes } from '../protocol/pack';
import { unpack } from './unpack';

const overTheWire = (data) => JSON.parse(JSON.stringify(data));

const id = fc.oneof(fc.nat(50), fc.maxSafeNat());
const value = fc.oneof(
  fc.string({ unit: fc.constantFrom('a', '"', '\\', 'é', '\ud83d', '\ude00') }),
  fc.maxSafeInteger(),
  fc.integer({ min: -9, max: 9 }),
  fc.constantFrom(true, false, null, 0.5, 2 ** 29, -(2 ** 29), 1e300, 12n, ...SPECIAL_VALUES),
  id.map((number) => new GraphNode(number, 'opaque')),
);
const node = fc.tuple(id, fc.array(value)).map(([number, values]) => new GraphNode(number, 'array', '', [], values));

it('unpacks to the updates that the encoder makes itself, slice by slice', () => {
  const property = fc.property(fc.array(node), fc.constantFrom(1, 50, Infinity), (nodes, budget) => {
    const [packing, plain] = [freshEncoder(0), freshEncoder(0)];
    for (const encoder of [packing, plain]) nodes.forEach((each) => encoder.mention(each));
    while (plain.hasNodes) expect(overTheWire(packNodes(packing, budget)).map(unpack)).toEqual(plain.nodes(budget));
    expect(packing.hasNodes).toBe(false);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it.each([
  ['more slots than codes', { codes: [1, 0, 2 ** 40] }],
  ['a string past the end of the text', { codes: [1, 0, 1, 400] }],
  ['a string of negative length', { codes: [1, 0, 1, -4] }],
  ['text that no slot takes', { text: 'a' }],
  ['a value that is not there', { codes: [1, 0, 1, -1] }],
  ['a code that is no number', { codes: ['1'] }],
])('refuses %s', (_, damage) => {
  expect(() => unpack({ type: 'packed', shapes: [], codes: [], text: '', rest: [], ...damage })).toThrow(FormatError);
});
