import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { writeFile } from 'node:fs/promises';
import { KIT_FILE } from '../test/pairs';
import { button, expect, expectQuiet, expectTimeline, PINIA, PINIA_ON_VUE2, test, VUEX3, VUEX4 } from './support';
import { counterApp, counterScript, expectCount, hasHook, notices, REMOTE } from './support/counter';
import { openPopup, setSiteAccess } from './support/extension';

const RECORD = 'Record this site from page load';

/** The addresses of the extension's scripts in a page, in any of its worlds. */
async function extensionScripts({ page }) {
  const session = await page.context().newCDPSession(page);
  const urls = [];
  session.on('Debugger.scriptParsed', ({ url }) => url.startsWith('chrome-extension:') && urls.push(url));
  await session.send('Debugger.enable');
  await session.detach();
  return [...new Set(urls.map((url) => new URL(url).pathname))].sort();
}

test('another site gets no code until the panel is open, nor once it has closed', async ({
  chromiumTab: tab,
  site,
}) => {
  await tab.goto(await counterApp(site, REMOTE));
  expect(await extensionScripts(tab)).toEqual([]);

  await expect.poll((await tab.openPanel()).stores).toEqual(['Vuex']);
  expect(await extensionScripts(tab)).toEqual(['/content.js', '/hook-tools.js', '/hook.js']);

  await tab.closeDevtools();
  await tab.goto(await counterApp(site, { host: 'other.example.org' }));
  expect(await hasHook(tab.evaluate)).toBe(false);
});

test('a panel on one tab puts no code into another', async ({ driver, tab, site }) => {
  const url = await counterApp(site, REMOTE);
  await tab.goto(url);
  await expect.poll((await tab.openPanel()).stores).toEqual(['Vuex']);
  const other = await driver.newTab();
  await other.goto(url);
  expect(await extensionScripts(other)).toEqual([]);
});

test('each kind of local address records from page load', async ({ tab, site }) => {
  const found = [];
  for (const host of ['localhost', 'app.localhost', '127.0.0.1', 'a.b.test', 'localhost.example.org']) {
    await tab.goto(site.page('<script>early = Symbol.for("storescope") in window</script>', { host }));
    found.push(await tab.evaluate('early'));
  }
  expect(found).toEqual([true, true, true, true, false]);
});

for (const pair of [VUEX3, VUEX4, PINIA, PINIA_ON_VUE2]) {
  const tag = pair === VUEX3 || pair === PINIA ? ['@both'] : [];

  test(`${pair.name}: attaches late, says so, and offers to record from page load`, { tag }, async ({ tab, site }) => {
    await tab.goto(await counterApp(site, { ...REMOTE, pair, build: 'production' }));
    expect(await hasHook(tab.evaluate)).toBe(false);
    const panel = await tab.openPanel();
    await expect.poll(() => notices(panel)).toContain('earlier history is missing');
    await tab.evaluate('add()');
    await expectTimeline(panel, [['base'], [pair.library === 'vuex' ? 'mutation' : 'action', 'add']]);
    await panel.jump(0);
    await panel.confirmJump();
    await expect.poll(tab.text).toBe('1');

    await panel.clickButton(RECORD);
    await expect.poll(() => notices(panel)).toContain('shop.example.org is recorded from the start');
    await panel.clickButton('Reload the page');
    await expectCount(panel, 1);
    expect(await notices(panel)).toBe('');
    expectQuiet(tab);
  });
}

test('an open panel follows a site that is off through its reloads', { tag: '@both' }, async ({ tab, site }) => {
  await tab.goto(await counterApp(site, REMOTE));
  const panel = await tab.openPanel();
  // Firefox logs an error if a page leaves while its content script is reading the extension's storage.
  await expect.poll(panel.stores).toEqual(['Vuex']);
  for (const n of [10, 20, 30]) {
    await tab.goto(await counterApp(site, { ...REMOTE, n }));
    await expect.poll(() => tab.evaluate('Symbol.for("storescope") in window')).toBe(true);
    await tab.evaluate('add()');
    await expectCount(panel, n + 2);
  }
});

test('a store that no app holds is found once the site records from page load', async ({ tab, site }) => {
  const script = `kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }).commit('add')`;
  await tab.goto(await site.app(VUEX4, script, REMOTE));
  const panel = await tab.openPanel();
  await panel.clickButton('Record from page load and reload');
  await expectCount(panel, 1);
});

