// Each entry's route, and "Follow route", on each major version of vue-router.
import { join } from 'node:path';
import { button, expect, expectQuiet, PINIA, test, VUEX3, VUEX4 } from './support';
import { ROOT } from './support/paths';
import { fetchPackage } from './support/real-apps';

function app(mode) {
  // `history.length` stops at 50, which a tab that many tests have used has reached.
  window.pushes = 0;
  navigation.addEventListener('currententrychange', (event) => event.navigationType === 'push' && window.pushes++);
  const isVue2 = Vue.version.startsWith('2.');
  const state = () => ({ n: 0, visits: 0 });
  let store, raise;
  if (window.Vuex) {
    store = kit.vuex({ state, mutations: { raise: (own, key) => own[key]++ } });
    raise = (key) => store.commit('raise', key);
  } else {
    store = kit.pinia();
    const use = Pinia.defineStore('s', {
      state,
      actions: {
        raise(key) {
          this[key]++;
        },
      },
    });
    raise = (key) => use().raise(key);
  }
  const own = () => (window.Vuex ? store.state : store.state.value.s);
  const routes = ['/', '/cart', '/login', '/done'].map((path) => ({ path, component: { template: `<i>${path}</i>` } }));
  const base = location.pathname;
  const router = isVue2
    ? new VueRouter({ mode, base: mode === 'hash' ? undefined : base, routes })
    : VueRouter.createRouter({
        routes,
        history: mode === 'hash' ? VueRouter.createWebHashHistory() : VueRouter.createWebHistory(base),
      });
  const answer = (to) => (to.path === '/cart' ? window.guard?.() : undefined);
  router.beforeEach(isVue2 ? (to, _, next) => void Promise.resolve(answer(to)).then(next) : answer);
  router.afterEach(() => window.countsVisits && raise('visits'));
  const root = { computed: { own }, template: '<p id="view"><router-view /> {{ own?.n }} {{ own?.visits }}</p>' };
  const element = document.body.appendChild(document.createElement('div'));
  if (isVue2) new Vue({ ...root, store, router }).$mount(element);
  else Vue.createApp(root).use(store).use(router).mount(element);
  Object.assign(window, { router, raise });
}

const ROUTERS = [
  { major: 3, pair: VUEX3, mode: 'history', file: () => join(fetchPackage('vue-router@3.6.5'), 'dist/vue-router.js') },
  { major: 3, pair: VUEX3, mode: 'hash', file: () => join(fetchPackage('vue-router@3.6.5'), 'dist/vue-router.js') },
  {
    major: 4,
    pair: VUEX4,
    mode: 'history',
    tag: '@both',
    file: () => join(ROOT, 'node_modules/vue-router/dist/vue-router.global.js'),
  },
  {
    major: 5,
    pair: PINIA,
    mode: 'hash',
    file: () => join(fetchPackage('vue-router@5.7.6'), 'dist/vue-router.global.prod.js'),
  },
];

