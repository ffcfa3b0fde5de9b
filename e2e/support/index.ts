import { test as base, expect } from '@playwright/test';
import { serveDemo, type Demo } from '../../demo/serve';
import type { Assistant } from '../../test/support/mcp-client';
import { startAssistant } from './assistant';
import { Backend } from './backend';
import { launchChromium, type ChromiumDriver } from './chromium';
import type { ChromiumTab } from './chromium-tab';
import type { Driver, LaunchOptions, Tab } from './driver';
import { launchFirefox } from './firefox';
import { launchPlain, type PlainBrowser } from './plain-browser';
import { ServedRelay } from './relay';
import { Site } from './site';

export { BUILDS, PAIRS, PINIA, PINIA_ON_VUE2, SOURCES, VUEX3, VUEX4 } from '../../test/pairs';
export { expectDiff, expectPage, expectQuiet, expectTimeline } from './expectations';
export { button, entry, TIMELINE } from './panel';
export { expect };

interface WorkerFixtures {
  sharedBrowser: Driver;
  /** The addresses of the demo's two pages, on Vite's development server. */
  demo: Demo;
}

interface Fixtures {
  /** The worker's browser, as good as new. The test fails if the extension's own pages throw. */
  driver: Driver;
  tab: Tab;
  /** The same tab with Playwright's own objects: `page`, `devtools`, and `frame` on its panel. Chromium only. */
  chromiumTab: ChromiumTab;
  site: Site;
  /** An API and sockets on the site's server. */
  backend: Backend;
  /** A browser of this test's own, without the extension. */
  plain: PlainBrowser;
  /** `storescope serve`, running. */
  relay: ServedRelay;
  /** Starts `storescope mcp`. The test fails if its output has anything but the protocol. */
  mcp: typeof startAssistant;
  /** Starts a browser of this test's own. */
  freshBrowser: (options?: LaunchOptions) => Promise<Driver>;
}

const launcher = (name: string) => (name === 'firefox' ? launchFirefox : launchChromium);

export const test = base.extend<Fixtures, WorkerFixtures>({
  sharedBrowser: [
    async ({ browserName }, use) => {
      const driver = await launcher(browserName)();
      await use(driver);
      await driver.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  demo: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const demo = await serveDemo();
      await use(demo);
      await demo.close();
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  // It depends on `site` so that the page is gone before its server is.
  driver: async ({ sharedBrowser, site }, use) => {
    void site;
    await use(sharedBrowser);
    const errors = [...(await sharedBrowser.extensionErrors())];
    await sharedBrowser.reset();
    expect(errors, 'errors thrown by the extension').toEqual([]);
  },

  tab: ({ driver }, use) => use(driver.tab),

  chromiumTab: ({ driver }, use) => {
    expect(driver.name, 'a test that uses chromiumTab takes no @both or @firefox tag').toBe('chromium');
    return use((driver as ChromiumDriver).tab);
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const site = await Site.start();
    await use(site);
    await site.close();
  },

  backend: async ({ site }, use) => {
    const backend = new Backend(site);
    await use(backend);
    backend.close();
  },

  plain: async ({ browserName }, use) => {
    const browser = await launchPlain(browserName);
    await use(browser);
    await browser.close();
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  relay: async ({}, use) => {
    const relay = await ServedRelay.start();
    await use(relay);
    await relay.remove();
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  mcp: async ({}, use) => {
    const assistants: Assistant[] = [];
    await use(async (args, options) => {
      assistants.push(await startAssistant(args, options));
      return assistants.at(-1)!;
    });
    await Promise.all(assistants.map(({ client }) => client.close()));
    expect(assistants.flatMap(({ errors }) => errors)).toEqual([]);
  },

  freshBrowser: async ({ browserName }, use) => {
    const drivers: Driver[] = [];
    await use(async (options) => {
      drivers.push(await launcher(browserName)(options));
      return drivers.at(-1)!;
    });
    await Promise.all(drivers.map((driver) => driver.close()));
  },
});
