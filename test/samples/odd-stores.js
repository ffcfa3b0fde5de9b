// Stores whose values are hard to write as code.
import { defineStore } from 'pinia';
import { reactive } from 'vue';
import { createStore } from 'vuex';

export const ODD_TEXTS = [
  `'); throw new Error("ran"); ('`,
  '`${globalThis.ran()}` \\ \\\' \\" */ // </script>',
  'two\nlines\r\u2028\0\ud800 杭州 😀 \u202e',
  ['@vitest', '-environment none'].join(''),
  ['\n//# source', 'MappingURL=none.map'].join(''),
  '$& __proto__',
];

function oddValues() {
  const ring = { name: 'ring' };
  let deep = null;
  for (let depth = 0; depth < 200; depth++) deep = { deep };
  return Object.assign(ring, {
    ring,
    deep,
    own: JSON.parse('{"__proto__":{"a":1}}'),
    keys: Object.fromEntries(ODD_TEXTS.map((text) => [text, text])),
    numbers: [NaN, -0, -Infinity, 2n ** 70n, undefined],
    holes: Object.assign(new Array(3), { 1: 'x' }),
    map: new Map([[1, new Set([ring])], ['1', new Date(5)], [{ id: 1 }, /a\/'/g]]),
    kept: [Symbol('s'), function format() {}, new TypeError("it's")],
  });
}

export function createOddStore() {
  const list = [{ id: 1 }, { id: 2 }];
  return createStore({
    state: { odd: oddValues(), list, selected: list[0], copies: {}, byId: new Map([[1, 'a']]) },
    mutations: {
      drop(state, item) {
        state.list.splice(state.list.indexOf(item), 1);
        if (state.selected === item) delete state.selected;
        state.byId.delete(item.id);
      },
      copy(state, key) {
        state.copies[key] = state.odd;
      },
    },
  });
}

export const useOddStore = defineStore('odd', () => {
  const [queue, seen] = [reactive(['a', 'b', 'c']), reactive(new Map())];
  return { queue, seen, take: () => void seen.set(queue.shift(), [...queue, ...seen.keys()]) };
});
