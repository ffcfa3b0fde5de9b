import type { Log } from '../../../model/history/log';

/** A multiple of the recorded pace, or one step in a fixed time. */
export type Pace = number | 'steps';

export const PACES: { pace: Pace; label: string }[] = [
  { pace: 0.25, label: '¼ speed' },
  { pace: 0.5, label: '½ speed' },
  { pace: 1, label: 'Recorded pace' },
  { pace: 2, label: '2 × speed' },
  { pace: 10, label: '10 × speed' },
  { pace: 'steps', label: 'One step a second' },
];

const STEP_TIME = 1000;
/** A coffee break in the recording would look like a player that has hung. */
const LONGEST_WAIT = 3000;

export interface Player {
  log: Log;
  present(): number;
  pace(): Pace;
  jump(entry: number): Promise<unknown>;
}

/** Steps from an entry to the present. Steps that are overdue are taken in one jump, so the pace holds. */
export async function play({ log, present, pace, jump }: Player, from: number, signal: AbortSignal): Promise<void> {
  const gap = (one: number, next: number): number => {
    const speed = pace();
    const recorded = (log.get(next)?.time ?? 0) - (log.get(one)?.time ?? 0);
    return speed === 'steps' ? STEP_TIME : Math.min(Math.max(recorded, 0) / speed, LONGEST_WAIT);
  };
  let at = from;
  let due = Date.now();
  for (let next = log.step(at, 1, present()); next !== undefined; next = log.step(at, 1, present())) {
    due += gap(at, next);
    await sleep(due - Date.now(), signal);
    if (signal.aborted) return;
    at = next;
    while ((next = log.step(at, 1, present())) !== undefined && due + gap(at, next) < Date.now()) {
      due += gap(at, next);
      at = next;
    }
    await jump(at);
    if (signal.aborted) return;
  }
}

function sleep(time: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, time);
    signal.addEventListener('abort', wake);
  });
}
