// `storescope view`, `storescope log` and `storescope/playwright`, as they are built.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'storescope/playwright';
import { VUEX3, VUEX4 } from '../test/pairs';
import { expectPlantedBug, startAssistant } from './support/assistant';
import { serveWithVite } from './support/bundlers';
import { ROOT } from './support/paths';
import { chromiumProgram } from './support/programs';
import { Site } from './support/site';

const CLI = join(ROOT, 'dist/cli.js');
const SAMPLE = join(ROOT, 'test/samples/v1.storescope.json');
const log = (args: string[], input?: Buffer | string) =>
  spawnSync(process.execPath, [CLI, 'log', ...args], { encoding: 'utf8', input });

test.use({ launchOptions: { executablePath: chromiumProgram() } });

test('log prints the timeline with diffs, filtered or as JSON', { tag: '@quick' }, () => {
  expect(log([SAMPLE]).stdout).toMatch(
    /5 entries, 1 value masked.*#2 +cart\/pushItem 2 .*by #1.*cart\.total: 0 → 10\.99/s,
  );

  const labels = (...filter: string[]) =>
    JSON.parse(log([SAMPLE, '--json', ...filter]).stdout).map(({ label }) => label);
  expect(labels('kind:mutation', '-signIn')).toEqual(['cart/pushItem']);
  expect(labels('--filter', '-cart -kind:base')).toEqual(['user/signIn', 'Outside a mutation']);
  expect(labels('nothing-has-this')).toEqual([]);
  expect(
    JSON.parse(log(['-', '--json', 'path:user.name kind:mutation'], gzipSync(readFileSync(SAMPLE))).stdout),
  ).toMatchObject([
    { number: 3, payload: { token: '‹masked›' }, changes: [{ path: 'user.name', before: '', after: 'Zoë' }, {}] },
  ]);
});

test("log --stacks prints the app's frames alone, from either browser", () => {
  const own = [
    '    at Store.commit (chrome-extension://abc/hook.js:1:200)',
    '    at storescope:hook.js:1:200',
    'commit@<anonymous code>:1:200',
  ];
  const text = readFileSync(SAMPLE, 'utf8').replace('"Error\\n', `"Error\\n${own.join('\\n')}\\n`);
  const frames = log(['-', '--stacks'], text).stdout.match(/\S.*:\d+:\d+\)?$/gm);
  expect(text).toContain(own[0]);
  expect(new Set(frames)).toEqual(new Set(['at add (http://localhost:5173/src/cart.js:12:5)']));
});

test('help takes the name of a command', () => {
  const { stdout } = spawnSync(process.execPath, [CLI, 'help', 'log'], { encoding: 'utf8' });
  expect([stdout, stdout.includes('--stacks')]).toEqual([log(['--help']).stdout, true]);
});

test('log names what is wrong, and prints no control character of a file', () => {
  const text = readFileSync(SAMPLE, 'utf8');
  expect(log(['-'], text.slice(0, 500))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('cut off'),
  });
  expect(log(['none.json'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('none.json: There is no such'),
  });
  expect([log([SAMPLE, '/(/']).status, log([]).status]).toEqual([2, 2]);
  expect(log([SAMPLE, SAMPLE])).toMatchObject({ status: 2, stderr: expect.stringContaining('one file at a time') });
  expect(log(['-'], text.replace('cart/add', '\\u001b[2J\\n::error::')).stdout).toContain('\\u001b[2J\\u000a::error::');
});

test('view shows a recording in the panel, as a web page', async ({ page }) => {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  const view = spawn(process.execPath, [CLI, 'view', SAMPLE, '--no-open']);
  try {
    const [url] = String(await once(view.stdout, 'data')).match(/http\S+/)!;
    await page.goto(url);
    await page.getByRole('option', { name: /cart\/pushItem/ }).click();
    await expect(page.getByRole('table', { name: 'Changes' })).toContainText('cart.total010.99');
    for (const tab of await page.getByRole('tab').all()) await tab.click();
    await expect(page.getByRole('button', { name: /^(Jump here|Load into app)$/ })).toHaveCount(0);
    await expect(page.getByRole('alert')).toHaveCount(0);
    expect(errors).toEqual([]);
    expect((await page.request.get(new URL('/file', url).href)).status()).toBe(404);
  } finally {
    view.kill();
  }
});

