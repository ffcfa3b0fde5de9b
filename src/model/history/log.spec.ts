import { expect, it } from 'vitest';
import { assignment } from '../graph/change';
import { GraphNode } from '../graph/graph';
import { baseEntry, type Entry } from './entry';
import { Log } from './log';

const WRITE = { kind: 'mutation', changes: [assignment(new GraphNode(1, 'array'), 0, 0, 1)] } as const;
const IDLE = { kind: 'action' } as const;

function logOf(...entries: Partial<Entry>[]) {
  const log = new Log();
  for (const fields of [{}, ...entries]) log.append({ ...baseEntry(log.last + 1, 0, ''), ...fields });
  return log;
}

function stops(log: Log, from: number, direction: 1 | -1, present = log.last) {
  const visited = [];
  for (let at = log.step(from, direction, present); at !== undefined; at = log.step(at, direction, present))
    visited.push(at);
  return visited;
}

it('steps over entries that changed nothing', () => {
  const log = logOf(IDLE, WRITE, IDLE, WRITE, IDLE);
  expect(stops(log, 5, -1)).toEqual([2, 0]);
  expect(stops(log, 0, 1)).toEqual([2, 5]);
});

it('steps over what was written in the past', () => {
  const log = logOf(WRITE, WRITE, { kind: 'travel', from: 0, past: true }, { ...WRITE, past: true });
  expect(stops(log, 0, 1, 2)).toEqual([1, 2]);
});

it('steps over what "Continue from here" abandoned', () => {
  const log = logOf(WRITE, WRITE, WRITE, { ...WRITE, kind: 'travel', from: 1 }, WRITE);
  expect([1, 2, 3, 5].map((entry) => log.isAbandoned(entry, 5))).toEqual([false, true, true, false]);
  expect(stops(log, 5, -1)).toEqual([1, 0]);
});

it('keeps the numbers of entries when it folds', () => {
  const log = logOf(WRITE, WRITE, WRITE);
  expect(log.fold(2).map(({ number }) => number)).toEqual([0, 1, 2]);
  expect(log.entries).toMatchObject([{ number: 2, kind: 'base', changes: [] }, { number: 3 }]);
  expect(log.get(1)).toBeUndefined();
});
