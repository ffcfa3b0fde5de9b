import { describe, expect, it } from 'vitest';
import { materialize } from '../graph/materialize';
import { Decoder, decodeSnapshot, FormatError } from './decoder';

const snapshot = (shapes, ...nodes) => ({ value: [0], updates: [{ type: 'nodes', shapes, nodes }] });
const entry = { number: 3, kind: 'mutation', label: 'add', time: 5 };

describe('decodeSnapshot', () => {
  it('links nodes in any order, and their extras', () => {
    const input = snapshot(
      [
        ['array', '', []],
        ['object', '', ['total']],
      ],
      [1, 1, 9],
      [0, 0, 'x'],
    );
    input.updates.push({ type: 'extras', owner: 0, extras: 1 });
    expect(materialize(decodeSnapshot(input))).toEqual(Object.assign(['x'], { total: 9 }));
  });

  it('keeps the first definition of a node', () => {
    expect(materialize(decodeSnapshot(snapshot([['array', '', []]], [0, 0, 1], [0, 0, 2])))).toEqual([1]);
  });

  it.each([
    ['no object', null],
    ['an object as a value', { value: {}, updates: [] }],
    ['an unknown code', { value: [-7], updates: [] }],
    ['a fractional id', { value: [0.5], updates: [] }],
    ['a BigInt that is not digits', { value: ['0x1'], updates: [] }],
    ['a missing node', { value: [0], updates: [] }],
    ['an unknown kind', snapshot([['function', '', []]], [0, 0])],
    ['an unknown shape', snapshot([], [0, 0])],
    ['more keys than values', snapshot([['object', '', ['a']]], [0, 0])],
    ['keys on an array', snapshot([['array', '', ['a']]], [0, 0, 1])],
    ['a number as a property', snapshot([['object', '', [1]]], [0, 0, 1])],
    ['entries', { value: 1, updates: [{ type: 'entries' }] }],
  ])('refuses %s', (_name, input) => {
    expect(() => decodeSnapshot(input)).toThrow(FormatError);
  });
});

describe('Decoder#entry', () => {
  it('reads every field', () => {
    const flags = { cause: 1, from: 2, note: 'n', inferred: true, continued: true, past: true, mistake: true };
    const wire = { ...entry, ...flags, stack: 0, payload: [-1], outcome: ['done', 2, 7, 3], getters: [['g', 1, 2]] };
    expect(new Decoder().entry(wire, ['at f'])).toEqual({
      ...entry,
      ...flags,
      changes: [],
      stack: 'at f',
      payload: undefined,
      outcome: { status: 'done', duration: 2, value: 7, at: 3 },
      getters: [{ name: 'g', before: 1, after: 2 }],
    });
  });

  it.each([
    ['a cause that is not earlier', { cause: 3 }],
    ['an unknown stack', { stack: 1 }],
    ['a label that is not text', { label: {} }],
    ['a time that no date has', { time: 1e16 }],
    ['a negative position', { changes: [[0, -1, 0, 1, 2]] }],
    ['a splice whose keys do not pair up', { changes: [[0, 0, 0, [], [1, 2], [], ['a']]] }],
    ['an unknown outcome', { outcome: ['maybe', 0, 0, 0] }],
  ])('refuses %s', (_name, fields) => {
    expect(() => new Decoder().entry({ ...entry, ...fields }, [])).toThrow(FormatError);
  });
});
