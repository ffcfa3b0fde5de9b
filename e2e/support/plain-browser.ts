// A browser without the extension, whose tabs hold the app and the panel as a web page.
import { chromium, type Browser, type BrowserContext, type BrowserContextOptions, type Page } from '@playwright/test';
import { isRoot } from '../../src/cli/find-browser';
import { HOST_RULES } from './chromium';
import { chromiumSurface } from './chromium-surface';
import { callSource, readText, type Tab } from './driver';
import { launchFirefox } from './firefox';
import { firefoxSurface } from './firefox-surface';
import { describePanel, type Panel } from './panel';
import { chromiumProgram } from './programs';

export type PlainTab = Pick<Tab, 'errors' | 'console' | 'goto' | 'reload' | 'back' | 'evaluate' | 'click' | 'text'> & {
  /** Chromium only. */
  page: Page;
};

export interface PlainBrowser {
  /** With `device`, the tab is in a profile of its own. Chromium only. */
  open(url: string, device?: BrowserContextOptions): Promise<PlainTab>;
  openPanel(url: string, device?: BrowserContextOptions): Promise<Panel & { tab: PlainTab }>;
  close(): Promise<void>;
}

export function startPlainChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: chromiumProgram(),
    chromiumSandbox: !isRoot(),
    headless: !process.env.HEADED,
    ignoreDefaultArgs: ['--disable-back-forward-cache'],
    args: ['--disable-quic', HOST_RULES],
  });
}

function tabOf(page: Page): PlainTab {
  const tab: PlainTab = {
    page,
    errors: [],
    console: [],
    goto: async (url) => void (await page.goto(url)),
    reload: async () => void (await page.reload()),
    back: async () => void (await page.goBack({ waitUntil: 'commit' })),
    evaluate: (script, argument) => page.evaluate(callSource(script, argument)),
    click: (css) => page.click(css),
    // A page that is reloading has no text for the moment.
    text: (css = '#view') => page.evaluate(readText, css).catch(() => undefined),
  };
  page.on('pageerror', ({ message }) => tab.errors.push(message));
  page.on('console', (message) => tab.console.push({ type: message.type(), text: message.text() }));
  return tab;
}

/** Chromium gives a tab that is behind another one frame a second, and each click waits for two frames. */
async function newWindow(context: BrowserContext): Promise<Page> {
  const [first] = context.pages();
  if (!first) return context.newPage();
  const [ofPage, ofBrowser] = [await context.newCDPSession(first), await context.browser()!.newBrowserCDPSession()];
  const { browserContextId } = (await ofPage.send('Target.getTargetInfo')).targetInfo;
  const opened = context.waitForEvent('page');
  await ofBrowser.send('Target.createTarget', { url: 'about:blank', newWindow: true, browserContextId });
  await Promise.all([ofPage.detach(), ofBrowser.detach()]);
  return opened;
}

async function plainChromium(): Promise<PlainBrowser> {
  const browser = await startPlainChromium();
  const newContext = (device = {}) => browser.newContext({ ignoreHTTPSErrors: true, ...device });
  const usual = await newContext();
  const open: PlainBrowser['open'] = async (url, device) => {
    const tab = tabOf(await newWindow(device ? await newContext(device) : usual));
    await tab.goto(url);
    return tab;
  };
  return {
    open,
    close: () => browser.close(),
    async openPanel(url, device) {
      const tab = await open(url, device);
      const surface = chromiumSurface(tab.page.mainFrame());
      surface.resize = (size) => tab.page.setViewportSize(size);
      surface.screenshot = async (path) => void (await tab.page.screenshot({ path }));
      return { ...describePanel(surface), tab };
    },
  };
}

async function plainFirefox(): Promise<PlainBrowser> {
  const driver = await launchFirefox({ extension: null });
  const { chrome } = driver.session;
  async function open(url: string) {
    // Marionette cannot type into a tab that is behind another.
    const tab = await driver.newTab('window');
    await tab.goto(url);
    return tab as unknown as PlainTab;
  }
  return {
    open,
    close: driver.close,
    async openPanel(url) {
      const tab = await open(url);
      const id = await chrome<number>(
        `[...Services.wm.getEnumerator('navigator:browser')].map((each) => each.gBrowser.selectedBrowser)
          .find((each) => each.currentURI.spec === ${JSON.stringify(url)}).browsingContext.id`,
      );
      return { ...describePanel(firefoxSurface(chrome, id)), tab };
    },
  };
}

export const launchPlain = (name: string) => (name === 'firefox' ? plainFirefox() : plainChromium());
