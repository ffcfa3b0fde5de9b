// A compare of the whole state finds whatever the write barrier misses, so only a hook without one tests the barrier.
import { expect, it } from 'vitest';
import { ANY, forEachPair } from './fixture';

// These writes run in the page. Each comes with the part of the state that it leaves behind.

const ON_ANY_VUE = {
  'an assignment': [(state) => (state.box.a = 2), 'box: {a: 2}'],
  'a new key': [(state) => kit.set(state.box, 'b', 2), 'box: {a: 1, b: 2}'],
  'a deleted key': [(state) => kit.delete(state.box, 'a'), 'box: {}'],
  'an item': [(state) => kit.set(state.list, 1, 9), 'list: [2, 9, 3]'],
  push: [(state) => state.list.push(4), 'list: [2, 1, 3, 4]'],
  pop: [(state) => state.list.pop(), 'list: [2, 1]'],
  shift: [(state) => state.list.shift(), 'list: [1, 3]'],
  unshift: [(state) => state.list.unshift(4), 'list: [4, 2, 1, 3]'],
  splice: [(state) => state.list.splice(1, 1, 8, 9), 'list: [2, 8, 9, 3]'],
  sort: [(state) => state.list.sort(), 'list: [1, 2, 3]'],
  reverse: [(state) => state.list.reverse(), 'list: [3, 1, 2]'],
};

const ON_VUE_3 = {
  "an array's length": [(state) => (state.list.length = 1), 'list: [2]'],
  'Map#set': [(state) => state.map.set(1, 3), 'map: new Map([[1, 3]])'],
  'Map#delete': [(state) => state.map.delete(1), 'map: new Map([])'],
  'Set#add': [(state) => state.set.add(2), 'set: new Set([1, 2])'],
  'Set#clear': [(state) => state.set.clear(), 'set: new Set([])'],
};

const WITH_REFS = { "a ref's value": [() => (count.value = 5), 'count: 5'] };

forEachPair(ANY, ({ pair, open }) => {
  const writes = { ...ON_ANY_VUE, ...(pair.vue === 3 && ON_VUE_3), ...(pair.vueVersion !== '2.6' && WITH_REFS) };

  it('gives each kind of write that Vue sees to its own entry, by the barrier alone', async () => {
    const app = open({ detection: 'barrier' });
    for (const [name, [change, expected]] of Object.entries(writes)) {
      await app.restartHook();
      app.run(
        (change) => {
          globalThis.count = Vue.ref?.(0);
          make({ box: { a: 1 }, list: [2, 1, 3], map: new Map([[1, 2]]), set: new Set([1]), count }, { change });
          write('change');
        },
        app.run(`() => ${change}`),
      );
      const store = await app.read();
      expect([store.labels, store.state(1)], name).toEqual([['change'], expect.stringContaining(expected)]);
    }
  });

  it('follows an object until the state has lost its last reference to it', async () => {
    const app = open({ detection: 'barrier' });
    app.run(() => {
      const row = { n: 0 };
      make({ first: row, second: row }, { drop: (state, key) => (state[key] = null), add: () => held.n++ });
      globalThis.held = state().first;
      for (const key of ['first', 'second']) {
        write('drop', key);
        write('add');
      }
    });
    const store = await app.read();
    expect(store.labels).toEqual(['drop', 'add', 'drop', 'add']);
    expect([store.diff(2), store.entry(4).changes]).toEqual([[['second.n', '0', '1']], []]);
  });
});
