// Faults that users have reported against other store devtools, each reduced to a small app.
import { expect, expectDiff, expectPage, expectQuiet, expectTimeline, test, VUEX3, VUEX4 } from './support';

for (const pair of [VUEX3, VUEX4]) {
  test.describe(pair.name, () => {
    test('history never aliases live objects, and looking runs no handler', async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        window.ids = [0];
        function bump(state) {
          state.a.n++;
          ids.push((state.id = Math.floor(Math.random() * 1e9)));
        }
        kit.mount(kit.vuex({ state: { a: { n: 0 }, id: 0 }, mutations: { bump } }));
        store.commit('bump');
        store.commit('bump');
      });
      await tab.goto(url);
      const ids = await tab.evaluate(() => window.ids);
      await tab.evaluate(() => {
        window.renders = 0;
        const everything = { subtree: true, childList: true, characterData: true };
        new MutationObserver(() => window.renders++).observe(document.body, everything);
      });
      const panel = await tab.openPanel();
      await panel.openTab('State');

      for (const n of [0, 1, 2]) {
        await panel.select(n);
        await expect.poll(panel.state).toContain(`id: ${ids[n]}`);
        expect((await panel.state()).join()).toContain(`n: ${n}`);
      }
      expect(await tab.evaluate(() => [window.ids, window.renders])).toEqual([ids, 0]);
    });

    test('a watcher that commits does not disturb a step back and forward', async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        const mutations = { login: (state, user) => (state.user = user), note: (state) => state.changes++ };
        kit.mount(kit.vuex({ state: { changes: 0, user: 'a' }, mutations }));
        store.watch(
          (state) => state.user,
          () => store.commit('note'),
        );
        store.commit('login', 'b');
      });
      await tab.goto(url);
      const panel = await tab.openPanel();
      await expectTimeline(panel, [['base'], ['mutation', 'login'], ['mutation', 'note']]);

      for (const [control, state] of [
        ['Step back', { changes: 0, user: 'b' }],
        ['Step back', { changes: 0, user: 'a' }],
        ['Step forward', { changes: 0, user: 'b' }],
      ]) {
        await panel.clickButton(control);
        await expectPage(tab, state);
      }
      await panel.clickButton('Step forward');
      await expect.poll(panel.status).not.toContain('In the past');
      await expectPage(tab, { changes: 1, user: 'b' });
      await expectDiff(panel, 1, [['user', '"a"', '"b"']]);
      await expectDiff(panel, 2, [['changes', '0', '1']]);
      expectQuiet(tab);
    });

    test("the app's replaceState is an entry, before mounting and after", async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } });
        store.replaceState({ n: 5 });
        kit.mount(store);
        store.replaceState({ n: 9 });
        store.commit('add');
      });
      await tab.goto(url);
      const panel = await tab.openPanel();

      await expectTimeline(panel, [['base'], ['replace'], ['replace'], ['mutation', 'add']]);
      await expectDiff(panel, 3, [['n', '9', '10']]);
      await expectDiff(panel, 2, [['n', '5', '9']]);
      for (const [entry, n] of [0, 5, 9, 10].entries()) {
        await panel.jump(entry);
        await expectPage(tab, { n });
      }
    });

    test('ten nested modules come and go, and jumps cross both points', async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        const paths = Array.from({ length: 10 }, (_, depth) => Array.from({ length: depth + 1 }, (_, i) => `m${i}`));
        window.liveModules = () =>
          Object.entries(store.getters).map(([name, depth]) => `${name.split('/').at(-2)}:${depth}`);
        kit.mount(kit.vuex({ strict: true, state: { n: 0 } }));
        for (const path of paths) {
          const getters = { depth: (state) => state.depth };
          store.registerModule(path, { namespaced: true, state: () => ({ depth: path.length }), getters });
        }
        window.whole = JSON.parse(JSON.stringify(store.state));
        for (const path of paths.reverse()) store.unregisterModule(path);
      });
      await tab.goto(url);
      const panel = await tab.openPanel();
      const liveModules = () => tab.evaluate(() => window.liveModules());
      const modules = (count) => Array.from({ length: count }, (_, i) => `m${i}:${i + 1}`);

      await expect.poll(panel.entryCount).toBe(21);
      expect(new Set((await panel.kinds()).slice(1))).toEqual(new Set(['module']));
      await panel.jump(10);
      await expectPage(tab, await tab.evaluate(() => window.whole));
      expect(await liveModules()).toEqual(modules(10));
      await panel.jump(18);
      await expect.poll(panel.currentEntry).toBe(18);
      expect((await liveModules()).slice(0, 2)).toEqual(modules(2));
      await panel.jump(0);
      await expect.poll(panel.currentEntry).toBe(0);
      const live = await liveModules();
      expect(live).toEqual(modules(live.length));
      await panel.clickButton('Back to present');
      await expectPage(tab, { n: 0 });
      expect(await liveModules()).toEqual([]);
      expectQuiet(tab);
    });

    test('a namespaced child of a plain parent has the right type and path', async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        const child = { namespaced: true, state: () => ({ n: 0 }), mutations: { add: (state) => state.n++ } };
        kit.mount(kit.vuex({ modules: { parent: { modules: { child } } } }));
        store.commit('child/add');
      });
      await tab.goto(url);
      const panel = await tab.openPanel();

      await expectTimeline(panel, [['base'], ['mutation', 'child/add']]);
      expect((await panel.rowTexts())[1]).not.toContain('parent/child/add');
      await expectDiff(panel, 1, [['parent.child.n', '0', '1']]);
      await panel.jump(0);
      await expectPage(tab, { parent: { child: { n: 0 } } });
    });
  });
}
