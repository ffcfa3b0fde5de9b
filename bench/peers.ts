import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Frame, Page } from '@playwright/test';
import { launchChromium } from '../e2e/support/chromium';
import { PEERS, unpackPeer } from '../e2e/support/peers';
import { fetchPackage } from '../e2e/support/real-apps';
import { showChromePanel } from '../src/cli/show-panel';
import { until } from '../src/cli/until';
import { PAIRS, VUEX3, VUEX4, type Pair } from '../test/pairs';
import { clickToView } from './clock';
import { ms, printRow } from './report';
import { appUrl, BARE_HOST, roundOf, ROWS, WORKLOAD, type App, type Rig, type Writes } from './rig';
import { JUMP_APP, JUMP_ENTRIES, medianOf } from './travel';

export interface Peer {
  name: string;
  id: string;
  /** Without one, the app is on Redux. */
  pair?: Pair;
  /** The stores for which Storescope's cost is set against this peer's. */
  rivals: string[];
  startRecording(panel: Frame): Promise<unknown>;
  /** How many writes its panel lists. */
  count(panel: Frame): Promise<number>;
}

/** Pinia 4's global build has no link to Vue's devtools. */
const PINIA2 = PAIRS.find(({ name }) => name === 'Pinia 2.3 on Vue 3.5')!;

/** Their lists are virtualised, so the height tells the length. */
function rowsOfHeight(height: number) {
  return async (panel: Frame) => {
    const list = panel.locator('.vue-recycle-scroller__item-wrapper').last();
    return (await list.evaluate((element: HTMLElement) => parseFloat(element.style.minHeight))) / height;
  };
}

const VUE5: Peer = {
  name: 'Vue devtools 5, Vuex 3',
  id: PEERS.vue5,
  pair: VUEX3,
  rivals: ['Vuex 3'],
  startRecording: (panel) => panel.click('.vuex-tab'),
  count: async (panel) => Number(await panel.locator('.entry.active').first().getAttribute('data-index')),
};

/** Version 6 draws its timeline with WebGL, which takes every core without a graphics card. The page has no part in it. */
const DRAW_NOTHING = `for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
  for (const name of ['drawElements', 'drawArrays', 'clear', 'blitFramebuffer']) prototype[name] = () => {};
}`;

function vue6(store: string, pair: Pair): Peer {
  return {
    name: `Vue devtools 6, ${store}`,
    id: PEERS.vue6,
    pair,
    rivals: [store],
    async startRecording(panel) {
      await panel.evaluate(DRAW_NOTHING);
      await panel.evaluate(`location.hash = '#/app/app-1/timeline'`);
      await panel.locator('button:has(use[*|href*=fiber_manual_record])').first().click();
      await panel.getByText('Vuex Mutations').click();
    },
    async count(panel) {
      // The list is renewed only when a layer is chosen.
      await panel.getByText('Vuex Actions').click();
      await panel.getByText('Vuex Mutations').click();
      await sleep(500);
      return rowsOfHeight(34)(panel);
    },
  };
}

function vue7(store: string, pair: Pair): Peer {
  return {
    name: `Vue devtools 7, ${store}`,
    id: PEERS.vue7,
    pair,
    rivals: [store],
    async startRecording(panel) {
      await panel.click(`a[href*=${pair.library}]`);
      await panel.getByText('Timeline', { exact: true }).click();
      await panel.locator('.recording-btn, [class*=circle]').first().click();
    },
    count: rowsOfHeight(52),
  };
}

const REDUX: Peer = {
  name: 'Redux DevTools',
  id: PEERS.redux,
  rivals: ['Vuex 3', 'Vuex 4', 'Pinia'],
  startRecording: (panel) => panel.getByText('@@INIT').first().waitFor(),
  count: async (panel) => Number(await panel.locator('[data-id]').last().getAttribute('data-id')),
};

/** Those that keep past states, which version 6 does for Vuex 3 alone. */
export const ALL_PEERS = [VUE5, vue6('Vuex 3', VUEX3), vue7('Vuex 4', VUEX4), vue7('Pinia', PINIA2), REDUX];

/** A browser with the peer installed. */
async function launchPeer(peer: Peer) {
  const driver = await launchChromium();
  const browser = await driver.context.browser()!.newBrowserCDPSession();
  const { id } = await browser.send('Extensions.loadUnpacked', { path: unpackPeer(peer.id) });
  await sleep(1500);
  // Some peers add their hook as a script of its own, which has to win the race against Vue's.
  await driver.tab.page.route('**/lib/**', (route) => sleep(500).then(() => route.continue()));
  return { driver, id };
}

/** Runs `measure` with the peer recording. A peer's DevTools tab can fail to appear, so it has two attempts. */
async function withPeer<T>(peer: Peer, url: string, measure: (page: Page, panel: Frame) => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    const { driver, id } = await launchPeer(peer);
    try {
      await driver.tab.goto(url);
      const devtools = await driver.tab.openDevtools();
      await until(`the tab of ${peer.name}`, () => devtools.evaluate(showChromePanel(id)), 15_000);
      await sleep(3000);
      const panel = devtools.frames().findLast((frame) => frame.url().includes(id))!;
      await peer.startRecording(panel);
      await sleep(1000);
      return await measure(driver.tab.page, panel);
    } catch (error) {
      if (attempt === 2) throw error;
    } finally {
      await driver.close();
    }
  }
}

async function reduxUrl({ site }: Rig, app: App) {
  const scripts = await site.scriptTags([join(fetchPackage('redux@4.2.1'), 'dist/redux.js'), WORKLOAD]);
  return site.page(`${scripts}<script>work.start(${JSON.stringify(app)})</script>`, { host: BARE_HOST });
}

/** The page's CPU time for a write in each of the rounds, which follow a first round to warm up. */
export async function peerCosts(rig: Rig, peer: Peer, size: number, rounds: Writes[]) {
  const app = { ...ROWS, size };
  const url = await (peer.pair ? appUrl(rig.site, peer.pair, app, BARE_HOST) : reduxUrl(rig, app));
  return withPeer(peer, url, async (page, panel) => {
    const costs = [];
    for (const round of [rounds[0], ...rounds]) costs.push(await (await roundOf(page, round))());
    const writes = await page.evaluate<number>('work.count()');
    await until(`${peer.name} to list every write`, async () => (await peer.count(panel)) >= writes, 40_000);
    return costs.slice(1);
  });
}

/** `ours` is the time of the same jump in Storescope. */
export async function peerJump(rig: Rig, ours: number) {
  await rig.idle();
  const time = await withPeer(VUE5, await appUrl(rig.site, VUEX3, JUMP_APP, BARE_HOST), async (page, panel) => {
    await page.evaluate(`work.run({ type: 'field', writes: ${JUMP_ENTRIES} })`);
    await until('every write', async () => (await VUE5.count(panel)) >= JUMP_ENTRIES);
    return medianOf(7, async (round) => {
      const index = round % 2 === 0 ? 0 : JUMP_ENTRIES;
      await panel
        .locator('.vue-recycle-scroller:has(.entry)')
        .evaluate((list, top) => list.scrollTo(0, top), index * 100);
      await sleep(1500);
      return clickToView(panel, `.entry[data-active=true][data-index="${index}"] .action-time-travel`, page);
    });
  });
  const [measure, against] = ['A jump of 20 entries on 4,000 rows, Vue devtools 5', `Storescope (${ms(ours)})`];
  printRow({ measure, measured: ms(time), ratio: time / ours, against, atLeast: 10 });
}
