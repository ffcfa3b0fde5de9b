import { describe, expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { print } from '../model/literal/print';
import { decodeSnapshot } from '../model/wire/decoder';
import { fitState } from './fit-state';
import { readFile } from './read-file';

async function fit(data, live, library) {
  const [imported] = await readFile(new Blob([JSON.stringify(data)]), 'file');
  const { state, notes } = fitState(imported, 0, scriptRecording(live, { library }).recording);
  return { state: print(decodeSnapshot(state), 0), notes };
}

describe('fitState', () => {
  const PINIA = { counter: { count: 0 }, user: { name: '', roles: new Set(['admin']) } };

  it("keeps the app's Set where Pinia's file has lost it, and says so", async () => {
    expect(await fit({ user: { name: 'Zoë', roles: {} } }, PINIA, 'pinia')).toEqual({
      state: '{user: {name: "Zoë", roles: ‹masked›}}',
      notes: [expect.stringContaining("user.roles keeps the app's value")],
    });
  });

  it('reads the same JSON as one Pinia store, or as a whole Vuex state', async () => {
    expect((await fit({ count: 7 }, PINIA, 'pinia')).state).toBe('{counter: {count: 7}}');
    expect((await fit({ count: 7 }, { count: 0 }, 'vuex')).state).toBe('{count: 7}');
  });

  it('refuses a state that fits no Pinia store', async () => {
    await expect(fit({ todos: [] }, PINIA, 'pinia')).rejects.toThrow(
      '(counter, user), and the file has others (todos)',
    );
  });

  it('gives back dates, Maps and Sets only where the app has them', async () => {
    const at = '2020-01-02T03:04:05.000Z';
    const live = { rows: [{ at: new Date() }], text: '', map: new Map(), set: new Set() };
    expect((await fit({ rows: [{ at }], text: at, map: [[1, 2]], set: [3] }, live, 'vuex')).state).toBe(
      `{rows: [{at: new Date("${at}")}], text: "${at}", map: new Map([[1, 2]]), set: new Set([3])}`,
    );
  });

  it('drops a doubtful comma for Vuex alone', async () => {
    const texts = Array(70).fill(','.repeat(9000));
    const lengths = await Promise.all(
      ['pinia', 'vuex'].map(async (library) => (await fit({ a: { texts } }, { a: {} }, library)).state.length),
    );
    expect(lengths[0] - lengths[1]).toBe(1);
  });
});
