import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser, requireBrowser, type BrowserName } from '../../src/cli/find-browser';

/** An installed browser, else the Chromium that Playwright has downloaded. */
export function findProgram(name: BrowserName) {
  const downloads = name === 'chrome' ? [chromium.executablePath()] : [];
  return findBrowser(name) ?? downloads.find((path) => existsSync(path));
}

export const chromiumProgram = () => findProgram('chrome') ?? requireBrowser('chrome');
