import { howToInstall, type BrowserName } from './find-browser';

/** Chrome got `Extensions.loadUnpacked` in 126. Firefox's figure is the one in the manifest. */
const OLDEST: Record<BrowserName, number> = { chrome: 126, firefox: 142 };

const TITLES: Record<BrowserName, string> = { chrome: 'Chrome', firefox: 'Firefox' };

/** Throws if the browser is too old to be given the extension. A version that cannot be read passes. */
export function requireVersion(name: BrowserName, version: string | undefined): void {
  const major = Number.parseInt(version ?? '');
  if (!(major < OLDEST[name])) return;
  const byHand = name === 'chrome' ? ' From 121 on, you can also load the folder that "storescope path" prints.' : '';
  throw new Error(
    `It is ${TITLES[name]} ${major}, and this command needs ${OLDEST[name]} or later. ${howToInstall(name)}${byHand}`,
  );
}
