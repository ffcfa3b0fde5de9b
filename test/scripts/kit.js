// One way to make a store and mount an app, whichever Vue and store library the page has loaded.
{
  const { Vue, Vuex, Pinia } = globalThis;
  const isVue2 = Vue.version.startsWith('2.');

  if (isVue2) {
    Vue.config.productionTip = false;
    if (Vuex && globalThis.window?.Vue !== Vue) Vue.use(Vuex);
    if (Pinia) Vue.use(Pinia.PiniaVuePlugin);
  }

  // A render function, because compiling a template needs `eval`, which a CSP may forbid.
  const showing = (text) => ({
    render: isVue2 ? (h) => h('pre', { attrs: { id: 'view' } }, text()) : () => Vue.h('pre', { id: 'view' }, text()),
  });

  globalThis.kit = {
    /** Makes a Vuex store, also kept as the global `store`. */
    vuex: (options) => (globalThis.store = new Vuex.Store(options)),

    /** Makes a Pinia and activates it, also kept as the global `pinia`. */
    pinia() {
      globalThis.pinia = Pinia.createPinia();
      Pinia.setActivePinia(globalThis.pinia);
      return globalThis.pinia;
    },

    /**
     * Mounts an app on a Vuex store or a Pinia, and returns it. `view` is a component's options, or a
     * function whose result is shown as JSON in `#view`. Without it, the whole state is shown.
     */
    mount(store, view, parent = document.body) {
      const isVuex = 'commit' in store;
      view ??= () => (isVuex ? store.state : store.state.value);
      const component = typeof view === 'function' ? showing(() => JSON.stringify(view())) : view;
      const element = parent.appendChild(document.createElement('div'));
      if (isVue2) return new Vue({ ...component, [isVuex ? 'store' : 'pinia']: store }).$mount(element);
      const app = Vue.createApp(component).use(store);
      app.mount(element);
      return app;
    },

    /** Adds or deletes a key so that Vue 2 notices too. */
    set: (object, key, value) => (isVue2 ? Vue.set(object, key, value) : (object[key] = value)),
    delete: (object, key) => (isVue2 ? Vue.delete(object, key) : delete object[key]),
  };
}
