import { setTimeout as sleep } from 'node:timers/promises';
import { VUEX3, VUEX4, type Pair } from '../test/pairs';
import { clickToDiff, clickToView } from './clock';
import { writeMany } from './memory';
import { ms, printHeading, printRow } from './report';
import { median, meterOf, recordedAll, ROWS, type App, type Rig } from './rig';

export const JUMP_APP: App = { ...ROWS, size: 4000 };
export const JUMP_ENTRIES = 20;

export async function medianOf(times: number, measure: (round: number) => Promise<number>) {
  const values = [];
  for (let round = 0; round < times; round++) {
    values.push(await measure(round));
    await sleep(300);
  }
  return median(values);
}

async function selectAndStep(rig: Rig, rows: number, entries: number) {
  const { page, panel } = await rig.recorded(VUEX4, { ...ROWS, size: rows });
  await writeMany(page, 'firstField', entries - 1);
  await recordedAll(panel, entries);
  await (await meterOf(page)).rest();
  return {
    select: await medianOf(11, (round) => clickToDiff(panel.frame, `[data-entry="${entries - 3 - round}"]`)),
    step: await medianOf(11, () => clickToView(panel.frame, '[aria-label="Step back"]', page)),
  };
}

async function jump(rig: Rig, pair: Pair, app: App) {
  const { page, panel } = await rig.recorded(pair, app);
  await page.evaluate(`work.run({ type: 'firstField', writes: 1 })`);
  await page.evaluate(`work.run({ type: 'field', writes: ${JUMP_ENTRIES - 1} })`);
  await recordedAll(panel, JUMP_ENTRIES + 1);
  return medianOf(11, async (round) => {
    await panel.select(round % 2 === 0 ? 0 : JUMP_ENTRIES);
    await sleep(100);
    return clickToView(panel.frame, 'role=button[name="Jump here"]', page);
  });
}

/** Gives the time of a jump in Vuex 3, which Vue devtools 5 is held against. */
export async function travel(rig: Rig) {
  printHeading('Looking and travelling');
  const [small, large] = [await selectAndStep(rig, 1000, 100), await selectAndStep(rig, 100_000, 100_000)];
  for (const [key, what] of [
    ['select', 'Selecting an entry'],
    ['step', 'One step'],
  ] as const) {
    const [measure, against] = [`${what}, 100,000 entries and rows`, `100 entries, 1,000 rows (${ms(small[key])})`];
    printRow({ measure, measured: ms(large[key]), ratio: large[key] / small[key], against, atMost: 2 });
  }
  const loose = new Map<Pair, number>();
  for (const pair of [VUEX3, VUEX4]) {
    loose.set(pair, await jump(rig, pair, JUMP_APP));
    const strict = await jump(rig, pair, { ...JUMP_APP, strict: true });
    const page = await rig.bare(pair, { ...JUMP_APP, strict: true });
    const commit = await medianOf(11, () =>
      page.evaluate(`{ const start = performance.now(); work.write('field'); performance.now() - start }`),
    );
    printRow({
      measure: `A jump of 20 entries in strict mode, ${pair.name}`,
      measured: `${ms(strict)}; not strict ${ms(loose.get(pair)!)}`,
      ratio: (strict - loose.get(pair)!) / commit,
      against: `a strict commit (${ms(commit)}) on top`,
      atMost: 2,
    });
  }
  return loose.get(VUEX3)!;
}
