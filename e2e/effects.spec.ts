// The Effects tab, the user's act, and the names that the timeline gives to direct writes.
import { PINIA_ON_VUE32 } from '../test/pairs';
import { expect, expectQuiet, expectTimeline, PINIA, test, TIMELINE, VUEX3 } from './support';
import { effectsOf } from './support/effects';

function shop() {
  const state = () => ({ items: [{ name: 'Sencha' }], count: 0, seen: 0, note: '' });
  const writes = {
    add: (own) => own.count++,
    reload: (own) => (own.items = JSON.parse(JSON.stringify(own.items))),
    see: (own) => own.seen++,
    setNote: (own, note) => (own.note = note),
  };
  const later = () => new Promise((resolve) => setTimeout(resolve));
  let own, write, addLater;
  if (window.Vuex) {
    const actions = { addLater: ({ commit }) => later().then(() => commit('add')) };
    const store = kit.vuex({ state, mutations: writes, actions });
    [own, write, addLater] = [() => store.state, store.commit, () => store.dispatch('addLater')];
  } else {
    const actions = {
      async addLater() {
        await later();
        this.count++;
      },
    };
    for (const [name, run] of Object.entries(writes)) {
      actions[name] = function (payload) {
        run(this, payload);
      };
    }
    own = Pinia.defineStore('s', { state, actions });
    [write, addLater] = [(name, payload) => own()[name](payload), () => own().addLater()];
    kit.pinia();
  }
  const computed = { own: () => own() };
  const Digit = { name: 'Digit', props: ['n'], template: '<b id="digit">{{ n }}</b>' };
  const CartBadge = {
    name: 'CartBadge',
    components: { Digit },
    computed,
    created() {
      this.$watch(
        () => own().count,
        () => write('see'),
      );
    },
    template: '<p id="badge"><Digit :n="own.count" /></p>',
  };
  const ItemList = { name: 'ItemList', computed, template: '<p>{{ own.items }}</p>' };
  kit.mount(window.store ?? pinia, {
    components: { CartBadge, ItemList },
    methods: { write, addLater },
    template: `<div><CartBadge /><ItemList />
      <button id="add" @click="write('add')"><span aria-hidden="true">+</span> <span>Add to cart</span></button>
      <button id="later" aria-label="Add later" @click="addLater()">…</button>
      <a id="reload" href="#" @click.prevent="write('reload')">Reload</a>
      <form aria-label="Notes" @submit.prevent="write('setNote', 'sent')">
        <label>Note <textarea id="note" @keydown="write('setNote', 'key')" @input="write('setNote', 'input')">draft</textarea></label>
        <input id="send" type="submit" value="Send">
      </form></div>`,
  });
}

async function open(tab, site, pair, build = 'development') {
  await tab.goto(await site.app(pair, shop, { build }));
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBeGreaterThan(0);
  return panel;
}

for (const [pair, build, prefix] of [
  [PINIA, 'production', 's.'],
  [VUEX3, 'development', ''],
]) {
  test(`${pair.name} leads from a click through the write to the renders`, { tag: '@both' }, async ({ tab, site }) => {
    const panel = await open(tab, site, pair, build);
    await tab.click('#add span + span');
    const added = await panel.select('add');
    await panel.openTab('Effects');
    await expect
      .poll(effectsOf(panel))
      .toEqual([`watcher in CartBadge: ${prefix}count`, `CartBadge: ${prefix}count`, '> Digit: followed its parent']);
    await panel.openTab('Trace');
    await expect.poll(panel.details).toMatch(/click on button "Add to cart" ?Route ?\/page-\d+\.html/);
    await panel.select('see');
    await expect
      .poll(panel.details)
      .toMatch(new RegExp(`Origin ?watcher in CartBadge, which ran for \\S*add #${added}`));

    await tab.click('#later');
    await expect.poll(() => tab.text('#digit')).toBe('2');
    const action = await panel.select('addLater');
    await panel.select(action + 2);
    await expect.poll(panel.details).toMatch(/click on button "Add later", which started \S*addLater/);
    await panel.select(action);
    await panel.openTab('Effects');
    await expect.poll(effectsOf(panel)).toContain(`CartBadge: ${prefix}count`);

    await tab.click('#reload');
    await panel.select('needless render');
    await expect.poll(panel.details).toContain('Needless render. This entry re-rendered');
    expect(await effectsOf(panel)()).toEqual([`ItemList: ${prefix}items`]);
    await panel.filter('renders:CartBadge');
    await expect.poll(async () => (await panel.rows()).map(({ entry }) => entry)).toEqual([added, action + 1]);
    expectQuiet(tab);
  });
}

