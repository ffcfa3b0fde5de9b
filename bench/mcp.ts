import { rmSync } from 'node:fs';
import { startAssistant } from '../e2e/support/assistant';
import { launchPlain } from '../e2e/support/plain-browser';
import { ServedRelay } from '../e2e/support/relay';
import { until } from '../src/cli/until';
import { VUEX4 } from '../test/pairs';
import { ms, printFigure, printHeading, printRow } from './report';
import { median, type Rig } from './rig';
import { Tasks } from './tasks';

const MAX_OVER_LOG = 2;
const ROUNDS = 5;

/** Each filter, with the calls that stand for it. */
const QUERIES: [filter: string, tool: string, args: object][] = [
  ...['9999', '/^99+$/', 'kind:mutation', 'kind:action', 'path:rows[77].score', 'path:rows'].map(
    (filter): [string, string, object] => [filter, 'list_entries', { filter }],
  ),
  ...['rows[77].score', 'rows'].map((path): [string, string, object] => [`path:${path}`, 'who_changed', { path }]),
];

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await measure());
  return median(times);
}

/** `storescope log` runs one query in a process, so each call here is the first query of a new server. */
async function onFile(tasks: Tasks): Promise<void> {
  const { path } = await tasks.export('many entries', 1);
  for (const [filter, tool, args] of QUERIES) {
    const log = await medianOf(async () => (await tasks.run('log', [path, filter])).milliseconds);
    const call = await medianOf(async () => {
      const { ask, client } = await startAssistant([path]);
      await ask('list_stores');
      return timed(() => ask(tool, args)).finally(() => client.close());
    });
    const [measure, against] = [`\`${tool}\` for \`${filter}\``, `\`storescope log\`, ${ms(log)}`];
    printRow({ measure, measured: ms(call), ratio: call / log, against, atMost: MAX_OVER_LOG });
  }
}

/** A history that has grown is masked again. */
async function onLivePage({ site }: Rig, entries: number): Promise<void> {
  const [relay, browser] = [await ServedRelay.start(), await launchPlain('chromium')];
  const { ask, call, client } = await startAssistant([relay.panel]);
  try {
    const script = `const rows = Array.from({ length: 850 }, (_, id) => ({ id, name: 'Row ' + id, score: 0 }));
      window.store = kit.vuex({ state: { token: 'secret-1', rows }, mutations: { bump: (state, n) => state.rows[n % 850].score++ } });
      kit.mount(store, () => 0);`;
    const app = await browser.open(await site.app(VUEX4, script, { body: relay.tag }));
    await ask('list_stores');
    await app.evaluate(`for (let n = 0; n < ${entries - ROUNDS - 1}; n++) store.commit('bump', n)`);
    await until('the history', async () => !(await call('get_state', { depth: 0 })).isError, 120_000);
    const query = (): Promise<number> => timed(() => ask('who_changed', { path: 'rows[77].score' }));
    const measure = `\`who_changed\` on a live page with ${entries.toLocaleString('en')} entries`;
    printFigure(`${measure}, none of them new`, await medianOf(query), 'ms');
    printFigure(
      `${measure}, one of them new`,
      await medianOf(() => app.evaluate("store.commit('bump', 0)").then(query)),
      'ms',
    );
  } finally {
    await client.close();
    await browser.close();
    await relay.remove();
  }
}

export async function mcp(rig: Rig): Promise<void> {
  printHeading('Queries of `storescope mcp`');
  const tasks = new Tasks();
  try {
    await tasks.prepare();
    await onFile(tasks);
  } finally {
    rmSync(tasks.folder, { recursive: true });
  }
  for (const entries of [2000, 100_000]) await onLivePage(rig, entries);
}
