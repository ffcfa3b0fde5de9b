// Pinia 3's development build asks for @vue/devtools-api under another name than the one that it defines.
globalThis.devtoolsApi = globalThis.VueDevToolsApi;