for (const { major, pair, mode, file, tag = [] } of ROUTERS) {
  test(`a jump follows the route on vue-router ${major} in ${mode} mode`, { tag }, async ({ tab, site }) => {
    await tab.goto(await site.app(pair, `(${app})(${JSON.stringify(mode)})`, { scripts: [file()] }));
    const panel = await tab.openPanel();
    await expect.poll(() => panel.attributes(button('Follow route'), 'aria-pressed')).toEqual(['false']);
    await tab.evaluate(async () => {
      for (const route of ['/cart?step=2', '/done']) {
        await router.push(route);
        raise('n');
      }
      window.countsVisits = true;
    });
    const page = async () => (await tab.text())!.replace(/\s+/g, ' ').trim();
    const pushes = await tab.evaluate('pushes');
    await expect.poll(() => panel.texts({ css: '.entry-route' })).toEqual(['/cart?step=2', '/done']);
    const inCart = (await panel.rows()).at(-2)!.entry;

    await panel.jump(inCart);
    await expect.poll(panel.status).toContain('Recorded on another route, /cart?step=2');
    expect(await page()).toBe('/done 1 0');
    await panel.clickButton('Follow route');
    // What the router's hooks write is undone, as watchers' writes are.
    await expect.poll(page).toBe('/cart 1 0');
    await expect.poll(panel.status).not.toContain('route');
    expect(await tab.evaluate('location.href')).toMatch(
      mode === 'hash' ? /\.html#\/cart\?step=2$/ : /\.html\/cart\?step=2$/,
    );
    await panel.jump(0);
    await expect.poll(page).toBe('/ 0 0');

    await panel.clickButton('Back to present');
    await expect.poll(panel.status).toBe('At the present');
    expect(await page()).toBe('/done 2 0');

    for (const [guard, status, shown] of [
      ['() => false', 'The router refused /cart?step=2, and stays on /done', '/done'],
      ['() => "/login"', 'The router redirected /cart?step=2 to /login', '/login'],
      ['() => (router.push("/login"), false)', 'The router redirected /cart?step=2 to /login', '/login'],
    ]) {
      await tab.evaluate(`void (window.guard = ${guard})`);
      await panel.jump(inCart);
      await expect.poll(panel.status).toContain(status);
      expect(await page()).toContain(shown);
      await panel.clickButton('Back to present');
      await expect.poll(panel.status).toBe('At the present');
      expect(await page()).toBe('/done 2 0');
    }
    expect(await tab.evaluate('pushes')).toBe(pushes);
    await tab.evaluate('router.push("/").then(() => {})');
    expect(await tab.evaluate('pushes')).toBe(pushes + 1);
    expectQuiet(tab);
  });
}

test('a guard that never answers holds up neither a jump nor the return', async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, `(${app})('hash')`, { scripts: [ROUTERS[2].file()] }));
  await tab.evaluate('router.push("/cart").then(() => raise("n"))');
  const panel = await tab.openPanel();
  await panel.clickButton('Follow route');
  await panel.jump(0);
  await expect.poll(tab.text).toMatch(/^\/ 0/);
  await tab.evaluate('void (window.guard = () => new Promise(() => {}))');
  await panel.clickButton('Back to present');
  await expect.poll(panel.status).toBe('At the present · The router has not got to /cart yet');
  expect(await tab.text()).toMatch(/^\/ 1/);
});

test('the return overtakes a slow navigation, and a `push` that the app took meanwhile still pushes', async ({
  tab,
  site,
}) => {
  await tab.goto(await site.app(VUEX4, `(${app})('hash')`, { scripts: [ROUTERS[2].file()] }));
  await tab.evaluate(async () => {
    for (const route of ['/cart', '/done']) await router.push(route).then(() => raise('n'));
    window.guard = () => new Promise((answer) => Object.assign(window, { answer, push: router.push }));
  });
  const panel = await tab.openPanel();
  await panel.clickButton('Follow route');
  await panel.jump(1);
  await expect.poll(panel.status).toContain('The router has not got to /cart yet');
  await panel.clickButton('Back to present');
  await expect.poll(panel.status).toBe('At the present');
  await tab.evaluate('answer(), new Promise((resolve) => setTimeout(resolve))');
  expect(await tab.text()).toMatch(/^\/done 2/);

  const pushes = await tab.evaluate('pushes');
  expect(await tab.evaluate('push("/").then(() => pushes)')).toBe(pushes + 1);
});

test('an app without a router has its address for a route, and nothing to follow', async ({ tab, site }) => {
  const plain = () => {
    kit.mount(kit.vuex({ state: { n: 0 }, mutations: { raise: (own) => own.n++ } }));
    history.pushState(null, '', '/next?page=2');
    store.commit('raise');
  };
  await tab.goto(await site.app(VUEX4, plain));
  const panel = await tab.openPanel();
  await expect.poll(() => panel.texts({ css: '.entry-route' })).toEqual(['/next?page=2']);
  expect(await panel.texts(button('Follow route'))).toEqual([]);
});
