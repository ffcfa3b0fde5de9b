// In a browser, the plugin installs itself.
globalThis.Vue.use(globalThis.VueCompositionAPI.default);
