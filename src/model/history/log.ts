import { baseEntry, type Entry } from './entry';

export const FOLDED_LABEL = 'Base state';

/** The append-only list of a store's entries. Their numbers are consecutive, and the first is the base. */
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

  append(entry: Entry): void {
    this.entries.push(entry);
    if (entry.kind === 'travel') this.travels.push(entry);
  }

  /** Makes entry `number` the base, and returns the entries whose changes are now part of it. */
  fold(number: number): Entry[] {
    const entry = this.get(number);
    if (!entry || number === this.first) return [];
    this.travels = this.travels.filter((travel) => travel.number > number);
    return this.entries.splice(0, number - this.first + 1, baseEntry(number, entry.time, FOLDED_LABEL));
  }

  /** Whether "Continue from here" left this entry behind, so that it does not lead to `present`. */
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

  /** The entry that one step from `at` leads to, if there is one. Every step changes the state. */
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
      // What follows the last stop changed nothing, so that stop is the present already.
      return stop === undefined || next(stop) === undefined ? present : stop;
    }
    if (at > present) return next(present + 1);
    const sharesEarlierState = !this.isStop(at, present) && !this.get(at)?.past && !this.isAbandoned(at, present);
    return next(sharesEarlierState ? (next(at) ?? at) : at);
  }

  private isStop(number: number, present: number): boolean {
    const entry = this.get(number);
    if (!entry || entry.past) return false;
    if (number === this.first) return true;
    // A travel entry repeats the state that it went on from, unless that one cannot be stepped to.
    const origin = entry.kind === 'travel' ? this.get(entry.from ?? -1) : undefined;
    const changed = origin ? origin.past === true : entry.changes.length > 0;
    return changed && !this.isAbandoned(number, present);
  }
}
