import { siteOf } from '../protocol/sites';
import type { Request } from '../transport/ports';
import type { BrowserProcess } from './browser-process';
import { defaultBrowser, howToInstall, requireBrowser, type BrowserName } from './find-browser';
import { openInChrome } from './open-in-chrome';
import { openInFirefox } from './open-in-firefox';
import { extensionFolder } from '../node/package';
import type { BrowserVisit } from './visit';

const OPENERS = { chrome: openInChrome, firefox: openInFirefox };

export function hasDisplay(): boolean {
  return ['darwin', 'win32'].includes(process.platform) || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

function installedBrowser(): BrowserName {
  const name = defaultBrowser();
  if (!name) throw new Error(`No browser was found.\n${howToInstall('chrome')}\nOr: ${howToInstall('firefox')}`);
  return name;
}

interface LaunchOptions {
  name?: BrowserName;
  /** The browser's program, where the caller has already found it. */
  program?: string;
  headless?: boolean;
}

/** Opens the address on a new profile, with the extension recording from page load and its panel shown. */
export function launch(url: URL, options: LaunchOptions = {}): Promise<BrowserProcess> {
  const { name = installedBrowser(), program = requireBrowser(name), headless = false } = options;
  const request: Request = { type: 'switch-site', site: { host: siteOf(url.href) ?? 'localhost', on: true } };
  const visit: BrowserVisit = {
    url: url.href,
    extension: extensionFolder(),
    headless,
    switchSiteOn: `(window.browser ?? window.chrome).runtime.sendMessage(${JSON.stringify(request)}).then(() => true)`,
  };
  return OPENERS[name](program, visit);
}
