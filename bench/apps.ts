import { fileURLToPath } from 'node:url';
import type { Page } from '@playwright/test';
import { N8N, serveRealApp } from '../e2e/support/real-apps';
import type { Pair } from '../test/pairs';
import { VUEX4 } from '../test/pairs';
import { ms, printHeading, printRow } from './report';
import { BARE_HOST, LOCAL_HOST, meterOf, recordedAll, roundOf, sideBySide, STORES, takeTurns, type Rig } from './rig';

const APP_WORKLOAD = fileURLToPath(new URL('app-workload.js', import.meta.url));

/** A user who is at work, and one whose every act comes alone. */
const USERS = [
  ['each act after a rest', { type: 'act', writes: 8, pause: 1100 }],
  ['five acts a second', { type: 'act', writes: 32, pause: 200 }],
] as const;

function printAgainstBare(measure: string, [bare, recorded]: number[], atMost: number) {
  const measured = `${ms(recorded)}; bare ${ms(bare)}`;
  printRow({ measure, measured, ratio: recorded / bare, against: 'bare', atMost });
}

async function ordinaryApp(rig: Rig, name: string, pair: Pair) {
  const url = (host: string) => rig.site.app(pair, 'work.start()', { scripts: [APP_WORKLOAD], host });
  const plain = await rig.openBare(await url(BARE_HOST));
  const { page, panel } = await rig.openRecorded(await url(LOCAL_HOST));
  for (const [user, acts] of USERS) {
    const costs = await sideBySide([await roundOf(plain, acts), await roundOf(page, acts)], 3);
    printAgainstBare(`${name}, ${user}`, costs, 1.15);
  }
  await recordedAll(panel, 4 * (USERS[0][1].writes + USERS[1][1].writes));
}

/** The page's CPU time from a reload until it shows `ready` and is idle. */
async function reloadOf(page: Page, ready: string) {
  const meter = await meterOf(page);
  return async () => {
    await page.reload();
    await meter.rest();
    while (!(await page.evaluate<string>('document.body.textContent')).includes(ready)) await meter.rest();
    return meter.cpuSinceLoad();
  };
}

export async function apps(rig: Rig) {
  printHeading('An app of ordinary shape');
  for (const [name, pair] of Object.entries(STORES)) await ordinaryApp(rig, name, pair);
}

export async function n8n(rig: Rig) {
  printHeading('Loading n8n');
  serveRealApp(rig.site, N8N);
  const plain = await rig.openBare(rig.site.url('/', BARE_HOST));
  const { page, panel } = await rig.openRecorded(rig.site.url('/', LOCAL_HOST));
  const ready = 'Error connecting to n8n';
  const costs = await takeTurns([await reloadOf(plain, ready), await reloadOf(page, ready)], 7);
  await recordedAll(panel, 50);
  printAgainstBare('n8n, until its page is idle', costs, 1.15);
}

/** As in everyday browsing, DevTools is closed. */
export async function storeless(rig: Rig) {
  printHeading('Loading a page without a store');
  const script = `Vue.createApp({ data: () => ({ items: ['one', 'two', 'three'] }),
    template: '<ul><li v-for="item in items" :key="item">{{ item }}</li></ul>' }).mount('#app')`;
  const body = `<div id="app"></div>${await rig.site.scriptTags([VUEX4.files.development[0]])}<script>${script}</script>`;
  const measures = [];
  for (const [{ tab }, host] of [[rig.plain, BARE_HOST] as const, [rig.recording, LOCAL_HOST] as const]) {
    await tab.closeDevtools();
    await tab.goto(rig.site.page(body, { host }));
    const hasHook = await tab.evaluate(`Symbol.for('storescope') in globalThis`);
    if (hasHook !== (host === LOCAL_HOST)) throw new Error('The hook must be in the local page, and only there.');
    measures.push(await reloadOf(tab.page, 'three'));
  }
  printAgainstBare('A small Vue page', await takeTurns(measures, 25), 1.1);
}
