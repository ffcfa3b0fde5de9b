import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromData } from '../graph/from-data';
import { GraphNode } from '../graph/graph';
import { materialize } from '../graph/materialize';
import { valueAt } from '../graph/path';
import { LiteralError, parseArguments, parseLiteral } from './literal';
import { print } from './print';

const read = (text) => materialize(parseLiteral(text));
const seeded = { seed: 7, numRuns: 500 };

function mistakeIn(text, source?) {
  try {
    parseLiteral(text, source);
  } catch (error) {
    expect(error).toBeInstanceOf(LiteralError);
    return [text.slice(error.start, error.end), error.message];
  }
  throw new Error(`${text} was accepted`);
}

describe('a typed value', () => {
  it.each([
    [`{a: 'x', "b c": [1, 2,], 3: null, größe: true,}`, { a: 'x', 'b c': [1, 2], 3: null, größe: true }],
    [' /* why */ [+1, -.5, 1e3, 0xff, 1_000, -0] // done', [1, -0.5, 1000, 255, 1000, -0]],
    ['[undefined, NaN, -Infinity, -12n]', [undefined, NaN, -Infinity, -12n]],
    [String.raw`'a\'\n\x41\u0042\u{1F600}"$'`, 'a\'\nAB😀"$'],
    ['`two\nlines`', 'two\nlines'],
    ['new Date("2030-01-31T12:00Z")', new Date('2030-01-31T12:00Z')],
    ['new Date(NaN)', new Date(NaN)],
    ['new Map([[1, new Set([2, 2])], ["1", new Map()]])', new Map().set(1, new Set([2])).set('1', new Map())],
    ['/a[/]\\/+/gi', /a[/]\/+/gi],
    ['new TypeError("no")', new TypeError('no')],
    ['{a: 1, a: 2}', { a: 2 }],
  ])('%s', (text, value) => expect(read(text)).toEqual(value));

  it.each(['[, 1, ,]', 'User {name: "x"}', 'List [1]', '{[Symbol(k)]: Symbol(v)}', '{__proto__: {admin: true}}'])(
    'prints %s back',
    (text) => expect(print(parseLiteral(text), 0)).toBe(text),
  );

  it.each([
    ['', '', 'Expected a value, but the text ends.'],
    ['{a: 1 b: 2}', 'b', 'Expected "," or "}", but found b.'],
    ['{a: }', '}', 'Expected a value, but found }.'],
    ['[1, ', '', 'Expected "]", but the text ends.'],
    ['{name: Ada}', 'Ada', 'Text needs quotes: "Ada".'],
    ['alert(1)', 'alert', 'Typed values are not run as code.'],
    ['1 + 1', '+', 'Expected nothing more, but found +.'],
    ['["a]', '"a]', 'This text has no closing ".'],
    ['"\\u12"', '\\u', 'This escape is incomplete.'],
    ['0b12', '0b12', '0b12 is not a number.'],
    ['`${a}`', '${', expect.stringContaining('not run as code')],
    ['new Function("a")', 'Function', expect.stringContaining('Only a Date')],
    ['new Date("soon")', 'Date("soon")', expect.stringContaining('not a date')],
    ['new Map([1])', 'Map([1])', expect.stringContaining('takes pairs')],
    ['/(/', '/(/', expect.stringContaining('regular expression')],
  ])('points at the mistake in %s', (text, part, message) => expect(mistakeIn(text)).toEqual([part, message]));

  it('reads arguments', () => {
    expect(materialize(parseArguments('1, "a", {b: [2]},'))).toEqual([1, 'a', { b: [2] }]);
    expect(materialize(parseArguments('  '))).toEqual([]);
  });

  it('takes any depth and length', () => {
    const deep = '['.repeat(50_000) + ']'.repeat(50_000);
    expect(print(parseLiteral(deep), 0)).toBe(deep);
    expect(read(`"${'ab'.repeat(2_500_000)}"`)).toHaveLength(5_000_000);
  });

  it('reads whatever is printed', () => {
    const all = { withBigInt: true, withDate: true, withMap: true, withSet: true, withUnicodeString: true };
    fc.assert(
      fc.property(fc.anything(all), fc.boolean(), (data, indent) => {
        const text = print(fromData(data), 0, { indent });
        expect(print(parseLiteral(text), 0, { indent })).toBe(text);
        expect(read(text)).toEqual(data);
      }),
      seeded,
    );
  });

  it('gives a value or a pointed mistake for any text', () => {
    const token = fc.constantFrom(
      ...'{ } [ ] ( ) , : " \' \\ / - 1 n e 0x new Map Set Date a [Circular] _ .'.split(' '),
    );
    fc.assert(
      fc.property(fc.string({ unit: token }), (text) => {
        try {
          parseLiteral(text);
        } catch (error) {
          return error instanceof LiteralError && error.start <= error.end && error.end <= text.length;
        }
      }),
      { ...seeded, numRuns: 5000 },
    );
  });
});

describe('an edited value', () => {
  const edit = (value, from, to, live = true) =>
    parseLiteral(print(value, 0).replace(from, to), { value, at: 0, live });
  const at = (value, ...path) => valueAt(value, path, 0);
  const sameAs = (node) => ({ kind: 'opaque', id: node.id });

  it('refers to the parts that were left alone', () => {
    const value = fromData({ n: 1, rows: [{ id: 1 }, { id: 2, tags: [] }] });
    const typed = edit(value, '{id: 1}, ', '');
    expect(at(typed, 'rows').kind).toBe('array');
    expect(at(typed, 'rows', 0)).toMatchObject(sameAs(at(value, 'rows', 1)));
    expect(at(edit(value, 'n: 1', 'n: 2', false), 'rows', 1).kind).toBe('object');
  });

  it('tells like summaries apart by their place', () => {
    const value = fromData([1, 2].map((id) => ({ id, run() {} })));
    const typed = edit(value, '{id: 1, run: ƒ run()}, ', '', false);
    expect(at(typed, 0, 'run')).toMatchObject(sameAs(at(value, 1, 'run')));
    expect(mistakeIn('{other: ƒ run()}', { value, at: 0 })).toEqual(['ƒ run()', expect.stringContaining('not clear')]);
  });

  it('reads a summary of any spelling', () => {
    const value = fromData({ el: new GraphNode(0, 'opaque', '<div#app>'), n: 1 });
    expect(at(edit(value, 'el', 'moved'), 'moved')).toMatchObject(sameAs(at(value, 'el')));
  });

  it('rewrites an instance in place', () => {
    const value = fromData({ name: 'a' });
    value.label = 'User';
    expect(edit(value, '"a"', '"b"')).toMatchObject({ id: value.id, kind: 'object', values: ['b'] });
  });

  it.each([true, false])('keeps a ring (live: %s)', (live) => {
    const ring = { n: 1 };
    ring.self = ring;
    const value = fromData(ring);
    const typed = edit(value, '1', '2', live);
    expect(typed.values[1]).toBe(typed);
    expect(typed.id === value.id).toBe(live);
  });
});
