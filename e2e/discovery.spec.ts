import { KIT_FILE } from '../test/pairs';
import {
  expect,
  expectDiff,
  expectQuiet,
  expectTimeline,
  PAIRS,
  PINIA,
  PINIA_ON_VUE2,
  test,
  VUEX3,
  VUEX4,
} from './support';
import { counterApp, counterScript, counterStore, expectCount, REMOTE } from './support/counter';

const views = (tab) => tab.evaluate(() => [...document.querySelectorAll('pre')].map((view) => view.textContent));

for (const [when, options] of [
  ['from page load', {}],
  ['late', REMOTE],
]) {
  test.describe(`attached ${when}`, () => {
    test('lists the stores of several apps and copies of Vue, and travels in one alone', async ({ tab, site }) => {
      const app = async (pair, build, script, files = []) =>
        `${await site.scriptTags([...pair.files[build], ...files, KIT_FILE])}<script>${script}</script>`;
      const both = `{
        const vuex = kit.vuex({ state: { n: 10 }, mutations: { add: (state) => state.n++ } });
        ${counterStore(PINIA, 20)}
        const { h } = Vue;
        Vue.createApp({ render: () => h('pre', vuex.state.n + ' ' + read()) }).use(vuex).use(made).mount('#both');
        window.adders = [() => vuex.commit('add'), add];
      }`;
      const alone = (pair, n) => `{ ${counterStore(pair, n)} kit.mount(made, read); adders.push(add) }`;
      const body = [
        '<div id="both"></div>',
        await app(PINIA, 'development', both, VUEX4.files.development.slice(1)),
        await app(PINIA, 'production', alone(PINIA, 30)),
        '<script>Pinia = undefined</script>',
        await app(VUEX3, 'production', alone(VUEX3, 40)),
      ];
      await tab.goto(site.page(body.join(''), options));
      const panel = await tab.openPanel();
      await expect.poll(panel.stores).toEqual(['Vuex', 'Pinia', 'Pinia #2', 'Vuex #2']);
      await tab.evaluate(() => adders.forEach((add) => add()));

      const present = ['11 21', '31', '41'];
      const past = [present.with(0, '10 21'), present.with(0, '11 20'), present.with(1, '30'), present.with(2, '40')];
      for (const [index, expected] of past.entries()) {
        await panel.pickStore(index);
        await expectCount(panel, index * 10 + 11);
        await panel.clickButton('Step back');
        if (options === REMOTE && index === 0) await panel.confirmJump();
        await expect.poll(() => views(tab)).toEqual(expected);
        await panel.clickButton('Back to present');
        await expect.poll(() => views(tab)).toEqual(present);
      }
      expectQuiet(tab);
    });

    test('finds the app that follows a splash app', async ({ tab, site }) => {
      const script = `const splash = Vue.createApp({ render: () => 'Loading' });
        splash.mount('#splash');
        window.start = () => { splash.unmount(); ${counterScript(PINIA)} }`;
      await tab.goto(await site.app(PINIA, script, { ...options, body: '<div id="splash"></div>' }));
      const panel = await tab.openPanel();
      await expect.poll(() => panel.text({ css: 'main' })).toContain('has installed neither Vuex nor Pinia');
      await tab.evaluate('start()');

      await expectTimeline(panel, [['base'], ['module', 'counter'], ['action', 'counter/add']]);
    });

    test('finds apps in nested shadow roots and in a custom element', async ({ tab, site }) => {
      const script = `
        const shadowIn = (parent) => parent.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
        { ${counterStore(PINIA, 10)} kit.mount(made, read, shadowIn(shadowIn(document.body))); window.adders = [add] }
        { ${counterStore(PINIA, 20)}
          const configureApp = (app) => app.use(made);
          customElements.define('my-counter', Vue.defineCustomElement({ render: read }, { configureApp }));
          document.body.append(document.createElement('my-counter'));
          adders.push(add) }`;
      await tab.goto(await site.app(PINIA, script, { ...options, build: 'production' }));
      const panel = await tab.openPanel();
      await expect.poll(panel.stores).toEqual(['Pinia', 'Pinia #2']);
      await tab.evaluate(() => adders.forEach((add) => add()));

      const counts = [];
      for (const index of [0, 1]) {
        await panel.pickStore(index);
        await panel.select('counter/add');
        counts.push((await panel.diff())[0][2]);
      }
      expect(counts.sort()).toEqual(['11', '21']);
    });
  });
}

