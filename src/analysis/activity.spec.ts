import { expect, it } from 'vitest';
import { scriptRecording } from '../../test/scripted-recording';
import { Activity } from './activity';

function history() {
  const { recording, write } = scriptRecording({});
  const act = (time, duration, status = 'done') =>
    write('act', undefined, { kind: 'action', time, outcome: { status, duration, value: 0, at: 0 } });
  const activity = new Activity(recording.log);
  const bars = () => activity.draw(100).bars.map(({ lane, left, right, count }) => [lane, left, right, count]);
  return { recording, write, act, activity, bars };
}

it('counts entries over time, and finds the nearest', () => {
  const { write, activity } = history();
  for (const time of [1, 2, 60, 100]) write('tick', undefined, { time });
  expect(activity.draw(16)).toMatchObject({ span: { start: 0, end: 100 }, counts: [2, 0, 1, 1] });
  expect([-5, 30, 50, 500].map((time) => activity.nearest(time).number)).toEqual([0, 2, 3, 4]);
});

it('puts overlapping actions in lanes, and lets a pending one run to the end', () => {
  const { act, bars } = history();
  act(0, 50);
  act(10, 0, 'pending');
  act(60, 40);
  expect(bars()).toEqual([
    [0, 0, 50, 1],
    [1, 10, 100, 1],
    [0, 60, 100, 1],
  ]);
});

it('joins bars that touch, and keeps a failure in view', () => {
  const { act, activity, bars } = history();
  for (let time = 0; time < 1000; time++) act(time, 1, time === 500 ? 'failed' : 'done');
  expect(bars()).toEqual([[0, 0, 100, 1000]]);
  expect(activity.draw(100).bars[0].action.time).toBe(500);
});

it('follows outcomes that come late, and entries that fold away', () => {
  const { recording, act, bars } = history();
  act(0, 10);
  act(50, 0, 'pending');
  expect(bars()).toEqual([
    [0, 0, 20, 1],
    [0, 98, 100, 1],
  ]);
  recording.receive({ type: 'outcome', entry: 2, outcome: ['done', 50, 0, 2] });
  recording.receive({ type: 'fold', first: 1 });
  expect(bars()).toEqual([[0, 0, 100, 1]]);
});
