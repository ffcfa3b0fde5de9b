import { listEffects, type Effects } from '../model/history/effects';
import type { Entry } from '../model/history/entry';

/** An entry's renders: the time of those that it alone made due, and the others by their ids. */
interface Renders {
  own: number;
  shared: [id: number, duration: number][];
}

/** The stats are counted afresh several times a second, and an entry may have thousands of effects. */
const known = new WeakMap<Effects, Renders>();

function rendersIn(effects: Effects): Renders {
  let renders = known.get(effects);
  if (renders) return renders;
  known.set(effects, (renders = { own: 0, shared: [] }));
  for (const { id, kind, duration, sharers } of listEffects(effects)) {
    if (kind === 'render' && sharers > 1) renders.shared.push([id, duration]);
    else if (kind === 'render') renders.own += duration;
  }
  return renders;
}

/**
 * Adds up the render time that each group of entries has caused. An entry's renders count for its own group, and for
 * the groups of its causes. A render that several entries of one group share counts once.
 */
export class RenderTimes<Group> {
  private readonly totals = new Map<Group, { time: number; counted: Set<number> }>();
  /** For each entry that may be a cause, its group and the groups of its own causes. */
  private readonly groupsAbove = new Map<number, Group[]>();

  /** Takes the entries in log order. */
  add({ number, cause, effects }: Entry, group: Group, isCause: boolean): void {
    if (!effects) return;
    const above = this.groupsAbove.get(cause ?? -1) ?? [];
    const groups = above.includes(group) ? above : [...above, group];
    if (isCause) this.groupsAbove.set(number, groups);
    const { own, shared } = rendersIn(effects);
    for (const each of groups) {
      let total = this.totals.get(each);
      if (!total) this.totals.set(each, (total = { time: 0, counted: new Set() }));
      total.time += own;
      for (const [id, duration] of shared) {
        if (!total.counted.has(id)) total.time += duration;
        total.counted.add(id);
      }
    }
  }

  /** In milliseconds; `undefined` if no entry of the group had its effects followed. */
  timeOf(group: Group): number | undefined {
    return this.totals.get(group)?.time;
  }
}
