import { expect, it } from 'vitest';
import { valueAt } from '../../src/model/graph/path';
import { USUAL_PAIRS } from '../pairs';
import { ANY, forEachPair } from './fixture';

function tests({ pair, app, isDevelopment }) {
  it('keeps a shared reference shared', async () => {
    app.run(() => {
      const o = { n: 0 };
      make({ list: [o], selected: o }, { part: (state) => (state.list[0].n++, (state.selected = { n: 5 })) });
      write('part');
    });
    await app.jump(0);
    expect(app.run(() => state().selected === state().list[0] && state().selected.n)).toBe(0);
  });

  it('brings back the same Date, instance and function, working', async () => {
    app.run(() => {
      class Account {
        #secret = 7;
        visits = 0;
        reveal = () => this.#secret;
      }
      globalThis.own = { when: new Date(5), account: new Account(), greet: () => 'hi' };
      const spoil = (state) => {
        state.when.setTime(9);
        state.account.visits++;
        state.when = state.account = state.greet = null;
      };
      make({ ...own }, { spoil });
      write('spoil');
    });
    const store = await app.jump(0);
    expect(store.state(0)).toBe(
      '{when: new Date("1970-01-01T00:00:00.005Z"), account: Account {visits: 0, reveal: ƒ reveal()}, greet: ƒ greet()}',
    );
    const facts = app.run(() => {
      const { when, account, greet } = state();
      const isSame = Object.keys(own).every((key) => (Vue.toRaw ?? Object)(state()[key]) === own[key]);
      return [isSame, when.getTime(), account.reveal(), account.visits, greet()].join();
    });
    expect(facts).toBe('true,5,7,0,hi');
  });

  it('shows, diffs and restores the values that JSON loses', async () => {
    app.run(() => {
      const odd = () => [2n ** 70n, NaN, -0, undefined, Symbol.for('s'), Object.assign([], { 1: 1, length: 3 })];
      globalThis.wanted = odd();
      const proto = JSON.parse('{"__proto__": 1}');
      const plain = (state) => (state.odd.splice(0, 6, 0, 0, 0, 0, 0, 0), (state.proto.__proto__ = 2));
      make({ odd: wanted.slice(), proto }, { plain });
      write('plain');
    });
    const store = await app.jump(0);
    const printed = ['1180591620717411303424n', 'NaN', '-0', 'undefined', 'Symbol(s)', '[, 1, ,]'];
    expect(store.state(0)).toBe(`{odd: [${printed.join(', ')}], proto: {__proto__: 1}}`);
    expect(store.diff(1)).toEqual([
      ...printed.map((text, at) => [`odd[${at}]`, text, '0']),
      ['proto.__proto__', '1', '2'],
    ]);
    expect(app.run(() => wanted.slice(0, 5).every((value, at) => Object.is(state().odd[at], value)))).toBe(true);
    expect(app.run(() => JSON.stringify([Object.keys(state().odd[5]), state().proto]))).toBe('[["1"],{"__proto__":1}]');
  });

  it('tells the keys 1, "1" and an object apart, and restores their order', async () => {
    app.run(() => {
      globalThis.key = {};
      const map = new Map([1, '1', key].map((each, at) => [each, at]));
      make({ map }, { drop: (state) => state.map.delete(1) });
      write('drop');
    });
    const store = await app.jump(0);
    expect([store.state(0), store.diff(1)]).toEqual([
      '{map: new Map([[1, 0], ["1", 1], [{}, 2]])}',
      [['map.get(1)', '0', '—']],
    ]);
    expect(app.run(() => JSON.stringify([[...state().map], state().map.get(key)]))).toBe('[[[1,0],["1",1],[{},2]],2]');
  });

  it('does not take a dot in a key for a path', async () => {
    app.run(() => (make({ 'a.b': 1, a: { b: 2 } }, { set: (state) => (state['a.b'] = 3) }), write('set')));
    const store = await app.jump(0);
    expect(store.diff(1)).toEqual([['["a.b"]', '1', '3']]);
    expect(app.live()).toBe('{"a.b":1,"a":{"b":2}}');
  });

  it('carries strings and objects that look like its own codes unchanged', async () => {
    const text = '{"a":[0],"b":[-1],"c":["12"],"d":"[1]","e":{"type":"nodes","nodes":[[1,0]]},"f":[[-2]]}';
    app.run((text) => (make({ x: JSON.parse(text) }, { drop: (state) => (state.x = 0) }), write('drop')), text);
    const store = await app.jump(0);
    expect(store.state(0)).toBe(
      '{x: {a: [0], b: [-1], c: ["12"], d: "[1]", e: {type: "nodes", nodes: [[1, 0]]}, f: [[-2]]}}',
    );
    expect(app.live()).toBe(`{"x":${text}}`);
  });

  it('shows a payload as it was, however the app changes it afterwards', async () => {
    app.run(() => {
      make(
        { kept: null },
        { look() {}, keep: (state, form) => (state.kept = form), edit: ({ kept }) => kept.tags.push(3) },
      );
      const form = { tags: [1] };
      write('look', form);
      form.tags.push(2);
      write('keep', form);
      write('edit');
    });
    const store = await app.read();
    expect([store.payload(1), store.payload(2)]).toEqual(['{tags: [1]}', '{tags: [1, 2]}']);
    expect(store.states.slice(2)).toEqual(['{kept: {tags: [1, 2]}}', '{kept: {tags: [1, 2, 3]}}']);
  });

  it('calls no getter, in the state or in a payload', async () => {
    app.run(() => {
      globalThis.calls = 0;
      const get = () => (calls++, null.throws);
      const trap = () => Object.defineProperty({ n: 0 }, 'lazy', { get, enumerable: true, configurable: true });
      // Vue 2 would hide the getter inside its own, so there it stands where Vue does not look.
      const box = Vue.version.startsWith('2.') ? Object.preventExtensions(trap()) : trap();
      make({ box, list: Object.freeze([trap()]) }, { add: (state) => state.box.n++, drop: (state) => (state.box = 0) });
      calls = 0;
      write('add', trap());
      write('drop');
    });
    await app.jump(0);
    const store = await app.command('backToPresent');
    expect(store.state(1)).toBe('{box: {n: 1, lazy: (getter)}, list: [{n: 0, lazy: (getter)}]}');
    expect(app.context.calls).toBe(0);
  });

  it('keeps a markRaw widget by reference, without walking it', async () => {
    app.run(() => {
      const widget = Vue.markRaw({ cells: Array.from({ length: 1000 }, () => ({})) });
      make({ widget }, { drop: (state) => (state.widget = null) });
      globalThis.isBack = () => state().widget === widget;
      write('drop');
    });
    const store = await app.jump(0);
    expect([store.state(0), app.run(() => isBack()), app.warnings]).toEqual(['{widget: markRaw(Object)}', true, []]);
    expect(store.status.objects).toBeLessThan(10);
  });

  // Pinia's development build has a deep watcher, and Vue's own walk cannot take the rest.
  if (isDevelopment) return;

  it('records and restores an array with one very high index', async () => {
    app.run(() => {
      make({ byId: Object.preventExtensions({ list: ['a'] }) }, { put: ({ byId }) => (byId.list[4e9] = 'b') });
      write('put');
    });
    const items = () => app.run(() => JSON.stringify([state().byId.list.length, Object.entries(state().byId.list)]));
    await app.jump(0);
    expect(items()).toBe('[1,[["0","a"]]]');
    const store = await app.command('backToPresent');
    expect([items(), store.labels]).toEqual(['[4000000001,[["0","a"],["4000000000","b"]]]', ['put']]);
  });

  it('survives a getter that throws or never gives the same twice', async () => {
    app.run(() => {
      let count = 0;
      const descriptor = (get) => ({ get, set() {}, enumerable: true, configurable: true });
      const box = Object.defineProperties(
        {},
        { counts: descriptor(() => count++), fails: descriptor(() => count > 3 && null.x) },
      );
      make({ box, n: 0 }, { add: (state) => state.n++ });
      for (let round = 0; round < 5; round++) write('add');
    });
    await app.jump(0);
    const store = await app.command('backToPresent');
    expect([store.status.fault, app.run(() => state().n)]).toEqual([undefined, 5]);
    expect(store.diff(store.labels.lastIndexOf('add') + 1)).toContainEqual(['n', '4', '5']);
  });

  it('survives a proxy that is revoked while it is in the state', async () => {
    app.run(() => {
      const { proxy, revoke } = Proxy.revocable({ n: 1 }, {});
      make({ n: 0, box: Object.freeze([proxy]) }, { add: (state) => state.n++ });
      revoke();
      write('add', 1);
    });
    const store = await app.jump(0);
    expect([store.status.fault, store.states]).toEqual([undefined, ['{n: 0, box: [{n: 1}]}', '{n: 1, box: [{n: 1}]}']]);
  });

  // One pair for each Vue, since it takes seconds.
  if (pair.library === 'pinia') return;

  it('records, diffs and restores a doubly linked list of 50,000 nodes', async () => {
    app.run(() => {
      make({ head: { value: 0, previous: null, next: null } }, { set: (_, value) => (tail.value = value) });
      globalThis.tail = state().head;
      for (let value = 1; value < 50_000; value++) {
        tail.next = { value, previous: tail, next: null };
        tail = tail.next;
      }
      write('set', -1);
    });
    const store = await app.jump(1);
    expect(store.diff(2)).toEqual([[`head${'.next'.repeat(49_999)}.value`, '49999', '-1']]);
    const at = (...keys) => valueAt(store.recording.root, keys, 1);
    expect(at('head', 'next', 'previous')).toBe(at('head'));
    expect(app.run(() => tail.value)).toBe(49_999);
    await app.jump(0);
    expect(app.live()).toBe('{"head":{"value":0,"previous":null,"next":null}}');
    await app.command('backToPresent');
    expect(app.run(() => [tail.value, tail.previous.next === tail].join())).toBe('-1,true');
  });
}

forEachPair(ANY, tests, USUAL_PAIRS);
