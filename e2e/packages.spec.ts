import { execSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { version } from '../src/node/package';
import { expect, test, VUEX4 } from './support';
import { ROOT } from './support/paths';

let folder: string;
const zipFor = (browser: string) => join(folder, `storescope-${version()}-${browser}.zip`);
const filesFor = (browser: string) => unzipSync(readFileSync(zipFor(browser)));
const manifestFor = (browser: string) => JSON.parse(String(Buffer.from(filesFor(browser)['manifest.json'])));

/** Chromium takes a zip only through its store, so it gets the zip's files. */
function unpack(browser: string) {
  for (const [name, content] of Object.entries(filesFor(browser))) {
    mkdirSync(dirname(join(folder, browser, name)), { recursive: true });
    writeFileSync(join(folder, browser, name), content);
  }
  return join(folder, browser);
}

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), 'storescope-packages-'));
  execSync(`npx tsx scripts/package.ts --out "${folder}"`, { cwd: ROOT });
});

test.afterAll(() => rmSync(folder, { recursive: true }));

test.describe('the store packages', () => {
  test('have only their own manifest keys, and the version of the npm package', () => {
    const [chrome, firefox] = [manifestFor('chrome'), manifestFor('firefox')];

    expect(chrome.background).toEqual({ service_worker: 'background.js' });
    expect(firefox.background).toEqual({ scripts: ['background.js'] });
    expect(Object.keys(chrome).filter((key) => !(key in firefox))).toEqual(['minimum_chrome_version']);
    expect(Object.keys(firefox).filter((key) => !(key in chrome))).toEqual(['browser_specific_settings']);
    expect([chrome.version, firefox.version]).toEqual([version(), version()]);
  });

  test('have icons of the sizes named, licences, and no sources or tests', () => {
    for (const browser of ['chrome', 'firefox']) {
      const files = filesFor(browser);
      const { icons, action } = manifestFor(browser);

      expect(Object.keys(icons)).toEqual(expect.arrayContaining(['16', '32', '48', '96', '128']));
      for (const [size, name] of Object.entries<string>({ ...icons, ...action.default_icon })) {
        const png = Buffer.from(files[name]);
        expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(`${size}x${size}`);
      }
      expect(Object.keys(files)).toEqual(expect.arrayContaining(['LICENSE', 'third-party-licenses.md']));
      expect(Object.keys(files).filter((name) => /\.(ts|vue|map)$|spec|test/.test(name))).toEqual([]);
    }
  });

  test('ask for no permission that the privacy statement leaves unexplained', () => {
    const { permissions, host_permissions } = manifestFor('chrome');
    const explained = readFileSync(join(ROOT, 'docs/privacy.md'), 'utf8').matchAll(/^\| `(\S+)`/gm);

    expect([...explained].map(([, name]) => name).sort()).toEqual([...permissions, ...host_permissions].sort());
  });

  test("pass web-ext's lint, with no warning outside Vue's runtime", { tag: '@firefox' }, () => {
    const lint = `npx web-ext lint --no-config-discovery --output json --source-dir "${zipFor('firefox')}"`;
    const env = { ...process.env, NO_UPDATE_NOTIFIER: '1' };
    const { errors, warnings } = JSON.parse(spawnSync(lint, { cwd: ROOT, env, shell: true, encoding: 'utf8' }).stdout);

    expect(errors).toEqual([]);
    expect(warnings.filter(({ file }) => file !== 'assets/vue.js')).toEqual([]);
  });

  test('load, record and travel', { tag: '@both' }, async ({ freshBrowser, browserName, site }) => {
    const driver = await freshBrowser({ extension: browserName === 'firefox' ? zipFor('firefox') : unpack('chrome') });
    const { tab } = driver;
    const url = await site.app(VUEX4, () => {
      kit.mount(kit.vuex({ state: { n: 0 }, mutations: { add: (state) => state.n++ } }));
      store.commit('add');
    });
    await tab.goto(url);
    const panel = await tab.openPanel();

    await expect.poll(panel.diff).toEqual([['n', '0', '1']]);
    await panel.jump(0);
    await expect.poll(tab.text).toBe('{"n":0}');
    expect(await driver.extensionErrors()).toEqual([]);
  });
});
