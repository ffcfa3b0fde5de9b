// `storescope mcp` as it is built, with the SDK's own client. The Vite, Nuxt and install specs have more of it.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import storescope from 'storescope/vite';
import { serveDemo } from '../demo/serve';
import { expect, expectPage, PINIA, test, VUEX4 } from './support';
import { expectPlantedBug, expectStores } from './support/assistant';
import { serveWithWebpack } from './support/bundlers';
import { counterApp } from './support/counter';
import { ROOT } from './support/paths';
import { freePort } from './support/project';

const CLI = join(ROOT, 'dist/cli.js');
const SAMPLE = join(ROOT, 'test/samples/v1.storescope.json');

test("finds the demo's planted bug in a live page", { tag: ['@both', '@quick'] }, async ({ mcp, plain }) => {
  const assistant = await mcp([]);
  const { env } = process;
  // The plugin would otherwise keep its secret in the developer's own settings.
  process.env = { ...env, XDG_CONFIG_HOME: test.info().outputPath() };
  const demo = await serveDemo([storescope()]).finally(() => (process.env = env));
  try {
    const app = await plain.open(demo.vuex);
    await expectStores(assistant, /"Vuex": Vuex, 4 entries/);
    for (const name of ['Add Sencha to cart', 'Add Sencha to cart', 'Remove Sencha']) {
      await app.click(`[aria-label="${name}"]`);
    }
    // The connection outlasts the file by which the server was found.
    rmSync(join(ROOT, 'node_modules/.cache/storescope', `dev-server-${process.pid}-${new URL(demo.vuex).port}.json`));
    await expectPlantedBug(assistant);
    expect(app.errors).toEqual([]);
  } finally {
    await demo.close();
  }
});

for (const mode of ['legacy', 'auto'] as const) {
  test(`lists its tools with schemas and hints, to a client in ${mode} mode`, async ({ mcp }) => {
    const client = { versionNegotiation: { mode } };
    const [reader, writer] = [await mcp([SAMPLE], { client }), await mcp([SAMPLE, '--allow-writes'], { client })];
    const [{ tools: reading }, { tools: all }] = [await reader.client.listTools(), await writer.client.listTools()];
    const described = all.map(({ name, annotations, inputSchema }) => [
      name,
      [annotations.readOnlyHint, annotations.destructiveHint],
      Object.keys(inputSchema.properties).join(' '),
    ]);
    expect(described).toEqual([
      ['list_stores', [true, false], 'offset'],
      ['list_entries', [true, false], 'store filter limit cursor order'],
      ['get_entry', [true, false], 'store entry cursor'],
      ['get_state', [true, false], 'store entry path depth offset of'],
      ['who_changed', [true, false], 'store path limit cursor order'],
      ['jump', [false, true], 'store entry force'],
      ['dispatch', [false, true], 'store type payload kind'],
    ]);
    expect(reading).toEqual(all.slice(0, 5));
    await expect(reader.call('jump', { entry: 0 })).rejects.toThrow('not found');
    expect(await reader.ask('get_state', { path: 'cart.total' })).toMatch(/\n10\.99$/);
  });
}

test('refuses a bad command line on the standard error, and ends when its input does', async ({ relay }) => {
  const run = (...args: string[]) => spawnSync(process.execPath, [CLI, 'mcp', ...args], { encoding: 'utf8' });
  const refused = (status: number, text: string) => ({ status, stdout: '', stderr: expect.stringContaining(text) });
  expect(run('none.storescope.json')).toMatchObject(refused(1, 'There is no such file'));
  expect(run(CLI)).toMatchObject(refused(1, 'cli.js: '));
  expect(run('-')).toMatchObject(refused(2, 'carries the protocol'));
  expect(run(SAMPLE, SAMPLE)).toMatchObject(refused(2, 'one too many'));
  expect(run('ftp://localhost')).toMatchObject(refused(2, 'not an http or https address'));

  for (const args of [[], [SAMPLE], [relay.panel], [`localhost:${await freePort()}`]]) {
    const server = spawn(process.execPath, [CLI, 'mcp', ...args]);
    server.stdin.write('not JSON\n{"jsonrpc": "2.0", "id": 1, "method": "ping"}\n');
    expect(JSON.parse(String(await once(server.stdout, 'data')))).toMatchObject({ id: 1, result: {} });
    server.stdin.end();
    expect(await once(server, 'exit')).toEqual([0, null]);
  }
});

