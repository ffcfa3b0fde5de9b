// The main job for Pinia, in both browsers. The suites in test/ cover every supported version.
import { expect, expectDiff, expectPage, expectQuiet, expectTimeline, PINIA, PINIA_ON_VUE2, test } from './support';

function shop() {
  const useStock = Pinia.defineStore('stock', {
    state: () => ({ left: 5, notes: {} }),
    actions: {
      take() {
        this.left--;
      },
    },
  });
  const useCart = Pinia.defineStore('cart', () => {
    const items = Vue.ref([]);
    function add(id) {
      items.value.push(id);
      useStock().take();
      return `added ${id}`;
    }
    return { items, add };
  });
  kit.mount(kit.pinia(), () => [useCart().items, useStock().left, useStock().notes]);
  Object.assign(window, { cart: useCart(), stock: useStock() });
}

const tag = ['@both', '@quick'];

for (const [pair, build] of [
  [PINIA, 'development'],
  [PINIA, 'production'],
  [PINIA_ON_VUE2, 'development'],
]) {
  test(`${pair.name}, ${build}: records and travels across all stores`, { tag }, async ({ tab, site }) => {
    await tab.goto(await site.app(pair, shop, { build }));
    await tab.evaluate(() => cart.add('tea'));
    const panel = await tab.openPanel();
    await tab.evaluate(() => void (stock.left = 9));
    await tab.evaluate(() => stock.$patch((state) => kit.set(state.notes, 'tea', 'green')));
    await tab.evaluate(() => stock.$reset());

    await expectTimeline(panel, [
      ['base'],
      ['module', 'cart'],
      ['module', 'stock'],
      ['action', 'cart/add'],
      ['action', 'stock/take', 3],
      ['change', 'stock'],
      ['change', '$patch'],
      ['change', '$reset'],
    ]);
    await expectDiff(panel, 4, [['stock.left', '5', '4']]);
    await expectDiff(panel, 6, [['stock.notes.tea', '—', '"green"']]);
    await panel.select(3);
    await panel.openTab('Payload');
    await expect.poll(panel.details).toMatch(/"tea".*"added tea"/);

    for (const [entry, view] of [
      [2, [[], 5, {}]],
      [6, [['tea'], 9, { tea: 'green' }]],
      [3, [['tea'], 5, {}]],
      [5, [['tea'], 9, {}]],
      [0, [[], 5, {}]],
      [4, [['tea'], 4, {}]],
    ]) {
      await panel.jump(entry);
      await expectPage(tab, view);
    }
    await panel.clickButton('Continue from here');
    await expect.poll(panel.status).not.toContain('In the past');
    await tab.evaluate(() => cart.add('cup'));
    await expectPage(tab, [['tea', 'cup'], 3, {}]);
    expectQuiet(tab);
  });
}
