import { join } from 'node:path';
import type { Pair } from '../../test/pairs';
import { expect, test } from '.';
import type { Tab } from './driver';
import type { Panel } from './panel';
import { ROOT } from './paths';
import type { AppOptions } from './site';

const installed = (...files: string[]) => files.map((file) => join(ROOT, 'node_modules', file));

/** Classic scripts of the libraries through which apps reach the world. */
export const LIBRARIES = {
  axios: installed('axios/dist/axios.js'),
  lodash: installed('lodash/lodash.js'),
  socketIo: installed('socket.io-client/dist/socket.io.js'),
  keyval: installed('idb-keyval/dist/umd.js'),
  vueUse: installed('@vueuse/shared/dist/index.iife.js', '@vueuse/core/dist/index.iife.js'),
  piniaPersisted: installed('pinia-plugin-persistedstate/dist/index.iife.js'),
  vuexPersisted: installed('vuex-persistedstate/dist/vuex-persistedstate.umd.js'),
};

/** Runs in the page. `make(state)` mounts a store of either library, and leaves `state`, `set` and `watch` behind. */
export function defineMake() {
  window.make = (initial) => {
    if (window.Vuex) {
      kit.mount(kit.vuex({ state: initial, mutations: { set: (own, values) => Object.assign(own, values) } }));
      Object.assign(window, { state: store.state, set: (values) => store.commit('set', values) });
    } else {
      const use = Pinia.defineStore('s', { state: () => initial });
      kit.mount(kit.pinia(), () => use().$state);
      Object.assign(window, { store: use(), state: use().$state, set: (values) => use().$patch(values) });
    }
    window.watch = (key, callback) => Vue.watch(() => state[key], callback);
  };
}

export interface OpenApp {
  app: Pick<Tab, 'errors' | 'console' | 'reload' | 'evaluate' | 'click' | 'text' | 'goto'>;
  panel: Panel;
  url: string;
  closePanel(): Promise<void>;
  /** Sets values in the store, and waits until the panel has the entry. The result is that entry's number. */
  edit(values: object): Promise<number>;
}

type Open = (pair: Pair, script: string | (() => unknown), options?: AppOptions) => Promise<OpenApp>;

const source = (script: string | (() => unknown)) =>
  `(${defineMake})(); ${typeof script === 'string' ? script : `(${script})();`}`;

async function opened(parts: Omit<OpenApp, 'edit'>): Promise<OpenApp> {
  const { app, panel } = parts;
  await expect.poll(panel.entryCount).toBeGreaterThan(0);
  async function edit(values: object) {
    const count = await panel.entryCount();
    await app.evaluate((given) => void set(given), values);
    await expect.poll(panel.entryCount).toBeGreaterThan(count);
    return count;
  }
  return { ...parts, edit };
}

/** Tests whose fixture `open` serves an app, and gives it with its panel. */
export const WAYS = {
  extension: test.extend<{ open: Open }>({
    open: ({ tab, site, backend }, use) =>
      use(async (pair, script, options) => {
        void backend;
        const url = await site.app(pair, source(script), options);
        await tab.goto(url);
        return opened({ app: tab, url, panel: await tab.openPanel(), closePanel: () => tab.closeDevtools() });
      }),
  }),
  relay: test.extend<{ open: Open }>({
    open: ({ site, backend, relay, plain }, use) =>
      use(async (pair, script, options = {}) => {
        void backend;
        const url = await site.app(pair, source(script), { ...options, body: relay.tag + (options.body ?? '') });
        const [app, panel] = [await plain.open(url), await plain.openPanel(relay.panel)];
        return opened({ app, url, panel, closePanel: () => panel.tab.goto('about:blank') });
      }),
  }),
};

export async function goBack(panel: Panel) {
  await panel.clickButton('Back to present');
  await expect.poll(panel.status).toBe('At the present');
}
