import { expect, it } from 'vitest';
import { computed, nextTick, ref } from 'vue';
import { scriptRecording } from '../../../test/scripted-recording';
import { createPanel } from './panel';

function setUp(contribution = {}, options?) {
  const { recording, write, deliver } = scriptRecording({ n: 0, m: 0 }, options);
  const panel = createPanel({}, [() => contribution]);
  const source = panel.sources.open({ label: 'file', recording });
  async function refresh() {
    Object.assign(source, { first: recording.log.first, last: recording.log.last, revision: source.revision + 1 });
    await nextTick();
  }
  async function add(...keys) {
    for (const key of keys) write(key, (state) => state[key]++);
    await refresh();
  }
  const diff = () => panel.changes.value.map(({ path, before, after }) => [path.key, before, after]);
  return { ...panel, recording, write, deliver, refresh, add, diff };
}

it('follows the newest entry until one is picked, and then works out no diff again', async () => {
  const { selection, changes, add } = setUp();
  await add('n', 'n');
  expect(selection.entry.number).toBe(2);

  selection.select(1);
  const shown = changes.value;
  await add('n');
  expect(selection.entry.number).toBe(1);
  expect(changes.value).toBe(shown);

  selection.follow();
  expect(selection.entry.number).toBe(3);
});

it('diffs a range from before its first entry, whichever way it was selected', async () => {
  const { selection, add, diff } = setUp();
  await add('n', 'n', 'm', 'n');
  for (const [from, to] of [
    [2, 3],
    [3, 2],
  ]) {
    selection.select(from);
    selection.extend(to);
    expect(diff()).toEqual([
      ['n', 1, 2],
      ['m', 0, 1],
    ]);
  }
  selection.extend(0);
  expect(diff()).toEqual([
    ['n', 0, 2],
    ['m', 0, 1],
  ]);
});

it('adds to an action’s diff as its mutations come in', async () => {
  const { selection, write, refresh, diff } = setUp();
  write('act', undefined, { kind: 'action' });
  await refresh();
  selection.select(1);
  expect(diff()).toEqual([]);

  write('n', (state) => state.n++, { cause: 1 });
  await refresh();
  expect(diff()).toEqual([['n', 0, 1]]);
});

it('moves to the base when the selected entry is folded away', async () => {
  const { selection, recording, add, refresh } = setUp();
  await add('n', 'n', 'n');
  selection.select(1);
  recording.receive({ type: 'fold', first: 2 });
  await refresh();
  expect(selection.entry).toMatchObject({ number: 2, kind: 'base' });
});

it('follows the newest entry that the filter lists, and asks about each entry once', async () => {
  const [word, asked] = [ref('m'), []];
  const filter = () => {
    const wanted = word.value;
    return ({ number, label }) => (asked.push(number), label === wanted);
  };
  const { selection, rows, add } = setUp({ filter });
  await add('m', 'n');
  await add('n');
  await expect.poll(() => [rows.count, selection.entry.number, asked]).toEqual([1, 1, [0, 1, 2, 3]]);

  word.value = 'n';
  await expect.poll(() => [rows.count, selection.entry.number]).toEqual([2, 3]);
});

it('filters again what it judged before the values had arrived', async () => {
  const filter =
    ({ recording }) =>
    () =>
      recording.pendingNodes === 0;
  const { rows, deliver, add, refresh } = setUp({ filter }, { hold: true });
  const count = computed(() => rows.count);
  await add('n');
  expect(count.value).toBe(0);
  deliver();
  await refresh();
  await expect.poll(() => count.value).toBe(2);
});
