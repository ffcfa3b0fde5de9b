import type { Page } from '@playwright/test';
import type { Pair } from '../test/pairs';
import { peerCosts, type Peer } from './peers';
import { median, recordedAll, roundOf, ROWS, type Rig, type Writes } from './rig';

/** How the writes come. Each has a task of its own, except in `loop`. */
export const PACES = {
  steady: { name: '60 a second', writes: 300, pause: 16 },
  burst: { name: 'in a burst', writes: 1000, pause: 0 },
  lone: { name: 'alone', writes: 6, pause: 1100 },
  loop: { name: 'in one loop', writes: 5000, pause: -1 },
};
export type Pace = keyof typeof PACES;

/** The page's CPU time for a write, in ms, at each pace. */
export type Costs = Partial<Record<Pace, number>>;

export interface Step {
  bare: Costs;
  recorded: Costs;
}

/** Enough for the engine to have compiled the app's code and the hook's. */
const WARM_UP: Writes = { type: 'field', writes: 400 };

/**
 * Some 15 to 30 s after a state of this size has loaded, V8 collects the whole heap twice, with the hook and without.
 * That takes longer than a burst's writes, so the burst is the median of several.
 */
const HUGE = 100_000;

const costOf = async (page: Page, writes: Writes) => (await roundOf(page, writes))();

/** Both apps are nearly idle at these paces, so they run at the same time, and meet the same drift of the machine. */
export async function measureStep(rig: Rig, pair: Pair, size: number, paces: Pace[]): Promise<Step> {
  const app = { ...ROWS, size };
  const [plain, { page, panel }] = await Promise.all([rig.bare(pair, app), rig.recorded(pair, app)]);
  const both = (writes: Writes) => Promise.all([costOf(plain, writes), costOf(page, writes)]);
  const step: Step = { bare: {}, recorded: {} };
  await both(WARM_UP);
  for (const pace of paces) {
    const rounds = [];
    for (let left = size >= HUGE && pace === 'burst' ? 5 : 1; left > 0; left--) {
      rounds.push(await both({ type: 'field', ...PACES[pace] }));
    }
    step.bare[pace] = median(rounds.map(([bare]) => bare));
    step.recorded[pace] = median(rounds.map(([, recorded]) => recorded));
  }
  await recordedAll(panel, (await page.evaluate<number>('work.count()')) + 1);
  return step;
}

/** A peer copies the whole state for each write, so it gets fewer writes as the state grows. */
export async function measurePeer(rig: Rig, peer: Peer, size: number): Promise<Costs> {
  const most = Math.max(2, Math.min(120, Math.round(40_000 / size)));
  const rounds = [PACES.burst, PACES.steady, PACES.lone].map(({ writes, pause }) => ({
    type: 'field',
    writes: Math.min(writes, most),
    pause,
  }));
  const [burst, steady, lone] = await peerCosts(rig, peer, size, rounds);
  return { burst, steady, lone };
}
