import { requireBrowser } from '../../src/cli/find-browser';
import { startFirefox } from '../../src/cli/firefox';
import { until } from '../../src/cli/until';
import { connectBidi, type LogEntry } from './bidi';
import { callSource, type Driver, type Evaluate, type LaunchOptions } from './driver';
import { clearConsole, extensionErrors, extensionOrigin, untilProcessesHaveScripts } from './firefox-chrome.js';
import { FirefoxTab, type FirefoxSession } from './firefox-tab';
import { EXTENSION } from './paths';

/** Firefox has no wildcard host rules, so a test site's own server acts as its proxy. */
const PROXY_RULES = `function FindProxyForURL(url, host) {
  return /[.](example[.]org|test)$/.test(host) ? 'PROXY 127.0.0.1:' + /:([0-9]+)/.exec(url)[1] : 'DIRECT';
}`;

// Marionette adds its own preferences for automation (no updates, telemetry or safe browsing).
const PREFERENCES = {
  'devtools.theme': 'light',
  'devtools.toolbox.footer.height': 650,
  'network.dns.disabled': true, // no name but localhost resolves
  'network.proxy.type': 2,
  'network.proxy.autoconfig_url': `data:text/plain,${encodeURIComponent(PROXY_RULES)}`,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.security.https_first': false,
  'services.settings.server': 'data:,#remote-settings-dummy/v1',
  'app.normandy.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'browser.newtabpage.enabled': false,
};

export interface FirefoxDriver extends Driver {
  readonly session: FirefoxSession;
  newTab(type?: 'tab' | 'window'): Promise<FirefoxTab>;
}

/** An `extension` of `null` installs none. */
type FirefoxLaunch = Omit<LaunchOptions, 'extension'> & { extension?: string | null };

export async function launchFirefox({
  extension = EXTENSION,
  others = [],
  args = [],
}: FirefoxLaunch = {}): Promise<FirefoxDriver> {
  const firefox = await startFirefox(requireBrowser('firefox'), {
    args: [
      ...(process.env.HEADED ? [] : ['-headless']),
      '-remote-allow-system-access',
      '--remote-debugging-port=0',
      ...args,
    ],
    preferences: PREFERENCES,
    capabilities: { webSocketUrl: true },
    env: {
      MOZ_CRASHREPORTER_DISABLE: '1',
      MOZ_REMOTE_SETTINGS_DEVTOOLS: '1',
      MOZ_HEADLESS_WIDTH: '1400',
      MOZ_HEADLESS_HEIGHT: '1000',
    },
  });
  const { send } = firefox;
  const tabs: FirefoxTab[] = [];
  let origin = '';

  const chrome: Evaluate = async (script, argument) => {
    await send('Marionette:SetContext', { value: 'chrome' });
    return send('WebDriver:ExecuteScript', { script: `return ${callSource(script, argument)}`, args: [] });
  };

  function onLog({ type, level, method, text, source }: LogEntry) {
    // A frame's output goes to the first tab.
    const tab = tabs.find(({ context }) => context === source.context) ?? tabs[0];
    if (type === 'javascript' && level === 'error') tab.errors.push(text.replace(/^\w*Error: /, ''));
    else tab.console.push({ type: level === 'warn' ? 'warning' : (method ?? level), text });
  }

  async function install() {
    const addonId = await send<string>('Addon:Install', { path: extension, temporary: true });
    origin = await until('the content scripts', () => chrome(extensionOrigin, addonId));
    await chrome(untilProcessesHaveScripts, addonId);
    return addonId;
  }

  return firefox.setUp(async () => {
    const bidi = await connectBidi(firefox.capabilities.webSocketUrl as string, onLog);
    const session = { send, bidi, chrome, addonId: '' };
    const tab = new FirefoxTab(session, await send<string>('WebDriver:GetWindowHandle'));
    tabs.push(tab);
    await send('WebDriver:SetWindowRect', { x: 0, y: 0, width: 1400, height: 1000 });
    if (extension) session.addonId = await install();
    for (const path of others) await send('Addon:Install', { path, temporary: true });

    return {
      name: 'firefox',
      tab,
      session,
      extensionUrl: (file) => origin + file,
      extensionErrors: () => chrome(extensionErrors),
      close: firefox.close,
      async newTab(type = 'tab') {
        const { context } = await bidi<{ context: string }>('browsingContext.create', { type });
        tabs.push(new FirefoxTab(session, context));
        return tabs.at(-1)!;
      },
      async reset() {
        for (const { context } of tabs.splice(1)) await bidi('browsingContext.close', { context });
        await tab.closeDevtools();
        await tab.setTheme('light');
        await tab.goto('about:blank');
        // Uninstalling deletes everything that the extension has stored.
        await send('Addon:Uninstall', { id: session.addonId });
        session.addonId = await install();
        await chrome(clearConsole);
        tab.errors.length = tab.console.length = 0;
      },
    };
  });
}
