import { openPage, type PageOptions } from './page';
import type { Pair } from '../pairs';

/**
 * A store named `app` in a page, as the panel's experiments see it. `write(mutate)` is one entry, and `seen()` is the
 * state as a watcher last saw it. Both functions run in the page, where the global `app` is the state.
 */
export async function openApp(pair: Pair, state: () => object, options?: PageOptions & { mutations?: () => object }) {
  const page = openPage(pair, options);
  page.run(`() => {
    const [state, mutations] = [${state}, (${options?.mutations ?? '() => ({})'})()];
    if (${pair.library === 'vuex'}) {
      const store = kit.vuex({ strict: true, state, mutations: { ...mutations, write: (state, run) => void run(state) } });
      kit.install(store);
      Object.defineProperty(globalThis, 'app', { get: () => store.state });
      globalThis.write = (run) => store.commit('write', run);
    } else {
      kit.install(kit.pinia());
      globalThis.store = Pinia.defineStore('app', { state })();
      Object.defineProperty(globalThis, 'app', { get: () => store.$state });
      globalThis.write = (run) => store.$patch(run);
    }
    const show = (key, value) => value instanceof Map || value instanceof Set ? [...value] : value;
    const view = () => JSON.stringify(app, show);
    const keep = (text) => (globalThis.seen = text);
    if (${pair.vue === 2}) new Vue().$watch(view, keep, { immediate: true });
    else Vue.watch(view, keep, { immediate: true });
  }`);
  return { page, ...(await sourceOf(page)), prefix: pair.library === 'pinia' ? ['app'] : [] };
}

export async function sourceOf(page: ReturnType<typeof openPage>) {
  const source = { live: {} };
  const refresh = async () => {
    const { recording, modules, status } = await page.read();
    Object.assign(source, { recording, modules });
    source.live.status = status;
  };
  source.live.command = async (name, args) => (await page.read()).command(name, args).finally(refresh);
  await refresh();
  return {
    source,
    async write(mutate) {
      page.run(`() => write(${mutate})`);
      await refresh();
      return source.recording.log.get(source.recording.log.last);
    },
    seen: async () => (await refresh(), JSON.parse(page.context.seen)),
  };
}
