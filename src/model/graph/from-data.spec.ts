import { describe, expect, it } from 'vitest';
import { print } from '../literal/print';
import { fromData } from './from-data';
import { ABSENT, GraphNode } from './graph';

describe('fromData', () => {
  it.each([1, 'a', null, undefined, 2n])('leaves %s as it is', (value) => {
    expect(fromData(value)).toBe(value);
  });

  it('gives each kind its node', () => {
    const data = [new Date(0), /a/g, new TypeError('no'), new Map([[1, new Set([2])]]), Symbol('s'), function run() {}];
    expect(print(fromData(data), 0)).toBe(
      '[new Date("1970-01-01T00:00:00.000Z"), /a/g, new TypeError("no"), new Map([[1, new Set([2])]]), Symbol(s), ƒ run()]',
    );
  });

  it('makes one node of an object that is held twice', () => {
    const shared = {};
    const { values } = fromData([shared, shared]);
    expect(values[0]).toBe(values[1]);
  });

  it('tells a hole from undefined', () => {
    expect(fromData(Object.assign([], { 1: undefined })).values).toEqual([ABSENT, undefined]);
  });

  it('gives a leaf in the data an id of its own', () => {
    const node = fromData([new GraphNode(0, 'masked', 'hidden')]);
    expect([node.id, node.values[0]]).toMatchObject([0, { id: 1, kind: 'masked', label: 'hidden' }]);
  });

  it('shares keys only between objects that have the very same', () => {
    const [a, b, c] = fromData([{ x: 1, y: 2 }, { x: 3, y: 4 }, { 'x,y': 5 }]).values;
    expect(a.keys).toBe(b.keys);
    expect(c.keys).toEqual(['x,y']);
  });
});
