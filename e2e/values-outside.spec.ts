// The browser's data objects, dates and decimals on their ways out: the fixture, the file, the log and a generated test.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'storescope/playwright';
import { readFile } from '../src/formats/read-file';
import { DEFAULT_TEST_OPTIONS, generateTest } from '../src/formats/test-file/generate-test';
import { VUEX4 } from '../test/pairs';
import { VALUE_LIBRARIES } from '../test/support/value-libraries';
import { ROOT } from './support/paths';
import { chromiumProgram } from './support/programs';
import { Site } from './support/site';

test.use({
  launchOptions: { executablePath: chromiumProgram() },
  permissions: ['geolocation'],
  geolocation: { latitude: 52.5, longitude: 13.4 },
});

const mutations = `{
  move(state, { by, rect }) {
    state.due = state.due.add(24, 'hour');
    state.seen.add(24, 'hour');
    state.start = state.start.plus({ days: 1 });
    state.sum = state.sum.plus(by);
    state.query.append('tag', 'b');
    state.url.hash = rect.right;
  },
  locate: (state, position) => (state.position = position),
}`;

const app = `
  const at = '2030-01-31T12:00:00.000Z';
  const start = luxon.DateTime.fromISO(at, { zone: 'Asia/Tokyo' });
  const [query, url] = [new URLSearchParams('tag=a'), new URL('https://example.org/')];
  const state = { due: dayjs(at), seen: moment(at).locale('en'), start, sum: new Decimal('1.5'), query, url, position: null };
  kit.mount(kit.vuex({ state, mutations: ${mutations} }), () => 0);
  store.commit('move', { by: new Decimal('0.25'), rect: new DOMRect(1, 2, 3, 4) });
  window.located = new Promise((done) => navigator.geolocation.getCurrentPosition((position) => done(store.commit('locate', position))));`;

test('values read as what they mean outside the panel', async ({ page, storescope }) => {
  const site = await Site.start();
  mkdirSync(join(ROOT, '.cache'), { recursive: true });
  const folder = mkdtempSync(join(ROOT, '.cache/values-'));
  const run = (program: string, ...args: string[]) =>
    spawnSync(process.execPath, [join(ROOT, program), ...args], { cwd: folder, encoding: 'utf8' });
  try {
    await page.goto(await site.app(VUEX4, app, { scripts: VALUE_LIBRARIES }));
    await page.evaluate('located');
    expect(await storescope.state()).toMatchObject({
      due: { $d: new Date('2030-02-01T12:00Z') },
      sum: { d: [1, 7500000] },
      query: new Map([['tag', ['a', 'b']]]),
      url: { href: 'https://example.org/#4' },
      position: { coords: { latitude: 52.5, longitude: 13.4 } },
    });

    const file = join(folder, 'values.storescope.json');
    await storescope.save(file);
    const { stdout } = run('dist/cli.js', 'log', file);
    expect(stdout).toContain('move {by: Decimal("0.25"), rect: DOMRect {x: 1, y: 2, width: 3, height: 4}}');
    expect(stdout).toContain('due: dayjs("2030-01-31T12:00:00.000Z") → dayjs("2030-02-01T12:00:00.000Z")');
    expect(stdout).toContain('latitude: 52.5');
    const [moved] = JSON.parse(run('dist/cli.js', 'log', file, '--json', 'path:sum kind:mutation 0.25').stdout);
    expect(moved.changes).toContainEqual({ kind: 'changed', path: 'sum', before: '1.5', after: '1.75' });

    const [{ recording }] = await readFile(new Blob([readFileSync(file)]), 'values');
    const stores = { sound: mutations, broken: mutations.replace('seen.add(24', 'seen.add(23') };
    for (const [name, code] of Object.entries(stores)) {
      const storeImport = `import { createStore } from 'vuex';\nconst store = createStore({ mutations: ${code} });`;
      writeFileSync(
        join(folder, `${name}.test.js`),
        generateTest(recording, 1, 1, { ...DEFAULT_TEST_OPTIONS, storeImport }).code,
      );
    }
    writeFileSync(join(folder, 'vitest.config.js'), 'export default {};');
    const { testResults } = JSON.parse(run('node_modules/vitest/vitest.mjs', 'run', '--reporter=json').stdout);
    const outcomes = testResults.map(({ name, assertionResults }) => [
      /\w+(?=\.test)/.exec(name)![0],
      assertionResults[0]?.failureMessages,
    ]);
    expect(Object.fromEntries(outcomes)).toEqual({ sound: [], broken: [expect.stringContaining('AssertionError')] });
  } finally {
    rmSync(folder, { recursive: true });
    await site.close();
  }
});
