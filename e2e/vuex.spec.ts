// The main job, from the app's first commit to the page's DOM, in both browsers.
import { BUILDS, expect, expectDiff, expectPage, expectQuiet, expectTimeline, test, VUEX3, VUEX4 } from './support';

function shop() {
  const cart = {
    namespaced: true,
    state: () => ({ items: [] }),
    mutations: { push: (state, { id }) => state.items.push(id) },
    actions: {
      async add({ commit }, id) {
        await new Promise((resolve) => (window.answer[id] = resolve));
        commit({ type: 'push', id });
        commit('take', 1, { root: true });
        return `added ${id}`;
      },
    },
  };
  window.answer = {};
  kit.vuex({
    strict: true,
    state: { left: 0 },
    modules: { cart },
    mutations: { fill: (state, count) => (state.left = count), take: (state, count) => (state.left -= count) },
    plugins: [(store) => store.commit('fill', 5)],
  });
  kit.mount(store);
}

/** Two calls of one action overlap, and the second ends first. */
async function goShopping() {
  const [tea, cup] = [store.dispatch('cart/add', 'tea'), store.dispatch('cart/add', 'cup')];
  window.answer.cup();
  await cup;
  window.answer.tea();
  await tea;
}

const showing = (left, ...items) => ({ left, cart: { items } });

for (const pair of [VUEX3, VUEX4]) {
  test.describe(pair.name, { tag: ['@both', '@quick'] }, () => {
    for (const build of BUILDS) {
      test(`records a ${build} build from its start, and jumps to every state`, async ({ tab, site }) => {
        await tab.goto(await site.app(pair, shop, { build }));
        await tab.evaluate(goShopping);
        const panel = await tab.openPanel();

        await expectTimeline(panel, [
          ['base'],
          ['mutation', 'fill'],
          ['action', 'cart/add'],
          ['action', 'cart/add'],
          ['mutation', 'cart/push', 3],
          ['mutation', 'take', 3],
          ['mutation', 'cart/push', 2],
          ['mutation', 'take', 2],
        ]);
        await expectDiff(panel, 1, [['left', '0', '5']]);
        await expectDiff(panel, 6, [['cart.items[1]', '—', '"tea"']]);
        await panel.select(3);
        await panel.openTab('Payload');
        await expect.poll(panel.details).toMatch(/"cup".*"added cup"/);
        await panel.select(5);
        await panel.openTab('State');
        await expect.poll(panel.state).toContain('left: 4');
        await expectPage(tab, showing(3, 'cup', 'tea'));

        for (const [entry, state] of [
          [0, showing(0)],
          [6, showing(4, 'cup', 'tea')],
          [1, showing(5)],
          [4, showing(5, 'cup')],
          [5, showing(4, 'cup')],
          [7, showing(3, 'cup', 'tea')],
        ]) {
          await panel.jump(entry);
          await expectPage(tab, state);
          await expect.poll(panel.currentEntry).toBe(entry);
        }
        expect(await panel.entryCount()).toBe(8);
        expectQuiet(tab);
      });
    }

    test('steps, slides, returns to the present and continues from the past', async ({ tab, site }) => {
      await tab.goto(await site.app(pair, shop));
      const panel = await tab.openPanel();
      await tab.evaluate(goShopping);
      await expect.poll(panel.entryCount).toBe(8);

      await panel.clickButton('Step back');
      await expectPage(tab, showing(4, 'cup', 'tea'));
      await expect.poll(panel.status).toContain('In the past');
      await panel.press('Home', { role: 'slider', name: 'Position' });
      await expectPage(tab, showing(0));
      await panel.clickButton('Step forward');
      await expectPage(tab, showing(5));
      await panel.clickButton('Step forward'); // passes over the two actions, which changed nothing themselves
      await expectPage(tab, showing(5, 'cup'));

      await tab.evaluate(() => store.commit('fill', 99));
      await expectPage(tab, showing(99, 'cup'));
      await panel.clickButton('Back to present');
      await expectPage(tab, showing(3, 'cup', 'tea'));
      await expect.poll(panel.status).not.toContain('In the past');

      await panel.jump(5);
      await expectPage(tab, showing(4, 'cup'));
      await panel.clickButton('Continue from here');
      await expect.poll(panel.status).not.toContain('In the past');
      await tab.evaluate(() => store.commit('take', 2));
      await expectPage(tab, showing(2, 'cup'));
      await panel.jump(7); // abandoned, and still there
      await expectPage(tab, showing(3, 'cup', 'tea'));
      await panel.clickButton('Back to present');
      await expectPage(tab, showing(2, 'cup'));
      expectQuiet(tab);
    });

    test('shows mistakes, and filters, pauses and clears', async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        const fail = () => Promise.reject(new Error('out of tea'));
        const actions = { order: ({ dispatch }) => dispatch('brew'), brew: fail };
        kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ }, actions }));
        store.commit('addd');
        store.state.n = 7;
        store.dispatch('order').catch(() => {});
      });
      await tab.goto(url);
      const panel = await tab.openPanel();

      await expectTimeline(panel, [
        ['base'],
        ['mutation', 'addd'],
        ['change', 'Outside a mutation'],
        ['action', 'order'],
        ['action', 'brew', 3],
      ]);
      await expectDiff(panel, 2, [['n', '0', '7']]);
      await panel.openTab('Payload');
      await panel.select(1);
      await expect.poll(panel.details).toMatch(/unknown mutation/i);
      await panel.select(4);
      await expect.poll(panel.details).toContain('out of tea');

      await panel.filter('addd');
      await expectTimeline(panel, [['mutation', 'addd']]);
      await panel.filter('');
      await panel.clickButton('Clear');
      await expectTimeline(panel, [['base']]);

      const pressed = () => panel.attributes({ role: 'button', name: 'Pause recording' }, 'aria-pressed');
      await panel.clickButton('Pause recording');
      await expect.poll(pressed).toEqual(['true']);
      await tab.evaluate(() => [store.commit('add'), store.commit('add')]);
      await panel.clickButton('Pause recording');
      await expectTimeline(panel, [['base'], ['change', 'While paused']]);
      await panel.jump((await panel.rows())[0].entry);
      await expectPage(tab, { n: 7 });
    });
  });
}