test('keeps pages apart as they come, reload and go', async ({ mcp, plain, relay, site }) => {
  const assistant = await mcp([relay.panel.replace('__storescope/', ''), '--allow-writes']);
  const { ask, refusal, client } = assistant;
  const tools = await client.listTools();
  const first = await plain.open(await counterApp(site, { body: relay.tag }));
  expect(await ask('get_state', { path: 'n' })).toBe('Store Vuex: n at #1 is\n1');
  const second = await plain.open(await counterApp(site, { n: 10, body: relay.tag }));
  await expectStores(assistant, /"Vuex \(2\)"/);
  // No wait: a call has all that the page has recorded by then.
  await second.evaluate('add()');
  expect(await ask('get_state', { store: 'Vuex (2)', path: 'n' })).toMatch(/\n12$/);

  await first.reload();
  expect(await refusal('jump', { store: 'Vuex', entry: 0 })).toMatch(/not moved.*\n.*new history/);
  await first.page.close();
  await expectStores(assistant, /^1 store:\n"Vuex \(2\)"/);
  expect(await refusal('get_state', { store: 'Vuex' })).toMatch(/store Vuex has gone.*\nThe stores are: "Vuex \(2\)"/);
  await second.reload();
  await second.evaluate('add()');
  const [read, moved] = await Promise.all([
    ask('get_state', { store: 'Vuex (2)', path: 'n' }),
    refusal('jump', { store: 'Vuex (2)', entry: 0 }),
  ]);
  expect([read, moved]).toEqual(Array(2).fill(expect.stringContaining('This is a new history')));

  await relay.server.stop();
  expect(await refusal('get_state')).toMatch(/The page has gone.*\nNothing can be reached at http/);
  await relay.start();
  await expectStores(assistant, /"Vuex \(2\)": Vuex, 3 entries/);
  expect(await client.listTools()).toEqual(tools);
});

test('answers for a page that is paused in the debugger, and sends it no command', async ({
  mcp,
  plain,
  relay,
  site,
}) => {
  const app = await plain.open(await counterApp(site, { body: relay.tag }));
  const { ask, refusal } = await mcp([relay.panel, '--allow-writes']);
  await ask('list_stores');
  const devtools = await app.page.context().newCDPSession(app.page);
  await devtools.send('Debugger.enable');
  const paused = once(devtools, 'Debugger.paused');
  const evaluated = app.evaluate('debugger');
  await paused;
  expect(await ask('get_state', { path: 'n' })).toMatch(/Note: The page does not answer.*\n1$/);
  expect(await refusal('dispatch', { type: 'add' })).toContain('Nothing was sent');
  await devtools.send('Debugger.resume');
  await evaluated;
  await expect.poll(() => ask('get_state', { path: 'n' })).toBe('Store Vuex: n at #1 is\n1');
});

