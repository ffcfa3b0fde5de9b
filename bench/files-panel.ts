import { statSync } from 'node:fs';
import { launchChromium, type ChromiumDriver } from '../e2e/support/chromium';
import type { ChromiumPanel } from '../e2e/support/chromium-tab';
import { readInputFile } from '../src/cli/input-file';
import { until } from '../src/cli/until';
import { VUEX4 } from '../test/pairs';
import { NOTICEABLE, WATCH_WAITS } from './clock';
import { KNOWS_PEAKS, peakOf } from './files-peak';
import { megabytes, ms, printFigure, printRow } from './report';
import { median, recordedAll, ROWS, type Rig } from './rig';

const ENTRIES = 100_000;
const EXPORTS = 5;
const PATIENCE_MS = 300_000;

/** The page goes on writing at its limit of entries, so entries arrive and fold during the export. */
export async function exportInPanel(rig: Rig, path: string): Promise<void> {
  const { page, panel } = await rig.recorded(VUEX4, ROWS);
  for (let done = 0; done < ENTRIES; done += 1000) await page.evaluate(`work.burst({ type: 'field', writes: 1000 })`);
  await recordedAll(panel, ENTRIES);
  await panel.frame.evaluate(WATCH_WAITS);
  const waits: number[] = [];
  while (waits.length < EXPORTS) {
    const writing = page.evaluate('work.stream({ perSecond: 60, seconds: 3 })');
    await panel.frame.evaluate('longestWait = 0');
    const downloading = rig.recording.tab.devtools!.waitForEvent('download', { timeout: PATIENCE_MS });
    await panel.clickButton('Export');
    const download = await downloading;
    waits.push(await panel.frame.evaluate<number>('longestWait'));
    await Promise.all([download.saveAs(path), writing]);
  }
  await readInputFile(path);
  const measure = `The panel's longest wait while it exports ${megabytes(statSync(path).size)} of a live store`;
  printFigure(measure, median(waits), 'ms', NOTICEABLE, ` (at worst ${ms(Math.max(...waits))})`);
}

/** The peak of the browser's largest renderer, in bytes. */
async function rendererPeak({ context }: ChromiumDriver): Promise<number> {
  const session = await context.browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  return Math.max(...processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => peakOf(id)));
}

async function importInto(panel: ChromiumPanel, path: string): Promise<void> {
  await panel.upload(path);
  await until('the import', async () => (await panel.entryCount()) > 0, PATIENCE_MS);
}

/** In a new browser, since a process never forgets its peak. */
export async function importInPanel(path: string, atMost: number): Promise<void> {
  if (!KNOWS_PEAKS) return;
  const driver = await launchChromium();
  try {
    await importInto(await driver.tab.openPanel(), path);
    const [peak, { size }] = [await rendererPeak(driver), statSync(path)];
    const measure = `Importing ${megabytes(size)} in the panel, the peak of its process`;
    printRow({ measure, measured: megabytes(peak), ratio: peak / size, against: 'the file', atMost });
  } finally {
    await driver.close();
  }
}
