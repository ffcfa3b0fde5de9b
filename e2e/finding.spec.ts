import { createRequire } from 'node:module';
import { expect, PINIA, test, VUEX3, VUEX4 } from './support';

const MAP_FIELDS = createRequire(import.meta.url).resolve('vuex-map-fields');
const VALUES = { css: 'section[aria-label="Values of the path"]' };
const menuItem = (text) => ({ css: '[role^=menuitem]', text });
const listed = (panel) => async () => (await panel.rows()).map((row) => row.entry);
const values = (panel) => () => panel.texts({ css: 'li', within: VALUES });
const table = (panel, name) => () =>
  panel.evaluate(
    (label) =>
      [...document.querySelectorAll(`table[aria-label="${label}"] tbody tr`)].map((row) =>
        [...row.children].map((cell) => cell.textContent.trim()),
      ),
    name,
  );

/** The same history in either library, under the key `game`. `run(name, payload)` adds to it. */
function game() {
  const state = () => ({ rows: [1, 2].map((id) => ({ id, score: 0 })), ticks: 0 });
  const writes = {
    score: (state, { id, by }) => void (state.rows.find((row) => row.id === id).score += by),
    reverse: (state) => void state.rows.reverse(),
    reload: (state) => void (state.rows = state.rows.map((row) => ({ ...row }))),
    tick: (state) => void state.ticks++,
  };
  if (window.Vuex) {
    kit.mount(kit.vuex({ modules: { game: { namespaced: true, state, mutations: writes } } }), () => 0);
    window.run = (name, payload) => store.commit(`game/${name}`, payload);
  } else {
    const actions = {};
    for (const name in writes) {
      actions[name] = function (payload) {
        writes[name](this, payload);
      };
    }
    kit.mount(kit.pinia(), () => 0);
    const store = Pinia.defineStore('game', { state, actions })();
    window.run = (name, payload) => store[name](payload);
  }
  run('score', { id: 2, by: 5 });
  run('tick');
  run('reload');
  run('reverse');
  run('score', { id: 2, by: 30 });
  run('score', { id: 1, by: 7 });
  run('tick');
}

async function openGame(tab, site, pair) {
  await tab.goto(await site.app(pair, game));
  const panel = await tab.openPanel();
  // Pinia has one more entry before them, for the store's creation.
  const offset = pair.library === 'pinia' ? 1 : 0;
  await expect.poll(panel.entryCount).toBe(8 + offset);
  return { panel, numbers: (...list) => list.map((number) => number + offset) };
}

