import { expect } from '@playwright/test';
import { VUEX4, type Pair } from '../../test/pairs';
import type { Tab } from './driver';
import type { Panel } from './panel';
import type { AppOptions, Site } from './site';

export const REMOTE = { host: 'shop.example.org' };

/** Source text that makes a store holding `n`, and the global `add()`, which raises it. */
export function counterStore(pair: Pair, n = 0) {
  return pair.library === 'vuex'
    ? `const made = kit.vuex({ state: { n: ${n} }, mutations: { add: (state) => state.n++ } });
       const read = () => made.state.n;
       window.add = () => made.commit('add');`
    : `const made = kit.pinia();
       const use = Pinia.defineStore('counter', { state: () => ({ n: ${n} }), actions: { add() { this.n++ } } });
       const read = () => use(made).n;
       window.add = () => use(made).add();`;
}

/** Source text that mounts such a store, shows its number in `#view`, and adds once while the page loads. */
export const counterScript = (pair: Pair, n = 0) => `{ ${counterStore(pair, n)} kit.mount(made, read); add(); }`;

export function counterApp(
  site: Site,
  { pair = VUEX4, n = 0, ...options }: AppOptions & { pair?: Pair; n?: number } = {},
) {
  return site.app(pair, counterScript(pair, n), options);
}

/** Waits until the entry that is selected, which is the newest unless one was picked, raised the number to `n`. */
export async function expectCount(panel: Panel, n: number) {
  await expect.poll(panel.diff).toEqual([[expect.stringMatching(/\bn$/), String(n - 1), String(n)]]);
}

/** Whether the hook is in the page. */
export const hasHook = (evaluate: Tab['evaluate']) => evaluate(() => Symbol.for('storescope') in globalThis);

/** The text of the lines above the timeline. */
export const notices = (panel: Panel) => panel.text({ css: '.notices' });