test(
  'the fixture loses nothing at a navigation, in frames or in popups',
  { tag: '@quick' },
  async ({ page, storescope }) => {
    const site = await Site.start();
    const app = () => {
      window.store = kit.vuex({
        state: { n: 0, at: new Date(5), password: 'hunter22' },
        mutations: { add: (state) => state.n++ },
      });
      kit.mount(store);
      store.commit('add');
    };
    const [first, second] = [await site.app(VUEX4, app), await site.app(VUEX3, app, { host: '127.0.0.1' })];
    try {
      await page.goto(first);
      expect(await storescope.state()).toMatchObject({ n: 1, at: new Date(5) });
      // To another site, and so another process, in the task of the last commit.
      await page.evaluate((url) => (store.commit('add'), location.assign(url)), second);
      await page.waitForURL(second);
      await page.evaluate(() => store.commit('add'));
      await page.goto(await site.page(`<iframe src="${first}"></iframe>`));
      const [popup] = await Promise.all([page.waitForEvent('popup'), page.evaluate((url) => void open(url), second)]);
      await popup.waitForLoadState();

      const added = await storescope.entries('kind:mutation');
      expect(added.map(({ changes }) => changes[0].after)).toEqual([1, 2, 1, 2, 1, 1]);
      expect(new Set(await storescope.stores()).size).toBe(4);
      await storescope.save(test.info().outputPath('saved.json'));
      expect(readFileSync(test.info().outputPath('saved.json'), 'utf8')).not.toContain('hunter22');
    } finally {
      await site.close();
    }
  },
);

test("the demo's failing test gets its recording, and an assistant finds the bug in it", async () => {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TEST_|PW_)/.test(name)));
  const args = ['test', '--config', 'demo/tests', '--reporter', 'json', '--output', test.info().outputPath()];
  const playwright = join(ROOT, 'node_modules/@playwright/test/cli.js');
  const { stdout } = spawnSync(process.execPath, [playwright, ...args], { cwd: ROOT, env, encoding: 'utf8' });
  const [passed, failed] = JSON.parse(stdout).suites[0].specs.map(({ tests }) => tests[0].results[0]);

  expect([passed.status, passed.attachments, failed.status]).toEqual(['passed', [], 'failed']);
  const { path } = failed.attachments.find(({ name }) => name === 'storescope');
  expect(log([path, 'putBack']).stdout).toMatch(/== Pinia.*sencha: 3 → 5.*== Vuex.*sencha: 3 → 4/s);
  const assistant = await startAssistant([path]);
  await expectPlantedBug(assistant).finally(() => assistant.client.close());
});

test("a saved recording has TypeScript's own lines, when its server has gone", async ({ page, storescope }) => {
  const folder = test.info().outputPath();
  const main = `import { createApp } from 'vue';
    import { createStore } from 'vuex';

    interface State {
      n: number;
    }

    const store = createStore<State>({ state: { n: 0 }, mutations: { add: (state: State) => state.n++ } });
    createApp({ render: () => null }).use(store).mount('#app');

    function addOne(): void {
      store.commit('add');
    }
    addOne();`;
  const server = await serveWithVite(folder, { 'src/main.ts': main });
  try {
    await page.goto(server.url);
    await expect.poll(() => storescope.entries('add')).toHaveLength(1);
    await storescope.save(join(folder, 'saved.json'));
  } finally {
    await server.close();
  }
  const { ask, client } = await startAssistant(['saved.json'], { cwd: folder });
  const text = await ask('get_entry', { entry: 1 }).finally(() => client.close());
  expect(text).toContain('  at src/main.ts:12 in addOne\n  at src/main.ts:14\nIt made no component');
  expect(log([join(folder, 'saved.json'), '--stacks']).stdout).not.toContain('main.ts:12:');
});
