import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Ref, scriptRecording } from '../../../test/scripted-recording';
import { toPath } from '../graph/path';
import { preview, printPath } from '../literal/print';
import { diffValues } from './diff';
import { allConsequences, diffEntry, diffStates, glanceAtEntry } from './entry-diff';

const draw = (rows) =>
  rows.map(({ path, before, after, from, to, unnoticed }) => {
    return `${printPath(toPath(path), to)} ${preview(before, from)} → ${preview(after, to)}${unnoticed ? ' !' : ''}`;
  });

it('shows what an entry changed, and nothing for the base', () => {
  const { recording, write } = scriptRecording({ rows: [{ n: new Ref(0) }, { n: new Ref(0) }] });
  const entry = write('score', (state) => state.rows[1].n.value++);
  expect(draw(diffEntry(recording, entry))).toEqual(['rows[1].n 0 → 1']);
  expect(diffEntry(recording, recording.log.get(0))).toEqual([]);
});

it('gives a Vuex action the changes that it caused, and none of those in between', () => {
  const { recording, write } = scriptRecording({ mine: 0, other: 0 });
  const action = write('load', undefined, { kind: 'action' });
  write('first', (state) => state.mine++, { cause: 1 });
  write('nested', undefined, { kind: 'action', cause: 1 });
  write('second', (state) => state.mine++, { cause: 3 });
  write('timer', (state) => state.other++);
  write('third', (state) => state.mine++, { cause: 1 });
  expect(allConsequences(recording, action).map(({ number }) => number)).toEqual([2, 3, 4, 6]);
  expect(draw(diffEntry(recording, action))).toEqual(['mine 0 → 2', 'mine 2 → 3']);
});

it('gives a Pinia action its own writes', () => {
  const { recording, write } = scriptRecording({ n: 0 }, { library: 'pinia' });
  const action = write('cart/add', (state) => state.n++, { kind: 'action' });
  expect(draw(diffEntry(recording, action))).toEqual(['n 0 → 1']);
});

it('leaves out what a range undid, and what was written outside the state', () => {
  const item = { n: 0 };
  const { recording, write } = scriptRecording({ list: [item], flag: false });
  write('take', (state) => [(state.flag = true), state.list.pop()]);
  write('outside', () => item.n++);
  write('return', (state) => state.list.push(item) && (state.flag = false));
  expect(diffStates(recording, 1, 2)).toEqual([]);
  expect(draw(diffStates(recording, 0, 3))).toEqual(['list[0].n 0 → 1']);
  expect(draw(diffStates(recording, 3, 0))).toEqual(['list[0].n 1 → 0']);
});

it('flags the writes that Vue did not notice', () => {
  const { recording, write } = scriptRecording({ date: new Date(0), list: [{ id: 1 }], n: 0 });
  write('seen', (state) => state.n++);
  write('unseen', (state) => state.date.setTime(1) && (state.list[0] = { id: 2 }), { unnoticed: true });
  expect(diffStates(recording, 0, 2).map(({ unnoticed }) => unnoticed)).toEqual([true, true, true, false]);
});

it('does not look inside a large replacement at a glance', () => {
  const { recording, write } = scriptRecording({ rows: Array.from({ length: 1000 }, (_, id) => ({ id })) });
  const entry = write('poll', (state) => (state.rows = structuredClone(state.rows)));
  expect(glanceAtEntry(recording, entry).map(({ path }) => toPath(path))).toEqual([['rows']]);
  expect(diffEntry(recording, entry)).toEqual([]);
});

it('finds the same rows from the written nodes as from comparing everything', () => {
  const edits = [
    (state, n) => state.rows[n] && state.rows[n].n++,
    (state) => state.rows.forEach((row) => row.n++),
    (state, n) => state.rows.splice(n, 0, { id: state.next++, n: 0 }),
    (state, n) => (state.out = state.rows.splice(n, 1)[0]),
    (state) => state.rows.reverse(),
    (state) => (state.rows = [...state.rows]),
    (state) => (state.rows = structuredClone(state.rows)),
    (state, n) => state.map.set(state.rows[n], n),
    (state, n) => state.map.set(n, state.rows[n]),
    (state, n) => state.map.delete(n),
    (state, n) => (state.ref.value = state.rows[n]),
  ];
  const agrees = (writes, from) => {
    const rows = Array.from({ length: 12 }, (_, id) => ({ id, n: 0 }));
    const { recording, write } = scriptRecording({ rows, map: new Map(), ref: new Ref(0), next: 12 });
    for (const [edit, n] of writes) write('edit', (state) => edits[edit](state, n));
    const span = { from: Math.min(from, writes.length), to: writes.length };
    expect(draw(diffStates(recording, span.from, span.to))).toEqual(
      draw(diffValues(recording.root, recording.root, span)),
    );
  };
  const writes = fc.array(fc.tuple(fc.nat(edits.length - 1), fc.nat(3)));
  fc.assert(fc.property(writes, fc.nat(5), agrees), { seed: 8, numRuns: 500 });
});
