import { button, entry, expect, expectPage, test, TIMELINE, VUEX4 } from './support';

function counterApp() {
  const store = kit.vuex({
    state: { a: 0, b: 0 },
    mutations: { addA: (state) => state.a++, addB: (state) => state.b++ },
  });
  kit.mount(store);
  for (const type of ['addA', 'addA', 'addB', 'addA']) store.commit(type);
}

const SETTINGS = { role: 'dialog', name: 'Settings' };
const scrollTop = () => document.querySelector('[role=listbox]').scrollTop;

test('the keyboard selects, jumps, steps and lists its shortcuts', { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  await expect.poll(panel.selectedEntry).toBe(4);

  for (const [key, selected] of [
    ['ArrowUp', 3],
    ['Home', 0],
    ['End', 4],
    ['PageUp', 0],
    ['ArrowDown', 1],
  ]) {
    await panel.press(key, TIMELINE);
    await expect.poll(panel.selectedEntry).toBe(selected);
  }
  await expectPage(tab, { a: 3, b: 1 });
  await panel.press('Enter');
  await expectPage(tab, { a: 1, b: 0 });
  await expect.poll(panel.status).toMatch(/In the past, at #1 · 0 held back/);
  await panel.press(']');
  await expectPage(tab, { a: 2, b: 0 });
  await expect.poll(panel.selectedEntry).toBe(2);
  await panel.press('b');
  await expectPage(tab, { a: 3, b: 1 });

  await panel.press('2');
  await expect.poll(panel.state).toEqual(['a: 3', 'b: 1']);
  await panel.press('?');
  await expect.poll(() => panel.text({ role: 'dialog' })).toContain('Step back');
  await panel.press('Escape');
  await expect.poll(() => panel.texts({ role: 'dialog' })).toEqual([]);
  await panel.press('/');
  await panel.press('b');
  await expect.poll(panel.rowTexts).toEqual([expect.stringContaining('addB b = 1')]);
});

test('a range shows what its entries changed together', async ({ chromiumTab: tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  await panel.select(2);
  await panel.locate(entry(3)).click({ modifiers: ['Shift'] });
  await expect.poll(panel.diff).toEqual([
    ['a', '1', '2'],
    ['b', '0', '1'],
  ]);
  await panel.press('Shift+ArrowDown');
  await expect.poll(panel.diff).toEqual([
    ['a', '1', '3'],
    ['b', '0', '1'],
  ]);
  expect((await panel.rows()).filter((row) => row.selected).map((row) => row.entry)).toEqual([2, 3, 4]);

  await panel.doubleClick(entry(1));
  await expectPage(tab, { a: 1, b: 0 });
  await expect.poll(panel.diff).toEqual([['a', '0', '1']]);
});

test(
  'a long timeline follows, stays where it was picked, and follows again',
  { tag: '@both' },
  async ({ tab, site }) => {
    await tab.goto(await site.app(VUEX4, counterApp));
    const panel = await tab.openPanel();
    const commit = (count) =>
      tab.evaluate((count) => {
        while (count--) store.commit('addA');
      }, count);
    await commit(5000);
    await expect.poll(panel.selectedEntry).toBe(5004);
    expect((await panel.rows()).length).toBeLessThan(100);

    await panel.select(5000);
    const top = await panel.evaluate(scrollTop);
    await commit(500);
    await expect.poll(panel.entryCount).toBe(5505);
    expect([await panel.selectedEntry(), await panel.evaluate(scrollTop)]).toEqual([5000, top]);

    await panel.filter('addB');
    await expect.poll(panel.entryCount).toBe(1);
    await panel.filter('nothing');
    await panel.clickButton('Show all entries');
    await expect.poll(panel.selectedEntry).toBe(5000);
    await panel.clickButton('Follow newest');
    await commit(1);
    await expect.poll(panel.selectedEntry).toBe(5505);
  },
);

test('it follows, filters and pauses under 1,000 writes a second', async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  await tab.evaluate(() => {
    const start = performance.now();
    window.timer = setInterval(() => {
      while (store.state.a + store.state.b < performance.now() - start)
        store.commit(store.state.a > store.state.b * 9 ? 'addB' : 'addA');
    });
  });
  await expect.poll(panel.selectedEntry).toBeGreaterThan(1000);
  await panel.filter('addB');
  await expect
    .poll(async () => [...new Set((await panel.rowTexts()).map((text) => text.split(' ')[1]))])
    .toEqual(['addB']);
  const seen = await panel.selectedEntry();
  await expect.poll(panel.selectedEntry).toBeGreaterThan(seen + 500);

  await panel.clickButton('Pause recording');
  await expect.poll(panel.status).toContain('Paused');
  await tab.evaluate(() => clearInterval(window.timer));
  // Nothing was dropped: the newest row's value counts every such commit.
  await expect.poll(async () => Number((await panel.diff())[0]?.[2]) - (await panel.entryCount())).toBe(0);
});

test('a pause outlasts a reload', { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  await panel.clickButton('Pause recording');
  await expect.poll(panel.status).toContain('Paused');

  await tab.reload();
  await expect.poll(panel.entryCount).toBe(1);
  await expect.poll(() => panel.attributes(button('Pause recording'), 'aria-pressed')).toEqual(['true']);

  await tab.evaluate(() => {
    for (let count = 0; count < 5000; count++) store.commit('addB');
  });
  await panel.clickButton('Pause recording');
  await expect.poll(async () => (await panel.rowTexts()).slice(1)).toEqual([expect.stringContaining('While paused')]);

  await tab.reload();
  await expect.poll(panel.entryCount).toBe(5);
});

test('a limit applies at once, is announced, and is kept', async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  const limit = { role: 'spinbutton', name: 'Entries for each store' };
  await panel.clickButton('Settings');
  await panel.fill(limit, '2.5');
  await panel.press('Enter');
  await expect.poll(panel.alerts).toEqual([expect.stringContaining('whole number')]);
  await panel.fill(limit, '20');
  await panel.press('Enter');
  await expect.poll(panel.alerts).toEqual([]);
  await panel.click({ ...button('Close'), within: SETTINGS });

  for (const isReloaded of [false, true]) {
    if (isReloaded) await tab.reload();
    await tab.evaluate(() => {
      for (let count = 0; count < 100; count++) store.commit('addB');
    });
    await expect.poll(panel.selectedEntry).toBe(104);
    await expect.poll(panel.entryCount).toBeLessThanOrEqual(21);
    await expect.poll(() => panel.text({ role: 'note' })).toContain('limit on entries');
  }
});

test('call stacks can be switched off', async ({ tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  const panel = await tab.openPanel();
  await panel.openTab('Trace');
  await expect.poll(panel.details).toContain('app-');
  await panel.clickButton('Settings');
  await panel.click({ role: 'checkbox', name: 'Record call stacks' });
  await panel.click({ ...button('Close'), within: SETTINGS });
  await expect
    .poll(async () => (await tab.evaluate(() => store.commit('addB')), panel.details()))
    .toContain('call stacks were off');
});

test('the panes resize, and keep their size', async ({ chromiumTab: tab, site }) => {
  await tab.goto(await site.app(VUEX4, counterApp));
  let panel = await tab.openPanel({ size: { width: 700, height: 300 } });
  const width = async () => Math.round((await panel.locate(TIMELINE).boundingBox()).width / 10) * 10;
  await panel
    .locate({ role: 'separator' })
    .dragTo(panel.locate({ css: 'body' }), { targetPosition: { x: 420, y: 150 } });
  await expect.poll(width).toBe(420);

  await tab.closeDevtools();
  panel = await tab.openPanel({ size: { width: 700, height: 300 } });
  await expect.poll(width).toBe(420);
});
