// A small store library on Vue 3's reactivity, which Storescope does not ship an adapter for.
{
  const { computed, reactive } = globalThis.Vue;

  globalThis.ToyStore = class ToyStore {
    [Symbol.for('toy-store')] = true;
    getters = reactive({});
    methods = {};

    /** Each getter and method takes the state as its first argument. */
    constructor(options) {
      this.options = options;
      this.state = reactive(options.state);
      for (const [name, get] of Object.entries(options.getters)) this.getters[name] = computed(() => get(this.state));
      for (const [name, run] of Object.entries(options.methods)) {
        this.methods[name] = (...args) => run(this.state, ...args);
      }
    }

    install(app) {
      app.provide('toy-store', this);
      app.config.globalProperties.$toyStore = this;
    }
  };
}
