import { readableExtension, type BrowserProcess } from './browser-process';
import { requireVersion } from './browser-version';
import { startFirefox } from './firefox';
import { askToSelectPanel, showFirefoxPanel } from './show-panel';
import { until } from './until';
import type { BrowserVisit } from './visit';

const PREFERENCES = {
  // A person will use this browser, so it goes without Marionette's settings for automation.
  'remote.prefs.recommended': false,
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'browser.startup.page': 0,
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
  'devtools.toolbox.footer.height': 420,
};

/**
 * Marionette sets `navigator.webdriver` through this flag, and sign-in pages turn such a browser away. Stopping
 * Marionette altogether would also clear it, but a session cannot then be ended.
 */
const CLEAR_WEBDRIVER = `ChromeUtils.importESModule('chrome://remote/content/components/Marionette.sys.mjs')
  .Marionette.updateWebdriverActiveFlag(false)`;

function warnOfWebdriver(): void {
  console.warn('This Firefox goes on telling pages that it is automated, so some sign-in pages may refuse it.');
}

export async function openInFirefox(program: string, visit: BrowserVisit): Promise<BrowserProcess> {
  const firefox = await startFirefox(program, {
    args: visit.headless ? ['-headless'] : [],
    preferences: PREFERENCES,
    capabilities: { unhandledPromptBehavior: 'ignore' },
    // Opening DevTools takes the browser window's privileges. Versions that predate this setting ignore it.
    env: { MOZ_REMOTE_ALLOW_SYSTEM_ACCESS: '1' },
  });
  const { send } = firefox;

  async function evaluate<T>(context: 'chrome' | 'content', source: string): Promise<T> {
    await send('Marionette:SetContext', { value: context });
    return send('WebDriver:ExecuteScript', { script: `return ${source}`, args: [] });
  }

  return firefox.setUp(async () => {
    requireVersion('firefox', String(firefox.capabilities.browserVersion));
    const path = await readableExtension(visit.extension, program, firefox.profile);
    const id = await send<string>('Addon:Install', { path, temporary: true });
    const popup = await evaluate('chrome', `WebExtensionPolicy.getByID(${JSON.stringify(id)}).getURL('popup.html')`);
    await send('Marionette:SetContext', { value: 'content' });
    await send('WebDriver:Navigate', { url: popup });
    await until('the extension to start', () => evaluate('content', visit.switchSiteOn));
    await evaluate('chrome', CLEAR_WEBDRIVER).catch(warnOfWebdriver);
    // A new page process learns of content scripts from this map, which Firefox otherwise sends only when idle.
    await evaluate('chrome', 'Services.ppmm.sharedData.flush()');
    await evaluate('content', `void setTimeout(() => location.replace(${JSON.stringify(visit.url)}))`);
    await until('the DevTools tab', () => evaluate('chrome', showFirefoxPanel(id))).catch(askToSelectPanel);

    // Marionette's port gives control of the browser to any local program, so it closes once it has served.
    await send('Marionette:AcceptConnections', { value: false });
    await send('WebDriver:DeleteSession');
    return firefox;
  });
}
