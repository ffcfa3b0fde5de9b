// The measured app. It runs in the page, after Vue, a store library and the tests' `kit`, or after Redux.
{
  const { kit, Pinia, Redux, Vuex } = globalThis;

  const makeRows = (count, score = 0) =>
    Array.from({ length: count }, (_, id) => ({
      id,
      name: `Row ${id}`,
      done: false,
      score,
      tags: ['red', 'green'],
      owner: { id: id % 100, mail: `user${id % 100}@example.org` },
    }));

  const keyed = (count) => Array.from({ length: count }, (_, index) => [`key${index}`, index]);

  const STATES = {
    rows: (size) => ({ rows: makeRows(size) }),
    list: (size) => ({ list: Array.from({ length: size }, (_, index) => index) }),
    object: (size) => ({ object: Object.fromEntries(keyed(size)) }),
    map: (size) => ({ map: new Map(keyed(size)) }),
    // Random, so that no engine can share or compress them.
    strings: (size) => ({
      strings: Array.from({ length: size }, () =>
        Array.from({ length: 2 ** 17 }, () => Math.random().toFixed(8).slice(2)).join(''),
      ),
    }),
  };

  const WRITES = {
    field: (state, n) => void state.rows[n % state.rows.length].score++,
    firstField: (state) => void state.rows[0].score++,
    push: (state, n) => void state.list.push(n),
    newKey: (state, n) => void kit.set(state.object, `new${n}`, n),
    mapSet: (state, n) => void state.map.set(`new${n}`, n),
    editAll: (state) => state.rows.forEach((row) => row.score++),
    replaceAll: (state, rows) => void (state.rows = rows),
  };

  let count = 0;
  let write;

  function startRedux(state) {
    const reducer = ({ rows } = state, { type, n }) => {
      const at = n % rows.length;
      return type === 'field' ? { rows: rows.with(at, { ...rows[at], score: rows[at].score + 1 }) } : { rows };
    };
    const store = Redux.createStore(reducer, globalThis.__REDUX_DEVTOOLS_EXTENSION__?.());
    // The same view as the other apps have.
    const view = document.body.appendChild(document.createElement('pre')).appendChild(new Text());
    store.subscribe(() => {
      const text = String(store.getState().rows[0].score);
      if (view.data !== text) view.data = text;
    });
    write = (type, n) => store.dispatch({ type, n });
  }

  function startVuex(state, strict) {
    const store = kit.vuex({ state, strict, mutations: WRITES });
    write = (type, payload) => store.commit(type, payload);
    kit.mount(store, () => store.state.rows?.[0].score ?? 0);
    return store.state;
  }

  function startPinia(state) {
    const actions = {};
    for (const [name, run] of Object.entries(WRITES)) {
      actions[name] = function (payload) {
        run(this, payload);
      };
    }
    const useStore = Pinia.defineStore('main', { state: () => state, actions });
    kit.mount(kit.pinia(), () => useStore().rows?.[0].score ?? 0);
    const store = useStore();
    write = (type, payload) => store[type](payload);
    return store;
  }

  const work = (globalThis.work = {
    start({ state, size, strict = false }) {
      const start = Redux ? startRedux : Vuex ? startVuex : startPinia;
      work.state = start(STATES[state](size), strict);
    },

    write: (type) => write(type, type === 'replaceAll' ? makeRows(10_000, ++count) : count++),

    /** One write in each task, `pause` ms apart. Browsers stretch nested timers to 4 ms. Below 0, one task has all. */
    async run({ type, writes, pause = 0 }) {
      if (pause < 0) return work.burst({ type, writes });
      for (let done = 0; done < writes; done++) {
        await new Promise((resolve) => setTimeout(resolve, pause));
        work.write(type);
      }
    },

    count: () => count,

    burst({ type, writes }) {
      for (let done = 0; done < writes; done++) work.write(type);
    },

    /** Keeps up a rate of writes for some seconds, and gives how many it made and its longest wait. */
    async stream({ perSecond, seconds }) {
      const start = performance.now();
      let [done, longestWait, last] = [0, 0, start];
      while (done < perSecond * seconds) {
        await new Promise((resolve) => setTimeout(resolve, 4));
        const now = performance.now();
        [longestWait, last] = [Math.max(longestWait, now - last), now];
        const due = Math.min(perSecond * seconds, ((now - start) * perSecond) / 1000);
        for (; done < due; done++) work.write('field');
      }
      return { done, longestWait };
    },

    /** Reads everything, so that Vue 3 makes every proxy. */
    touch: () => void JSON.stringify(work.state.rows),

    clone(times) {
      const rows = makeRows(10_000);
      const start = performance.now();
      for (let done = 0; done < times; done++) structuredClone(rows);
      return (performance.now() - start) / times;
    },
  });
}
