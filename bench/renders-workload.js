// An app in which one write re-renders 1,000 components. It runs in the page, after Vue, a store library and `kit`.
{
  const { kit, Pinia, Vuex } = globalThis;
  const COMPONENTS = 1000;
  let state, write;

  /** Each cell reads the store itself, or is given the value by the one component that does. */
  function start(reader, { isHidden }) {
    const initial = () => ({ rate: 1 });
    if (Vuex) {
      const store = kit.vuex({ state: initial, mutations: { raise: (own) => own.rate++ } });
      [state, write] = [() => store.state, () => store.commit('raise')];
    } else {
      const actions = {
        raise() {
          this.rate++;
        },
      };
      const store = Pinia.defineStore('main', { state: initial, actions });
      [state, write] = [() => store(), () => store().raise()];
    }
    const data = () => ({ state: state() });
    const PriceCell = {
      name: 'PriceCell',
      props: ['price', 'rate'],
      data,
      template: `<li>Tea {{ price }}: <b>{{ price * ${reader === 'each' ? 'state.rate' : 'rate'} }}</b></li>`,
    };
    const rate = reader === 'each' ? '' : ':rate="state.rate"';
    const template = `<ul ${isHidden ? 'hidden' : ''}><PriceCell v-for="price in ${COMPONENTS}" :key="price" :price="price" ${rate} /></ul>`;
    kit.mount(Vuex ? globalThis.store : kit.pinia(), { components: { PriceCell }, data, template });
  }

  globalThis.work = {
    start,
    async run({ writes, pause }) {
      for (let done = 0; done < writes; done++) {
        await new Promise((resolve) => setTimeout(resolve, pause));
        write();
      }
    },
  };
}
