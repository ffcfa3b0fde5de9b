import type { Frame, Page } from '@playwright/test';

/** A wait of this many milliseconds is where a page starts to feel stuck. */
export const NOTICEABLE = 100;

export const WATCH_WAITS = `{
  globalThis.longestWait = 0;
  let last = performance.now();
  setInterval(() => ([longestWait, last] = [Math.max(longestWait, performance.now() - last), performance.now()]), 4);
}`;

// Both sides read one wall clock, so that the driver's own delays stay out of the figure.

/** Clicks in `frame`, and gives the milliseconds until the app's view changes. */
export async function clickToView(frame: Frame, selector: string, page: Page) {
  await page.evaluate(`void (globalThis.viewChanged = new Promise((resolve) => {
    const observer = new MutationObserver(() => (observer.disconnect(), resolve(performance.timeOrigin + performance.now())));
    observer.observe(document.querySelector('#view'), { childList: true, characterData: true, subtree: true });
  }))`);
  const clicked = await frame.locator(selector).evaluate((element: HTMLElement) => {
    const moment = performance.timeOrigin + performance.now();
    element.click();
    return moment;
  });
  return (await page.evaluate<number>('viewChanged')) - clicked;
}

/** Clicks in `frame`, and gives the milliseconds until the frame after the one in which the diff changes. */
export function clickToDiff(frame: Frame, selector: string) {
  return frame.evaluate<number>(`new Promise((resolve) => {
    const diff = () => document.querySelector('[role=tabpanel]').textContent;
    const [before, start] = [diff(), performance.now()];
    const row = document.querySelector(${JSON.stringify(selector)});
    for (const type of ['pointerdown', 'mousedown', 'click']) row.dispatchEvent(new MouseEvent(type, { bubbles: true }));
    const check = () => requestAnimationFrame(() => (diff() === before ? check() : setTimeout(() => resolve(performance.now() - start))));
    check();
  })`);
}
