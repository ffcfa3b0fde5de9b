// From a recording of the Playwright fixture to the app's code, in `storescope log` and `storescope view`.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { expect, test as base } from 'storescope/playwright';
import { VUEX4 } from '../test/pairs';
import { serveWithWebpack } from './support/bundlers';
import { ROOT } from './support/paths';
import { chromiumProgram } from './support/programs';
import { Site } from './support/site';

const CLI = join(ROOT, 'dist/cli.js');
const log = (...args: string[]) => spawnSync(process.execPath, [CLI, 'log', ...args], { encoding: 'utf8' });

const test = base.extend<{ site: Site; saved: () => Promise<string> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await Site.start();
    await use(site);
    await site.close();
  },
  saved: ({ storescope }, use, testInfo) =>
    use(async () => {
      await storescope.save(testInfo.outputPath('saved.json'));
      return testInfo.outputPath('saved.json');
    }),
});
test.use({ launchOptions: { executablePath: chromiumProgram() } });

async function inViewer(page: Page, file: string, look: (url: string) => Promise<void>) {
  const view = spawn(process.execPath, [CLI, 'view', file, '--no-open']);
  try {
    const [url] = String(await once(view.stdout, 'data')).match(/http\S+/)!;
    await page.goto(url);
    await page.getByRole('tab', { name: 'Trace' }).click();
    await look(url);
  } finally {
    view.kill();
  }
}

const firstFrame = (page: Page) => page.getByRole('list', { name: 'Call stack' }).getByRole('listitem').first();

test("the fixture's stacks start with the app's frame", async ({ page, storescope, site, saved }) => {
  const script = `const shop = kit.vuex({ mutations: { add() {} } });\n(function buy() { shop.commit('add'); })();`;
  await page.goto(await site.app(VUEX4, script));
  const APP_FRAME = /^\s*at buy \(http:.*app-\d+\.js:2:\d+\)$/;

  const [{ stack }] = await storescope.entries('add');
  expect(stack!.split('\n')[1]).toMatch(APP_FRAME);
  const file = await saved();
  expect(log(file, 'add', '--stacks').stdout.match(/^ *at .*/m)![0]).toMatch(APP_FRAME);
  await inViewer(page, file, () => expect(firstFrame(page)).toContainText(/^buy +app-\d+\.js:2/));
});

test('the fixture, a file and log carry the route, the act and the effects', async ({
  page,
  storescope,
  site,
  saved,
}) => {
  const app = () => {
    const store = kit.vuex({ state: { n: 0, other: 0 }, mutations: { add: (state) => state.n++ } });
    const [Digit, Other] = [{ props: ['n'], template: '{{ n }}' }, { template: '{{ $store.state.other }}' }];
    const CartBadge = { components: { Digit }, template: '<Digit :n="$store.state.n" />' };
    const template = `<CartBadge /><Other /><button @click="$store.commit('add')">Add to cart</button>`;
    kit.mount(store, { components: { CartBadge, Other }, template });
  };
  const url = new URL(await site.app(VUEX4, app));
  await page.goto(`${url}?ref=mail#top`);
  await page.getByRole('button').click();

  const act = 'click on button "Add to cart"';
  const effects = [
    { kind: 'render', name: 'CartBadge', duration: expect.any(Number), paths: ['n'] },
    { kind: 'render', name: 'Digit', duration: expect.any(Number), paths: [], parent: 0 },
  ];
  const route = `${url.pathname}?ref=mail#top`;
  expect(await storescope.entries('renders:Digit')).toMatchObject([{ number: 1, label: 'add', route, act, effects }]);

  const file = await saved();
  expect(JSON.parse(log(file, 'add', '--json', '--effects').stdout)).toMatchObject([
    { route: url.pathname, act, effects },
  ]);
  const lines = log(file, 'renders:CartBadge', '--effects')
    .stdout.replace(/[\d.]+ ms/g, 'T')
    .split('\n');
  expect(lines.slice(3, -1).map((line) => line.slice(5))).toEqual([
    `route: ${url.pathname}`,
    `act: ${act}`,
    'rendered: CartBadge  (T, read n)',
    '  rendered: Digit  (T)',
  ]);
  for (const flags of [[], ['--json']]) expect(log(file, ...flags).stdout).not.toMatch(/Add to cart|CartBadge/);
});

const APP = {
  'src/main.js': `import { createStore } from 'vuex';
function buy(store) {
  store.commit('add', 2);
}
buy(createStore({ mutations: { add() {} } }));`,
};

for (const devtool of ['source-map', 'eval-cheap-module-source-map']) {
  test(`view follows webpack's ${devtool} once the user agrees`, async ({ page, site, saved }, testInfo) => {
    const app = await serveWithWebpack(site, testInfo.outputPath('app'), APP, devtool);
    await page.goto(app);
    const file = await saved();
    const asked: string[] = [];
    page.on('request', (request) => request.method() === 'POST' && asked.push(request.postData()!));

    await inViewer(page, file, async (viewer) => {
      await expect(page.getByRole('tabpanel')).toContainText(`The source is on ${new URL(app).origin}.`);
      expect(asked).toEqual([]);
      await page.getByRole('button', { name: 'Load it from there' }).click();
      await expect(page.getByRole('tabpanel')).toContainText("buy src/main.js:3 store.commit('add', 2);");

      const ask = async (origin: string, body: string) =>
        (await fetch(`${viewer}source`, { method: 'POST', headers: { origin }, body })).status;
      const own = new URL(viewer).origin;
      expect(await ask(new URL(app).origin, app)).toBe(403);
      expect(await ask(own, 'data:,text')).toBe(400);
      expect(await ask(own, `${app}none.js`)).toBe(404);
    });
  });
}

test('the fixture, log and view refuse a slow regular expression', async ({ page, storescope, site, saved }) => {
  await page.goto(await site.app(VUEX4, `kit.vuex({ mutations: { add() {} } }).commit('add', '${'1'.repeat(40)}!');`));
  const slow = String.raw`/(\w|\d)+#/`;

  await expect(storescope.entries(slow)).rejects.toThrow('takes too long');
  expect(await storescope.entries(String.raw`/(?<!\d)(\d)\1+!/`)).toHaveLength(1);
  const refusal = { status: 2, stdout: '', stderr: expect.stringContaining(`${slow} takes too long`) };
  const file = await saved();
  expect(log(file, slow, '--json')).toMatchObject(refusal);
  await inViewer(page, file, async () => {
    await page.getByRole('searchbox', { name: 'Filter entries' }).fill(slow);
    await expect(page.getByText(`${slow} takes too long`)).toBeVisible();
  });
});
