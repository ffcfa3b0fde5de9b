import { button, expect, PINIA, test, VUEX3, VUEX4 } from './support';
import { openCounter, serveCounter } from './support/experiments';

/** Its view reads the lazy module whenever the root state says that the admin page is open. */
function adminApp() {
  const store = kit.vuex({ strict: true, state: { page: 'home' }, mutations: { go: (s, page) => (s.page = page) } });
  kit.mount(store, () => ({ page: store.state.page, users: store.state.page === 'admin' && store.state.admin.users }));
  globalThis.useAdmin = () =>
    store.registerModule('admin', { state: () => ({ users: 0 }), mutations: { hire: (s) => s.users++ } });
}

const complaints = (tab) => [...tab.errors, ...tab.console.filter(({ type }) => /warn|error/.test(type))];

for (const pair of [VUEX3, VUEX4]) {
  test(
    `holds back a kept state that needs a missing module, in ${pair.name}`,
    pair === VUEX4 ? { tag: '@both' } : {},
    async ({ tab, site }) => {
      const script = "useAdmin(); store.commit('hire'); store.commit('go', 'admin')";
      const { panel, shows, notes } = await openCounter(tab, await site.app(pair, adminApp), script);
      await panel.clickButton('Keep state on reload');
      await expect.poll(() => panel.attributes(button('Keep state on reload'), 'aria-pressed')).toEqual(['true']);
      await tab.reload();

      await expect.poll(notes).toMatch(/was taken back.*when the app registers admin/);
      await shows({ page: 'home' });
      await tab.evaluate('useAdmin()');
      await shows({ page: 'admin', users: 1 });
      await expect.poll(() => panel.texts({ role: 'note' })).toEqual([]);
      expect(complaints(tab)).toEqual([]);
    },
  );
}

for (const pair of [VUEX4, PINIA]) {
  test(`gives a saved state to a module that comes later, in ${pair.name}`, async ({ tab, site }) => {
    const script = "run('add', 4); useLazy(); lazy.bump()";
    const { panel, shows, notes, choose } = await openCounter(tab, await serveCounter(site, pair), script);
    await choose('More', 'Saved states');
    await panel.fill({ css: '#saved-name' }, 'Lazy');
    await panel.clickButton('Save');
    await expect.poll(() => panel.texts(button('Put back Lazy'))).toHaveLength(1);
    await panel.press('Escape');
    await tab.reload();
    await expect.poll(panel.rowTexts).not.toContainEqual(expect.stringContaining('lazy'));
    await expect.poll(panel.entryCount).toBeGreaterThan(0);

    await choose('More', 'Saved states');
    await panel.clickButton('Put back Lazy');
    await shows({ n: 5 });
    await expect.poll(notes).toContain('The state of lazy waits');
    await tab.evaluate('useLazy()');
    await expect.poll(() => tab.evaluate('lazy.read()')).toBe(1);
    await expect.poll(() => panel.texts({ role: 'note' })).toEqual([]);
    expect(complaints(tab)).toEqual([]);
  });
}

test('loads a recording whose module comes later', async ({ chromiumTab: tab, site }) => {
  const script = "run('add', 4); useLazy(); lazy.bump()";
  const { panel, shows, shown, notes } = await openCounter(tab, await serveCounter(site, VUEX4), script);
  const [download] = await Promise.all([tab.devtools.waitForEvent('download'), panel.clickButton('Export')]);
  await download.saveAs(test.info().outputPath('lazy.json'));
  await tab.reload();
  await expect.poll(panel.entryCount).toBe(1);
  await panel.upload(test.info().outputPath('lazy.json'));
  await panel.clickButton('Load into app');

  await shows({ n: 5 });
  expect(await shown()).not.toHaveProperty('lazy');
  await expect.poll(notes).toContain('The state of lazy waits until the app registers it.');
  await tab.evaluate('useLazy()');
  await shows({ lazy: { k: 1 } });
  expect(complaints(tab)).toEqual([]);
});
