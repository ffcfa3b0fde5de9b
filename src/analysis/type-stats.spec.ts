import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { effectsFrom } from '../../test/support/scripted-effects';
import { TypeStats } from './type-stats';

const took = (duration, status = 'done') => ({ outcome: { status, duration, value: 0, at: 0 } });

it('counts and times each type, and finds the writes that changed nothing', () => {
  const { recording, write } = scriptRecording({ list: [1] });
  write('set', (state) => (state.list = [2]), took(1));
  write('set', (state) => (state.list = [2]), took(2));
  write('set', undefined, took(3));
  write('set', undefined, took(6, 'failed'));
  write('set', undefined, { kind: 'action', ...took(9, 'pending') });
  write('set', (state) => state.list.pop(), { kind: 'action', continued: true, cause: 5 });
  const stats = new TypeStats(recording);
  for (const entry of recording.log.entries) stats.visit(entry);
  expect(stats.rows()).toMatchObject([
    { kind: 'mutation', label: 'set', count: 4, total: 12, mean: 3, longest: 6, failed: 1, idle: 2 },
    { kind: 'action', label: 'set', count: 1, total: undefined, idle: 0 },
  ]);
  recording.receive({ type: 'fold', first: 2 });
  expect(stats.rows()[0]).toMatchObject({ count: 2, idle: 1 });
});

it('gives each type the time of the renders that it caused, and counts a shared render once', () => {
  const { recording, write } = scriptRecording({});
  const shared = { id: 9, duration: 10, sharers: 2 };
  write('load', undefined, { kind: 'action', effects: effectsFrom() });
  write('set', undefined, {
    cause: 1,
    effects: effectsFrom({ duration: 2 }, shared, { kind: 'watcher', duration: 50 }),
  });
  write('set', undefined, { cause: 1, effects: effectsFrom(shared) });
  write('set', undefined, { effects: effectsFrom({ id: 20, duration: 3 }) });
  write('early');
  const times = new TypeStats(recording).rows().map(({ label, renderTime }) => [label, renderTime]);
  expect(Object.fromEntries(times)).toEqual({ load: 12, set: 15, early: undefined });
});
