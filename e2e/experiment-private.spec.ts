import { button, expect, PINIA, test } from './support';
import { openCounter, textbox } from './support/experiments';

function privateApp() {
  const pinia = kit.pinia();
  const useStore = Pinia.defineStore('s', () => {
    const hidden = Vue.ref(0);
    return { n: Vue.computed(() => hidden.value), set: (value) => (hidden.value = value) };
  });
  const isShown = (globalThis.isShown = Vue.ref(false));
  const keysOf = ({ $state }) => Reflect.ownKeys(Vue.toRaw($state)).length;
  kit.mount(pinia, () => ({ keys: keysOf(useStore(pinia)), n: isShown.value && useStore(pinia).n }));
  globalThis.s = useStore(pinia);
}

test('edits, saves and keeps private state', async ({ tab, site }) => {
  const { panel, shows, choose, notes } = await openCounter(
    tab,
    await site.app(PINIA, privateApp),
    's.n; s.set(2); isShown.value = true',
  );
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
  await expect.poll(notes).toContain('s.#n waits until a getter reads it');
  await tab.evaluate('isShown.value = true');
  await shows({ n: 5, keys: 0 });
  expect(tab.errors).toEqual([]);
});
