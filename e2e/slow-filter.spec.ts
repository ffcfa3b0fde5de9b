import { expect, test, VUEX4 } from './support';

const SLOW = String.raw`/(\w|\d)+$/`;

test('refuses a slow regular expression, also when it is remembered', { tag: '@both' }, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const slow = `${'1'.repeat(40)}!`;
    kit.mount(kit.vuex({ state: { n: 0 }, mutations: { [slow]() {}, add() {} } }));
    store.commit(slow);
    store.commit('add', { name: 'book' });
    store.commit('add', { name: 'tea' });
  });
  await tab.goto(url);
  let panel = await tab.openPanel();
  const listed = async () => (await panel.rows()).map((row) => row.entry);
  const notices = () => panel.text({ css: '.notices' });

  await panel.filter(String.raw`/(?<=name: "\w*)(\w)\1/`);
  await expect.poll(listed).toEqual([2]);
  await tab.evaluate(() => store.commit('add', { name: 'coffee' }));
  await expect.poll(listed).toEqual([2, 4]);

  await panel.filter(`-tea ${SLOW}`);
  await expect.poll(notices).toContain(`The search for ${SLOW} takes too long`);
  await expect.poll(listed).toEqual([0, 1, 2, 4]);

  await tab.closeDevtools();
  panel = await tab.openPanel();
  await expect.poll(notices).toContain('takes too long');
  await panel.filter('/t+ea/');
  await expect.poll(listed).toEqual([3]);
  expect(await notices()).toBe('');
});
