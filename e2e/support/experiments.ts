import { expect } from '@playwright/test';
import type { Pair } from '../../test/pairs';
import type { Tab, Target } from './driver';
import type { Panel } from './panel';
import type { Site } from './site';

/**
 * The same small store on either library. `run(type, …)` commits or calls an action, and the page shows the state.
 * With `release` 2 in its session storage, it is a later release with another shape of state.
 */
function counterApp() {
  const isLater = sessionStorage.getItem('release') === '2';
  const state = () => ({
    n: 1,
    on: false,
    user: { name: 'Ada', draft: 'x', ...(isLater && { theme: 'dark' }) },
    list: [1],
    tags: new Set(['a']),
    byId: new Map([[7, 'x']]),
  });
  const writes = {
    add: (s, by = 1, times = 1) => void (s.n += by * times),
    double: (s) => void (s.n *= 2),
    rename: (s, name) => void (s.user.name = name.trim()),
    both: (s) => void ((s.on = true), s.n++),
    forget: (s) => void kit.delete(s.user, 'draft'),
  };
  const slow = async (add, by) => {
    await new Promise((resolve) => setTimeout(resolve, 20));
    if (!by) throw new Error('Nothing to add');
    add(by);
    return { added: by };
  };
  const show = (s) => ({ ...s, tags: [...s.tags], byId: [...s.byId] });

  if (globalThis.Vuex) {
    const actions = { addLater: ({ commit }, by) => slow((by) => commit('add', by), by) };
    const store = kit.vuex({ strict: true, state, mutations: writes, actions });
    kit.mount(store, () => show(store.state));
    globalThis.run = store.commit;
    globalThis.useLazy = () => {
      store.registerModule('lazy', { state: () => ({ k: 0 }), mutations: { bump: (s) => s.k++ } });
      globalThis.lazy = { read: () => store.state.lazy.k, bump: () => store.commit('bump') };
    };
  } else {
    const pinia = kit.pinia();
    const method = (write) =>
      function (...args) {
        write(this, ...args);
      };
    const actions = Object.fromEntries(Object.entries(writes).map(([name, write]) => [name, method(write)]));
    actions.addLater = function (by) {
      return slow(this.add, by);
    };
    const useApp = Pinia.defineStore('app', { state, actions });
    kit.mount(pinia, () => show(useApp(pinia).$state));
    globalThis.run = (type, ...args) => useApp(pinia)[type](...args);
    globalThis.useLazy = () => {
      const store = Pinia.defineStore('lazy', { state: () => ({ k: 0 }) })(pinia);
      globalThis.lazy = { read: () => store.k, bump: () => store.k++ };
    };
  }
}

export const serveCounter = (site: Site, pair: Pair) => site.app(pair, counterApp);
export const textbox = (name: string): Target => ({ role: 'textbox', name });
export const TYPE: Target = { role: 'combobox', name: 'Type' };

/** Opens the counter at `url` and its panel, after the page has run `script`. */
export async function openCounter(tab: Tab, url: string, script = '') {
  await tab.goto(url);
  await tab.evaluate(script || '0');
  const panel = await tab.openPanel();
  await expect.poll(panel.entryCount).toBeGreaterThan(0);
  const shown = async () => JSON.parse((await tab.text()) ?? '{}');
  return { panel, shows: (state: object) => expect.poll(shown).toMatchObject(state), shown, ...menus(panel) };
}

function menus(panel: Panel) {
  const choose = async (menu: string, name: string) => {
    await panel.click({ role: 'button', name: menu });
    await panel.click({ css: '[role^=menuitem]', text: name });
  };
  return {
    choose,
    notes: () => panel.text({ role: 'note' }),
    async onEntry(which: number | string, action: string) {
      await panel.select(which);
      await choose('Actions for this entry', action);
    },
  };
}
