// Runs in the page. It builds a program's components, which report their own `updated` hooks and watcher callbacks.
import { isVue2, kit, Pinia, Vue } from '../page/vue';
import { KEYS } from './keys';

function valueAt(state, key) {
  return key === 'list' ? state.list.length : key.split('.').reduce((value, step) => value[step], state);
}

function raise(state, key) {
  if (key === 'list') return void state.list.push(0);
  const steps = key.split('.');
  const last = steps.pop();
  steps.reduce((value, step) => value[step], state)[last]++;
}

function makeStore() {
  const state = () => ({ a: 0, b: 0, deep: { c: 0 }, rows: [{ n: 0 }, { n: 0 }], list: [], mirror: 0 });
  const getters = {};
  for (const key of KEYS) {
    getters[`half ${key}`] = (own) => Math.floor(valueAt(own, key) / 2);
    getters[`twice ${key}`] = function (_, others) {
      return 2 * (others ?? this)[`half ${key}`];
    };
    for (const other of KEYS) getters[`sum ${key} ${other}`] = (own) => valueAt(own, key) + valueAt(own, other);
  }
  if (!Pinia) {
    const actions = { nested: ({ commit }, key) => commit('raise', key) };
    const store = kit.vuex({ state, getters, mutations: { raise }, actions });
    const [call, nested] = [(key) => store.commit('raise', key), (key) => store.dispatch('nested', key)];
    return { instance: store, state: () => store.state, getters: () => store.getters, call, nested };
  }
  const actions = {
    raise(key) {
      raise(this, key);
    },
    nested(key) {
      this.raise(key);
    },
  };
  // A getter of Pinia's reaches the others through `this`.
  const ownGetters = Object.entries(getters).map(([name, getter]) => [
    name,
    function (own) {
      return getter.call(this, own);
    },
  ]);
  const use = Pinia.defineStore('s', { state, getters: Object.fromEntries(ownGetters), actions });
  const [call, nested] = [(key) => use().raise(key), (key) => use().nested(key)];
  return { instance: kit.pinia(), state: use, getters: use, call, nested };
}

globalThis.startEffects = ({ components }) => {
  const store = makeStore();
  const reports = [];
  let [isMounted, mirrored] = [false, 0];

  function read({ how, key, other }) {
    const state = store.state();
    if (how === 'state') return valueAt(state, key);
    if (how === 'mirror') return state.mirror;
    if (how === 'inlineHalf') return Math.floor(valueAt(state, key) / 2);
    if (how === 'branch') return valueAt(state, key) % 2 ? valueAt(state, other) : -1;
    return store.getters()[how === 'sum' ? `sum ${key} ${other}` : `${how} ${key}`];
  }

  function watch(vm, name, { api, flush, reads, writes }) {
    const getter = () => reads.map(read).join();
    const react = () => {
      if (!isMounted) return;
      reports.push(`watcher ${name}`);
      if (writes === 'local') vm.local = ++mirrored;
      // A sync watcher's direct write is a part of the entry that it runs in, and `watchEffect` would read what it raises.
      if (writes === 'mirror' && flush !== 'sync') store.state().mirror = 1000 * ++mirrored;
      if (writes === 'call' && api !== 'effect') store.call('mirror');
    };
    if (api === 'option' || !Vue.watch) vm.$watch(getter, react, { flush, sync: flush === 'sync' });
    else if (api === 'watch') Vue.watch(getter, react, { flush });
    else Vue.watchEffect(() => (getter(), react()), { flush });
  }

  const childrenOf = (index) =>
    components.flatMap(({ parent }, child) => (child > 0 && parent % child === index ? child : []));
  const definitions = components.map(({ reads, watchers, watchesProp }, index) => ({
    name: `C${index}`,
    props: ['given'],
    data: () => ({ local: 0 }),
    watch: watchesProp ? { given: () => reports.push(`watcher C${index}`) } : {},
    created() {
      this.renders = 0;
      store.state();
      for (const watcher of watchers) watch(this, `C${index}`, watcher);
    },
    beforeUpdate() {
      this.renders++;
    },
    // Vue 3 calls this once for a component that has rendered twice in one flush.
    updated() {
      for (; this.renders > 0; this.renders--) reports.push(`render C${index}`);
    },
    render(h) {
      const children = childrenOf(index).map((child) => {
        const props = { given: components[child].prop && read(components[child].prop) };
        return isVue2 ? h(definitions[child], { props }) : Vue.h(definitions[child], props);
      });
      return (isVue2 ? h : Vue.h)('div', [[this.given, this.local, ...reads.map(read)].join(), ...children]);
    },
  }));
  const app = kit.mount(store.instance, definitions[0]);

  return {
    begin: () => void (isMounted = true),
    write: ({ key, how }) => void (how === 'direct' ? raise(store.state(), key) : store[how](key)),
    takeReports: () => reports.splice(0),
    end() {
      if (isVue2) app.$destroy();
      else app.unmount();
      globalThis.document.body.replaceChildren();
    },
  };
};
