// `storescope serve`, with pages that no bundler made.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectPage, expectQuiet, expectTimeline, PINIA, test, VUEX3 } from './support';
import { counterApp, expectCount, notices, REMOTE } from './support/counter';
import { EXTENSION } from './support/paths';

test('records a page that has the tag, and travels', { tag: '@both' }, async ({ plain, relay, site }) => {
  const panel = await plain.openPanel(relay.panel);
  await expect.poll(() => panel.text({ css: '.empty-state' })).toContain(relay.tag);

  // Twice, as when a layout and a page both have it.
  const app = await plain.open(await counterApp(site, { pair: VUEX3, body: relay.tag + relay.tag }));
  await expectTimeline(panel, [
    ['base', 'Initial state'],
    ['mutation', 'add'],
  ]);
  await expectCount(panel, 1);
  await panel.jump(0);
  await expectPage(app, 0);
  expect(await panel.stores()).toEqual([
    expect.stringMatching(/^Vuex · (Chrome|Firefox) on \w+ · localhost:\d+\/page/),
  ]);

  // The source is on the app's origin, which lets no other origin read it.
  await panel.select(1);
  await panel.openTab('Trace');
  await expect.poll(panel.details).toMatch(/app-\d+\.js:3 .*made\.commit\('add'\)/);
  expect([await notices(panel), (await panel.details()).includes('key=')]).toEqual(['', false]);
  expectQuiet(app);
});

test('carries a large state whole, with characters that lie across two messages', async ({ plain, relay, site }) => {
  const url = await site.app(
    PINIA,
    () => {
      const state = () => ({ even: '😀'.repeat(2 ** 20), odd: `x${'😀'.repeat(2 ** 20)}`, lone: '\ud83d' });
      kit.mount(kit.pinia(), () => 0);
      window.texts = Pinia.defineStore('texts', { state })();
    },
    { body: relay.tag },
  );
  const [app, panel] = [await plain.open(url), await plain.openPanel(relay.panel)];
  await expect.poll(panel.entryCount).toBe(2);
  const download = panel.tab.page.waitForEvent('download');
  const [file] = await Promise.all([download, panel.clickButton('Export')]);
  const text = Buffer.concat(await (await file.createReadStream()).toArray()).toString();
  expect([text.split('😀').length - 1, text.includes('\ufffd'), text.includes('\\ud83d')]).toEqual([
    2 ** 21,
    false,
    true,
  ]);
  expectQuiet(app);
});

test('tells a page in its console that its key is wrong', async ({ plain, relay, site }) => {
  const app = await plain.open(await counterApp(site, { body: relay.tag.replace('key=', 'key=0') }));
  expect(app.console).toContainEqual({ type: 'warning', text: expect.stringContaining('wrong key') });
  await expectPage(app, 1);
});

test('says what needs DevTools', async ({ plain, relay, site }) => {
  const url = await site.app(
    VUEX3,
    () => {
      kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } });
      kit.mount(store, { name: 'Count', computed: Vuex.mapState(['n']), template: '<p>{{ n }}</p>' });
      store.commit('add');
    },
    { body: relay.tag },
  );
  const [, panel] = [await plain.open(url), await plain.openPanel(relay.panel)];
  const { page } = panel.tab;
  await page.getByRole('option', { name: /add/ }).click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Break on next of this type' }).click();
  await expect.poll(() => notices(panel)).toContain("on the next add, if the app's page has DevTools open");

  await panel.openTab('Bindings');
  await panel.clickButton('Find bindings');
  await page.getByRole('treeitem', { name: /<Count>\.n/ }).click({ button: 'right' });
  const reveal = page.getByRole('menuitem', { name: 'Reveal in Elements' });
  await expect(reveal).toBeDisabled();
  await expect(reveal).toHaveAttribute('title', /needs the Storescope extension/);
});

