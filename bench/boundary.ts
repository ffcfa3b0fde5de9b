import type { Page } from '@playwright/test';
import { VUEX4 } from '../test/pairs';
import { printHeading, printRow } from './report';
import { meterOf, ROWS, takeTurns, type Rig } from './rig';

const ROUNDS = 9;

/** Each runs in the page, and does its thing `count` times. */
const CALLS: [name: string, count: number, run: (count: number) => Promise<unknown>][] = [
  [
    'A `fetch` and its JSON',
    300,
    async (count) => {
      while (count--) await (await fetch('/answer.json', { cache: 'no-store' })).json();
    },
  ],
  [
    'An `XMLHttpRequest`',
    300,
    async (count) => {
      while (count--) {
        const xhr = new XMLHttpRequest();
        xhr.open('GET', `/answer.json?${Math.random()}`);
        await new Promise((resolve) => (xhr.addEventListener('load', resolve), xhr.send()));
      }
    },
  ],
  [
    'A timer that fires',
    10_000,
    (count) => Promise.all(Array.from({ length: count }, () => new Promise((resolve) => setTimeout(resolve)))),
  ],
  [
    'A timer that is cleared',
    10_000,
    async (count) => {
      while (count--) clearTimeout(setTimeout(Object, 1000));
    },
  ],
];

async function costOf(page: Page, count: number, run: (count: number) => Promise<unknown>) {
  const meter = await meterOf(page);
  return async () => {
    const before = await meter.cpu();
    await page.evaluate(`(${run})(${count}).then(() => {})`);
    await meter.rest();
    return (1000 * ((await meter.cpu()) - before)) / count;
  };
}

/** What the wrappers of the browser's interfaces cost outside a visit. */
export async function boundary(rig: Rig) {
  printHeading('Requests and timers');
  rig.site.serve('/answer.json', JSON.stringify({ id: 1, title: 'Tea' }));
  const app = { ...ROWS, size: 10 };
  const pages = [await rig.bare(VUEX4, app), (await rig.recorded(VUEX4, app)).page];
  for (const devtools of ['open', 'closed']) {
    if (devtools === 'closed') for (const { tab } of [rig.plain, rig.recording]) await tab.closeDevtools();
    for (const [name, count, run] of CALLS) {
      const [bare, wrapped] = await takeTurns(await Promise.all(pages.map((page) => costOf(page, count, run))), ROUNDS);
      const measured = `${wrapped.toFixed(1)} µs; bare ${bare.toFixed(1)} µs`;
      printRow({ measure: `${name}, DevTools ${devtools}`, measured, ratio: wrapped / bare, against: 'bare' });
    }
  }
}
