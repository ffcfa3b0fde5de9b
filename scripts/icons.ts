// Renders extension/icons/icon.svg at every size that the manifest names.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { chromiumProgram } from '../e2e/support/programs';
import { EXTENSION } from '../e2e/support/paths';
import manifest from '../extension/manifest.json';
import { isRoot } from '../src/cli/find-browser';

const svg = await readFile(join(EXTENSION, 'icons/icon.svg'), 'utf8');
const browser = await chromium.launch({ executablePath: chromiumProgram(), chromiumSandbox: !isRoot() });
const page = await browser.newPage();
await page.setContent(`<body style="margin: 0"><div style="display: grid">${svg}</div>`);

for (const [size, file] of Object.entries(manifest.icons)) {
  await page.setViewportSize({ width: Number(size), height: Number(size) });
  await page.screenshot({ path: join(EXTENSION, file), omitBackground: true });
}
await browser.close();