for (const [pair, tag] of [
  [VUEX3, '@both'],
  [PINIA, []],
]) {
  test(`finds who changed a value, and follows its object, in ${pair.name}`, { tag }, async ({ tab, site }) => {
    const { panel, numbers } = await openGame(tab, site, pair);
    const created = pair.library === 'pinia' ? { entries: [1], values: ['—'] } : { entries: [], values: [] };
    await panel.select(numbers(5)[0]);
    await panel.click({ role: 'row', text: 'game.rows[0].score' });
    await panel.clickButton('Who changed this?');

    await expect.poll(listed(panel)).toEqual([...created.entries, ...numbers(4, 5)]);
    await expect.poll(values(panel)).toEqual([...created.values, '0', '5', '35']);
    expect((await panel.rowTexts()).at(-1)).toContain('5 → 35');

    await panel.click({ role: 'button', name: 'Follow this object', within: VALUES });
    await expect.poll(listed(panel)).toEqual([...created.entries, ...numbers(1, 5)]);
    await tab.evaluate(() => [run('reverse'), run('score', { id: 2, by: 1 })]);
    await expect.poll(values(panel)).toEqual([...created.values, '0', '5', '35', '36']);
    await panel.click({ role: 'button', name: '36', within: VALUES });
    await expect.poll(panel.selectedEntry).toBe(numbers(9)[0]);
    expect(await panel.text(VALUES)).toContain('at game.rows[1].score');
  });

  test(`plots a pinned number, and has stats, in ${pair.name}`, async ({ tab, site }) => {
    const { panel, numbers } = await openGame(tab, site, pair);
    await panel.openTab('State');
    await panel.click({ role: 'treeitem', text: 'ticks: 2', nth: 1 });
    await panel.press('.');
    await panel.click(menuItem('Pin'));
    const plot = () => panel.attributes({ css: '[role=tabpanel] [role=img]' }, 'aria-label');
    await expect.poll(plot).toEqual(['Plot of game.ticks: lowest 0, highest 2']);
    await tab.evaluate(() => run('tick'));
    await expect.poll(plot).toEqual(['Plot of game.ticks: lowest 0, highest 3']);

    await panel.openTab('Stats');
    const types = async () => (await table(panel, 'Types')()).map((row) => [row[0], row[1], row[5]]);
    await expect.poll(types).toContainEqual(['game/reload', '1', '1']);
    expect((await table(panel, 'Types')())[0]).toEqual([
      'game/score',
      '3',
      ...Array(3).fill(expect.stringMatching(/ms$/)),
      '0',
      // The renders were before the panel came.
      '—',
    ]);
    const branches = async () => (await table(panel, 'Largest branches')()).map((row) => row.slice(0, 2));
    await expect.poll(branches).toEqual([
      ['game', '9'],
      ['game.rows', '7'],
      ['game.ticks', '1'],
    ]);
    await panel.click({ role: 'button', name: '1', within: { role: 'table', name: 'Types' } });
    await expect.poll(listed(panel)).toEqual(numbers(3));
  });
}

test('answers on an imported recording, with no page', async ({ chromiumTab: tab, site }) => {
  const { panel } = await openGame(tab, site, VUEX4);
  const [download] = await Promise.all([tab.devtools.waitForEvent('download'), panel.clickButton('Export')]);
  await tab.goto(site.page(''));
  await expect.poll(panel.stores).toEqual([]);
  await panel.upload(await download.path());
  await expect.poll(panel.entryCount).toBe(8);

  await panel.filter('path:game.rows[id=2].score');
  await expect.poll(listed(panel)).toEqual([1, 5]);
  await expect.poll(values(panel)).toEqual(['0', '5', '35']);
  await panel.openTab('Stats');
  await expect.poll(async () => (await table(panel, 'Types')()).map((row) => row[1])).toEqual(['3', '2', '1', '1']);
  expect(await panel.attributes({ css: '[role=img]' }, 'aria-label')).toEqual([
    expect.stringMatching(/^Activity: 7 entries/),
    'Plot of game.rows[id=2].score: lowest 0, highest 35',
  ]);
});

