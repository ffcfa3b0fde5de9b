import { chromium, type BrowserContext } from '@playwright/test';
import type { Browser } from 'webextension-polyfill';
import { isRoot } from '../../src/cli/find-browser';
import { until } from '../../src/cli/until';
import { ChromiumTab } from './chromium-tab';
import type { Driver, LaunchOptions } from './driver';
import { EXTENSION } from './paths';
import { chromiumProgram } from './programs';

declare const chrome: Browser;

process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1'; // lets Playwright see devtools:// pages

/** Test sites are served from loopback, and no other name resolves. */
const HOSTS = ['*.example.org', '*.test', '*.localhost', 'localhost', '127.0.0.1']
  .map((host) => `MAP ${host} 127.0.0.1`)
  .concat('MAP * ~NOTFOUND');
export const HOST_RULES = `--host-resolver-rules=${HOSTS.join(',')}`;

export interface ChromiumDriver extends Driver {
  readonly tab: ChromiumTab;
  readonly context: BrowserContext;
  readonly extensionId: string;
  newTab(): Promise<ChromiumTab>;
}

async function clearStorage() {
  localStorage.clear();
  await Promise.all([chrome.storage.local.clear(), chrome.storage.session.clear()]);
  for (const { name } of await indexedDB.databases()) {
    await new Promise((resolve) =>
      Object.assign(indexedDB.deleteDatabase(name!), { onsuccess: resolve, onblocked: resolve }),
    );
  }
}

/** Where the hook runs from page load. It is empty while the background is registering it. */
async function scriptRules() {
  const scripts = await chrome.scripting.getRegisteredContentScripts();
  return scripts.map(({ matches, excludeMatches }) => `${matches?.toSorted()} ${excludeMatches ?? ''}`).join();
}

export async function launchChromium({
  extension = EXTENSION,
  others = [],
  args = [],
  profile = '',
}: LaunchOptions = {}): Promise<ChromiumDriver> {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: chromiumProgram(),
    chromiumSandbox: !isRoot(),
    headless: !process.env.HEADED,
    viewport: null,
    colorScheme: null,
    ignoreDefaultArgs: ['--disable-extensions', '--disable-back-forward-cache', '--hide-scrollbars'],
    args: [
      '--window-size=1400,900',
      '--screen-info={1600x1000}',
      '--disable-quic',
      '--enable-unsafe-extension-debugging',
      HOST_RULES,
      ...args,
    ],
  });
  const browser = await context.browser()!.newBrowserCDPSession();
  const { id } = await browser.send('Extensions.loadUnpacked', { path: extension });
  for (const path of others) await browser.send('Extensions.loadUnpacked', { path });

  const origin = `chrome-extension://${id}`;
  const errors: string[] = [];
  context.on('weberror', (event) => {
    const { stack } = event.error();
    const isOurs = /^(devtools|chrome-extension):/.test(event.page()?.url() ?? '') && stack?.includes(origin);
    if (isOurs) errors.push(stack!);
  });

  const worker = await until('the background', () =>
    context.serviceWorkers().find((each) => each.url().startsWith(origin)),
  );
  const firstRules = await until('the content scripts', () => worker.evaluate(scriptRules));
  const tab = new ChromiumTab(context.pages()[0], browser, origin);

  return {
    name: 'chromium',
    tab,
    context,
    extensionId: id,
    extensionUrl: (file) => `${origin}/${file}`,
    extensionErrors: async () => errors,
    newTab: async () => new ChromiumTab(await context.newPage(), browser, origin),
    close: () => context.close(),
    async reset() {
      const extras = context
        .pages()
        .filter((page) => page !== tab.page && page.url().match(/^(http|about|chrome-extension)/));
      await Promise.all(extras.filter((page) => !page.url().endsWith('devtools.html')).map((page) => page.close()));
      await tab.page.bringToFront();
      const parked = await tab.parkPanel();
      await tab.goto('about:blank');
      await parked.evaluate(clearStorage);
      await until('the default sites', async () => (await parked.evaluate(scriptRules)) === firstRules);
      tab.errors.length = tab.console.length = errors.length = 0;
    },
  };
}
