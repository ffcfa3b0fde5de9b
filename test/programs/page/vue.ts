// The page's Vue, with one face for both major versions.

export const { Vue, Vuex, Pinia, Storescope, kit } = globalThis;
export const isVue2 = Vue.version.startsWith('2.');

// Outside a browser, Vue 2 would throw a watcher's error at whoever wrote.
if (isVue2) Vue.config.errorHandler = (error) => console.error(error);

export const toRaw = isVue2 ? (value) => value : Vue.toRaw;
export const isRef = (value) => Object.hasOwn(toRaw(value), '__v_isRef');
export const observable = isVue2 ? Vue.observable : Vue.reactive;

/** Calls back inside each write to what `read` reads. It returns a way to stop. */
export function watchSync(read, callback) {
  if (!isVue2) return Vue.watch(read, callback, { flush: 'sync' });
  return new Vue().$watch(read, callback, { sync: true });
}

/** Runs `effect` now and whenever what it read has changed. It returns how many dependencies it has. */
export function countDependencies(effect) {
  if (isVue2) {
    const vm = new Vue();
    vm.$watch(effect, () => {});
    return (vm._watchers ?? vm._scope.effects)[0].deps.length;
  }
  const { deps } = Vue.effect(effect, { scheduler: () => Promise.resolve().then(effect) }).effect;
  let count = deps?.length ?? 0;
  for (let link = deps; link?.dep; link = link.nextDep) count++;
  return count;
}

const nothing = () => ({});
const NO_DOM = { createComment: nothing, insert() {}, remove() {}, parentNode: nothing, nextSibling: nothing };

/** Installs the store, if there is one, in a real component that draws nothing. */
export function mount(store, render) {
  // Vue 2's compiler asks whether it is mounted on the body.
  if (isVue2) globalThis.document = { body: {}, documentElement: {} };
  if (isVue2) return new Vue({ [Vuex ? 'store' : 'pinia']: store, render: (h) => (render(), h()) }).$mount();
  const app = Vue.createRenderer(NO_DOM).createApp({ render: () => (render(), null) });
  if (store) app.use(store);
  app.mount({});
}
