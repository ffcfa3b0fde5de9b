import { expect, expectDiff, expectQuiet, PINIA, test, VUEX3, VUEX4 } from './support';

for (const pair of [VUEX3, VUEX4]) {
  test(`${pair.name}: odd values are exact in the diff, and after a jump`, { tag: '@both' }, async ({ tab, site }) => {
    const url = await site.app(pair, () => {
      window.odd = { big: 2n ** 70n, nan: NaN, zero: -0, none: undefined, symbol: Symbol('s'), tag: '[-1]' };
      const state = { ...odd, sparse: Object.assign([], { 1: 1 }), own: JSON.parse('{"__proto__": 1}') };
      const flatten = (state) => Object.keys(state).forEach((key) => (state[key] = 0));
      kit.mount(kit.vuex({ state, mutations: { flatten } }), () => 0);
      store.commit('flatten');
    });
    await tab.goto(url);
    const panel = await tab.openPanel();
    const shown = {
      big: '1180591620717411303424n',
      nan: 'NaN',
      zero: '-0',
      none: 'undefined',
      symbol: 'Symbol(s)',
      tag: '"[-1]"',
      sparse: '[, 1]',
      own: '{__proto__: 1}',
    };
    await expectDiff(
      panel,
      1,
      Object.entries(shown).map(([key, value]) => [key, value, '0']),
    );

    await panel.jump(0);
    await panel.openTab('State');
    await expect.poll(panel.state).toEqual(expect.arrayContaining(['zero: -0', 'symbol: Symbol(s)', '__proto__: 1']));
    const differing = () => Object.keys(odd).filter((key) => !Object.is(store.state[key], odd[key]));
    await expect.poll(() => tab.evaluate(differing)).toEqual([]);
    expect(await tab.evaluate(() => [store.state.sparse, store.state.own].flatMap(Object.keys))).toEqual([
      '1',
      '__proto__',
    ]);
  });

  test(
    `${pair.name}: what belongs to the browser or to Vue is kept by reference`,
    { tag: '@both' },
    async ({ tab, site }) => {
      const url = await site.app(pair, () => {
        const frame = document.body.appendChild(
          Object.assign(document.createElement('iframe'), { sandbox: 'allow-scripts' }),
        );
        const root = kit.mount(
          kit.vuex({ state: { kept: null }, mutations: { set: (state, kept) => (state.kept = kept) } }),
          () => 0,
        );
        const component = Vue.createApp ? root._instance.proxy : root;
        window.calls = 0;
        window.kept = Object.freeze({
          blob: new Blob(['text'], { type: 'text/plain' }),
          node: document.querySelector('#view'),
          foreign: frame.contentWindow,
          widget: Vue.markRaw({ cells: Array.from({ length: 1_000_000 }, () => ({})) }),
          route: {
            path: '/',
            matched: [{ components: { default: { render() {}, setup() {} } }, instances: { default: component } }],
          },
          get lazy() {
            throw new Error(`Read ${++calls} times`);
          },
        });
        store.commit('set', kept);
        store.commit('set', null);
      });
      await tab.goto(url);
      const panel = await tab.openPanel();
      await panel.jump(1);
      await panel.openTab('State');
      await expect
        .poll(async () => (await panel.state()).slice(1))
        .toEqual([
          'blob: Blob(text/plain, 4 bytes)',
          'node: <pre#view>',
          'foreign: Window',
          'widget: markRaw(Object)',
          expect.stringContaining('{components: {default: Component options}, instances: {default: Component}}'),
          'lazy: (getter)',
        ]);
      await expect.poll(() => tab.evaluate(() => store.state.kept === kept)).toBe(true);
      expect(await tab.evaluate(async () => [await store.state.kept.blob.text(), calls])).toEqual(['text', 0]);
      await expectQuiet(tab);
    },
  );
}

test('a doubly linked list of 50,000 nodes is shown with links, and restored', async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const head = { value: 0, previous: null, next: null };
    window.tail = head;
    while (tail.value < 49_999) tail = tail.next = { value: tail.value + 1, previous: tail, next: null };
    const cut = (state) => ((Vue.reactive(tail).value = -1), (state.head.next = null));
    kit.mount(kit.vuex({ state: { head }, mutations: { cut } }), () => 0);
    store.commit('cut');
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.jump(0);
  await panel.openTab('State');
  await expect.poll(panel.state).toContainEqual(expect.stringMatching(/^next: \{value: 1, previous: /));
  const last = () => {
    let node = Vue.toRaw(store.state.head);
    while (node.next) node = node.next;
    return node.value;
  };
  await expect.poll(() => tab.evaluate(last)).toBe(49_999);
  await expectQuiet(tab);
});

test('a page that commits on every message gets one entry, and no loop', { tag: '@both' }, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    kit.mount(kit.vuex({ state: { messages: 0 }, mutations: { heard: (state) => state.messages++ } }));
    addEventListener('message', () => store.commit('heard'));
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await tab.evaluate(() => postMessage('hello', '*'));
  await panel.select('heard');
  await panel.jump(0);
  await expect.poll(tab.text).toBe('{"messages":0}');
  await panel.clickButton('Back to present');
  await expect.poll(tab.text).toBe('{"messages":1}');
  expect(await panel.kinds()).toEqual(['base', 'mutation']);
});

test('subscribers get the same calls as on a site without the hook', { tag: '@both' }, async ({ tab, site }) => {
  const script = () => {
    kit.mount(kit.pinia());
    const store = Pinia.defineStore('s', { state: () => ({ n: 0 }), actions: { add: async () => ++store.n } })();
    window.calls = [];
    store.$subscribe(({ type }, { n }) => calls.push(`${type} ${n}`));
    store.$onAction(({ name, after }) => (calls.push(name), after((result) => calls.push(`after ${result}`))));
    window.done = store.add().then(() => calls.push('resolved'));
  };
  const visit = async (options) => {
    await tab.goto(await site.app(PINIA, script, options));
    return tab.evaluate(async () => ({ calls: (await done, calls), isHooked: Symbol.for('storescope') in window }));
  };
  const [bare, hooked] = [await visit({ host: 'shop.example.org' }), await visit({})];
  expect([bare.isHooked, hooked.isHooked, bare.calls.length]).toEqual([false, true, 4]);
  expect(hooked.calls).toEqual(bare.calls);
});

test('a fault in the hook stays out of the app, and the panel says what happened', async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }));
    store.commit('add');
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  await panel.select('add');
  await tab.evaluate(() => {
    // The hook rounds each entry's time, and nothing else on this page rounds.
    const { round } = Math;
    Math.round = () => {
      throw new RangeError('No rounding');
    };
    store.commit('add');
    Math.round = round;
    store.commit('add');
  });
  await expect.poll(panel.alerts).toEqual([expect.stringContaining('RangeError: No rounding')]);
  expect([await tab.text(), await panel.status()]).toEqual(['{"n":3}', expect.stringContaining('has stopped')]);
  await expectQuiet(tab);
});
