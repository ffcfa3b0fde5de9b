import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FormatError } from '../model/decoder';
import { pack } from './pack';
import { unpack } from './unpack';

const overTheWire = (data) => JSON.parse(JSON.stringify(data));

const id = fc.oneof(fc.nat(50), fc.maxSafeNat());
const value = fc.oneof(
  fc.string({ unit: fc.constantFrom('a', '"', '\\', 'é', '\ud83d', '\ude00') }),
  fc.maxSafeInteger(),
  fc.integer({ min: -9, max: 9 }),
  fc.constantFrom(true, false, null, 0.5, 2 ** 29, -(2 ** 29), 1e300, [-1], [-6], ['12']),
  fc.tuple(id),
);
const row = fc.tuple(id, fc.nat(3), fc.array(value)).map(([node, shape, values]) => [node, shape, ...values]);

it('gives back the update that was packed', () => {
  const property = fc.property(fc.array(row), fc.constantFrom(true, undefined), (nodes, unfinished) => {
    const update = { type: 'nodes', shapes: [['array', '', []]], nodes, unfinished };
    expect(unpack(overTheWire(pack(update)))).toEqual(update);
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
