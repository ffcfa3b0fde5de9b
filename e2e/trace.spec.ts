import { button, expect, test, VUEX3, VUEX4 } from './support';
import { serveWithVite, serveWithWebpack } from './support/bundlers';
import { SHOWN_SOURCE } from './support/debugger';
import { serveRealApp, THE_LOUNGE } from './support/real-apps';

const STACK = { role: 'list', name: 'Call stack' };
const HANDLER = { role: 'list', name: 'Handler' };
const frames = (panel) => panel.texts({ css: ':scope > li', within: STACK });

const VITE_APP = {
  'src/main.ts': `import { createApp } from 'vue';
import { createPinia } from 'pinia';
import BuyButton from './BuyButton.vue';
createApp(BuyButton).use(createPinia()).mount('#app');`,
  'src/cart.ts': `import { defineStore } from 'pinia';

interface Cart {
  total: number;
}
const actions = { empty(this: Cart): void { this.total = 0; } };
export const useCart = defineStore('cart', { state: (): Cart => ({ total: 0 }), actions });

export const addPrice = (cart: Cart, price: number): void => {
  cart.total += price;
};`,
  'src/BuyButton.vue': `<template>
  <button @click="buy">Buy</button>
</template>

<script setup lang="ts">
import { addPrice, useCart } from './cart';

const cart = useCart();
function buy(): void {
  addPrice(cart, 7);
  cart.empty();
}
</script>`,
};

test(
  "follows Vite's inline maps, and opens the source",
  { tag: ['@both', '@quick'] },
  async ({ tab, driver }, testInfo) => {
    const vite = await serveWithVite(testInfo.outputPath('app'), VITE_APP);
    try {
      await tab.goto(vite.url);
      await tab.click('button');
      const panel = await tab.openPanel();
      await panel.select('cart/empty');
      await panel.openTab('Trace');
      await panel.click(button("Show the action's code"));
      await expect.poll(() => panel.text(HANDLER)).toMatch(/^empty src\/cart\.ts:6 /);
      await panel.select('addPrice');

      await expect
        .poll(async () => (await frames(panel)).slice(0, 4))
        .toEqual([
          expect.stringMatching(/^\d library frames? in vue$/),
          'addPrice src/cart.ts:10 cart.total += price;',
          'buy src/BuyButton.vue:10 addPrice(cart, 7);',
          expect.stringMatching(/^\d library frames in vue$/),
        ]);
      await panel.click(button('src/cart.ts:10'));
      if (driver.name === 'firefox') {
        expect(await panel.text({ role: 'region', name: 'src/cart.ts:10' })).toContain('interface Cart');
        expect(await panel.text({ css: '.source-lines [aria-current]' })).toBe('cart.total += price;');
      } else
        await expect
          .poll(() => tab.devtools.evaluate(SHOWN_SOURCE))
          .toBe(`${vite.url}src/cart.ts cart.total += price;`);
    } finally {
      await vite.close();
    }
  },
);

test("finds the line in a component's template, which Vite serves under the original's address", async ({
  tab,
  demo,
}) => {
  const panel = await tab.openPanel();
  for (const [url, frame] of [
    [demo.pinia, /PiniaShop\.vue:\d+ @add="cart\.add\(tea\.id\)"$/],
    [demo.vuex, /VuexShop\.vue:\d+ @add="add\(tea\.id\)"$/],
  ]) {
    await tab.goto(url);
    await tab.click('#sencha .add');
    await panel.select('cart/add');
    await panel.openTab('Trace');
    await expect.poll(() => frames(panel)).toContainEqual(expect.stringMatching(frame));
  }
});

const WEBPACK_APP = {
  'src/main.js': `import { createStore } from 'vuex';
import { addTwice } from './counter.js';
addTwice(createStore({ state: { n: 0 }, mutations: { add: (state, n) => (state.n += n) } }));`,
  'src/counter.js': `// Zählt.
export function addTwice(store) {
  store.commit('add', 2);
}`,
};

for (const devtool of ['source-map', 'eval-cheap-module-source-map']) {
  test(`follows webpack's ${devtool}`, { tag: '@both' }, async ({ tab, site, driver }, testInfo) => {
    await tab.goto(await serveWithWebpack(site, testInfo.outputPath('app'), WEBPACK_APP, devtool));
    const panel = await tab.openPanel();
    await panel.select('add');
    await panel.openTab('Trace');

    await expect.poll(() => frames(panel)).toContain("addTwice src/counter.js:3 store.commit('add', 2);");
    if (driver.name === 'firefox') return;
    await panel.click(button('src/counter.js:3'));
    await expect.poll(() => tab.devtools.evaluate(SHOWN_SOURCE)).toMatch(/^webpack:.*counter\.js\S* store\.commit/);
  });
}

test("follows the linked maps of The Lounge's production build", { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(serveRealApp(site, THE_LOUNGE));
  const panel = await tab.openPanel();
  await panel.select('currentUserVisibleError');
  await panel.openTab('Trace');

  await expect
    .poll(() => frames(panel))
    .toContainEqual(
      expect.stringMatching(/^handleDisconnect client\/js\/socket-events\/connection\.ts:\d+ store\.commit\(/),
    );
  await panel.click(button("Show the mutation's code"));
  await expect.poll(() => panel.text(HANDLER)).toMatch(/^currentUserVisibleError client\/js\/store\.ts:\d+/);
  expect(await panel.text({ css: '.source-lines [aria-current]' })).toBe('currentUserVisibleError(state, error) {');
});

test('shows the causes, from an event bus on, and unfolds library frames', async ({ tab, site }) => {
  const url = await site.app(VUEX3, () => {
    const store = kit.vuex({
      state: { n: 0 },
      mutations: { add: (state) => state.n++ },
      actions: { buy: ({ commit }) => commit('add') },
    });
    kit.mount(store);
    const bus = new Vue().$on('<b>clicked</b>', () => store.dispatch('buy'));
    window.press = function press() {
      bus.$emit('<b>clicked</b>');
    };
  });
  await tab.goto(url);
  await tab.evaluate('press()');
  const panel = await tab.openPanel();
  await panel.select(3);
  await panel.openTab('Trace');

  const causes = () => panel.texts({ css: 'li', within: { role: 'list', name: 'Causes' } });
  await expect.poll(causes).toEqual(['Event <b>clicked</b> #1', 'Action buy #2', 'Mutation add #3']);
  await expect.poll(() => frames(panel)).toContainEqual(expect.stringMatching(/^press app-\d+\.js:\d+ bus\.\$emit/));
  expect(await panel.details()).not.toContain('vuex.js');
  await panel.click({ role: 'button', text: 'in vuex', nth: 0 });
  expect(await panel.details()).toContain('vuex.js');
  expect(await panel.details()).not.toContain('hook.js');
  await panel.click(button('buy'));
  await expect.poll(panel.selectedEntry).toBe(2);
});

test('asks before it loads a map from another host, and says when one is missing', async ({ tab, site }) => {
  const map = site.url('/missing.map', 'maps.example.org');
  const script = `kit.vuex({ mutations: { add() {} } }).commit('add');\n//# sourceMappingURL=${map}`;
  await tab.goto(await site.app(VUEX4, script));
  const panel = await tab.openPanel();
  await panel.select('add');
  await panel.openTab('Trace');

  await expect.poll(panel.details).toContain(`The source is on ${new URL(map).origin}.`);
  await panel.click(button('Load it from there'));
  await expect.poll(panel.details).toMatch(/Could not read the source map of app-\d+\.js\. The server answered 404\./);
  expect(await panel.details()).toContain(".commit('add');");
});
