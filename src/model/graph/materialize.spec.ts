import { describe, expect, it } from 'vitest';
import { Ref, ScriptedHistory } from '../../../test/support/scripted-history';
import { fromData } from './from-data';
import { GraphNode } from './graph';
import { materialize } from './materialize';

const rebuild = (state, reviver) => materialize(new ScriptedHistory(state).recording.stateAt(0), 0, reviver);

describe('materialize', () => {
  it('keeps shared references, cycles and holes, and looks through refs', () => {
    const item = { list: Object.assign([], { 2: new Ref(1) }) };
    const built = rebuild(Object.assign(item, { self: item, byItem: new Map([[item, new Set([item])]]) }));
    expect(built.self).toBe(built);
    expect(built.byItem.get(built).has(built)).toBe(true);
    expect(Object.entries(built.list)).toEqual([['2', 1]]);
  });

  it('keeps a key named __proto__ as a key', () => {
    const built = rebuild(JSON.parse('{"__proto__":{"polluted":1}}'));
    expect([Object.keys(built), built.polluted, {}.polluted]).toEqual([['__proto__'], undefined, undefined]);
  });

  it('builds errors of their own type', () => {
    const error = rebuild(Object.assign(new RangeError('far'), { code: 7 }));
    expect([error.constructor, error.message, Object.keys(error)]).toEqual([RangeError, 'far', ['code']]);
  });

  it('asks the reviver for prototypes and for what is kept by reference', () => {
    class Money {}
    const reviver = { leaf: (node) => node.label, prototypeOf: (label) => label === 'Money' && Money.prototype };
    const built = rebuild({ price: new Money(), format() {} }, reviver);
    expect(built.price).toBeInstanceOf(Money);
    expect(built.format).toBe('ƒ format()');
  });

  it('hands a pattern that this engine cannot compile to the reviver', () => {
    const node = new GraphNode(0, 'regexp', '', [], ['(', 'g']);
    expect(materialize(node, 0, { leaf: () => 'lost' })).toBe('lost');
  });

  it('takes no length for an array that it cannot have', () => {
    const node = fromData([1]);
    node.extras = fromData({ length: -1 });
    expect(materialize(node)).toEqual([1]);
  });

  it('needs no stack for depth', () => {
    let list = null;
    for (let depth = 0; depth < 50_000; depth++) list = { next: list };
    let depth = 0;
    for (let built = materialize(fromData(list)); built; built = built.next) depth++;
    expect(depth).toBe(50_000);
  });
});
