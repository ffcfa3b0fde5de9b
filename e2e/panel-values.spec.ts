import { button, expect, expectDiff, test, VUEX3, VUEX4 } from './support';

const TREE = { role: 'tree', name: 'State' };
const TABLE = { role: 'table', name: 'Changes' };
const item = (text: string, within = TREE) => ({ role: 'treeitem', text, within, nth: -1 });
const menuItem = (name: string) => ({ role: 'menuitem', name });

/** Commits each function as a mutation of its own, on a store with this state. */
const appWith = (state: () => unknown, ...writes: ((state) => unknown)[]) => `
  const store = kit.vuex({ state: (${state})(), mutations: { write: (state, change) => change(state) } });
  kit.mount(store, () => 0);
  for (const change of [${writes}]) store.commit('write', change);`;

/** Keeps what the panel copies, or refuses it as a browser may. */
function replaceClipboard(isAllowed: boolean) {
  navigator.clipboard.writeText = async (text) => {
    if (!isAllowed) throw new DOMException('Denied', 'NotAllowedError');
    window.copied = text;
  };
  document.execCommand = () => false;
}

test('the tree shows every kind of value as JavaScript', { tag: '@both' }, async ({ tab, site }) => {
  const state = () => {
    const sparse = [1];
    sparse[2] = 3;
    const ring = {};
    ring.self = ring;
    class Point {
      x = 1;
    }
    return {
      all: {
        ...JSON.parse('{"__proto__": 1, "a.b": 2}'),
        big: 2n ** 70n,
        nan: NaN,
        zero: -0,
        missing: undefined,
        symbol: Symbol('s'),
        date: new Date(0),
        pattern: /a+/g,
        error: new TypeError('No'),
        map: new Map([
          [1, 'a'],
          ['1', 'b'],
        ]),
        set: new Set([1]),
        point: new Point(),
        sparse,
        ring,
        node: document.body,
      },
    };
  };
  await tab.goto(await site.app(VUEX4, appWith(state)));
  const panel = await tab.openPanel();
  await panel.openTab('State');
  await expect
    .poll(async () => (await panel.state()).slice(1))
    .toEqual([
      '__proto__: 1',
      '"a.b": 2',
      'big: 1180591620717411303424n',
      'nan: NaN',
      'zero: -0',
      'missing: undefined',
      'symbol: Symbol(s)',
      'date: new Date("1970-01-01T00:00:00.000Z")',
      'pattern: /a+/g',
      'error: new TypeError("No")',
      'map: new Map([[1, "a"], ["1", "b"]])',
      'set: new Set([1])',
      'point: Point {x: 1}',
      'sparse: [1, , 3]',
      'ring: {self: [Circular]}',
      'node: <body>',
    ]);
});

test('the diff reads as a person would draw it', async ({ tab, site }) => {
  const app = appWith(
    () => ({ rows: [1, 2, 3].map((id) => ({ id, n: 0 })), text: `${'a '.repeat(2_500_000)}old end` }),
    (state) => (state.rows = state.rows.map(({ id }) => ({ id, n: id === 2 ? 5 : 0 }))),
    (state) => state.rows.unshift({ id: 0, n: 0 }),
    (state) => state.rows.push(state.rows.shift()),
    (state) => (state.text = state.text.replace('old', 'new')),
  );
  await tab.goto(await site.app(VUEX4, app));
  const panel = await tab.openPanel();

  await expectDiff(panel, 1, [['rows[1].n', '0', '5']]);
  await expectDiff(panel, 2, [['rows[0]', '—', '{id: 0, n: 0}']]);
  await panel.click({ ...button('Expand'), within: TABLE });
  await expect
    .poll(async () => (await panel.diff()).slice(1))
    .toEqual([
      ['rows[0].id', '—', '0'],
      ['rows[0].n', '—', '0'],
    ]);
  await panel.select(3);
  await expect.poll(panel.details).toContain('reordered, 1 move');

  await panel.select(4);
  await expect.poll(() => panel.texts({ css: 'mark' })).toEqual(['old', 'new']);
  expect((await panel.details()).length).toBeLessThan(300);
  await panel.evaluate(replaceClipboard, true);
  await panel.press('.', { role: 'row', within: TABLE, nth: 1 });
  await panel.click(menuItem('Copy value'));
  await expect.poll(() => panel.evaluate(() => window.copied?.length)).toBe(5_000_007);
});

test('a huge diff is virtualised, and reaches its last row', { tag: '@both' }, async ({ tab, site }) => {
  const app = appWith(
    () => ({ rows: Array.from({ length: 10_000 }, (_, id) => ({ id, n: 0 })) }),
    (state) => state.rows.forEach((row) => row.n++),
  );
  await tab.goto(await site.app(VUEX4, app, { build: 'production' }));
  const panel = await tab.openPanel();
  await expect.poll(() => panel.attributes(TABLE, 'aria-rowcount')).toEqual(['10001']);
  expect((await panel.diff()).length).toBeLessThan(100);
  await panel.press('End', { role: 'row', within: TABLE, nth: 1 });
  await expect.poll(async () => (await panel.diff()).at(-1)).toEqual(['rows[9999].n', '0', '1']);

  await panel.press('.');
  await panel.click(menuItem('Show in State'));
  await expect
    .poll(() => panel.texts({ css: '[aria-selected=true][data-change=changed]', within: TREE }))
    .toEqual(['n: 1']);
  await panel.press('ArrowLeft');
  await panel.press('ArrowLeft');
  await panel.press('ArrowLeft');
  await expect.poll(() => panel.texts({ css: '[aria-selected=true]', within: TREE })).toEqual(['[9900 … 9999]']);
});

