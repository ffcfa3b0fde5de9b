import { expect, it } from 'vitest';
import { structureLength } from './json-structure';

it.each([
  ['"[[[[ é"', 1],
  [String.raw`"a\"[[[["`, 1],
  [String.raw`["a\\",[[]]]`, 8],
  ['{"a":12}', 6],
  ['"never closed', 1],
])('counts a string in %s as one byte', (json, length) => {
  expect(structureLength(Buffer.from(json))).toBe(length);
});
