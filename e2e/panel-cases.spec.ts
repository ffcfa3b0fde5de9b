// Faults that users have reported against the panels of other store devtools.
import { expect, expectPage, expectQuiet, PINIA, test, TIMELINE, VUEX3, VUEX4 } from './support';

const item = (text: string) => ({ role: 'treeitem', text, within: { role: 'tree', name: 'State' }, nth: 0 });

for (const pair of [VUEX3, VUEX4]) {
  test(`${pair.name}: strict mode lets a jump, an edit and an import pass, and only those`, async ({
    chromiumTab: tab,
    site,
  }, testInfo) => {
    const url = await site.app(pair, () => {
      kit.mount(kit.vuex({ strict: true, state: { n: 0 }, mutations: { add: (state) => state.n++ } }));
      store.commit('add');
    });
    await tab.goto(url);
    const panel = await tab.openPanel();
    const file = testInfo.outputPath('recording.json');

    await panel.jump(0);
    await expectPage(tab, { n: 0 });
    await panel.jump(1);
    await expectPage(tab, { n: 1 });
    const [download] = await Promise.all([tab.devtools.waitForEvent('download'), panel.clickButton('Export')]);
    await download.saveAs(file);

    await panel.openTab('State');
    await panel.doubleClick(item('n: 1'));
    await panel.fill({ role: 'textbox', name: 'Value' }, '42');
    await panel.press('Enter');
    await expectPage(tab, { n: 42 });

    await panel.upload(file);
    await panel.clickButton('Load into app');
    await expectPage(tab, { n: 1 });
    expectQuiet(tab);

    await tab.evaluate('try { store.state.n = 7 } catch (error) { console.error(error.message) }');
    await expect.poll(() => JSON.stringify([tab.errors, tab.console])).toContain('do not mutate vuex store state');
  });
}

test('the selection, scroll position and open branches stay while a timer commits', async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    kit.mount(kit.vuex({ state: { n: 0, a: { b: { c: { leaf: 1 } } } }, mutations: { add: (state) => state.n++ } }));
    for (let i = 0; i < 100; i++) store.commit('add');
    setInterval(() => store.commit('add'), 10);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.openTab('State');
  await expect.poll(panel.entryCount).toBeGreaterThan(100);
  await panel.press('Home', TIMELINE);
  await panel.select(2);
  await expect.poll(panel.state).toContain('n: 2');
  await panel.press('Home', { role: 'tree', name: 'State' });
  for (let i = 0; i < 8; i++) await panel.press(i === 0 ? 'ArrowDown' : 'ArrowRight');
  await expect.poll(panel.state).toContain('leaf: 1');

  const view = async () => ({
    selected: await panel.selectedEntry(),
    top: await panel.evaluate(() => document.querySelector('[data-entry="2"]').getBoundingClientRect().top),
    state: await panel.state(),
  });
  const [before, count] = [await view(), await panel.entryCount()];
  await expect.poll(panel.entryCount).toBeGreaterThan(count + 50);
  expect(await view()).toEqual({ ...before, selected: 2 });
});

const MARKUP = '<img src=x id=planted>';

const MARKUP_APPS = {
  'a Vuex value, key and type': [
    VUEX4,
    (markup) => {
      kit.mount(kit.vuex({ state: {}, mutations: { [markup]: (state, text) => (state[text] = text) } }));
      store.commit(markup, markup);
    },
  ],
  'a Pinia store id': [
    PINIA,
    (markup) => {
      kit.mount(kit.pinia());
      function set(text) {
        this.text = text;
      }
      Pinia.defineStore(markup, { state: () => ({ text: '' }), actions: { set } })().set(markup);
    },
  ],
};

for (const [where, [pair, app]] of Object.entries(MARKUP_APPS)) {
  test(`markup in ${where} is text in every tab and tooltip`, async ({ chromiumTab: tab, site }) => {
    await tab.goto(await site.app(pair, `(${app})(${JSON.stringify(MARKUP)})`));
    const panel = await tab.openPanel();
    await panel.evaluate(() => {
      const look = () => (window.planted ||= Boolean(document.querySelector('#planted')));
      look();
      new MutationObserver(look).observe(document, { subtree: true, childList: true });
    });

    await expect.poll(async () => (await panel.rowTexts()).at(-1)).toContain(MARKUP);
    await panel.locate({ role: 'option', within: TIMELINE }).last().hover();
    for (const name of ['Diff', 'State', 'Payload']) {
      await panel.openTab(name);
      await expect.poll(panel.details).toContain(MARKUP);
      await panel.locate({ role: 'tabpanel' }).getByText(MARKUP).last().hover();
    }
    for (const name of await panel.texts({ role: 'tab' })) await panel.openTab(name);
    expect(await panel.evaluate(() => window.planted)).toBe(false);
  });
}