test('attaches to a local file', async ({ tab }, testInfo) => {
  const scripts = [...VUEX4.files.production, KIT_FILE].map((file) => readFileSync(file, 'utf8'));
  const file = testInfo.outputPath('app.html');
  await writeFile(
    file,
    `<!doctype html><meta charset="utf-8"><body><script>${[...scripts, counterScript(VUEX4)].join(';\n')}</script>`,
  );
  await tab.goto(pathToFileURL(file).href);
  const panel = await tab.openPanel();
  await expect.poll(() => notices(panel)).toContain('earlier history is missing');
  await tab.evaluate('add()');
  await expectCount(panel, 2);
});

test('explains that local files need a permission of their own', { tag: '@firefox' }, async ({ tab }, testInfo) => {
  const file = testInfo.outputPath('page.html');
  await writeFile(file, '<!doctype html><title>A file</title>');
  await tab.goto(pathToFileURL(file).href);
  const panel = await tab.openPanel();
  await expect.poll(() => notices(panel)).toContain('may not enter local files');
});

test('the settings switch this site and others', { tag: '@both' }, async ({ driver, tab, site }) => {
  await tab.goto(await counterApp(site));
  const panel = await tab.openPanel();
  const listed = () => panel.texts({ css: '.site-list li' });
  const field = { role: 'textbox', name: 'Site to record from page load' };
  await panel.clickButton('Settings');
  await panel.fill(field, '*.example.org');
  await panel.press('Enter', field);
  await expect.poll(panel.alerts).toEqual(['"*.example.org" is not a host name, such as example.com.']);
  await panel.fill(field, ' https://Shop.example.org:8443/cart ');
  await panel.click(button('Add site'));
  await panel.click({ role: 'checkbox', name: RECORD });
  await expect.poll(listed).toEqual(['shop.example.orgon', 'localhostoff']);

  const other = await driver.newTab();
  const entered = async (options) => {
    await other.goto(site.page('', options));
    return hasHook(other.evaluate);
  };
  expect([await entered(REMOTE), await entered({}), await entered({ host: '127.0.0.1' })]).toEqual([true, false, true]);
  await tab.openPanel();
  await panel.clickButton('Switch off shop.example.org');
  await expect.poll(listed).toEqual(['localhostoff']);
  expect(await entered(REMOTE)).toBe(false);
});

test('the popup switches a site on and a local address off, and lists both', async ({
  driver,
  chromiumTab: tab,
  site,
}) => {
  await tab.goto(await counterApp(site, REMOTE));
  const popup = await openPopup(driver);
  const toggle = popup.getByRole('switch', { name: RECORD });
  await expect(toggle).not.toBeChecked();
  expect(await extensionScripts(tab)).toEqual([]);
  await toggle.click();
  await expect(popup.getByRole('list', { name: 'Sites that are on' })).toHaveText('shop.example.org');
  await Promise.all([tab.page.waitForEvent('load'), popup.getByRole('button', { name: 'Reload to apply' }).click()]);
  expect(await hasHook(tab.evaluate)).toBe(true);

  await tab.goto(await counterApp(site));
  await popup.reload();
  await expect(toggle).toBeChecked();
  await toggle.click();
  await expect(popup.getByRole('list', { name: 'Local addresses that are off' })).toHaveText('localhost');
  await tab.reload();
  expect(await extensionScripts(tab)).toEqual([]);

  const panel = await tab.openPanel();
  await panel.clickButton(RECORD);
  await panel.clickButton('Reload the page');
  await expectCount(panel, 1);
});

test(
  'explains a withdrawn permission, and attaches when it is back',
  { tag: '@both' },
  async ({ freshBrowser, site }) => {
    const driver = await freshBrowser();
    const { tab } = driver;
    await setSiteAccess(driver, false);
    await tab.goto(await counterApp(site));
    const panel = await tab.openPanel();
    await expect
      .poll(panel.alerts)
      .toEqual([expect.stringContaining('permission to access localhost has been withdrawn')]);
    expect(await hasHook(tab.evaluate)).toBe(false);
    if (driver.name === 'chromium') {
      await expect((await openPopup(driver)).getByRole('button', { name: 'Allow access' })).toBeVisible();
    }

    await setSiteAccess(driver, true);
    await expect.poll(panel.stores).toEqual(['Vuex']);
    expect(await panel.alerts()).toEqual([]);
    await tab.reload();
    await expectCount(panel, 1);
  },
);

test('asks for no permission that the background does not use', () => {
  const read = (file) => readFileSync(new URL(`../extension/${file}`, import.meta.url), 'utf8');
  const { permissions, content_scripts, web_accessible_resources, externally_connectable } = JSON.parse(
    read('manifest.json'),
  );
  expect(permissions.filter((api) => !new RegExp(`\\.${api}\\.\\w`).test(read('background.js')))).toEqual([]);
  expect([content_scripts, web_accessible_resources, externally_connectable].filter(Boolean)).toEqual([]);
});
