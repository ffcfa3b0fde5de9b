import { fileURLToPath } from 'node:url';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Page } from '@playwright/test';
import { launchChromium, type ChromiumDriver } from '../e2e/support/chromium';
import type { ChromiumPanel } from '../e2e/support/chromium-tab';
import { Site } from '../e2e/support/site';
import { until } from '../src/cli/until';
import { PINIA, VUEX3, VUEX4, type Pair } from '../test/pairs';

export const STORES = { 'Vuex 3': VUEX3, 'Vuex 4': VUEX4, Pinia: PINIA };
export const WORKLOAD = fileURLToPath(new URL('workload.js', import.meta.url));

/** Storescope puts no code on this site unless its panel is open. */
export const BARE_HOST = 'bare.example.org';

/** A local site that is no secure context either. Such a context has more globals, which take time to set up. */
export const LOCAL_HOST = 'app.test';

/** Visited between two apps, or the first would stay in the second's heap. */
const BLANK = 'about:blank';

/** Long enough for the check that follows a burst, which waits for a rest. */
const TAIL_MS = 1400;

export interface App {
  state: 'rows' | 'list' | 'object' | 'map' | 'strings';
  size: number;
  strict?: boolean;
}

export interface Writes {
  type: string;
  writes: number;
  pause?: number;
}

export const ROWS: App = { state: 'rows', size: 10_000 };

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function appUrl(site: Site, pair: Pair, app: App, host?: string) {
  return site.app(pair, `work.start(${JSON.stringify(app)})`, { scripts: [WORKLOAD], host });
}

/** The page's main thread: its CPU time in ms, and its heap in bytes after a collection. */
export async function meterOf(page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const metric = async (wanted: string) =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === wanted)!.value;
  const cpu = () => metric('TaskDuration');
  return {
    cpu,
    /** Chromium starts its counts again for each document. This one also has the task that makes the document. */
    cpuSinceLoad: () => metric('ThreadTime'),
    async heap() {
      for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    },
    /** Waits until the page does next to nothing. */
    async rest() {
      for (let before = -Infinity, now = await cpu(); now - before > 12; [before, now] = [now, await cpu()]) {
        await sleep(300);
      }
    },
  };
}

/** The page's CPU time for one write of a round, deferred work included. */
export async function roundOf(page: Page, writes: Writes) {
  const meter = await meterOf(page);
  await meter.rest();
  return async () => {
    const before = await meter.cpu();
    await page.evaluate(`work.run(${JSON.stringify(writes)})`);
    await sleep(TAIL_MS);
    await meter.rest();
    return ((await meter.cpu()) - before) / writes.writes;
  };
}

/** The median of each measure, after a round to warm up. They take turns, since a shared machine's speed drifts. */
export async function takeTurns(measures: (() => Promise<number>)[], rounds: number) {
  const values = measures.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, measure] of measures.entries()) values[index].push(await measure());
  }
  return values.map((each) => median(each.slice(1)));
}

/** Like `takeTurns`, for measures that leave the machine nearly idle. They run at once, and so meet the same drift. */
export async function sideBySide(measures: (() => Promise<number>)[], rounds: number) {
  const values: number[][] = [];
  for (let round = 0; round <= rounds; round++) values.push(await Promise.all(measures.map((measure) => measure())));
  return measures.map((_, index) => median(values.slice(1).map((round) => round[index])));
}

/** Browsers with the built extension: one with the panel open, and one where the extension stays out. */
export class Rig {
  private constructor(
    readonly site: Site,
    readonly recording: ChromiumDriver,
    readonly plain: ChromiumDriver,
  ) {}

  static async start() {
    return new Rig(await Site.start(), await launchChromium(), await launchChromium());
  }

  async idle() {
    for (const { tab } of [this.recording, this.plain]) await tab.goto(BLANK);
  }

  async bare(pair: Pair, app: App) {
    return this.openBare(await appUrl(this.site, pair, app, BARE_HOST));
  }

  async recorded(pair: Pair, app: App) {
    return this.openRecorded(await appUrl(this.site, pair, app, LOCAL_HOST));
  }

  async openBare(url: string) {
    const { tab } = this.plain;
    // DevTools makes timers and promises dearer whichever tab it shows, so the bare app has it open too.
    await tab.openDevtools();
    await tab.goto(BLANK);
    await tab.goto(url);
    if (await tab.evaluate(`Symbol.for('storescope') in globalThis`)) throw new Error('The bare app has the hook.');
    return tab.page;
  }

  async openRecorded(url: string) {
    const { tab } = this.recording;
    await tab.goto(BLANK);
    await tab.goto(url);
    const panel = await tab.openPanel();
    await loaded(panel);
    return { page: tab.page, panel };
  }

  async close() {
    await Promise.all([this.recording.close(), this.plain.close()]);
    await this.site.close();
  }
}

export async function loaded(panel: ChromiumPanel) {
  const isLoading = () => panel.evaluate(() => document.querySelector('progress, [role=progressbar]') !== null);
  await until('the timeline', async () => (await panel.entryCount()) > 0, 180_000);
  // The bar shows only once a transfer has taken a moment.
  await sleep(400);
  await until('the state', async () => !(await isLoading()), 180_000);
}

/** A tool that recorded nothing would look very cheap. Old entries may have been folded, so it goes by the newest. */
export function recordedAll(panel: Pick<ChromiumPanel, 'selectedEntry'>, entries: number) {
  return until(`${entries} entries`, async () => (await panel.selectedEntry())! >= entries - 1, 30_000);
}
