import { expect, expectDiff, expectQuiet, test, VUEX3 } from './support';

test('names the range of a missed write in a burst, and pins a lone one', { tag: '@both' }, async ({ tab, site }) => {
  const app = () => {
    const rows = Array.from({ length: 2000 }, (_, id) => ({ id, score: 0, done: false }));
    const mutations = {
      bump: (state, id) => void state.rows[id].score++,
      // Vue 2 does not see a new key.
      annotate: (state, id) => void (state.rows[id].note = 'new'),
    };
    kit.mount(kit.vuex({ state: { rows }, mutations }), () => store.state.rows[0].score);
  };
  await tab.goto(await site.app(VUEX3, app));
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBe(1);

  await tab.evaluate(() => {
    for (let id = 1; id <= 12; id++) store.commit(id === 9 ? 'annotate' : 'bump', id);
  });
  await expect.poll(async () => (await panel.rowTexts()).at(-1)).toMatch(/Found afterwards in #[2-9] to #12/);
  await expectDiff(panel, 13, [
    [expect.stringContaining('rows[9].note'), expect.anything(), expect.stringContaining('new')],
  ]);
  expect(await panel.details()).toMatch(/Vue missed this write. It was made in or around #\d to #12/);
  await panel.select(9);
  await expect.poll(panel.details).toContain('This entry may have made a write that Vue missed');

  // The burst was found at a rest, so the next entry is alone.
  await tab.evaluate(() => store.commit('annotate', 20));
  await expect.poll(panel.entryCount).toBe(15);
  await expectDiff(panel, 14, [
    [expect.stringContaining('rows[20].note'), expect.anything(), expect.stringContaining('new')],
  ]);
  expectQuiet(tab);
});