test('lets another device in only with the token', async ({ plain, relay, site }) => {
  await plain.open(await counterApp(site, { body: relay.tag }));
  // A proxy in front of the relay names the real sender in this way.
  const panel = await plain.openPanel(relay.panel, { extraHTTPHeaders: { 'x-forwarded-for': '192.0.2.7' } });
  await expect.poll(panel.status).toContain('needs the token');
  const [, token] = await relay.server.printed(/token, which is (\w+)\n/);
  const field = { role: 'textbox', name: 'Token' };

  await panel.fill(field, new URL(relay.tag.split('"')[1]).searchParams.get('key')!);
  await panel.press('Enter', field);
  await expect.poll(panel.status).toBe('The token is wrong.');
  expect(await panel.stores()).toEqual([]);

  await panel.fill(field, token);
  await panel.clickButton('Connect');
  await expectCount(panel, 1);
  await relay.server.stop();
  await relay.start();
  await panel.tab.reload();
  await expectCount(panel, 1);
});

test(
  'gives a page of another origin nothing, though it has the key',
  { tag: '@both' },
  async ({ plain, relay, site }) => {
    const other = await plain.open(await counterApp(site, { body: relay.tag, host: '127.0.0.1' }));
    const query = new URL(relay.tag.split('"')[1]).search;
    const outcomes = await other.evaluate(
      async ([panel, query]) => {
        const socket = new WebSocket(`${panel.replace('http', 'ws')}client${query}`);
        const opened = await new Promise((resolve) =>
          Object.assign(socket, { onopen: () => resolve(true), onerror: () => resolve(false) }),
        );
        const read = await fetch(`${panel}access${query}`, { method: 'POST' }).then(
          () => true,
          () => false,
        );
        return { opened, read };
      },
      [relay.panel, query],
    );
    expect(outcomes).toEqual({ opened: false, read: false });
    await relay.server.printed(/Refused: A page of another origin/);
  },
);

test('shares one history with an extension that came late', async ({ tab, plain, relay, site }) => {
  await tab.goto(await counterApp(site, { body: relay.tag, ...REMOTE }));
  const onTheWeb = await plain.openPanel(relay.panel);
  await expectCount(onTheWeb, 1);
  const inDevtools = await tab.openPanel();
  await expectCount(inDevtools, 1);
  await inDevtools.jump(0);
  await expect.poll(onTheWeb.status).toContain('In the past');
  expect(await notices(inDevtools)).toBe('');
});

test('takes --host and --port as Vite does', async ({ relay }) => {
  const port = String(relay.port);
  const strict = relay.run('--host', '127.0.0.1', '--port', port, '--strictPort');
  expect(await strict.exited).toBe(1);
  await strict.printed(/Port \d+ is in use/);

  const next = relay.run('--host', '127.0.0.1', '--port', port);
  const [, taken] = await next
    .printed(/The panel is at http:\/\/127\.0\.0\.1:(\d+)\/__storescope\/\n/)
    .finally(next.stop);
  expect(Number(taken)).toBeGreaterThan(relay.port);

  const wrong = relay.run('--port', 'x');
  expect(await wrong.exited).toBe(2);
});

test(
  'works with an extension of another release, whose own panel is closed',
  { tag: '@both' },
  async ({ freshBrowser, plain, relay, site }) => {
    // The two hook scripts find each other by a hash of the build.
    const extension = test.info().outputPath('extension');
    cpSync(EXTENSION, extension, { recursive: true });
    for (const file of ['hook.js', 'hook-tools.js'].map((name) => join(extension, name))) {
      const text = readFileSync(file, 'utf8');
      const changed = text.replace(/\['[\da-f]{12}'\]/, "['another']");
      expect(changed).not.toBe(text);
      writeFileSync(file, changed);
    }
    const { tab } = await freshBrowser({ extension });
    await tab.goto(await counterApp(site, { body: relay.tag }));
    const panel = await plain.openPanel(relay.panel);
    await expectCount(panel, 1);
    await panel.jump(0);
    await expectPage(tab, 0);
  },
);
