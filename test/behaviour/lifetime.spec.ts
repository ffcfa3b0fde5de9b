import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, it } from 'vitest';
import { ANY, forEachPair } from './fixture';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Runs in the page. `mountApp(store?)` mounts a component on a store, by default a new one with `n: 0`. */
function defineApps() {
  const nothing = () => ({});
  const noDom = { createComment: nothing, insert() {}, remove() {}, parentNode: nothing, nextSibling: nothing };
  const isVue2 = Vue.version.startsWith('2.');
  const renderer = isVue2 || Vue.createRenderer(noDom);
  if (isVue2) globalThis.document = { body: {}, documentElement: {} };
  globalThis.mountApp = (given) => {
    const options = { state: () => ({ n: 0, rows: [{}] }), mutations: { add: (state) => state.n++ } };
    const instance = given ?? (globalThis.Vuex ? new Vuex.Store(options) : Pinia.createPinia());
    const app = isVue2
      ? new Vue({ [globalThis.Vuex ? 'store' : 'pinia']: instance, render: (h) => h() })
      : renderer.createApp({ render: () => null }).use(instance);
    if (isVue2) app.$mount();
    else app.mount({});
    const store = globalThis.Vuex ? instance : Pinia.defineStore('s', { state: options.state })(instance);
    const state = store.$state ?? store.state;
    const add = () => (store.commit ? store.commit('add') : store.$patch((own) => own.n++));
    return { instance, state, add, unmount: () => (isVue2 ? app.$destroy() : app.unmount()) };
  };
}

forEachPair(ANY, ({ open, isDevelopment }) => {
  const start = () => {
    const page = open({});
    page.run(defineApps);
    return page;
  };

  // A development build of Vue keeps unmounted apps for its own devtools.
  it.skipIf(isDevelopment)('keeps the 20 newest ended histories, and none of their objects', async () => {
    const page = start();
    page.run(() => {
      globalThis.watched = [];
      for (let round = 0; round < 60; round++) {
        const { instance, state, add, unmount } = mountApp();
        add();
        unmount();
        watched.push(...[instance, state.rows[0]].map((each) => new WeakRef(Vue.toRaw?.(each) ?? each)));
      }
      mountApp();
    });
    await page.readStore(60);
    collectGarbage();
    expect(page.run(() => watched.filter((reference) => reference.deref()).length)).toBe(0);
    const stores = await Promise.all(page.context.hook.stores.map(({ id }) => page.readStore(id)));
    expect(stores.map(({ id, status }) => [id, status.ended])).toEqual(
      Array.from({ length: 21 }, (_, at) => [40 + at, at < 20]),
    );
    expect(stores[0].state()).toContain('n: 1');
    await expect(stores[0].command('jump', { entry: 0 })).rejects.toThrow('app has ended');
  });

  it('goes on with the same history when a store outlives its app', async () => {
    const page = start();
    page.run(() => {
      globalThis.first = mountApp();
      first.add();
      first.unmount();
    });
    expect((await page.read()).status.ended).toBe(true);
    page.run(() => (first.state.n = 5));
    const used = await page.read();
    expect([used.diff(2), used.status.ended]).toEqual([[['n', '1', '5']], false]);
    page.runTimers(2);
    expect((await page.read()).status.ended).toBe(true);
    page.run(() => mountApp(first.instance).add());
    const store = await page.jump(0);
    expect([store.status.ended, store.diff(3), page.run(() => first.state.n)]).toEqual([false, [['n', '5', '6']], 0]);
  });

  it('lists a dropped store again if the app still uses it', async () => {
    const page = start();
    page.run(() => {
      globalThis.first = mountApp();
      first.unmount();
      for (let round = 0; round < 20; round++) mountApp().unmount();
    });
    await page.readStore(20);
    expect(page.context.hook.stores).toHaveLength(20);
    page.run(() => first.add());
    await page.readStore(20);
    expect((await page.read()).diff(1)).toEqual([['n', '0', '1']]);
  });

  it('has not ended while one of its apps is left', async () => {
    const page = start();
    page.run(() => mountApp(mountApp().instance).unmount());
    expect((await page.read()).status.ended).toBe(false);
  });
});
