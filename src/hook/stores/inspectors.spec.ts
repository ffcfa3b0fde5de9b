// @vitest-environment happy-dom
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { BUILDS, KIT_FILE, PAIRS } from '../../../test/pairs';
import { findBindings, findGetters } from '../inspect/inspector';
import { componentName, findComponents } from '../reactivity/components';

// Vue's development builds greet the console.
vi.spyOn(console, 'info').mockImplementation(() => {});

function load(pair, build) {
  for (const name of ['Vue', 'Vuex', 'Pinia', 'VueDemi']) globalThis[name] = undefined;
  document.body.innerHTML = '';
  const fields = 'node_modules/vuex-map-fields/dist/index.min.js';
  // eslint-disable-next-line no-eval -- the libraries' global builds are classic scripts
  for (const file of [...pair.files[build], KIT_FILE, fields]) (0, eval)(readFileSync(file, 'utf8'));
  return globalThis;
}

const parentOf = (Vue, child) => ({ render: Vue.createApp ? () => Vue.h('div', [Vue.h(child)]) : (h) => h(child) });
const blank = (Vue) => (Vue.createApp ? () => Vue.h('p') : (h) => h('p'));
const lastReads = (adapter) =>
  Object.fromEntries(
    findBindings(findComponents().components, adapter).map(({ name, reads }) => [name, reads.at(-1).join(' ')]),
  );
const cases = (library) =>
  PAIRS.filter((pair) => pair.library === library).flatMap((pair) => BUILDS.map((build) => [pair.name, build, pair]));

describe.each(cases('vuex'))('%s, %s build', (_name, build, pair) => {
  it('lists getters without running them, and finds what components map', () => {
    const { Vue, Vuex, kit, 'vuex-map-fields': fields } = load(pair, build);
    let calls = 0;
    const store = kit.vuex({
      state: { n: 1 },
      getters: { double: (state) => (calls++, state.n * 2) },
      modules: {
        plain: { getters: { three: () => 3 } },
        form: { namespaced: true, state: { user: { town: 'Graz' } }, getters: { getField: fields.getField } },
      },
    });
    const computed = {
      ...Vuex.mapState(['n']),
      ...Vuex.mapGetters(['double']),
      ...Vuex.createNamespacedHelpers('form').mapState({ home: (state) => state.user.town }),
      ...fields.mapFields('form', ['user.town']),
      unrelated: () => calls++,
    };
    const shadow = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
    kit.mount(store, parentOf(Vue, { name: 'Child', mixins: [{ computed }], render: blank(Vue) }), shadow);

    const adapter = { library: 'vuex', instance: store };
    const getters = findGetters(adapter);
    expect([...getters].map(([name, { owner }]) => [name, owner])).toEqual([
      ['double', []],
      ['three', ['plain']],
      ['form/getField', ['form']],
    ]);
    expect(calls).toBe(0);
    expect(findComponents().components.map(({ vm }) => componentName(vm))).toEqual(['', 'Child']);
    expect(lastReads(adapter)).toEqual({
      n: 'state n',
      double: 'getters double',
      home: 'namespaces form/ context state user town',
      town: 'getters form/getField user.town',
    });
    expect(calls).toBe(1);
    expect(findBindings(findComponents().components, adapter).map(({ read }) => read())).toEqual([
      1,
      2,
      'Graz',
      'Graz',
    ]);
    expect(getters.get('double').run()).toBe(2);
  });
});

describe.each(cases('pinia'))('%s, %s build', (_name, build, pair) => {
  it('lists getters without running them, and finds what components map', () => {
    const { Vue, Pinia, kit } = load(pair, build);
    let calls = 0;
    const pinia = kit.pinia();
    const useCart = Pinia.defineStore('cart', {
      state: () => ({ n: 1 }),
      getters: { double: (state) => (calls++, state.n * 2), broken: (state) => state.missing.key },
      actions: { add() {} },
    });
    const useUser = Pinia.defineStore('user', () => {
      const first = Vue.ref('Ada');
      return { first, loud: Vue.computed(() => (calls++, first.value.toUpperCase())) };
    });
    const computed = {
      ...Pinia.mapState(useCart, { twice: 'double', next: (store) => store.n + 1 }),
      ...Pinia.mapWritableState(useCart, ['n']),
      ...Pinia.mapStores(useCart),
      ...Pinia.mapState(Pinia.defineStore('unused', { state: () => ({ never: 0 }) }), ['never']),
    };
    const setup = () => ({ cart: useCart(), user: useUser(), local: Vue.ref(0) });
    kit.mount(pinia, parentOf(Vue, { computed, setup, render: blank(Vue) }));

    const adapter = { library: 'pinia', instance: pinia };
    const getters = findGetters(adapter);
    expect([...getters.keys()]).toEqual(['cart/double', 'cart/broken', 'user/loud']);
    expect(calls).toBe(0);
    expect(getters.get('user/loud').run()).toBe('ADA');
    expect(getters.get('cart/broken').run).toThrow('key');
    expect(getters.get('cart/broken').run).toThrow('key');

    kit.mount(pinia, {
      setup: () => (({ first, loud }) => ({ first, loud }))(Pinia.storeToRefs(useUser())),
      render: blank(Vue),
    });
    expect(lastReads(adapter)).toEqual({
      ...{ twice: 'cart double', next: 'cart n', n: 'cart n', cartStore: 'cart', cart: 'cart', user: 'user' },
      ...{ first: 'user first', loud: 'user loud' },
    });
    expect([...pinia._s.keys()]).toEqual(['cart', 'user']);
    useCart().n = 5;
    expect([useCart().double, pinia.state.value.cart.n]).toEqual([10, 5]);
  });
});
