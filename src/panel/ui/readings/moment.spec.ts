import { expect, it } from 'vitest';
import { Log } from '../../../model/history/log';
import { describeMoment } from './moment';

// Entry 2 changes nothing.
const log = new Log();
[0, 1, 0, 1, 1].forEach((size, number) => log.append({ number, changes: Array(size) }));

it.each([
  [{ values: 1, app: 2, selected: 2 }, "Values for the app's state at #1.", undefined],
  [{ values: 1, app: 3, selected: 3 }, "Values for the app's state at #1. It is now at #3.", 'read'],
  [{ values: 4, app: 4, selected: 1 }, "Values for the app's state at #4, not at the selected #1.", 'jump'],
])('describes %j', (moments, text, remedy) => expect(describeMoment(log, moments)).toEqual({ text, remedy }));
