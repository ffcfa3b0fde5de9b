import { button, expect, PINIA, test, VUEX3, VUEX4 } from './support';
import { notePauses, SELECTED_ELEMENT, TOOLBOX } from './support/debugger';
import { shop } from './support/shop';

const items = (panel) => panel.texts({ role: 'treeitem' });

/** Picks an action from the menu of a row of a tree. */
async function act(panel, row: string, action: string) {
  await panel.click({ css: '.tree-key', text: row, nth: 0 });
  await panel.click({ role: 'button', name: 'Actions for this value', nth: 0 });
  await panel.click({ role: 'menuitem', name: action });
}

async function open(tab, site, pair, options = {}) {
  await tab.goto(await site.app(pair, shop, options));
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBeGreaterThan(0);
  return panel;
}

for (const pair of [VUEX3, PINIA]) {
  test.describe(pair.name, () => {
    test('runs getters on request, calls one, and watches another', async ({ tab, site }) => {
      const panel = await open(tab, site, pair, { build: 'production' });
      await panel.openTab('Getters');
      await expect.poll(() => items(panel)).toContain('cart/total: not evaluated');
      expect(await tab.evaluate('runs')).toBe(0);

      await panel.clickButton('Evaluate all');
      await expect
        .poll(() => items(panel))
        .toEqual(['cart/total: 5', expect.stringMatching(/^cart\/broken: new TypeError/), 'cart/byId: ƒ ()']);
      expect(await panel.details()).toContain(`Values for the app's state at #${await panel.currentEntry()}.`);

      await panel.clickButton('Call…');
      await panel.fill({ role: 'textbox', name: 'Arguments' }, '{');
      await panel.press('Enter');
      await expect.poll(panel.alerts).toHaveLength(1);
      await panel.fill({ role: 'textbox', name: 'Arguments' }, '1');
      await panel.press('Enter');
      await expect.poll(() => items(panel)).toContain('cart/byId(1): {id: 1, price: 5}');

      await act(panel, 'cart/total', 'Watch');
      await expect.poll(() => panel.attributes({ css: '.badge' }, 'data-text')).toContain('watched');
      await tab.evaluate('addItem(7)');
      await expect.poll(panel.details).toContain('It is now at #');
      await panel.openTab('Diff');
      await expect.poll(panel.diff).toContainEqual(['getters["cart/total"]', '5', '12']);

      await tab.reload();
      await expect.poll(() => tab.evaluate('runs')).toBe(1);
      await tab.evaluate('addItem(1)');
      await expect.poll(panel.diff).toContainEqual(['getters["cart/total"]', '5', '6']);
    });

    test('lists bindings, and reveals their component', async ({ chromiumTab: tab, site }) => {
      const panel = await open(tab, site, pair, { build: 'production' });
      await panel.openTab('Bindings');
      await panel.clickButton('Find bindings');
      await expect.poll(() => items(panel)).toEqual(['<CartView>.who: "Ada"', '<CartView>.total: 5']);
      expect(await panel.texts({ css: '.reading-title' })).toEqual([
        pair.library === 'vuex' ? 'cart.owner.name' : 'cart.owner',
        'Getter cart/total',
      ]);

      await panel.openTab('State');
      await act(panel, 'owner', 'Which components map this?');
      await expect.poll(() => items(panel)).toEqual(['<CartView>.who: "Ada"']);
      await act(panel, '.who', 'Reveal in Elements');
      await expect.poll(() => tab.devtools!.evaluate(SELECTED_ELEMENT)).toBe('cart');
      expect(await panel.alerts()).toEqual([]);
    });

    test("breaks once on a write and on a type, with the app's code on the stack", async ({
      chromiumTab: tab,
      site,
    }) => {
      let panel = await open(tab, site, pair);
      const pauses = await notePauses(tab);
      await panel.openTab('State');
      await act(panel, 'items', 'Break on next write');
      await expect.poll(() => panel.text({ role: 'note' })).toContain('will pause on the next write to cart.items.');
      await tab.evaluate('addItem(7), addItem(8)');
      await expect.poll(() => pauses).toEqual([expect.arrayContaining(['pushItem', 'addItem'])]);

      panel = await tab.openPanel();
      await expect.poll(() => panel.text({ role: 'note' })).not.toContain('will pause');
      await panel.select('cart/add');
      await panel.clickButton('Actions for this entry');
      await panel.click({ role: 'menuitem', name: 'Break on next of this type' });
      await act(panel, 'items', 'Break on next write');
      await panel.click({ ...button('Cancel'), nth: 1 });
      await expect.poll(() => panel.text({ role: 'note' })).not.toContain('write to');
      await tab.evaluate('addItem(9)');
      await expect.poll(() => pauses).toHaveLength(2);
      expect(pauses[1]).toContain('addItem');
      expect(pauses[1]).not.toContain('pushItem');
    });

    test('expands what is kept by reference, and hands values to the console', async ({ tab, site }) => {
      const panel = await open(tab, site, pair);
      await tab.evaluate('cart().chart.options.zoom = 2');
      await panel.openTab('State');
      await panel.click({ css: '.tree-key', text: 'chart' });
      await panel.click({ css: '.tree-key', text: 'options' });
      await expect.poll(panel.state).toEqual(expect.arrayContaining(['zoom: 2', 'canvas: <body>']));
      expect(await panel.attributes({ css: '.badge' }, 'data-text')).toContain('live value');

      await act(panel, 'owner', 'Send the value to the console');
      await expect.poll(() => tab.evaluate('window.temp1 === cart().owner')).toBe(true);
      expect(await panel.text({ css: 'body' })).toContain('The value is temp1 in the console');
      await panel.clickButton('More');
      await panel.click({ role: 'menuitem', text: 'to the console' });
      await expect.poll(() => tab.evaluate('window.temp2 === (window.store ?? pinia)')).toBe(true);
      expect(tab.console.filter(({ type }) => type === 'warning' || type === 'error')).toEqual([]);
    });
  });
}

