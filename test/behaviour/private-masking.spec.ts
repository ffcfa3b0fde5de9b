// Private state on its ways out of the product.
import { expect, it } from 'vitest';
import { Mask } from '../../src/formats/mask/mask';
import { DEFAULT_SECRET_WORDS } from '../../src/formats/mask/secret-words';
import { toPlainJson } from '../../src/formats/plain-json';
import { readFile } from '../../src/formats/read-file';
import { writeRecordings } from '../../src/formats/recording-file';
import { DEFAULT_TEST_OPTIONS, generateTest, maskForTests } from '../../src/formats/test-file/generate-test';
import { diffEntry } from '../../src/model/diff/entry-diff';
import { toPath } from '../../src/model/graph/path';
import { print, printPath } from '../../src/model/literal/print';
import { PINIA } from '../pairs';
import { openPage } from '../support/page';

it('masks private state by its name, and keeps it out of what stands for $state', async () => {
  const page = openPage(PINIA);
  page.run(() => {
    kit.install(kit.pinia());
    const store = Pinia.defineStore('s', () => {
      const [kept, turns, uses] = [Vue.ref('hush1'), Vue.ref(0), Vue.ref(0)];
      const renew = () => void ((kept.value = 'hush2'), turns.value++, uses.value++);
      return { uses, renew, token: Vue.computed(() => kept.value), turn: Vue.computed(() => turns.value) };
    })();
    void [store.token, store.turn];
    store.renew();
  });
  const { recording } = await page.read();
  const { last } = recording.log;
  const mask = new Mask(recording, DEFAULT_SECRET_WORDS);
  const saved = (path) =>
    toPlainJson(mask.valueAt({ origin: 'state', entry: last, path }).value, 0, { indent: false }).text;
  const rows = diffEntry(recording, recording.log.get(last)).map(({ path }) => toPath(path));
  expect(Object.fromEntries(rows.map((path) => [printPath(path, last), saved(path)]))).toEqual({
    's.uses': '1',
    's.#token': '"‹masked›"',
    's.#turn': '1',
  });
  expect(saved([])).toBe('{"s":{"uses":1}}');

  const { file } = writeRecordings([{ name: 'Pinia', recording }], { secretWords: DEFAULT_SECRET_WORDS });
  expect(await file.text()).not.toContain('hush');
  const [{ recording: copy }] = await readFile(file, 'file');
  expect(
    diffEntry(copy, copy.log.get(last))
      .map(({ after }) => print(after, last))
      .sort(),
  ).toEqual(['1', '1', '‹masked›']);

  const { code } = generateTest(maskForTests(recording, DEFAULT_SECRET_WORDS), last, last, DEFAULT_TEST_OPTIONS);
  expect(code).not.toMatch(/token|turn|masked/);
  expect(code).toMatch(/cannot set private state.*expect\(pinia.state.value.s.uses\).toEqual\(1\)/s);
});
