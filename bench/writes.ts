import type { Pair } from '../test/pairs';
import { ms, printHeading, printRow } from './report';
import { costOfWrite, median, recordedAll, ROWS, STORES, type App, type Rig, type Writes } from './rig';

export const FIELD: Writes = { type: 'field', writes: 1000 };

async function costs(rig: Rig, pair: Pair, app: App, writes: Writes) {
  const bare = await costOfWrite(await rig.bare(pair, app), writes);
  const { page, panel } = await rig.recorded(pair, app);
  const recorded = await costOfWrite(page, writes);
  await recordedAll(panel, recorded.writes + 1);
  return { bare: bare.cost, recorded: recorded.cost, measured: `${ms(recorded.cost)}; bare ${ms(bare.cost)}` };
}

/** Gives Storescope's cost for each store, which the peers are held against. */
export async function oneField(rig: Rig) {
  printHeading('One field of one row');
  const ours: Record<string, number> = {};
  for (const [name, pair] of Object.entries(STORES)) {
    const { bare, recorded, measured } = await costs(rig, pair, ROWS, FIELD);
    ours[name] = recorded;
    printRow({ measure: `${name}, 10,000 rows`, measured, ratio: recorded / bare, against: 'bare', atMost: 2 });

    const { page, panel } = await rig.recorded(pair, { ...ROWS, size: 100_000 });
    const large = await costOfWrite(page, FIELD);
    await recordedAll(panel, large.writes + 1);
    const ratio = large.cost / recorded;
    printRow({
      measure: `${name}, 100,000 rows`,
      measured: ms(large.cost),
      ratio,
      against: '10,000 rows',
      atMost: 1.5,
    });
  }
  return ours;
}

export async function collections(rig: Rig) {
  printHeading('One more in 100,000');
  const cases = [
    ['`push`', 'list', 'push'],
    ['a new key', 'object', 'newKey'],
    ['`Map.set`', 'map', 'mapSet'],
  ] as const;
  for (const [name, pair] of Object.entries(STORES)) {
    for (const [what, state, type] of cases) {
      // Vue 2 has no reactive Map.
      if (state === 'map' && pair.vue === 2) continue;
      const { bare, recorded, measured } = await costs(rig, pair, { state, size: 100_000 }, { type, writes: 400 });
      printRow({ measure: `${name}, ${what}`, measured, ratio: recorded / bare, against: 'bare', atMost: 3 });
    }
  }
}

export async function allRows(rig: Rig) {
  printHeading('All 10,000 rows in one write');
  for (const [name, pair] of Object.entries(STORES)) {
    const page = await rig.bare(pair, ROWS);
    const clones = [];
    for (let round = 0; round < 5; round++) clones.push(await page.evaluate<number>('work.clone(5)'));
    const clone = median(clones);
    for (const [what, type] of [
      ['edited', 'editAll'],
      ['replaced', 'replaceAll'],
    ]) {
      const { bare, recorded, measured } = await costs(rig, pair, ROWS, { type, writes: 6, pause: 300 });
      const ratio = (recorded - bare) / clone;
      printRow({ measure: `${name}, ${what}`, measured, ratio, against: `a clone (${ms(clone)}) on top`, atMost: 3 });
    }
  }
}
