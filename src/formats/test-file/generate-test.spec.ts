// Records real stores with the real hook, and runs the generated files in Vitest: as they are, and on broken stores.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { createPinia } from 'pinia';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp } from 'vue';
import { useCartStore, useCatalogStore, useCheckoutStore, useCustomerStore } from '../../../demo/pinia/stores.js';
import { createShopStore } from '../../../demo/vuex/store.js';
import { createOddStore, ODD_TEXTS, useOddStore } from '../../../test/samples/odd-stores.js';
import { createSecretStore, useVaultStore } from '../../../test/samples/secret-stores.js';
import { loadHook } from '../../../test/support/shipped-hook';
import { DEFAULT_SECRET_WORDS } from '../mask/secret-words';
import { DEFAULT_TEST_OPTIONS, generateTest, maskForTests } from './generate-test';

const { client } = loadHook().startHook().connect();

let stores = 0;
/** Generates a test of what `act` does to the store that `arrange` makes. */
async function record(arrange, act, options) {
  const id = stores++;
  const store = await arrange();
  await client.command(id, 'flush', {});
  const { recording } = client.stores.get(id);
  const first = recording.log.last + 1;
  await act(store);
  await client.command(id, 'flush', {});
  const masked = maskForTests(recording, DEFAULT_SECRET_WORDS);
  return generateTest(masked, first, recording.log.last, { ...DEFAULT_TEST_OPTIONS, ...options }).code;
}

const SHOP = {
  storeImport: "import { createShopStore } from './demo/vuex/store.js';\nconst store = createShopStore();",
};
const ODD = { storeImport: "import { createOddStore } from './odd-stores.js';\nconst store = createOddStore();" };
const typeName = (store, value) => store.commit('customer/updateField', { path: 'address.name', value });
const installPinia = () => createApp({}).use(createPinia());

async function vuexShop() {
  const store = createShopStore();
  await store.dispatch('catalog/load');
  typeName(store, ODD_TEXTS.join());
  await store.dispatch('cart/add', 'assam');
  return store;
}

async function piniaShop() {
  installPinia();
  await useCatalogStore().load();
  useCustomerStore().address.name = ODD_TEXTS.join();
  useCartStore().add('assam');
}

const DEMO_STORES = { storesPath: './demo/pinia/stores.js' };
const CASES = {
  'vuex-action': [vuexShop, (store) => store.dispatch('cart/add', 'assam'), SHOP],
  'vuex-jest': [vuexShop, (store) => store.dispatch('cart/remove', 'assam'), { ...SHOP, framework: 'jest' }],
  'vuex-texts': [vuexShop, (store) => ODD_TEXTS.forEach((text) => typeName(store, text)), SHOP],
  'vuex-mutations': [vuexShop, (store) => store.dispatch('checkout/pay'), { ...SHOP, run: 'mutations' }],
  'vuex-overlap': [
    vuexShop,
    (store) => Promise.all([store.dispatch('checkout/pay'), store.dispatch('cart/add', 'oolong')]),
    SHOP,
  ],
  'vuex-failure': [
    vuexShop,
    (store) => {
      store.commit('customer/updateField', { path: 'card', value: 'expired' });
      return store.dispatch('checkout/pay').catch(() => {});
    },
    SHOP,
  ],
  'vuex-values': [
    createOddStore,
    (store) => {
      store.commit('drop', store.state.list[0]);
      store.commit('copy', ODD_TEXTS[0]);
    },
    ODD,
  ],
  'vuex-secrets': [
    createSecretStore,
    (store) => {
      store.commit('signIn', { token: 'hush-4-hush' });
      expect(() => store.commit('refuse')).toThrow('hush');
    },
    { storeImport: "import { createSecretStore } from './secret-stores.js';\nconst store = createSecretStore();" },
  ],
  'pinia-private': [
    () => (installPinia(), useVaultStore().token),
    () => {
      useVaultStore().renew('hush-5-hush');
      useVaultStore().forget()();
      useVaultStore().renew('hush-6-hush');
    },
    { storesPath: './secret-stores.js' },
  ],
  'pinia-action': [piniaShop, () => useCartStore().add('assam'), DEMO_STORES],
  'pinia-range': [
    piniaShop,
    async () => {
      useCustomerStore().card = 'expired';
      useCartStore().add('sencha');
      await useCheckoutStore()
        .pay()
        .catch(() => {});
    },
    DEMO_STORES,
  ],
  'pinia-reactive': [
    () => (installPinia(), useOddStore().take()),
    () => {
      useOddStore().seen.set(ODD_TEXTS[1], 1);
      useOddStore().queue.unshift('z');
      useOddStore().take();
    },
    { storesPath: './odd-stores.js' },
  ],
};

