// Stores as people write them, from the real composables, and the pages around them.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, expectDiff, expectPage, expectQuiet, PINIA, test, VUEX4 } from './support';
import { ROOT } from './support/paths';

const installed = (path: string) => join(ROOT, 'node_modules', path);
const VUEUSE = ['shared', 'core'].map((name) => installed(`@vueuse/${name}/dist/index.iife.js`));

test('records and travels a store that is filled from VueUse', { tag: '@both' }, async ({ tab, site }) => {
  const app = () => {
    const { useStorage, refDebounced, useAsyncState, useToggle, useRefHistory, refAutoReset } = VueUse;
    const usePrefs = Pinia.defineStore('prefs', () => {
      const theme = useStorage('theme', 'light');
      const query = Vue.ref('');
      const { state: user, execute } = useAsyncState(async (name = 'nobody') => ({ name }), null, { immediate: false });
      const [isOpen, toggle] = useToggle();
      const count = Vue.ref(0);
      const { history, canUndo } = useRefHistory(count);
      const toast = refAutoReset('', 600_000);
      const open = Vue.computed(() => isOpen.value);
      return {
        theme,
        query,
        search: refDebounced(query, 30),
        user,
        execute,
        open,
        toggle,
        count,
        history,
        canUndo,
        toast,
      };
    });
    kit.mount(kit.pinia(), () => {
      const { theme, search, user, open, count, history, canUndo, toast } = (window.prefs = usePrefs());
      return [theme, search, user?.name ?? null, open, count, history.map(({ snapshot }) => snapshot), canUndo, toast];
    });
  };
  await tab.goto(await site.app(PINIA, app, { scripts: VUEUSE }));
  const panel = await tab.openPanel();
  const steps = [
    ['prefs.theme = "dark"', ['dark', '', null, false, 0, [0], false, '']],
    ['prefs.query = "tea"', ['dark', 'tea', null, false, 0, [0], false, '']],
    ['prefs.execute(0, "Ann")', ['dark', 'tea', 'Ann', false, 0, [0], false, '']],
    ['prefs.toggle()', ['dark', 'tea', 'Ann', true, 0, [0], false, '']],
    ['prefs.toast = "Saved"', ['dark', 'tea', 'Ann', true, 0, [0], false, 'Saved']],
    ['prefs.count++', ['dark', 'tea', 'Ann', true, 1, [1, 0], true, 'Saved']],
  ];
  for (const [code, shown] of steps) {
    await tab.evaluate(`void (${code})`);
    await expectPage(tab, shown);
  }
  await expectDiff(panel, 'prefs/toggle', [['prefs.#open', 'false', 'true']]);
  await expectDiff(panel, 'prefs.toast', [['prefs.toast', '""', '"Saved"']]);
  const present = steps.at(-1)[1];

  await panel.jump('prefs.theme');
  // `useRefHistory` notes the jump's change of `count`, and that reaction is undone.
  await expectPage(tab, ['dark', '', null, false, 0, [0], false, '']);
  await panel.jump(1);
  await expect.poll(() => tab.evaluate('localStorage.getItem("theme")')).toBe('light');
  expect(await tab.evaluate('localStorage.theme')).toBe('dark');
  await expectPage(tab, ['light', '', null, false, 0, [0], false, '']);

  await panel.clickButton('Back to present');
  await expectPage(tab, present);
  await tab.evaluate('prefs.query = "green"');
  await expectPage(tab, present.with(1, 'green'));
  expect(await tab.evaluate('localStorage.theme')).toBe('dark');

  await panel.filter('path:prefs.#open kind:action');
  await expect.poll(panel.rowTexts).toEqual([expect.stringContaining('prefs/toggle')]);
  await panel.select('prefs/toggle');
  await panel.openTab('State');
  await expect.poll(panel.state).toContain('#open: true');
  expectQuiet(tab);
});

