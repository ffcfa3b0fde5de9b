import type { Pair } from '../test/pairs';
import { ms, printHeading, printRow } from './report';
import { recordedAll, roundOf, ROWS, sideBySide, STORES, takeTurns, type App, type Rig, type Writes } from './rig';

/** The cost of a write in the bare app and in the recorded one, and whatever else is to be measured in turn. */
async function costs(rig: Rig, pair: Pair, app: App, writes: Writes, rounds: number, other?: () => Promise<number>) {
  const plain = await rig.bare(pair, app);
  const { page, panel } = await rig.recorded(pair, app);
  const measures = [await roundOf(plain, writes), await roundOf(page, writes), ...(other ? [other] : [])];
  const [bare, recorded, third] = await (other ? takeTurns : sideBySide)(measures, rounds);
  await recordedAll(panel, writes.writes * (rounds + 1) + 1);
  return { bare, recorded, third, measured: `${ms(recorded)}; bare ${ms(bare)}` };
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
      const { bare, recorded, measured } = await costs(rig, pair, { state, size: 100_000 }, { type, writes: 400 }, 3);
      printRow({ measure: `${name}, ${what}`, measured, ratio: recorded / bare, against: 'bare', atMost: 3 });
    }
  }
}

export async function allRows(rig: Rig) {
  printHeading('All 10,000 rows in one write');
  const cloning = () => rig.plain.tab.evaluate<number>('work.clone(10)');
  // Enough replacements to pass the limit on old values, as an app that polls does.
  const cases = [
    ['edited', { type: 'editAll', writes: 6, pause: 300 }, 3],
    ['replaced', { type: 'replaceAll', writes: 10, pause: 300 }, 5],
  ] as const;
  for (const [name, pair] of Object.entries(STORES)) {
    for (const [what, writes, rounds] of cases) {
      const { bare, recorded, third: clone, measured } = await costs(rig, pair, ROWS, writes, rounds, cloning);
      const ratio = (recorded - bare) / clone;
      printRow({ measure: `${name}, ${what}`, measured, ratio, against: `a clone (${ms(clone)}) on top`, atMost: 3 });
    }
  }
}
