import { button, expect, PINIA, test } from './support';
import { openCounter, textbox } from './support/experiments';

function privateApp() {
  const pinia = kit.pinia();
  const useStore = Pinia.defineStore('s', () => {
    const hidden = Vue.ref(0);
    return { n: Vue.computed(() => hidden.value), set: (value) => (hidden.value = value) };
  });
  kit.mount(pinia, () => ({ n: useStore(pinia).n, keys: Reflect.ownKeys(Vue.toRaw(useStore(pinia).$state)).length }));
  globalThis.s = useStore(pinia);
}

test('edits, saves and keeps private state', async ({ tab, site }) => {
  const { panel, shows, choose } = await openCounter(tab, await site.app(PINIA, privateApp), 's.set(2)');
  await panel.openTab('State');
  await panel.click({ role: 'treeitem', text: 's:' });
  await panel.press('ArrowRight');
  await panel.doubleClick({ role: 'treeitem', text: '#n: 2', nth: -1 });
  await panel.fill(textbox('Value'), '5');
  await panel.press('Enter', textbox('Value'));
  await shows({ n: 5, keys: 0 });

  await choose('More', 'Saved states');
  await panel.fill({ css: '#saved-name' }, 'Five');
  await panel.clickButton('Save');
  await expect.poll(() => panel.texts(button('Put back Five'))).toHaveLength(1);
  await tab.evaluate('s.set(6)');
  await shows({ n: 6 });
  await panel.clickButton('Put back Five');
  await shows({ n: 5, keys: 0 });

  await panel.clickButton('Keep state on reload');
  await expect.poll(() => panel.attributes(button('Keep state on reload'), 'aria-pressed')).toEqual(['true']);
  await tab.reload();
  await expect.poll(panel.rowTexts).toContainEqual(expect.stringContaining('State kept on reload'));
  await shows({ n: 5, keys: 0 });
  expect(tab.errors).toEqual([]);
});
