import type { Page } from '@playwright/test';
import { until } from '../src/cli/until';
import { VUEX4 } from '../test/pairs';
import { megabytes, printFigure, printHeading, printRow } from './report';
import { meterOf, recordedAll, ROWS, STORES, type Rig } from './rig';

const ENTRIES = 20_000;

/** In bursts, with a pause for each to be sent. */
export async function writeMany(page: Page, type: string, writes: number) {
  for (let done = 0; done < writes; done += 2000) {
    await page.evaluate(`work.burst({ type: '${type}', writes: ${Math.min(2000, writes - done)} })`);
    await page.waitForTimeout(120);
  }
}

async function restedHeap(page: Page) {
  const meter = await meterOf(page);
  await meter.rest();
  return meter.heap();
}

async function reactiveHeap(page: Page) {
  await page.evaluate('work.touch()');
  return restedHeap(page);
}

export async function memory(rig: Rig) {
  printHeading('Memory in the page');
  const empty = { ...ROWS, size: 1 };
  for (const [name, pair] of Object.entries(STORES)) {
    const bareEmpty = await reactiveHeap(await rig.bare(pair, empty));
    const state = (await reactiveHeap(await rig.bare(pair, ROWS))) - bareEmpty;
    const recordedEmpty = await reactiveHeap((await rig.recorded(pair, empty)).page);
    const { page, panel } = await rig.recorded(pair, ROWS);
    const before = await reactiveHeap(page);
    const watching = before - recordedEmpty - state;
    const measured = `${megabytes(watching)}; the state ${megabytes(state)}`;
    const ratio = watching / state;
    printRow({ measure: `${name}, watching 10,000 rows`, measured, ratio, against: 'the reactive state', atMost: 2 });

    await writeMany(page, 'field', ENTRIES);
    await recordedAll(panel, ENTRIES + 1);
    const each = ((await restedHeap(page)) - before) / ENTRIES;
    printFigure(`${name}, an entry`, each, 'bytes', 1000);
  }
  await atTheLimit(rig, 'One field', (page) => writeMany(page, 'field', 110_000));
  await atTheLimit(rig, 'All rows replaced', (page) =>
    page.evaluate(`work.run({ type: 'replaceAll', writes: 40, pause: 300 })`),
  );
}

/** `fill` passes a limit each time that it runs. */
async function atTheLimit(rig: Rig, name: string, fill: (page: Page) => Promise<unknown>) {
  const { page, panel } = await rig.recorded(VUEX4, ROWS);
  const start = await reactiveHeap(page);
  const grown = async () => (await restedHeap(page)) - start;
  await fill(page);
  const full = await grown();
  await fill(page);
  const later = await grown();
  const [measure, against] = [`${name}, twice past the limit`, `once past it (${megabytes(full)})`];
  printRow({ measure, measured: megabytes(later), ratio: later / full, against, atMost: 1.1 });
  await panel.clickButton('Clear');
  await until('Clear', async () => (await panel.entryCount()) === 1);
  const left = await grown();
  printRow({ measure: `${name}, after Clear`, measured: megabytes(left), ratio: left / full, against, atMost: 0.1 });
}
