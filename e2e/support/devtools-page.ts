import type { Frame } from '@playwright/test';

const IS_ANSWERED = `new Promise((resolve) => {
  chrome.devtools.network.getHAR(() => resolve(true));
  setTimeout(resolve, 15_000, false);
})`;

/**
 * Works around a fault of Chromium's. In a few cold starts out of a hundred, DevTools never connects to the hidden page
 * that an extension has in it, so no `chrome.devtools` call is answered and the page cannot add its tab. Only such a page
 * is loaded again: an extension that is connected and adds no tab still fails its test.
 */
export async function connectDevtoolsPage(page: Frame): Promise<void> {
  if (await page.evaluate(IS_ANSWERED)) return;
  console.warn(`Chromium's DevTools did not connect to ${page.url()}, which is loaded again.`);
  await page.goto(page.url());
}
