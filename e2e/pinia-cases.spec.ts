import { expect, expectDiff, expectPage, expectQuiet, expectTimeline, PINIA, PINIA_ON_VUE2, test } from './support';

for (const pair of [PINIA, PINIA_ON_VUE2]) {
  const tag = pair === PINIA ? ['@both'] : [];

  test(`${pair.name}: keys that were added later are gone after a jump`, { tag }, async ({ tab, site }) => {
    const url = await site.app(pair, () => {
      kit.mount(kit.pinia());
      window.user = Pinia.defineStore('user', {
        state: () => ({ address: { town: 'Graz' } }),
        actions: {
          extend() {
            kit.set(this.$state, 'nickname', 'Al');
            kit.set(this.address, 'zip', 8010);
          },
        },
      })();
      user.extend();
    });
    await tab.goto(url);
    const panel = await tab.openPanel();
    await expectTimeline(panel, [['base'], ['module', 'user'], ['action', 'user/extend']]);

    await panel.jump(1);
    await expectPage(tab, { user: { address: { town: 'Graz' } } });
    expect(await tab.evaluate(() => ['nickname' in user.$state, 'zip' in user.address])).toEqual([false, false]);
    await panel.clickButton('Back to present');
    await expectPage(tab, { user: { address: { town: 'Graz', zip: 8010 }, nickname: 'Al' } });
    expectQuiet(tab);
  });
}

test('a reactive list of a setup store stays one list through a jump', { tag: '@both' }, async ({ tab, site }) => {
  const url = await site.app(PINIA, () => {
    const useTodos = Pinia.defineStore('todos', () => {
      const list = (window.list = Vue.reactive([]));
      return { list, push: (item) => list.push(item) };
    });
    kit.mount(kit.pinia(), () => useTodos().list);
    window.todos = useTodos();
    todos.push('a');
    todos.push('b');
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.jump(2);
  await expectPage(tab, ['a']);
  await tab.evaluate(() => todos.push('c'));

  await expectPage(tab, ['a', 'c']);
  expect(await tab.evaluate(() => [todos.list, todos.$state.list].map((each) => each === list))).toEqual([true, true]);
  await expectDiff(panel, 5, [['todos.list[1]', '—', '"c"']]);
});

test("a plugin's patch and a store that is first used ten seconds late both appear", async ({ tab, site }) => {
  const url = await site.app(PINIA, () => {
    kit.mount(kit.pinia().use(({ store }) => store.$patch({ theme: `${store.$id} saved` })));
    const define = (id) => Pinia.defineStore(id, { state: () => ({ theme: 'default' }) });
    define('early')();
    window.lateStore = new Promise((resolve) => setTimeout(() => resolve(define('late')().$id), 10_000));
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await expectDiff(panel, 1, [['early', '—', '{theme: "default"}']]);
  await expectDiff(panel, 2, [['early.theme', '"default"', '"early saved"']]);
  await tab.evaluate('lateStore');

  await expectTimeline(panel, [
    ['base'],
    ['module', 'early'],
    ['change', 'early/$patch'],
    ['module', 'late'],
    ['change', 'late/$patch'],
  ]);
  await expectDiff(panel, 3, [['late', '—', '{theme: "default"}']]);
  await expectDiff(panel, 4, [['late.theme', '"default"', '"late saved"']]);
});

test('after three hot updates there is one store, and a write makes one entry', async ({ tab, site }) => {
  const url = await site.app(PINIA, () => {
    kit.mount(kit.pinia());
    const version = (step) =>
      Pinia.defineStore('counter', {
        state: () => ({ n: 0 }),
        actions: {
          add() {
            this.n += step;
          },
        },
      });
    const useCounter = version(1);
    window.counter = useCounter();
    const accept = Pinia.acceptHMRUpdate(useCounter, { data: {} });
    window.hotUpdate = (step) => accept({ useCounter: version(step) });
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  for (const step of [2, 3, 4]) await tab.evaluate((step) => hotUpdate(step), step);
  await tab.evaluate(() => counter.add());

  await expectTimeline(panel, [['base'], ...Array(4).fill(['module', 'counter']), ['action', 'counter/add']]);
  await expectDiff(panel, 5, [['counter.n', '0', '4']]);
  await expectPage(tab, { counter: { n: 4 } });
  expect(await panel.stores()).toEqual(['Pinia']);
});
