// Serves the demo and opens it with Storescope loaded. With no display, it tries the demo headless instead.
import { parseArgs } from 'node:util';
import { serveDemo } from '../demo/serve';
import { launchChromium } from '../e2e/support/chromium';
import { launchFirefox } from '../e2e/support/firefox';
import { findProgram } from '../e2e/support/programs';
import { howToInstall, type BrowserName } from '../src/cli/find-browser';
import { hasDisplay, launch } from '../src/cli/launch';
import { parseBrowser } from '../src/cli/open';
import { provideBrowser } from './browsers';
import { walkDemo } from './walk-demo';

async function showDemo(url: string, name: BrowserName, program: string): Promise<void> {
  const browser = await launch(new URL(url), { name, program });
  console.log(`The demo is at ${url}, and docs/tour.md shows you round. Close the browser, or press Ctrl+C, to end.`);
  await browser.exited;
}

async function tryDemo(url: string, name: BrowserName): Promise<void> {
  console.log('Using the demo in a headless browser. What follows is read from the panel in its DevTools.');
  const driver = await (name === 'chrome' ? launchChromium() : launchFirefox());
  await walkDemo(driver, url).finally(driver.close);
}

async function start(): Promise<void> {
  const { values } = parseArgs({ options: { browser: { type: 'string', short: 'b' }, headless: { type: 'boolean' } } });
  const name = parseBrowser(values.browser) ?? (['chrome', 'firefox'] as const).find(findProgram) ?? 'chrome';
  const program = provideBrowser(name);
  if (!program) throw new Error(`The browser is missing, and could not be installed. ${howToInstall(name)}`);

  const demo = await serveDemo();
  const session = hasDisplay() && !values.headless ? showDemo(demo.vuex, name, program) : tryDemo(demo.vuex, name);
  await session.finally(demo.close);
}

await start().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
