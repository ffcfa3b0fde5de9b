import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, type ViewportSize } from '@playwright/test';
import { EXTENSION } from '../e2e/support/paths';
import { chromiumProgram } from '../e2e/support/programs';
import { isRoot } from '../src/cli/find-browser';

export const SCREENSHOT_SIZE: ViewportSize = { width: 1280, height: 800 };

/** The steps of the tour that the listing shows, in its order. */
const STEPS = ['diff', 'trace', 'travel', 'what-if'];

interface Layout extends ViewportSize {
  name: string;
  html: string;
}

const icon = (size: number): string =>
  `<div style="display: grid; width: ${size}px">${readFileSync(join(EXTENSION, 'icons/icon.svg'), 'utf8')}</div>`;

/** The Chrome Web Store wants 96 pixels of artwork inside a transparent margin. */
const ICON: Layout = {
  name: 'icon.png',
  width: 128,
  height: 128,
  html: `<div style="padding: 16px">${icon(96)}</div>`,
};

const PROMO_TILE: Layout = {
  name: 'promo-tile.png',
  width: 440,
  height: 280,
  html: `<div style="height: 100vh; display: grid; place-content: center; justify-items: center;
      background: #0d1f52; color: white; font-family: system-ui, sans-serif">
    ${icon(104)}
    <b style="margin-top: 16px; font-size: 42px">Storescope</b>
    <span style="margin-top: 4px; font-size: 20px; color: #5df2b8">Time travel for Vuex and Pinia</span>
  </div>`,
};

/** DevTools covers the lower part of the app, as when it is docked. A headless browser can picture them only apart. */
function screenshot(name: string, app: Buffer, devtools: Buffer): Layout {
  const image = (picture: Buffer, style: string): string =>
    `<img src="data:image/png;base64,${picture.toString('base64')}" style="position: fixed; ${style}">`;
  const html = image(app, 'top: 0') + image(devtools, 'bottom: 0; border-top: 1px solid #aaa');
  return { name, html, ...SCREENSHOT_SIZE };
}

/** The pictures of the listing as PNG files, by name. `tourPicture` reads a picture that e2e/tour.spec.ts took. */
export async function drawStorePictures(tourPicture: (name: string) => Buffer): Promise<Map<string, Buffer>> {
  const screenshots = STEPS.map((step, index) =>
    screenshot(`${index + 1}-${step}.png`, tourPicture(`${step}-app.png`), tourPicture(`${step}-devtools.png`)),
  );
  const browser = await chromium.launch({ executablePath: chromiumProgram(), chromiumSandbox: !isRoot() });
  try {
    const page = await browser.newPage();
    const pictures = new Map<string, Buffer>();
    for (const layout of [ICON, PROMO_TILE, ...screenshots]) {
      await page.setViewportSize({ width: layout.width, height: layout.height });
      await page.setContent(`<!doctype html><body style="margin: 0">${layout.html}`);
      // The Chrome Web Store refuses transparency in every picture but the icon.
      pictures.set(layout.name, await page.screenshot({ omitBackground: layout === ICON }));
    }
    return pictures;
  } finally {
    await browser.close();
  }
}
