import { parseArgs } from 'node:util';
import { parseAddress } from './address';
import { UsageError, type Command } from './command';
import type { BrowserName } from './find-browser';
import { hasDisplay, launch } from './launch';

const BROWSER_NAMES = new Map<string, BrowserName>([
  ['chrome', 'chrome'],
  ['chromium', 'chrome'],
  ['firefox', 'firefox'],
]);

export function parseBrowser(text: string | undefined): BrowserName | undefined {
  const name = BROWSER_NAMES.get(text?.toLowerCase() ?? '');
  if (text !== undefined && !name) throw new UsageError(`--browser takes chrome or firefox, not "${text}".`);
  return name;
}

export const open: Command = {
  usage: '<url>',
  summary: 'Open the address in a browser, with Storescope loaded and DevTools open',
  options: {
    '-b, --browser <name>': 'chrome (or else Edge or Brave) or firefox (default: Chrome if it is installed)',
    '--headless': 'Run the browser without a window',
  },
  async run(args) {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: { browser: { type: 'string', short: 'b' }, headless: { type: 'boolean', default: false } },
    });
    if (positionals.length === 0) throw new UsageError('Give an address, such as http://localhost:5173, or a command.');
    const url = parseAddress(positionals[0]);
    if (positionals.length > 1) throw new UsageError(`Give one address only. "${positionals[1]}" is one too many.`);
    const name = parseBrowser(values.browser);
    if (!values.headless && !hasDisplay()) {
      throw new Error('There is no display to open a browser on. Set DISPLAY, or add --headless.');
    }

    const browser = await launch(url, { name, headless: values.headless });
    console.log(`Opened ${url}. Storescope is a tab in DevTools. Close the browser, or press Ctrl+C, to end.`);
    await browser.exited;
  },
};
