import { launchPlain } from '../e2e/support/plain-browser';
import { ServedRelay } from '../e2e/support/relay';
import { until } from '../src/cli/until';
import { PACES } from './ladder-step';
import { ms, printHeading, printRow } from './report';
import { BARE_HOST, recordedAll, roundOf, ROWS, sideBySide, STORES, WORKLOAD, type Rig } from './rig';

const MAX_OVER_EXTENSION = 1.2;
const APP = { ...ROWS, size: 850 };
const ROUNDS = 3;

/** The page's cost with the relay's script and the panel as a web page, against the same app with the extension. */
export async function relay(rig: Rig) {
  printHeading('One field of 850 rows, without the extension');
  const [server, browser] = [await ServedRelay.start(), await launchPlain('chromium')];
  try {
    const webPanel = await browser.openPanel(server.panel);
    const { tab } = rig.plain;
    // An open DevTools makes timers and promises dearer, so both apps have it.
    await tab.openDevtools();
    for (const [name, pair] of Object.entries(STORES)) {
      const options = { scripts: [WORKLOAD], host: BARE_HOST, body: server.tag };
      await tab.goto(await rig.site.app(pair, `work.start(${JSON.stringify(APP)})`, options));
      const recorded = await rig.recorded(pair, APP);
      await until('the web panel', async () => (await webPanel.stores()).length === 1 && webPanel.entryCount());

      for (const pace of [PACES.steady, PACES.burst, PACES.lone]) {
        const rounds = [tab.page, recorded.page].map((page) => roundOf(page, { type: 'field', ...pace }));
        const [relayed, extension] = await sideBySide(await Promise.all(rounds), ROUNDS);
        printRow({
          measure: `${name}, ${pace.name}`,
          measured: ms(relayed),
          ratio: relayed / extension,
          against: 'the extension',
          atMost: MAX_OVER_EXTENSION,
        });
      }
      await recordedAll(webPanel, (await tab.page.evaluate<number>('work.count()')) + 1);
      await recordedAll(recorded.panel, (await recorded.page.evaluate<number>('work.count()')) + 1);
    }
  } finally {
    await browser.close();
    await server.remove();
  }
}
