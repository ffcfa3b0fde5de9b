import type { Entry } from '../model/history/entry';
import type { Log } from '../model/history/log';
import { firstIndex } from './first-index';

/** In milliseconds since 1970, both ends included. */
export interface TimeSpan {
  start: number;
  end: number;
}

/** An action, or several that would touch at this scale. */
export interface Bar {
  lane: number;
  left: number;
  right: number;
  /** The first that failed, or else the first. */
  action: Entry;
  count: number;
}

export interface Picture {
  span: TimeSpan;
  /** How many entries fall into each equal part of the span. */
  counts: number[];
  bars: Bar[];
}

export const LANES = 3;
export const COLUMN_WIDTH = 4;
const MIN_BAR_WIDTH = 2;

/** When things happened in one history. */
export class Activity {
  private actions: Entry[] = [];
  private next = 0;

  constructor(private readonly log: Log) {}

  draw(width: number): Picture {
    this.catchUp();
    const { entries } = this.log;
    // After Clear, the base has the time of an entry that may be long past.
    const start = (entries[this.log.first > 0 ? 1 : 0] ?? entries[0])?.time ?? 0;
    let end = Math.max(entries.at(-1)?.time ?? 0, start + 1);
    for (const action of this.actions) end = Math.max(end, action.time + (action.outcome?.duration ?? 0));
    const span = { start, end };
    return { span, counts: this.count(span, Math.floor(width / COLUMN_WIDTH)), bars: this.layOut(span, width) };
  }

  /** The entry that began closest to a time. */
  nearest(time: number): Entry | undefined {
    const { entries } = this.log;
    const index = firstIndex(entries, (entry) => entry.time >= time);
    const [earlier, later] = [entries[index - 1], entries[index]];
    return earlier && later && later.time - time < time - earlier.time ? later : (earlier ?? later);
  }

  private catchUp(): void {
    const { log } = this;
    if (this.actions[0]?.number <= log.first) this.actions = this.actions.filter(({ number }) => number > log.first);
    for (this.next = Math.max(this.next, log.first); this.next <= log.last; this.next++) {
      const entry = log.get(this.next);
      if (entry?.kind === 'action') this.actions.push(entry);
    }
  }

  private count({ start, end }: TimeSpan, columns: number): number[] {
    const { entries } = this.log;
    // The base entry is where the history starts, and no activity.
    let counted = 1;
    return Array.from({ length: columns }, (_, column) => {
      const limit = column === columns - 1 ? Infinity : start + ((end - start) * (column + 1)) / columns;
      const count = Math.max(firstIndex(entries, ({ time }) => time >= limit) - counted, 0);
      counted += count;
      return count;
    });
  }

  private layOut(span: TimeSpan, width: number): Bar[] {
    const bars: Bar[] = [];
    const busyUntil = new Array<number>(LANES).fill(-Infinity);
    const latest: (Bar | undefined)[] = [];
    const scale = width / (span.end - span.start);
    for (const action of this.actions) {
      const end = endOf(action, span.end);
      // When more overlap than there are lanes, the rest share the last one.
      let lane = 0;
      while (lane < LANES - 1 && busyUntil[lane] > action.time) lane++;
      busyUntil[lane] = Math.max(busyUntil[lane], end);
      const left = Math.min((action.time - span.start) * scale, width - MIN_BAR_WIDTH);
      const right = Math.max((end - span.start) * scale, left + MIN_BAR_WIDTH);
      const bar = latest[lane];
      if (bar && left < bar.right + 1) {
        bar.right = Math.max(bar.right, right);
        bar.count++;
        if (hasFailed(action) && !hasFailed(bar.action)) bar.action = action;
      } else bars.push((latest[lane] = { lane, left, right, action, count: 1 }));
    }
    return bars;
  }
}

export function hasFailed({ outcome }: Entry): boolean {
  return outcome?.status === 'failed';
}

/** When an entry ended, or `otherwise` while it is still running. */
export function endOf({ time, outcome }: Entry, otherwise: number): number {
  return outcome?.status === 'pending' ? otherwise : time + (outcome?.duration ?? 0);
}