test('jumps and dispatches, beside a panel', async ({ mcp, plain, relay, site }) => {
  const script = () => {
    const later = async ({ commit }, by) => {
      await new Promise((resolve) => setTimeout(resolve, 50));
      commit('add', by);
      return 'added';
    };
    const store = kit.vuex({
      state: { n: 0 },
      mutations: { add: (state, { by }) => (state.n += by) },
      actions: { add: later, leave: () => new Promise(() => location.reload()) },
    });
    kit.mount(store, () => store.state.n);
  };
  const app = await plain.open(await site.app(VUEX4, script, { body: relay.tag }));
  const [{ ask, refusal }, panel] = [await mcp([relay.panel, '--allow-writes']), await plain.openPanel(relay.panel)];

  expect(await ask('dispatch', { type: 'add', kind: 'mutation', payload: '{by: 2}' })).toContain('n: 0 → 2');
  expect(await ask('dispatch', { type: 'add', kind: 'action', payload: { by: 3 } })).toMatch(
    /returned: "added".*n: 2 → 5/s,
  );
  expect(await refusal('dispatch', { type: 'add' })).toContain('Give "kind"');
  expect(await refusal('dispatch', { type: 'ad' })).toContain('It has: add (mutation), add (action), leave (action)');
  expect(await refusal('dispatch', { type: 'leave', payload: 'alert(1)' })).toContain('so nothing ran');
  expect(await refusal('jump', { entry: 9 })).toContain('has the entries #0 to #3');
  await expectPage(app, 5);

  expect(await ask('jump', { entry: 1 })).toContain('the app has jumped to #1');
  await expectPage(app, 2);
  await expect.poll(panel.status).toContain('In the past, at #1');
  expect(await ask('get_state', { path: 'n' })).toMatch(/Note: The app is in the past, at #1\..*\n5$/);
  await ask('dispatch', { type: 'add', kind: 'mutation', payload: '{by: 40}' });
  await expectPage(app, 42);
  expect(await ask('jump')).toMatch(/^Store Vuex: the app is at the present, #3\.\nNote: .* after #3 .* taken back\.$/);
  await expectPage(app, 5);
  expect(await ask('get_state', { path: 'n' })).toMatch(/n at #3 is\n.*\n5$/);
  expect(await ask('who_changed', { path: 'n' })).toMatch(/At #3 it is 5\n.*\n#\d add \{by: 40\} .*in the past/);
  expect(await refusal('dispatch', { type: 'leave' })).toContain('reloaded or went away');
});

test('masks a live secret from the moment that it gets a name, unless told not to', async ({
  mcp,
  plain,
  relay,
  site,
}) => {
  const script = () => {
    kit.mount(kit.pinia());
    const state = () => ({ draft: 'hunter-22', iban: 'AT-4711', user: {} });
    const actions = {
      signIn(name, remember) {
        this.user = { name, remember, password: this.draft };
      },
    };
    Pinia.defineStore('form', { state, actions })();
  };
  await plain.open(await site.app(PINIA, script, { body: relay.tag }));
  const masked = await mcp([relay.panel, '--allow-writes', '--secret-words', 'iban']);
  expect(await masked.ask('get_state')).toContain('draft: "hunter-22", iban: ‹masked›');
  expect(await masked.ask('dispatch', { type: 'form/signIn', payload: '"ann", true' })).toContain(
    'form.user.password: — → ‹masked›',
  );
  expect(await masked.ask('get_state', { entry: 1, path: 'form.draft' })).toContain('\n‹masked›');
  const plainly = await mcp([relay.panel, '--no-mask']);
  expect(await plainly.ask('get_state', { path: 'form' })).toContain(
    '{name: "ann", remember: true, password: "hunter-22"}',
  );
});

test("maps the frames of webpack's development build", async ({ mcp, plain, relay, site }, { outputDir }) => {
  const main = `import { createApp } from 'vue';
    import { createStore } from 'vuex';
    const store = createStore({ state: { n: 0 }, mutations: { add: (state) => state.n++ } });
    createApp({ render: () => null }).use(store).mount(document.body);
    store.commit('add');`;
  await serveWithWebpack(site, outputDir, { 'src/main.js': main }, 'eval-source-map');
  await plain.open(site.page(`${relay.tag}<script defer src="/main.js"></script>`));
  const { ask } = await mcp([relay.panel], { cwd: outputDir });
  expect(await ask('who_changed', { path: 'n' })).toMatch(/^ {2}committed at src\/main\.js:5$/m);
});

test('says so when a server has no Storescope', async ({ mcp, site }) => {
  const { refusal } = await mcp([site.page('')]);
  expect(await refusal('list_stores')).toContain('has no Storescope. Add storescope/vite');
});
