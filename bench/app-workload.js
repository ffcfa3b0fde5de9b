// An app of ordinary shape: 30 stores with getters, 391 components, and async actions that replace lists.
// It runs in the page, after Vue, a store library and the tests' `kit`.
{
  const { kit, Pinia, Vue } = globalThis;
  const [STORES, ITEMS, SHOWN] = [30, 25, 12];
  const names = Array.from({ length: STORES }, (_, index) => `area${index}`);

  let answers = 0;
  /** As a server would: new objects from JSON, in a later task. */
  function fetchItems() {
    const page = ++answers;
    const items = Array.from({ length: ITEMS }, (_, index) => ({
      id: index,
      title: `Item ${index} of page ${page}`,
      price: (page + index) % 90,
      done: index % 5 === 0,
      tags: ['new', 'sale'],
      owner: { id: index % 7, name: `User ${index % 7}` },
    }));
    const text = JSON.stringify(items);
    return new Promise((resolve) => setTimeout(() => resolve(JSON.parse(text)), 10));
  }

  const matching = (items, query) => items.filter((item) => item.title.includes(query));
  const sum = (items) => items.reduce((total, item) => total + item.price, 0);
  const flip = (items, id) => void (items[id].done = !items[id].done);

  function setupStore() {
    const [items, query, isLoading, loads] = [Vue.ref([]), Vue.ref(''), Vue.ref(false), Vue.ref(0)];
    const visible = Vue.computed(() => matching(items.value, query.value));
    return {
      items,
      query,
      isLoading,
      visible,
      total: Vue.computed(() => sum(visible.value)),
      open: Vue.computed(() => items.value.filter((item) => !item.done).length),
      // `loads` is private state.
      isFresh: Vue.computed(() => loads.value < 2),
      toggle: (id) => flip(items.value, id),
      search: (text) => void (query.value = text),
      async load() {
        isLoading.value = true;
        items.value = await fetchItems();
        loads.value++;
        isLoading.value = false;
      },
    };
  }

  const vuexModule = () => ({
    namespaced: true,
    state: () => ({ items: [], query: '', isLoading: false, loads: 0 }),
    getters: {
      visible: (state) => matching(state.items, state.query),
      total: (_, getters) => sum(getters.visible),
      open: (state) => state.items.filter((item) => !item.done).length,
      isFresh: (state) => state.loads < 2,
    },
    mutations: {
      toggle: (state, id) => flip(state.items, id),
      search: (state, text) => void (state.query = text),
      begin: (state) => void (state.isLoading = true),
      receive: (state, items) => void Object.assign(state, { items, loads: state.loads + 1, isLoading: false }),
    },
    actions: {
      async load({ commit }) {
        commit('begin');
        commit('receive', await fetchItems());
      },
    },
  });

  /** Gives the root store, and for each name an object that reads as a Pinia store does. */
  function makeStores() {
    if (Pinia) {
      const pinia = kit.pinia();
      const stores = Object.fromEntries(names.map((name) => [name, Pinia.defineStore(name, setupStore)]));
      return [pinia, (name) => stores[name]()];
    }
    const store = kit.vuex({ modules: Object.fromEntries(names.map((name) => [name, vuexModule()])) });
    const facades = Object.fromEntries(names.map((name) => [name, vuexFacade(store, name)]));
    return [store, (name) => facades[name]];
  }

  function vuexFacade(store, name) {
    const facade = {
      toggle: (id) => store.commit(`${name}/toggle`, id),
      search: (text) => store.commit(`${name}/search`, text),
      load: () => store.dispatch(`${name}/load`),
    };
    for (const key of ['visible', 'total', 'open', 'isFresh']) {
      Object.defineProperty(facade, key, { get: () => store.getters[`${name}/${key}`] });
    }
    return Object.defineProperty(facade, 'isLoading', { get: () => store.state[name].isLoading });
  }

  let use;

  const ItemRow = {
    props: ['item'],
    template: `<li :class="{ done: item.done }"><input type="checkbox" :checked="item.done"> <b>{{ item.title }}</b>
      <span v-for="tag in item.tags" :key="tag">{{ tag }}</span> {{ item.price }} by {{ item.owner.name }}</li>`,
  };
  const AreaCard = {
    components: { ItemRow },
    props: ['name'],
    computed: { store: (card) => use(card.name) },
    template: `<section><h2>{{ name }}: {{ store.open }} open, {{ store.total }} in all</h2>
      <p>{{ store.isLoading ? 'Loading' : store.isFresh ? 'Fresh' : 'Reloaded' }}</p>
      <ul><item-row v-for="item in store.visible.slice(0, ${SHOWN})" :key="item.id" :item="item" /></ul></section>`,
  };
  const Root = {
    components: { AreaCard },
    data: () => ({ names }),
    template: '<main><area-card v-for="name in names" :key="name" :name="name" /></main>',
  };

  /** What a user does in turn: reload a list, tick an item, search, and open a view that loads five lists. */
  const ACTS = [
    (turn) => use(names[turn % STORES]).load(),
    (turn) => use(names[turn % STORES]).toggle(turn % SHOWN),
    (turn) => use(names[turn % STORES]).search(turn % 3 ? '1' : ''),
    (turn) => Promise.all([0, 1, 2, 3, 4].map((offset) => use(names[(turn + offset) % STORES]).load())),
  ];
  let acts = 0;

  globalThis.work = {
    start() {
      let root;
      [root, use] = makeStores();
      kit.mount(root, Root);
      for (const name of names) void use(name).load();
    },

    async run({ writes, pause }) {
      for (const end = acts + writes; acts < end; acts++) {
        await new Promise((resolve) => setTimeout(resolve, pause));
        await ACTS[acts % ACTS.length](Math.floor(acts / ACTS.length));
      }
    },
  };
}
