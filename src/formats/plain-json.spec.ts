import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromData } from '../model/graph/from-data';
import { toPlainJson } from './plain-json';

describe('toPlainJson', () => {
  it('writes JSON data as JSON.stringify does', () => {
    fc.assert(
      fc.property(fc.jsonValue(), (data) => {
        expect(toPlainJson(fromData(data), 0)).toEqual({ text: JSON.stringify(data, null, 2), converted: 0 });
        expect(toPlainJson(fromData(data), 0, { indent: false }).text).toBe(JSON.stringify(data));
      }),
      { seed: 10 },
    );
  });

  it('writes the nearest thing for other values, and counts them', () => {
    const data = [new Date(0), new Date(NaN), new Map([[1, 'a']]), new Set([2]), 3n, undefined, NaN, /a/g];
    data.push(data);
    expect(toPlainJson(fromData(data), 0, { indent: false })).toEqual({
      text: '["1970-01-01T00:00:00.000Z",null,[[1,"a"]],[2],"3",null,null,"/a/g","[Circular]"]',
      converted: 9,
    });
  });

  it('needs no stack for depth', () => {
    const text = `${'['.repeat(50_000)}${']'.repeat(50_000)}`;
    expect(toPlainJson(fromData(JSON.parse(text)), 0, { indent: false }).text).toBe(text);
  });

  it('stops when shared objects multiply without end', () => {
    let data = [];
    for (let depth = 0; depth < 100; depth++) data = [data, data];
    expect(() => toPlainJson(fromData(data), 0, { limit: 1 << 20 })).toThrow('over 1 MB');
  });
});
