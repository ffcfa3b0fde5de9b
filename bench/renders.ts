import { fileURLToPath } from 'node:url';
import { until } from '../src/cli/until';
import { ms, printHeading, printRow } from './report';
import { BARE_HOST, LOCAL_HOST, roundOf, STORES, takeTurns, type Rig } from './rig';

const WORKLOAD = fileURLToPath(new URL('renders-workload.js', import.meta.url));
const WRITES = { type: 'raise', writes: 10, pause: 100 };
const ROUNDS = 7;

const CASES = [
  { what: 'each reads the store', reader: 'each', listed: '1,000 renders', build: 'development' },
  { what: 'all follow one parent', reader: 'parent', listed: '1,001 renders', build: 'development' },
  // The least that Vue can do for a render: the browser lays nothing out, and paints nothing.
  {
    what: 'hidden, in a production build',
    reader: 'each',
    listed: '1,000 renders',
    build: 'production',
    isHidden: true,
  },
] as const;

export async function renders(rig: Rig) {
  printHeading('A write that re-renders 1,000 components');
  for (const [name, pair] of Object.entries(STORES)) {
    for (const { what, reader, listed, build, ...options } of CASES) {
      const url = (host: string) =>
        rig.site.app(pair, `work.start('${reader}', ${JSON.stringify(options)})`, { scripts: [WORKLOAD], host, build });
      const plain = await rig.openBare(await url(BARE_HOST));
      const { page, panel } = await rig.openRecorded(await url(LOCAL_HOST));
      const [bare, recorded] = await takeTurns([await roundOf(plain, WRITES), await roundOf(page, WRITES)], ROUNDS);
      // A tool that followed no effects would look very cheap.
      await panel.openTab('Effects');
      await until(listed, async () => (await panel.details()).includes(listed), 30_000);
      await panel.openTab('Diff');
      const measured = `${ms(recorded)}; bare ${ms(bare)}`;
      printRow({ measure: `${name}, ${what}`, measured, ratio: recorded / bare, against: 'bare', atMost: 1.1 });
    }
  }
}