test('a write that Vue missed has its remedy, and one that threw has its error', async ({ tab, site }) => {
  const app = appWith(
    () => ({ user: {}, n: 0 }),
    (state) => (state.user.name = 'Ada'),
  );
  await tab.goto(await site.app(VUEX3, app));
  const panel = await tab.openPanel();
  await expect.poll(panel.details).toContain('Vue did not notice this write');
  expect(await panel.attributes({ css: '[title]', text: 'did not notice', within: TABLE }, 'title')).toEqual([
    expect.stringContaining('Vue.set'),
  ]);

  await tab.evaluate(
    `try { store.commit('write', (state) => { state.n++; throw new RangeError('Too far'); }) } catch {}`,
  );
  await expect.poll(panel.diff).toEqual([['n', '0', '1']]);
  expect(await panel.details()).toContain('RangeError: Too far');
  await panel.openTab('Payload');
  await expect.poll(() => panel.text({ role: 'tree', name: 'Error' })).toContain('message: "Too far"');
});

test('the tree searches, pins, expands, copies and marks modules', { tag: '@both' }, async ({ tab, site }) => {
  const url = await site.app(VUEX4, () => {
    const address = { state: { town: 'Graz', zip: { code: 8010 } }, namespaced: true };
    const store = kit.vuex({
      state: { rows: Array.from({ length: 5000 }, (_, id) => ({ name: `row ${id}` })) },
      modules: { user: { modules: { address } } },
      mutations: { move: (state) => (state.user.address.town = 'Linz') },
    });
    kit.mount(store, () => 0);
  });
  await tab.goto(url);
  const panel = await tab.openPanel();
  const search = (text) => panel.fill({ role: 'searchbox', name: 'Search state' }, text);
  const keys = async () => (await panel.state()).map((text) => text.split(':')[0]);
  const pinned = () => panel.texts({ role: 'treeitem', within: { role: 'tree', name: 'Pinned' } });
  const choose = async (text, action) => {
    await panel.press('.', item(text));
    await panel.click(menuItem(action));
  };
  await panel.openTab('State');
  await expect
    .poll(() => panel.attributes({ css: '.module-badge' }, 'data-text'))
    .toEqual(['module', 'module address/']);

  await search('ROW 4321');
  await expect.poll(keys).toEqual(['rows', '4321', 'name']);
  await panel.evaluate(replaceClipboard, true);
  await choose('name:', 'Copy path');
  await expect.poll(() => panel.evaluate(() => window.copied)).toBe('rows[4321].name');
  await search('nowhere');
  await expect.poll(panel.details).toContain('No key or value matches');
  await search('');
  await expect.poll(keys).toEqual(['rows', 'user', 'address']);

  await choose('address:', 'Expand all');
  await expect.poll(keys).toEqual(['rows', 'user', 'address', 'town', 'zip', 'code']);
  await choose('town:', 'Pin');
  await tab.evaluate(() => store.commit('move'));
  await expect.poll(pinned).toEqual([expect.stringContaining('user.address.town: "Linz"')]);
  expect(await panel.texts({ css: '[data-change=changed]', within: TREE })).toEqual(['town: "Linz"']);
  await panel.clickButton('Collapse all');
  await expect.poll(keys).toEqual(['rows', 'user']);
  await panel.clickButton('Show what changed');
  await expect.poll(keys).toEqual(['rows', 'user', 'address', 'town', 'zip']);
  await tab.reload();
  await expect.poll(pinned).toEqual([expect.stringContaining('user.address.town: "Graz"')]);
});

test('a copy that the browser refuses is not called done', async ({ tab, site }) => {
  await tab.goto(
    await site.app(
      VUEX4,
      appWith(() => ({ n: 1 })),
    ),
  );
  const panel = await tab.openPanel();
  await panel.openTab('State');
  const copy = async () => {
    await panel.press('.', item('n: 1'));
    await panel.click(menuItem('Copy value'));
  };
  await copy();
  await expect.poll(() => panel.text({ css: 'body' })).toContain('Copied');
  await panel.evaluate(replaceClipboard, false);
  await copy();
  await expect.poll(panel.alerts).toEqual([expect.stringContaining('clipboard')]);
  expect(await panel.text({ css: 'body' })).not.toContain('Copied');
});

test('a large state comes in behind a progress bar, with the timeline there first', async ({ tab, site }) => {
  const app = appWith(
    () => ({ n: 0, rows: Array.from({ length: 100_000 }, (_, id) => ({ id, tags: [id], owner: { id } })) }),
    (state) => state.n++,
  );
  await tab.goto(await site.page(''));
  const panel = await tab.openPanel();
  await panel.evaluate(() => {
    new MutationObserver(() => {
      if (document.querySelector('[role=progressbar]'))
        window.rowsUnderBar ??= document.querySelectorAll('[data-entry]').length;
    }).observe(document.body, { subtree: true, childList: true });
  });
  await tab.goto(await site.app(VUEX4, app, { build: 'production' }));
  await expect.poll(() => panel.evaluate(() => window.rowsUnderBar), { timeout: 60_000 }).toBeGreaterThan(0);
  await expect.poll(() => panel.texts({ role: 'progressbar' }), { timeout: 60_000 }).toEqual([]);
  await expect.poll(panel.diff).toEqual([['n', '0', '1']]);
});
