// What a user does to an extension in the browser's own pages, and what the browser does to it unasked.
import type { Page } from '@playwright/test';
import { until } from '../../src/cli/until';
import type { ChromiumDriver } from './chromium';
import type { Driver } from './driver';
import type { FirefoxDriver } from './firefox';
import { EXTENSION } from './paths';

const isChromium = (driver: Driver): driver is ChromiumDriver => driver.name === 'chromium';

/** Runs statements in Firefox's browser window, with `extension` in scope. */
function withAddon(driver: Driver, statements: string) {
  const { chrome, addonId } = (driver as FirefoxDriver).session;
  return chrome(`(async ({ extension }) => { ${statements} })(WebExtensionPolicy.getByID(${JSON.stringify(addonId)}))`);
}

/** Stops the background, as the browser does to an idle one. */
export async function stopBackground(driver: Driver) {
  if (!isChromium(driver)) {
    // A message that arrives while it is being suspended keeps it alive.
    await withAddon(
      driver,
      `await extension.wakeupBackground();
       for (const running = extension.backgroundContext; extension.backgroundContext === running; ) {
         await extension.terminateBackground({ disableResetIdleForTest: true, ignoreDevToolsAttached: true });
         await new Promise((resolve) => setTimeout(resolve, 20));
       }`,
    );
    return;
  }
  const session = await driver.context.newCDPSession(driver.tab.page);
  await session.send('ServiceWorker.enable');
  await session.send('ServiceWorker.stopAllWorkers');
  await session.detach();
}

/** Installs the extension over itself, as an update does. */
export async function updateExtension(driver: Driver) {
  if (isChromium(driver)) {
    const session = await driver.context.browser()!.newBrowserCDPSession();
    await session.send('Extensions.loadUnpacked', { path: EXTENSION });
  } else {
    await (driver as FirefoxDriver).session.send('Addon:Install', { path: EXTENSION, temporary: true });
  }
}

/** Gives or withdraws access to all sites, as the extension's details page does. */
export async function setSiteAccess(driver: Driver, granted: boolean) {
  if (!isChromium(driver)) {
    await withAddon(
      driver,
      `const { ExtensionPermissions } = ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs');
       await ExtensionPermissions.${granted ? 'add' : 'remove'}(extension.id, { permissions: [], origins: ['<all_urls>'] }, extension);`,
    );
    return;
  }
  const settings = await driver.context.newPage();
  await settings.goto('chrome://extensions');
  const change = { extensionId: driver.extensionId, hostAccess: granted ? 'ON_ALL_SITES' : 'ON_CLICK' };
  await settings.evaluate(`chrome.developerPrivate.updateExtensionConfiguration(${JSON.stringify(change)})`);
  await settings.close();
}

/** Opens the toolbar popup over the first tab, in Chromium. */
export async function openPopup(driver: Driver): Promise<Page> {
  const { context, tab, extensionUrl } = driver as ChromiumDriver;
  const popup = await context.newPage();
  // As a tab in the background, it finds the same active tab as it does under its button.
  await tab.page.bringToFront();
  await popup.goto(extensionUrl('popup.html'));
  await until('the popup', () => popup.getByRole('region', { name: 'This page' }).count());
  return popup;
}