for (const pair of [VUEX3, VUEX4, PINIA, PINIA_ON_VUE2]) {
  test(`${pair.name}: attaches to an app that is made before the panel opens and mounts afterwards`, async ({
    tab,
    site,
  }) => {
    const make =
      pair.vue === 2
        ? `const app = new Vue({ ${pair.library === 'vuex' ? 'store' : 'pinia'}: made, render: (h) => h('pre', read()) });
           window.mount = () => void app.$mount('#app');`
        : `const app = Vue.createApp({ render: read }).use(made);
           window.mount = () => void app.mount('#app');`;
    const options = { ...REMOTE, build: 'production', body: '<div id="app"></div>' };
    await tab.goto(await site.app(pair, `${counterStore(pair)} ${make} add();`, options));
    const panel = await tab.openPanel();
    await expect.poll(panel.status).toContain('No Vuex or Pinia store');
    await tab.evaluate('mount(), add()');

    await expectCount(panel, 2);
  });
}

test('keeps the history of an app that has unmounted', async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, `${counterStore(VUEX4)} const app = kit.mount(made); add(); app.unmount();`));
  const panel = await tab.openPanel();
  await expectCount(panel, 1);
  await tab.evaluate('add()');
  await expectCount(panel, 2);
});

const HYDRATIONS = [
  [
    VUEX3,
    `made.replaceState({ n: 9 });
     new Vue({ store: made, render: (h) => h('pre', { attrs: { id: 'view' } }, read()) }).$mount('#view');`,
  ],
  [
    PINIA,
    `const app = Vue.createSSRApp({ render: () => Vue.h('pre', { id: 'view' }, read()) }).use(made);
     made.state.value = { counter: { n: 9 } };
     app.mount('#app');`,
  ],
];

for (const [pair, hydrate] of HYDRATIONS) {
  test(`${pair.name}: server-rendered state is an entry, and the next diff starts from it`, async ({ tab, site }) => {
    const body = '<div id="app"><pre id="view" data-server-rendered="true">9</pre></div>';
    const script = `window.rendered = document.querySelector('#view'); ${counterStore(pair)} ${hydrate} add();`;
    await tab.goto(await site.app(pair, script, { body }));
    const panel = await tab.openPanel();
    await expectCount(panel, 10);
    await expectDiff(panel, 1, [pair === VUEX3 ? ['n', '0', '9'] : ['counter', '—', '{n: 9}']]);

    await panel.clickButton('Jump here');
    await expect.poll(() => tab.evaluate('rendered.isConnected && rendered.textContent')).toBe('9');
    expectQuiet(tab);
  });
}

test('records Vuex 3.0.1, whose subscribeAction takes only a function', async ({ tab, site }) => {
  const oldest = PAIRS.find(({ libraryVersion }) => libraryVersion === '3.0.1');
  const url = await site.app(oldest, () => {
    const add = async ({ commit }) => commit('add', await 2);
    kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state, n) => (state.n += n) }, actions: { add } }));
    store.subscribeAction(({ type }) => (window.heard = type));
    store.dispatch('add');
  });
  await tab.goto(url);
  const panel = await tab.openPanel();

  await expectTimeline(panel, [['base'], ['action', 'add'], ['mutation', 'add', 1]]);
  expect(await tab.evaluate('heard')).toBe('add');
  expectQuiet(tab);
});

test('leaves alone what only looks like a store, and calls it unsupported', { tag: '@both' }, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    class Lookalike {
      constructor() {
        this._modulesNamespaceMap = {};
        this.$pinia = { _s: new Map() };
        this.state = Vue.reactive({ n: 0 });
      }
      commit = () => this.state.n++;
      install = (app) => (app.config.globalProperties.$store = this);
    }
    kit.mount((window.store = new Lookalike()));
    store.commit();
  });
  await tab.goto(url);
  const panel = await tab.openPanel();

  await expect.poll(() => panel.text({ css: 'main' })).toContain('its store is unsupported');
  expect(await tab.text()).toBe('{"n":1}');
  expect(await tab.evaluate('Object.keys(store)')).toEqual([
    'commit',
    'install',
    '_modulesNamespaceMap',
    '$pinia',
    'state',
  ]);
  expectQuiet(tab);

  await tab.goto(await counterApp(site));
  await expectCount(panel, 1);
});
