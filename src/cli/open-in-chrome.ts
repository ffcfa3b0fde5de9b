import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readableExtension, startBrowser, temporaryProfile, type BrowserProcess } from './browser-process';
import { requireVersion } from './browser-version';
import { connectPipe, type DevtoolsProtocol } from './devtools-pipe';
import { isRoot } from './find-browser';
import { askToSelectPanel, showChromePanel } from './show-panel';
import { until } from './until';
import type { BrowserVisit } from './visit';

const FLAGS = [
  // Branded Chrome ignores --load-extension. These two allow `Extensions.loadUnpacked`, which every build has.
  '--remote-debugging-pipe',
  '--enable-unsafe-extension-debugging',
  // The pipe would set `navigator.webdriver`, and sign-in pages turn such a browser away.
  '--disable-blink-features=AutomationControlled',
  '--auto-open-devtools-for-tabs',
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-search-engine-choice-screen',
  // The profile is thrown away, so there is nothing to sync, update or keep in the system's keychain.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--password-store=basic',
  '--use-mock-keychain',
  '--window-size=1400,1000',
];

const PREFERENCES = {
  devtools: {
    preferences: {
      currentDockState: '"bottom"',
      'inspector-view.split-view-state': '{"horizontal":{"size":420}}',
    },
  },
};

interface Page {
  navigate(url: string): Promise<unknown>;
  evaluate(expression: string): Promise<unknown>;
  detach(): Promise<unknown>;
}

async function attach(send: DevtoolsProtocol, urlStart: string): Promise<Page> {
  const { targetId } = await until(urlStart, async () => {
    const { targetInfos } = await send<{ targetInfos: Record<string, string>[] }>('Target.getTargets');
    return targetInfos.find(({ url }) => url.startsWith(urlStart));
  });
  const { sessionId } = await send<{ sessionId: string }>('Target.attachToTarget', { targetId, flatten: true });
  return {
    navigate: (url) => send('Page.navigate', { url }, sessionId),
    detach: () => send('Target.detachFromTarget', { sessionId }),
    async evaluate(expression) {
      const parameters = { expression, awaitPromise: true };
      return (await send<{ result: { value?: unknown } }>('Runtime.evaluate', parameters, sessionId)).result.value;
    },
  };
}

async function showPanel(send: DevtoolsProtocol, extensionId: string): Promise<void> {
  const devtools = await attach(send, 'devtools://');
  await until('the DevTools tab', () => devtools.evaluate(showChromePanel(extensionId)));
  await devtools.detach();
}

export async function openInChrome(program: string, visit: BrowserVisit): Promise<BrowserProcess> {
  const profile = await temporaryProfile(program);
  await mkdir(join(profile, 'Default'));
  await writeFile(join(profile, 'Default', 'Preferences'), JSON.stringify(PREFERENCES));

  const args = [...FLAGS, `--user-data-dir=${profile}`, 'about:blank'];
  if (visit.headless) args.unshift('--headless');
  if (isRoot()) args.unshift('--no-sandbox');
  const browser = startBrowser(program, args, profile, { stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'] });
  const send = connectPipe(browser.child);

  return browser.setUp(async () => {
    // Edge and Brave have names of their own, and give Chrome's version in the user agent.
    const { userAgent, product } = await send<{ userAgent: string; product: string }>('Browser.getVersion');
    requireVersion('chrome', /Chrome\/(\d+)/.exec(`${userAgent} ${product}`)?.[1]);
    const path = await readableExtension(visit.extension, program, profile);
    const { id } = await send<{ id: string }>('Extensions.loadUnpacked', { path });
    const tab = await attach(send, 'about:blank');
    await tab.navigate(`chrome-extension://${id}/popup.html`);
    await until('the extension to start', () => tab.evaluate(visit.switchSiteOn));
    await tab.evaluate(`location.replace(${JSON.stringify(visit.url)})`);
    await tab.detach();
    await showPanel(send, id).catch(askToSelectPanel);
    return browser;
  });
}