/** One small bug for each case. */
const BREAKS = [
  ['demo/vuex/stock.js', /([-+])= count/g, '$1= 2'],
  ['demo/vuex/checkout.js', /state.status = '(paid|failed)'/g, "state.status = 'idle'"],
  ['demo/vuex/store.js', '{ updateField },', '{ updateField() {} },'],
  ['demo/pinia/stores.js', '-= count', '-= 2'],
  ['odd-stores.js', /\.(splice|shift)\(/g, '.slice('],
  ['secret-stores.js', /\.push\(/g, '.concat('],
];

describe('a generated test', () => {
  const codes = {};
  let folder, results;

  beforeAll(async () => {
    for (const [name, [arrange, act, options]] of Object.entries(CASES))
      codes[name] = await record(arrange, act, options);
    mkdirSync('.cache', { recursive: true });
    folder = resolve(mkdtempSync('.cache/generated-'));
    for (const version of ['sound', 'broken']) {
      for (const part of ['vuex', 'pinia', 'shop']) {
        cpSync(join('demo', part), join(folder, version, 'demo', part), { recursive: true });
      }
      for (const file of ['odd-stores.js', 'secret-stores.js'])
        cpSync(join('test/samples', file), join(folder, version, file));
      for (const [name, code] of Object.entries(codes)) writeFileSync(join(folder, version, `${name}.test.js`), code);
    }
    for (const [file, pattern, bug] of BREAKS) {
      const path = join(folder, 'broken', file);
      writeFileSync(path, readFileSync(path, 'utf8').replace(pattern, bug));
    }
    // Jest's API is the same as Vitest's globals.
    writeFileSync(
      join(folder, 'vitest.config.js'),
      'export default { test: { globals: true, isolate: false, testTimeout: 60000 } };',
    );
    const vitest = resolve('node_modules/vitest/vitest.mjs');
    spawnSync(process.execPath, [vitest, 'run', '--reporter=json', '--outputFile=results.json'], { cwd: folder });
    results = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')).testResults;
  }, 240_000);

  afterAll(() => folder && rmSync(folder, { recursive: true }));

  const resultOf = (version, name) => results.find((file) => file.name.endsWith(`${version}/${name}.test.js`));

  it.each(Object.keys(CASES))('passes on the store, and fails on a broken one: %s', (name) => {
    expect(resultOf('sound', name), codes[name]).toMatchObject({
      message: '',
      assertionResults: [{ failureMessages: [], status: 'passed' }],
    });
    expect(resultOf('broken', name).assertionResults[0].failureMessages[0]).toMatch(/AssertionError|promise resolved/);
  });

  it('reads as a person would write it', () => {
    expect(codes['vuex-action'].split('\n').slice(-6)).toEqual([
      "  await store.dispatch('cart/add', 'assam');",
      '',
      '  expect(store.state.stock.left.assam).toEqual(6);',
      '  expect(store.state.cart.lines[0].count).toEqual(2);',
      '});',
      '',
    ]);
    expect(codes['vuex-jest']).not.toContain("'vitest'");
    expect(codes['vuex-mutations']).not.toContain('dispatch');
  });

  it('has stand-ins for secrets, and no private state', () => {
    expect(codes['vuex-secrets']).not.toContain('hush');
    expect(codes['vuex-secrets']).toMatch(/credentials: \{ user: 'masked-\d+', tokens: \['masked-\d+'\] \}/);
    expect(codes['pinia-private']).not.toMatch(/token|refill/);
  });

  it('needs something to run', async () => {
    const write = () => (useCustomerStore().card = 'expired');
    await expect(record(piniaShop, write)).rejects.toThrow('needs a mutation or an action');
  });
});
