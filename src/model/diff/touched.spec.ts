import { expect, it } from 'vitest';
import { scriptRecording } from '../../../test/scripted-recording';
import { Touched } from './touched';

const idsOf = (nodes) => [...nodes].map(({ id }) => id).sort();

it('holds the written nodes and the ways to them, for a span in either direction', () => {
  const state = { a: { inner: { n: 0 } }, b: { n: 0 } };
  state.a.inner.up = state.a;
  const { recording, write, idOf } = scriptRecording(state);
  write('b', () => state.b.n++);
  write('a', () => state.a.inner.n++);
  for (const touched of [new Touched(recording, 1, 2), new Touched(recording, 2, 1)]) {
    expect(idsOf(touched.written)).toEqual([idOf(state.a.inner)]);
    expect(idsOf(touched.touchedChildren.keys())).toEqual(
      [recording.root.id, ...[state, state.a, state.a.inner].map(idOf)].sort(),
    );
  }
  expect(new Touched(recording, 2, 2).touchedChildren.size).toBe(0);
});

it('keeps the values that came or went unnoticed', () => {
  const { recording, write } = scriptRecording({ n: 0, gone: 'old' });
  write('seen', (state) => (state.n = 1));
  write('unseen', (state) => [(state.n = 2), delete state.gone], { unnoticed: true });
  expect([...new Touched(recording, 0, 2).unnoticed.values()]).toEqual([new Set([2, 'old'])]);
});
