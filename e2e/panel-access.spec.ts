import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { button, expect, test, VUEX4 } from './support';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const TAB = { role: 'tab' };

/** One entry of each look, with long, CJK and right-to-left text. */
async function shop() {
  const store = kit.vuex({
    state: {
      note: 'The quick brown fox jumps over the lazy dog. '.repeat(9),
      names: { 名前: '山田太郎', שם: 'שלום עולם' },
      n: 0,
    },
    getters: { double: (state) => state.n * 2 },
    modules: {
      cart: {
        namespaced: true,
        state: { items: [], open: true, coupon: null },
        mutations: { push: (state, item) => state.items.push(item) },
        actions: {
          add: ({ commit }, item) => commit('push', item),
          checkout: () => Promise.reject(new Error('Card declined')),
        },
      },
    },
    mutations: {
      ['a/very/long/namespace/'.repeat(6) + 'editEverything'](state) {
        state.note = state.note.replace('lazy', 'sleepy');
        state.names.שם = 'להתראות';
        state.cart.items.pop();
        state.added = { tags: new Set(['new']) };
      },
    },
  });
  kit.mount(store, () => store.state.n);
  await store.dispatch('cart/add', { id: 2 });
  await store.dispatch('cart/checkout').catch(() => {});
  store.state.n++;
  await Promise.resolve();
  store.commit('a/very/long/namespace/'.repeat(6) + 'editEverything', { deep: [1] });
}

async function findViolations() {
  const runOnly = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];
  const { violations } = await axe.run(document, { runOnly, iframes: false, resultTypes: ['violations'] });
  return violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html.slice(0, 160)} ${node.failureSummary}`),
  );
}

/** The controls that lie outside the window, or under something else. */
function findClipped() {
  const controls = document.querySelectorAll(
    ':is(.toolbar, .travel-bar, .entry-actions) :is(button, select, input:not([type=file]))',
  );
  return [...controls]
    .filter((control) => control.checkVisibility())
    .filter((control) => {
      const { left, right, top, height } = control.getBoundingClientRect();
      return [left + 4, right - 4].some((x) => !control.contains(document.elementFromPoint(x, top + height / 2)));
    })
    .map((control) => control.ariaLabel ?? control.textContent);
}

for (const theme of ['light', 'dark'] as const) {
  test(`axe finds no WCAG A or AA violation in the ${theme} theme`, async ({ tab, site }) => {
    await tab.goto(site.page(''));
    const panel = await tab.openPanel({ theme, size: { width: 900, height: 500 } });
    await panel.evaluate(`${AXE}; 0`);
    const check = async (what) => expect.soft(await panel.evaluate(findViolations), what).toEqual([]);
    expect(await panel.attributes({ css: 'html' }, 'data-theme')).toEqual([theme]);
    await expect.poll(() => panel.text({ css: 'main' })).toContain('No store found');
    await check('no store');

    await tab.goto(await site.app(VUEX4, shop));
    await expect.poll(panel.entryCount).toBe(6);
    await panel.jump(2);
    await expect.poll(panel.status).toContain('In the past');
    await panel.select(5);
    for (const name of await panel.texts(TAB)) {
      await panel.openTab(name);
      await check(name);
    }

    await panel.openTab('Diff');
    await panel.select(3);
    for (const name of ['Actions for this entry', 'Settings']) {
      await panel.click(button(name));
      await check(name);
      await panel.press('Escape');
    }
    await panel.press('?');
    await expect.poll(() => panel.text({ role: 'dialog' })).toContain('Keyboard shortcuts');
    await check('shortcuts');
  });
}

test('every control fits a narrow, a low and a tiny window', { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, shop));
  const panel = await tab.openPanel();
  await panel.jump(2);
  await expect.poll(panel.status).toContain('In the past');
  for (const [width, height] of [
    [400, 500],
    [900, 200],
    [400, 200],
  ]) {
    await panel.resize({ width, height });
    await expect.poll(() => panel.evaluate(findClipped), `${width} × ${height}`).toEqual([]);
  }
});
