import { expect, it } from 'vitest';
import { scriptRecording } from '../../../test/scripted-recording';
import { fromData } from '../graph/from-data';
import { ABSENT } from '../graph/graph';
import { preview, print, printKey, printPath } from './print';

const printed = (data, options) => print(fromData(data), 0, options);

it.each([
  [[undefined, null, NaN, -0, 2n ** 70n, 'a"\n'], '[undefined, null, NaN, -0, 1180591620717411303424n, "a\\"\\n"]'],
  [{ a: 1, 'a-b': 2, '': 3, 名: 4, 5: 5 }, '{5: 5, a: 1, "a-b": 2, "": 3, 名: 4}'],
  [new Map([[{}, new Set([1])]]), 'new Map([[{}, new Set([1])]])'],
  [[new Date(0), new Date(NaN), /a\//g], '[new Date("1970-01-01T00:00:00.000Z"), new Date(NaN), /a\\//g]'],
  [new TypeError('no'), 'new TypeError("no")'],
  [Object.assign(new Array(3), { 1: 1 }), '[, 1, ,]'],
  [[Symbol('s'), function run() {}], '[Symbol(s), ƒ run()]'],
])('prints %o as JavaScript', (data, text) => expect(printed(data)).toBe(text));

it('names a class, a symbol key and an absent value', () => {
  class Money {
    [Symbol('unit')] = 'EUR';
  }
  expect(print(scriptRecording(new Money()).recording.root, 0)).toBe('Money {[Symbol(unit)]: "EUR"}');
  expect(print(ABSENT, 0)).toBe('—');
});

it('marks a cycle, and repeats what is only shared', () => {
  const shared = [1];
  const data = { a: shared, b: shared };
  data.self = data;
  expect(printed(data)).toBe('{a: [1], b: [1], self: [Circular]}');
});

it('indents on request', () => {
  expect(printed({ a: [1], b: {} }, { indent: true })).toBe('{\n  a: [\n    1\n  ],\n  b: {}\n}');
});

it('cuts at the limit, and not inside a character', () => {
  expect(preview('abcd', 0, 6)).toBe('"abcd"');
  expect(preview('abcde', 0, 6)).toBe('"abcd…');
  expect(preview('abc😀😀', 0, 6)).toBe('"abc…');
  expect(preview(fromData(Array(1e5).fill(1)), 0, 8)).toBe('[1, 1, …');
});

it('prints any depth', () => {
  let data = [];
  for (let depth = 1; depth < 50_000; depth++) data = [data];
  expect(printed(data)).toHaveLength(100_000);
});

it.each([
  [[], ''],
  [['rows', 3, 'score'], 'rows[3].score'],
  [['files', 'a.b'], 'files["a.b"]'],
  [['a/b', 'n'], '["a/b"].n'],
  [['byId', '7'], 'byId[7]'],
  [['byId', { mapKey: 7 }, { mapKey: '7' }], 'byId.get(7).get("7")'],
  [['byId', { keyAt: 0 }, fromData(Symbol('s'))], 'byId.keys()[0][Symbol(s)]'],
])('prints the path %o', (path, text) => expect(printPath(path, 0)).toBe(text));

it('prints the keys of a tree', () => {
  const keys = [0, 'a', 'a b', { mapKey: 1 }, { mapKey: '1' }];
  expect(keys.map((key) => printKey(key, 0))).toEqual(['0', 'a', '"a b"', '1', '"1"']);
});