test('names a key and a submit, and keeps nothing that was typed', async ({ chromiumTab: tab, site }) => {
  const panel = await open(tab, site, PINIA);
  await tab.page.press('#note', 'q');
  await tab.page.press('#note', 'Escape');
  await tab.click('#send');
  await tab.evaluate('document.querySelector("#reload").click()');
  await panel.openTab('Trace');
  for (const [index, act] of [
    'key on textbox "Note"',
    'input on textbox "Note"',
    'key Escape on textbox "Note"',
    'submit on form "Notes" with button "Send"',
    'click on link "Reload", sent by a script',
  ].entries()) {
    await panel.select(2 + index);
    await expect.poll(() => panel.text({ css: '.entry-context dd', nth: 0 })).toBe(act);
  }
});

test('outlines the component that is pointed at, reveals it, and ranks by render time', async ({
  chromiumTab: tab,
  site,
}) => {
  const panel = await open(tab, site, PINIA);
  await tab.click('#add');
  await panel.select('s/add');
  await panel.openTab('Effects');
  const html = await tab.page.content();
  const outlined = () => tab.evaluate(() => document.getAnimations().map(({ effect }) => effect.target.id));
  const row = panel.frame.getByRole('row').filter({ hasText: 'Digit' });
  await row.hover();
  await expect.poll(outlined).toEqual(['digit']);
  await expect(tab.page.locator('#digit')).toHaveCSS('outline-style', 'solid');
  expect(await tab.page.content()).toBe(html);
  await panel.frame.getByRole('tab', { name: 'Stats' }).hover();
  await expect.poll(outlined).toEqual([]);

  // A loop over the clock takes this long on any machine, and nothing else comes near it.
  await tab.evaluate(() => {
    const toJSON = () => {
      for (const end = performance.now() + 400; performance.now() < end;);
    };
    pinia._s.get('s').$patch({ items: [{ toJSON }] });
  });
  await panel.openTab('Stats');
  await panel.clickButton('Render');
  await expect.poll(() => panel.text({ css: '[aria-label=Types] tbody tr', nth: 0 })).toContain('s/$patch');

  await panel.openTab('Effects');
  await row.getByRole('button', { name: 'Reveal in Elements' }).click();
  await expect(tab.devtools.locator('.elements-tree-outline li.selected')).toContainText('digit');
});

test('says why an entry has no effects', async ({ tab, site }) => {
  await tab.goto(await site.app(PINIA, shop));
  await tab.click('#add');
  const panel = await tab.openPanel();
  await panel.select('s/add');
  await panel.openTab('Effects');
  await expect.poll(panel.details).toContain('Not recorded');

  await tab.goto(await site.app(PINIA_ON_VUE32, shop));
  await tab.click('#add');
  await expect.poll(panel.details).toContain('Effects need Vue 3.5 or later, or Vue 2.6 or 2.7.');
});

test('reads well when an app has many stores and direct writes', { tag: '@both' }, async ({ tab, site }) => {
  const app = () => {
    kit.mount(kit.pinia(), () => 0);
    for (let index = 0; index < 30; index++) Pinia.defineStore(`store${index}`, { state: () => ({}) })();
    const cart = Pinia.defineStore('cart', () => {
      const [items, total, note] = [Vue.ref([]), Vue.ref(0), Vue.ref('')];
      Vue.watch(note, () => total.value++);
      async function load() {
        await new Promise((resolve) => setTimeout(resolve));
        items.value.push('Sencha');
      }
      return { items, total, note, load };
    })();
    function writeNote() {
      cart.note = 'Quickly';
    }
    window.start = () => cart.load().then(() => void setTimeout(writeNote));
  };
  await tab.goto(await site.app(PINIA, app));
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBe(2);
  await tab.evaluate('start()');
  await expectTimeline(panel, [
    ['base'],
    ['module', '31 stores created'],
    ['action', 'cart/load'],
    ['change', 'cart/load continued, inferred #32 + cart.items[0]', 32],
    ['change', 'writeNote cart.note'],
    ['change', 'watcher after #34 cart.total'],
  ]);

  await panel.filter('cart/load');
  await expect.poll(panel.kinds).toEqual(['action', 'change']);
  await panel.filter('store2');
  await expect.poll(panel.entryCount).toBe(11);
  await panel.filter('');
  await panel.select('31 stores created');
  await panel.press('ArrowRight', TIMELINE);
  await expect.poll(panel.entryCount).toBe(36);
});
