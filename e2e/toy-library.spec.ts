import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, expectDiff, expectPage, expectQuiet, expectTimeline, test, VUEX4 } from './support';
import { textbox, TYPE } from './support/experiments';
import { ROOT } from './support/paths';
import { buildWithToyLibrary } from './toy-library/build';

const [VUE] = VUEX4.files.development;
const TOY = join(ROOT, 'e2e/toy-library/toy-store.js');

function shop() {
  globalThis.store = new ToyStore({
    state: { items: [] },
    getters: { total: (state) => state.items.reduce((sum, { price }) => sum + price, 0) },
    methods: { add: (state, name, price) => state.items.push({ name, price }) },
  });
  const shown = () => ({ names: store.state.items.map(({ name }) => name), total: store.getters.total });
  Vue.createApp({ render: () => Vue.h('pre', { id: 'view' }, JSON.stringify(shown())) })
    .use(store)
    .mount('#app');
  store.methods.add('Tea', 3);
}

let folder: string;
test.beforeAll(() => void (folder = mkdtempSync(join(tmpdir(), 'storescope-toy-'))));
test.afterAll(() => rmSync(folder, { recursive: true, force: true }));

test('a store library needs only one adapter file and one row of traits', async ({ freshBrowser, site }) => {
  test.slow(); // It builds the extension.
  const { tab } = await freshBrowser({ extension: buildWithToyLibrary(folder) });
  await tab.goto(site.page(`<div id="app"></div>${await site.scriptTags([VUE, TOY])}<script>(${shop})()</script>`));
  const panel = await tab.openPanel();

  await test.step('timeline and diff', async () => {
    await expect.poll(() => panel.stores()).toEqual(['Toy']);
    await tab.evaluate(() => void (store.state.items[0].price = 4));
    await expectTimeline(panel, [['base'], ['action', 'add'], ['change', 'Direct write']]);
    await expectDiff(panel, 1, [['items[0]', '—', '{name: "Tea", price: 3}']]);
    await expectDiff(panel, 2, [['items[0].price', '3', '4']]);
  });

  await test.step('jump and return', async () => {
    await panel.jump(1);
    await expectPage(tab, { names: ['Tea'], total: 3 });
    await panel.jump(0);
    await expectPage(tab, { names: [], total: 0 });
    await panel.clickButton('Back to present');
    await expectPage(tab, { names: ['Tea'], total: 4 });
  });

  await test.step('getters', async () => {
    await panel.openTab('Getters');
    await panel.clickButton('Evaluate all');
    await expect.poll(() => panel.texts({ role: 'treeitem' })).toEqual(['total: 4']);
  });

  await test.step('dispatcher', async () => {
    await panel.clickButton('Dispatch');
    await panel.fill(TYPE, 'add');
    await panel.fill(textbox('Payload'), '"Cake", 5');
    await panel.press('Enter', textbox('Payload'));
    await expectPage(tab, { names: ['Tea', 'Cake'], total: 9 });
    await panel.openTab('Diff');
    await expectDiff(panel, 3, [['items[1]', '—', '{name: "Cake", price: 5}']]);
  });
  expectQuiet(tab);
});
