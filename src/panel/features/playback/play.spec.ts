import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Log } from '../../../model/history/log';
import { play } from './play';

beforeEach(() => vi.useFakeTimers({ now: 0 }));
afterEach(() => vi.useRealTimers());

async function played(times, pace, { jumpTime = 0, stopAt = 60_000 } = {}) {
  const log = new Log();
  times.forEach((time, number) => log.append({ number, time, kind: 'mutation', changes: [{}] }));
  const jumps = [];
  const jump = async (entry) => {
    jumps.push([entry, Date.now()]);
    if (jumpTime) await new Promise((resolve) => setTimeout(resolve, jumpTime));
  };
  const stop = new AbortController();
  const done = play({ log, present: () => log.last, pace: () => pace, jump }, 0, stop.signal);
  await vi.advanceTimersByTimeAsync(stopAt);
  stop.abort();
  await done;
  return jumps.map((jump) => jump.join('@'));
}

it.each([
  [1, ['1@100', '2@500']],
  [2, ['1@50', '2@250']],
  ['steps', ['1@1000', '2@2000']],
])('plays at pace %s', async (pace, jumps) => expect(await played([0, 100, 500], pace)).toEqual(jumps));

it('shortens a long pause', async () => expect(await played([0, 600_000], 1)).toEqual(['1@3000']));

it('catches up when jumps are slower than the recording', async () => {
  const jumps = await played([0, 10, 20, 30, 40], 1, { jumpTime: 100 });
  expect(jumps.map((jump) => jump[0])).toEqual(['1', '4']);
});

it('stops at once', async () => expect(await played([0, 100, 500], 1, { stopAt: 200 })).toEqual(['1@100']));