test('says what is not recorded and not put back, and leaves the route alone', async ({ tab, site }) => {
  const app = () => {
    const routes = [{ path: '/:page', component: { render: () => null } }];
    const router = (window.router = VueRouter.createRouter({ history: VueRouter.createMemoryHistory(), routes }));
    const useMap = Pinia.defineStore('map', () => {
      const [route, map] = [VueRouter.useRoute(), Vue.shallowRef(Vue.markRaw({ zoom: 1 }))];
      let clicks = 0;
      const counter = Vue.customRef((track, trigger) => {
        window.click = () => (clicks++, trigger());
        return { get: () => (track(), clicks), set() {} };
      });
      const zoomIn = () => void (map.value.zoom++, Vue.triggerRef(map));
      return { zoom: Vue.computed(() => map.value.zoom), page: Vue.computed(() => route.path), counter, zoomIn };
    });
    const text = (store) => JSON.stringify([store.zoom, store.page, store.counter]);
    router.push('/first').then(() => {
      const root = Vue.createApp({ render: () => Vue.h('pre', { id: 'view' }, text((window.map = useMap()))) });
      root
        .use(router)
        .use(kit.pinia())
        .mount(document.body.appendChild(document.createElement('div')));
    });
  };
  await tab.goto(await site.app(PINIA, app, { scripts: [installed('vue-router/dist/vue-router.global.js')] }));
  await expectPage(tab, [1, '/first', 0]);
  await tab.evaluate('map.zoomIn(), click(), router.push("/second").then(() => {})');
  const panel = await tab.openPanel();
  await expect.poll(panel.kinds).toEqual(['base', 'module', 'action', 'change']);

  await panel.jump('map/zoomIn');
  await expect.poll(panel.details).toContain('Not recorded');
  expect(await panel.details()).not.toContain('No changes');
  await expect.poll(panel.status).toContain('Not put back: map.counter');
  await expectPage(tab, [2, '/second', 1]);
});

test('keeps the 20 newest histories of a story book, and frees the rest', async ({ chromiumTab: tab, site }) => {
  const app = () => {
    window.stores = [];
    window.showStories = async () => {
      for (let story = 0; story < 60; story++) {
        const store = new Vuex.Store({ state: { story, n: 0 }, mutations: { add: (state) => state.n++ } });
        const app = kit.mount(store);
        store.commit('add');
        await new Promise(setTimeout);
        app.unmount();
        stores.push(new WeakRef(store));
      }
    };
  };
  await tab.goto(await site.app(VUEX4, app, { build: 'production' }));
  const panel = await tab.openPanel();
  await tab.evaluate('showStories()');
  await expect.poll(panel.stores).toEqual(Array.from({ length: 20 }, (_, at) => `Vuex #${41 + at} (ended)`));
  await expect.poll(panel.status).toContain('Ended');
  await expectDiff(panel, 'add', [['n', '0', '1']]);
  const alive = async () => (await tab.page.requestGC(), tab.evaluate('stores.filter((each) => each.deref()).length'));
  await expect.poll(alive).toBe(0);
  expect(await panel.alerts()).toEqual([]);
});

test('leaves an Alpine page working when the panel opens on it', { tag: '@both' }, async ({ tab, site }) => {
  const body = `<div x-data><button @click="$store.cart.n++">Add</button><p id="view" x-text="$store.cart.n"></p></div>
    <script>document.addEventListener('alpine:init', () => Alpine.store('cart', { n: 0 }))</script>
    ${await site.scriptTags([installed('alpinejs/dist/cdn.js')])}`;
  await tab.goto(site.page(body, { host: 'shop.example.org' }));
  await tab.openPanel();
  await expect.poll(() => tab.evaluate(`Symbol.for('storescope') in window`)).toBe(true);
  await tab.click('button');
  await expect.poll(tab.text).toBe('1');
  expect(
    await tab.evaluate(`['$store', '_subscribers', '__vue__', '__vue_app__'].filter((name) => name in {})`),
  ).toEqual([]);
  expectQuiet(tab);
});

test('redraws a Vapor component on a jump, and says that its bindings are unavailable', async ({ tab, site }) => {
  const serve = async (path, file) => site.serve(path, await readFile(installed(file)));
  const vue = await serve('/vue.js', 'vue36/dist/vue.runtime-with-vapor.esm-browser.js');
  const pinia = await serve('/pinia.js', 'pinia/dist/pinia.iife.prod.js');
  const app = async (vue, pinia) => {
    window.Vue = await import(vue);
    await new Promise((onload) =>
      document.head.append(Object.assign(document.createElement('script'), { src: pinia, onload })),
    );
    const useBox = Pinia.defineStore('s', () => {
      const box = Vue.shallowRef({ n: 0 });
      return { box, add: () => void (box.value.n++, Vue.triggerRef(box)) };
    });
    const setup = () => {
      const [store, view] = [(window.store = useBox()), Vue.template('<p id="view"></p>')()];
      Vue.renderEffect(() => (view.textContent = store.box.n));
      return view;
    };
    Vue.createVaporApp(Vue.defineVaporComponent({ setup })).use(Pinia.createPinia()).mount('#app');
    store.add();
  };
  await tab.goto(site.page(`<div id="app"></div><script>(${app})("${vue}", "${pinia}")</script>`));
  await expect.poll(tab.text).toBe('1');
  const panel = await tab.openPanel();
  await panel.jump(1);
  await expect.poll(tab.text).toBe('0');
  await panel.openTab('Bindings');
  await panel.clickButton('Find bindings');
  await expect.poll(panel.details).toContain('Vapor components are unavailable');
});