test('filters, helps, and remembers the filter and mutes for the site', async ({ tab, site }) => {
  const { panel } = await openGame(tab, site, VUEX4);
  for (const [text, expected] of [
    ['score 30', [5]],
    ['/tick$|^game.re/ -reload', [2, 4, 7]],
    ['kind:base', [0]],
    ['path:game.rows', [1, 4, 5, 6]],
    ['tick /(/', [2, 7]],
  ]) {
    await panel.filter(text);
    await expect.poll(listed(panel)).toEqual(expected);
  }
  expect(await panel.text({ role: 'main' })).toContain('/(/ is not a valid regular expression');
  await panel.clickButton('Filter help');
  await expect.poll(() => panel.text({ role: 'dialog' })).toContain('path:rows[3].score');
  await panel.press('Escape');

  await panel.filter('-reverse');
  await panel.select(2);
  await panel.press('.');
  await panel.click(menuItem('Mute this type'));
  await expect.poll(listed(panel)).toEqual([0, 1, 3, 5, 6]);

  await tab.closeDevtools();
  await tab.reload();
  const reopened = await tab.openPanel();
  await expect.poll(listed(reopened)).toEqual([0, 1, 3, 5, 6]);
  await reopened.filter('path:game.ticks');
  await expect.poll(listed(reopened)).toEqual([2, 7]);
  await reopened.filter('-reverse');
  await tab.goto(await site.app(VUEX4, game, { host: 'other.localhost' }));
  await expect.poll(listed(reopened)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  await tab.back();
  await reopened.clickButton('Muted types');
  await reopened.click(menuItem('Unmute game/tick'));
  await expect.poll(listed(reopened)).toEqual([0, 1, 2, 3, 5, 6, 7]);
});

test('names the fields of a form, and folds typing on request', async ({ tab, site }) => {
  const app = () => {
    const { createHelpers, getField, mapFields, mapMultiRowFields, updateField } = window['vuex-map-fields'];
    const custom = createHelpers({ getterType: 'getAccount', mutationType: 'setAccount' });
    const store = kit.vuex({
      state: { user: { town: '' }, phones: [{ number: '' }] },
      getters: { getField },
      mutations: { updateField },
      modules: {
        billing: {
          namespaced: true,
          state: { account: { iban: '' } },
          getters: { getAccount: (state) => getField(state.account) },
          mutations: { setAccount: (state, field) => updateField(state.account, field) },
        },
      },
    });
    const computed = {
      ...mapFields(['user.town']),
      ...mapMultiRowFields(['phones']),
      ...custom.mapFields('billing', ['iban']),
    };
    const form = kit.mount(store, { computed, render: (h) => h('p') });
    for (const text of ['G', 'Gr', 'Gra', 'Graz']) form.town = text;
    form.phones[0].number = '0316';
    form.iban = 'AT';
  };
  await tab.goto(await site.app(VUEX3, app, { scripts: [MAP_FIELDS] }));
  const panel = await tab.openPanel();
  await expect
    .poll(async () => (await panel.rowTexts()).slice(4))
    .toEqual([
      expect.stringContaining('updateField user.town = "Graz"'),
      expect.stringContaining('updateField phones[0].number = "0316"'),
      expect.stringContaining('billing/setAccount iban = "AT"'),
    ]);

  await panel.clickButton('More');
  await panel.click(menuItem('Fold runs'));
  await expect.poll(listed(panel)).toEqual([0, 4, 5, 6]);
  await panel.click({ css: '[data-entry] .badge', text: '×4' });
  await expect.poll(listed(panel)).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

test('draws overlapping actions as bars, and narrows to a brushed time', async ({ chromiumTab: tab, site }) => {
  const app = () => {
    const pause = (time) => new Promise((resolve) => setTimeout(resolve, time));
    const actions = { wait: (context, gate) => gate.then(() => context.commit('add')) };
    kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ }, actions }));
    // The pause outlasts all before it, so the middle of the strip lies inside it on any machine.
    const gate = Promise.resolve().then(() => pause(performance.now() * 2 + 200));
    window.done = Promise.all([store.dispatch('wait', gate), store.dispatch('wait', gate)]);
  };
  await tab.goto(await site.app(VUEX4, app));
  const panel = await tab.openPanel();
  await expect.poll(listed(panel)).toEqual([0, 1, 2, 3, 4]);
  const bars = panel.frame.locator('.activity-bar');
  const [first, second] = [await bars.nth(0).boundingBox(), await bars.nth(1).boundingBox()];
  expect(second.y).toBeGreaterThan(first.y);
  await bars.nth(1).click();
  await expect.poll(panel.selectedEntry).toBe(2);

  const strip = await panel.frame.getByRole('img', { name: /^Activity: 4 entries/ }).boundingBox();
  const { mouse } = tab.devtools;
  await mouse.move(strip.x + strip.width / 2, strip.y + 5);
  await mouse.down();
  await mouse.move(strip.x + strip.width - 10, strip.y + 5, { steps: 3 });
  await mouse.up();
  await expect.poll(listed(panel)).toEqual([3, 4]);
  await panel.click({ css: 'button[aria-label$="show all times"]' });
  await expect.poll(listed(panel)).toEqual([0, 1, 2, 3, 4]);
});
