import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser, isStandIn, requireBrowser, type BrowserName } from '../../src/cli/find-browser';

/** An installed browser, else the Chromium that Playwright has downloaded, else Edge or Brave. */
export function findProgram(name: BrowserName) {
  const downloads = name === 'chrome' ? [chromium.executablePath()] : [];
  const found = findBrowser(name);
  if (found && (process.env.STORESCOPE_CHROME || !isStandIn(found))) return found;
  return downloads.find((path) => existsSync(path)) ?? found;
}

export const chromiumProgram = () => findProgram('chrome') ?? requireBrowser('chrome');
