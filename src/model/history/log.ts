import { baseEntry, type Entry } from './entry';

export const FOLDED_LABEL = 'Base state';

/**
 * A store's entries, numbered consecutively. The first entry is the base, and new entries are only ever appended. When
 * the app continues from an earlier state, the log does not branch: it gets a `travel` entry that leads to that state.
 */
export class Log {
  readonly entries: Entry[] = [];
  private travels: Entry[] = [];

  get first(): number {
    return this.entries.length > 0 ? this.entries[0].number : 0;
  }

  /** -1 while there is no entry. */
  get last(): number {
    return this.first + this.entries.length - 1;
  }

  get(number: number): Entry | undefined {
    return this.entries[number - this.first];
  }

  /** The entries from `first` to `last`, both included, as far as they have not been folded away. */
  between(first: number, last: number): Entry[] {
    return this.entries.slice(Math.max(first - this.first, 0), last - this.first + 1);
  }

  append(entry: Entry): void {
    this.entries.push(entry);
    if (entry.kind === 'travel') this.travels.push(entry);
  }

  /** Makes entry `number` the base, and returns the entries that the new base replaces. */
  fold(number: number): Entry[] {
    const entry = this.get(number);
    if (!entry || number === this.first) return [];
    this.travels = this.travels.filter((travel) => travel.number > number);
    return this.entries.splice(0, number - this.first + 1, baseEntry(number, entry.time, FOLDED_LABEL, entry.route));
  }

  /** Whether "Continue from here" has discarded entry `number`, so that it does not lead to the entry `present`. */
  isAbandoned(number: number, present: number): boolean {
    if (number === this.first || this.get(number)?.past) return false;
    let reached = present;
    for (let index = this.travels.length - 1; index >= 0 && reached > number; index--) {
      const travel = this.travels[index];
      if (travel.number > reached) continue;
      if (travel.number <= number) return false;
      reached = travel.from ?? travel.number - 1;
    }
    return reached < number;
  }

  /**
   * The entry that "Step forward" (1) or "Step back" (-1) leads to from `at`. Entries that changed nothing are skipped.
   */
  step(at: number, direction: 1 | -1, present: number): number | undefined {
    const next = (from: number): number | undefined => {
      for (let number = from + direction; number >= this.first && number <= present; number += direction) {
        if (this.isStop(number, present)) return number;
      }
      return undefined;
    };
    if (direction === 1) {
      if (at === present) return undefined;
      const stop = next(at);
      // The entries after the last stop changed nothing, so the last stop has the same state as the present.
      return stop === undefined || next(stop) === undefined ? present : stop;
    }
    if (at > present) return next(present + 1);
    const sharesEarlierState = !this.isStop(at, present) && !this.get(at)?.past && !this.isAbandoned(at, present);
    return next(sharesEarlierState ? (next(at) ?? at) : at);
  }

  /** Whether stepping stops at an entry: the entry is the base, or it changed the state on the way to `present`. */
  private isStop(number: number, present: number): boolean {
    const entry = this.get(number);
    if (!entry || entry.past) return false;
    if (number === this.first) return true;
    // A travel entry repeats the state of its origin, so it is a stop only if stepping skips the origin.
    const origin = entry.kind === 'travel' ? this.get(entry.from ?? -1) : undefined;
    const changed = origin ? origin.past === true : entry.changes.length > 0;
    return changed && !this.isAbandoned(number, present);
  }
}
