// `storescope/track` with the extension. The Vite plugin's and the fixture's tests have it too.
import { expect, expectDiff, expectPage, expectQuiet, SOURCES, test } from './support';
import { REMOTE } from './support/counter';

function cartApp() {
  const items = Vue.ref([]);
  globalThis.cart = Storescope.track('cart', { items, add: (name) => items.value.push(name) });
  kit.mount(kit.vuex({ strict: true, state: {} }), () => items.value);
}

for (const [when, pair, options] of [
  ['from page load', SOURCES.besideStores[0], {}],
  ['once the panel opens', SOURCES.besideStores[1], { ...REMOTE, build: 'production' }],
]) {
  test(`records tracked state on Vue ${pair.vue} ${when}`, { tag: '@both' }, async ({ tab, site }) => {
    await tab.goto(await site.app(pair, cartApp, options));
    const panel = await tab.openPanel();
    await expect.poll(panel.stores).toEqual(['Vuex', 'cart']);
    await panel.pickStore(1);
    await tab.evaluate('cart.add("Tea")');
    await expectDiff(panel, 'cart/add', [['items[0]', '—', '"Tea"']]);
    await panel.jump(0);
    if (options.host) await panel.confirmJump();
    await expectPage(tab, []);
    await panel.clickButton('Back to present');
    await expectPage(tab, ['Tea']);
    expectQuiet(tab);
  });
}