test('says what a production build hides of bindings', async ({ tab, site }) => {
  const app = () => {
    const useCart = Pinia.defineStore('cart', { state: () => ({ n: 1 }) });
    const Inline = { setup: () => (useCart(), () => 'As <script setup> compiles for production') };
    kit.mount(kit.pinia(), { setup: () => Pinia.storeToRefs(useCart()), render: () => Vue.h(Inline) });
  };
  await tab.goto(await site.app(PINIA, app, { build: 'production' }));
  const panel = await tab.openPanel();
  await panel.openTab('Bindings');
  await panel.clickButton('Find bindings');

  await expect.poll(() => items(panel)).toEqual(['<Anonymous>.n: 1']);
  expect(await panel.details()).toContain('the stores and storeToRefs of 1 component cannot be listed');
});

test('reveals a component and breaks in Firefox', { tag: '@firefox' }, async ({ tab, site }) => {
  const toolbox = (code: string) => tab.session.chrome(`${TOOLBOX}.${code}`);
  const panel = await open(tab, site, VUEX4);
  await panel.openTab('State');
  await act(panel, 'items', 'Break on next write');
  await act(panel, 'owner', 'Which components map this?');
  await act(panel, '.who', 'Reveal in Elements');
  await expect.poll(() => toolbox('selection?.nodeFront?.id')).toBe('cart');

  await tab.evaluate('setTimeout(addItem, 0, 7)');
  await expect.poll(() => toolbox('threadFront.state')).toBe('paused');
  const names = await toolbox('threadFront.getFrames(0, 30).then(({ frames }) => frames.map((f) => f.displayName))');
  await toolbox('threadFront.resume().then(() => true)');
  expect(names).toEqual(expect.arrayContaining(['pushItem', 'addItem']));
});
