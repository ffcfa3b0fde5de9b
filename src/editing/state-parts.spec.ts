import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { materialize } from '../model/graph/materialize';
import { keepParts, takeParts } from './state-parts';

const OWN = "the app's own";
const read = ({ path, state }) => [path.join('/'), materialize(state, 0, { leaf: () => OWN })];
const page = (state, paths = []) => ({
  recording: scriptRecording(state).recording,
  modules: paths.map((path) => ({ path })),
  at: 0,
});

it('fits the kept state to the shape that the new code has', () => {
  const old = scriptRecording({ form: { a: 0, deleted: 0 }, retyped: '', user: null, dropped: 0 });
  old.write('use', (state) => Object.assign(state, { form: { a: 1 }, retyped: 'x', user: { id: 1 }, dropped: 1 }));
  const fresh = page({ form: { a: 0, deleted: 0, added: 0 }, retyped: [], user: null });
  expect(takeParts(keepParts(old.recording, [], 1, 'Kept'), fresh).ready.map(read)).toEqual([
    ['', { form: { a: 1, added: OWN }, retyped: OWN, user: { id: 1 }, dropped: 1 }],
  ]);
});

it('holds back the part of a module until that exists', () => {
  const old = scriptRecording({ n: 1 });
  old.write('a', (state) => (state.a = { k: 1, b: { j: 1 } }), { kind: 'module' });
  const parts = keepParts(old.recording, [{ path: ['a'] }, { path: ['a', 'b'] }], 1, 'Kept');

  const first = takeParts(parts, page({ n: 0 }));
  expect(first.ready.map(read)).toEqual([['', { n: 1 }]]);
  const second = takeParts(first.waiting, page({ n: 0, a: { k: 0, added: 0 } }, [['a']]));
  expect(second.ready.map(read)).toEqual([['a', { k: 1, added: OWN }]]);
  expect(second.waiting.map(read)).toEqual([['a/b', { j: 1 }]]);
});
