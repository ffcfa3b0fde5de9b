import { isVue2, kit, mount, Pinia, Storescope, Vue, Vuex } from './vue';

// Both libraries and tracked state behind one face. `call(body, payload)` runs `body` as a mutation or an action.

const MODULES = ['m1', 'm2'];

export function vuexApp({ strict, initial: [a, b, c], note, render }) {
  const bodies = [];
  const store = kit.vuex({
    strict,
    state: { a, b, list: [c] },
    mutations: { write: () => bodies.pop()() },
    actions: {
      async later({ commit }, steps) {
        steps.first((body) => (bodies.push(body), commit('write')));
        await undefined;
        return steps.second((body) => (bodies.push(body), commit('write')));
      },
    },
  });
  const app = {
    state: () => store.state,
    tops: () => [store.state, ...MODULES.map((name) => store.state[name])],
    keysOf: (top) => ({ fixed: top === store.state ? MODULES : [], bound: [] }),
    modules: () => Object.fromEntries(MODULES.map((name) => [name, store._modules.get([name])?._rawModule])),
    call: (body, payload) => (bodies.push(body), store.commit('write', payload)),
    patch: (body) => (bodies.push(body), store.commit({ type: 'write' })),
    later: (steps) => store.dispatch('later', steps),
    replace(pick, value) {
      store.replaceState({ ...store.state, b: value });
    },
    module(pick, value) {
      const name = MODULES[pick % 2];
      if (store._modules.get([name])) store.unregisterModule(name);
      else store.registerModule(name, { namespaced: pick % 3 > 0, state: () => ({ a: value, b: 0 }) });
    },
    disagreement: () => undefined,
    start: () => mount(store, render),
  };
  store.subscribe(({ type }) => note(`subscriber ${type}`));
  store.subscribeAction({
    before: ({ type }) => note(`before ${type}`),
    after: ({ type }) => note(`after ${type}`),
    error: ({ type }) => note(`error ${type}`),
  });
  return app;
}

export function piniaApp({ initial: [a, b, c], note, render }) {
  const pinia = kit.pinia();
  const bodies = [];
  const stores = {};
  const actions = {
    write: () => bodies.pop()(),
    async later(steps) {
      steps.first((body) => body());
      await undefined;
      return steps.second((body) => body());
    },
  };
  const isSetup = (id) => id === 'setup' || id === 'm2';
  function use(id, first, second) {
    const setup = () => ({ a: Vue.ref(first), b: Vue.shallowRef(second), list: list(), ...actions });
    const list = () => (isVue2 ? Vue.ref([]) : Vue.reactive([]));
    const options = { state: () => ({ a: first, b: second, list: [] }), actions };
    const store = (stores[id] = Pinia.defineStore(id, isSetup(id) ? setup : options)(pinia));
    store.$subscribe(({ type }) => note(`subscriber ${id} ${type}`));
    store.$onAction(({ name, after, onError }) => {
      note(`before ${name}`);
      after(() => note(`after ${name}`));
      onError(() => note(`error ${name}`));
    });
  }
  let calls = 0;
  const next = () => stores[calls++ % 2 ? 'setup' : 'options'];
  const state = () => pinia.state.value;
  return {
    state,
    tops: () => Object.values(state()),
    // Taking these out would part a store from its state, with or without the hook.
    keysOf: () => ({ fixed: ['list'], bound: ['a', 'b'] }),
    modules: () => Object.fromEntries(MODULES.map((id) => [id, pinia._s.get(id)])),
    call: (body, payload) => (bodies.push(body), next().write(payload)),
    patch: (body) => next().$patch(body),
    later: (steps) => next().later(steps),
    replace(pick, value) {
      if (pick % 3 === 0) stores.options.$reset();
      else next().$state = { b: value?.__v_isRef ? 0 : value };
    },
    module(pick, value, checkpoint) {
      const id = MODULES[pick % 2];
      if (!pinia._s.has(id)) return use(id, value, 0);
      stores[id].$dispose();
      checkpoint();
      if (pick % 4 > 1) kit.delete(state(), id);
    },
    disagreement() {
      const raw = (value) => (isVue2 ? value : Vue.toRaw(Vue.unref(value)));
      for (const [id, store] of pinia._s) {
        const key = ['a', 'b', 'list'].find((name) => !Object.is(raw(store[name]), raw(state()[id][name])));
        if (key) return `${id}.${key}`;
      }
    },
    start() {
      mount(pinia, render);
      use('options', a, b);
      use('setup', c, 0);
    },
  };
}

function trackedApp({ initial: [a, b, c], render }) {
  const bodies = [];
  const state = { a: Vue.ref(a), b: Vue.shallowRef(b), more: Vue.reactive({ list: [c] }) };
  const composable = {
    ...state,
    write: () => bodies.pop()(),
    async later(steps) {
      steps.first((body) => body());
      await undefined;
      return steps.second((body) => body());
    },
  };
  const call = (body, payload) => (bodies.push(body), composable.write(payload));
  return {
    state: () => state,
    tops: () => [state.more],
    keysOf: () => ({ fixed: [], bound: [] }),
    modules: () => ({}),
    call,
    patch: call,
    later: (steps) => composable.later(steps),
    replace: (pick, value) => void (state[pick % 2 ? 'a' : 'b'].value = value),
    module: (pick, value) => kit.set(state.more, MODULES[pick % 2], value),
    disagreement: () => undefined,
    start() {
      // `track` does nothing without a document.
      globalThis.document ??= {};
      Storescope.track('tracked', composable);
      mount(undefined, render);
    },
  };
}

export const makeApp = Vuex ? vuexApp : Pinia ? piniaApp : trackedApp;
