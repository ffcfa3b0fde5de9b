// The line of code in apps whose builds get in the way: shared addresses, loader chains, and very many modules.
import { button, expect, test } from './support';
import { serveWithVite, serveWithWebpack } from './support/bundlers';
import { SHOWN_SOURCE } from './support/debugger';

const HANDLER = { role: 'list', name: 'Handler' };
const STACK = { role: 'list', name: 'Call stack' };

// The types and blank lines give the handler another line in the script than in the original.
const MUTATIONS = `interface State {
  n: number;
}

type Unused = string;

export default {
  add(state: State): void { state.n += 41; },
};`;

async function findHandler(panel) {
  await panel.select('add');
  await panel.openTab('Trace');
  await panel.click(button("Show the mutation's code"));
  await expect.poll(() => panel.text(HANDLER)).toMatch(/^add src\/mutations\.ts:8 interface State/);
}

test('opens the handler under Vite, also after a reload', async ({ chromiumTab: tab }, testInfo) => {
  const vite = await serveWithVite(testInfo.outputPath('app'), {
    'src/main.ts': `import { createStore } from 'vuex';
import mutations from './mutations';
const store = createStore({ state: { n: 0 }, mutations: { ...mutations, [location.search]() {} } });
store.commit('add');
store.commit(location.search);`,
    'src/mutations.ts': MUTATIONS,
  });
  try {
    for (const load of ['first', 'second']) {
      await tab.goto(`${vite.url}?${load}`);
      const panel = await tab.openPanel();
      await panel.select(load);
      await findHandler(panel);
      await panel.click(button('src/mutations.ts:8'));
      await expect.poll(() => tab.devtools.evaluate(SHOWN_SOURCE)).toMatch(/src\/mutations\.ts add\(state/);
    }
  } finally {
    await vite.close();
  }
});

test('finds a handler in a lazy module behind 250 others', { tag: '@firefox' }, async ({ tab }, testInfo) => {
  const fillers = Array.from({ length: 260 }, (_, index) => `filler-${index}.js`);
  const vite = await serveWithVite(testInfo.outputPath('app'), {
    ...Object.fromEntries(fillers.map((name) => [`src/${name}`, 'export {};'])),
    'src/main.ts': `${fillers.map((name) => `import './${name}';`).join('\n')}
import('./store').then(({ store }) => store.commit('add'));`,
    'src/store.ts': `import { createStore } from 'vuex';
import mutations from './mutations';
export const store = createStore({ state: { n: 0 }, mutations });`,
    'src/mutations.ts': MUTATIONS,
  });
  try {
    await tab.goto(vite.url);
    await findHandler(await tab.openPanel());
  } finally {
    await vite.close();
  }
});

const BEHIND_LOADERS = {
  'node_modules/plain-loader/index.cjs': 'module.exports = (source) => source;',
  'src/main.js': `import { createStore } from 'vuex';
import { buy } from '../node_modules/plain-loader/index.cjs?!../node_modules/plain-loader/index.cjs?a=1!./Buy.vue?vue&type=script';
buy(createStore({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }));`,
  'src/Buy.vue': `export function buy(store) {
  store.commit('add');
}`,
};

test("takes a file behind webpack's loaders for the app's", { tag: '@both' }, async ({ tab, site }, testInfo) => {
  const devtool = 'eval-cheap-module-source-map';
  await tab.goto(await serveWithWebpack(site, testInfo.outputPath('app'), BEHIND_LOADERS, devtool));
  const panel = await tab.openPanel();
  await panel.select('add');
  await panel.openTab('Trace');

  await expect
    .poll(() => panel.texts({ css: ':scope > li', within: STACK }))
    .toContain("buy src/Buy.vue:2 store.commit('add');");
});
