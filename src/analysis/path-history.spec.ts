import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { ABSENT } from '../model/graph/graph';
import { describeChange, PathHistory } from './path-history';

function scan(history, recording) {
  for (const entry of recording.log.entries) history.visit(entry);
  return history.numbers.map((number, index) => [number, history.values[index]]);
}

it('lists the first value and each change, and keeps the value that the base inherits', () => {
  const { recording, write } = scriptRecording({ other: 0 });
  for (const n of [1, 1, 2]) write('set', (state) => (state.n = n));
  const history = new PathHistory(recording, ['n']);
  expect(scan(history, recording)).toEqual([
    [0, ABSENT],
    [1, 1],
    [3, 2],
  ]);
  expect([0, 2, 3].map((entry) => history.indexAt(entry))).toEqual([0, 1, 2]);
  recording.receive({ type: 'fold', first: 2 });
  history.trim();
  expect([history.numbers, history.values]).toEqual([
    [2, 3],
    [1, 2],
  ]);
});

it('corrects itself when the state arrives after the entries', () => {
  const { recording, write, deliver } = scriptRecording({ user: { n: 0 } }, { hold: true });
  write('set', (state) => state.user.n++);
  const history = new PathHistory(recording, ['user', 'n']);
  expect(scan(history, recording)).toEqual([[0, ABSENT]]);
  deliver();
  expect(scan(history, recording)).toEqual([
    [0, 0],
    [1, 1],
  ]);
});

it('says what an entry did at the path, and nothing of the rest', () => {
  const { recording, write } = scriptRecording({ other: 0, user: { n: 0, tags: [1, 2] } });
  const entry = write('set', (state) => [state.other++, state.user.n++, state.user.tags.reverse()]);
  const paths = [['user', 'n'], ['user'], ['user', 'tags'], ['none']];
  expect(paths.map((steps) => describeChange(recording, steps, entry))).toEqual([
    '0 → 1',
    'n: 0 → 1, 1 more',
    'reordered',
    undefined,
  ]);
});
