import { setTimeout as sleep } from 'node:timers/promises';
import { until } from '../src/cli/until';
import { VUEX4 } from '../test/pairs';
import { WATCH_WAITS } from './clock';
import { printFigure, printHeading, printRow } from './report';
import { appUrl, loaded, median, recordedAll, ROWS, type App, type Rig } from './rig';

async function timed(run: () => Promise<unknown>) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

function printWait(measure: string, wait: number) {
  printFigure(measure, wait, 'ms');
}

async function stream(rig: Rig) {
  const { page, panel } = await rig.recorded(VUEX4, ROWS);
  const running = page.evaluate<{ done: number; longestWait: number }>('work.stream({ perSecond: 1000, seconds: 60 })');
  const behind = [];
  const filtering = [];
  for (let round = 0; round < 5; round++) {
    await sleep(8000);
    const made = await page.evaluate<number>('work.count()');
    behind.push(await timed(() => until('the newest entry', async () => (await panel.selectedEntry())! >= made)));
    const isFiltered = async () => (await panel.entryCount()) < 1000;
    filtering.push(await timed(() => panel.filter('path:rows[7].score').then(() => until('the filter', isFiltered))));
    await panel.filter('');
  }
  const { done, longestWait } = await running;
  await recordedAll(panel, done + 1);
  const kept = (await panel.entryCount()) - 1;
  printRow({
    measure: '1,000 writes a second',
    measured: `${kept} entries`,
    ratio: kept / done,
    against: 'the writes',
    atLeast: 1,
  });
  printWait("Meanwhile, the page's longest wait", longestWait);
  printWait('Meanwhile, from a write to its row', median(behind));
  printWait('Meanwhile, filtering by a path', median(filtering));

  const more = page.evaluate('work.stream({ perSecond: 1000, seconds: 3 })');
  const toggle = { role: 'button', name: 'Pause recording' };
  const isPaused = async () => (await panel.attributes(toggle, 'aria-pressed'))[0] === 'true';
  await sleep(1000);
  printWait('Meanwhile, pausing', await timed(() => panel.click(toggle).then(() => until('the pause', isPaused))));
  await more;
  await panel.click(toggle);
}

async function opening(rig: Rig, name: string, app: App) {
  const { tab } = rig.recording;
  await tab.parkPanel();
  await tab.goto(await appUrl(rig.site, VUEX4, app));
  await tab.evaluate(WATCH_WAITS);
  const start = performance.now();
  const panel = await tab.openPanel();
  await recordedAll(panel, 1);
  printWait(`Opening on ${name}, until the timeline shows`, performance.now() - start);
  await loaded(panel);
  printWait(`Opening on ${name}, until all has arrived`, performance.now() - start);
  printWait(`Opening on ${name}, the page's longest wait`, await tab.evaluate<number>('longestWait'));
}

export async function load(rig: Rig) {
  printHeading('Load');
  await stream(rig);
  await opening(rig, '100,000 rows', { ...ROWS, size: 100_000 });
  await opening(rig, '80 MB of strings', { state: 'strings', size: 80 });
}
