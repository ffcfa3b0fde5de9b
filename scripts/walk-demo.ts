import { join } from 'node:path';
import type { Driver } from '../e2e/support/driver';
import { ROOT } from '../e2e/support/paths';
import { until } from '../src/cli/until';

const SCREENSHOT = join(ROOT, 'storescope-panel.png');

/** Goes shopping in the demo, and prints what the real panel then shows. */
export async function walkDemo({ tab }: Driver, url: string): Promise<void> {
  await tab.goto(url);
  const panel = await tab.openPanel({ size: { width: 1200, height: 480 } });
  for (const control of ['#sencha .add', '#sencha .add', '#oolong .add', '#cart li:first-child .remove', '#pay']) {
    await tab.click(control);
  }
  await until('the checkout', async () => (await panel.rowTexts()).some((text) => text.includes('cart/clear')));

  console.log('\nTimeline');
  for (const { text, cause } of await panel.rows()) console.log(`  ${cause === undefined ? '' : '  '}${text}`);

  const entry = await panel.select('cart/remove');
  const rows = await until('the diff', async () => {
    const diff = await panel.diff();
    return diff.some(([path]) => path.startsWith('stock')) ? diff : undefined;
  });
  console.log(`\nDiff of #${entry}, cart/remove`);
  for (const [path, before, after] of rows) console.log(`  ${path}: ${before} → ${after}`);

  await panel.screenshot(SCREENSHOT);
  console.log(`\nScreenshot of the panel: ${SCREENSHOT}`);
}
