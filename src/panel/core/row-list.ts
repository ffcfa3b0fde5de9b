import type { Entry } from '../../model/history/entry';
import type { Log } from '../../model/history/log';
import type { EntryTest, Folding } from './contribution';

/** Neighbouring entries that are alike. While the run is closed, the timeline lists only its last member. */
export interface EntryRun {
  members: number[];
  open: boolean;
  readonly folding: Folding;
  /** It has fewer members than its folding asks for so far, so they are listed as if there were no run. */
  isTooShort: boolean;
}

/** A test that may have to work elsewhere before it can answer. */
export interface WaitingTest extends EntryTest {
  /** `undefined` if the test can answer for this entry now. Otherwise, ask again when the promise has resolved. */
  prepare?(entry: Entry): Promise<void> | undefined;
}

/** How many entries to test between looks at the clock. */
const STRIDE = 16;
const SHORT_LIST = 500;

/** The entries that pass a filter, with runs folded. Each entry is tested once, so a long history stays cheap. */
export class RowList {
  /** Entry numbers, ascending. */
  numbers: number[] = [];
  /** How many entries passed, folded or not. */
  matches = 0;
  /** The next entry to test. */
  next = 0;
  /** Set if the last scan stopped because the test had no answer yet. */
  waiting: Promise<void> | undefined;
  private first = 0;
  private readonly runs = new Map<number, EntryRun>();

  /** Without `passes`, every entry is listed. */
  constructor(
    private readonly log: Log,
    private readonly passes: WaitingTest | undefined,
    private readonly foldings: readonly Folding[] = [],
  ) {}

  /** Tests further entries until the deadline. Returns whether it has reached `last`. */
  scan(last: number, deadline = Infinity): boolean {
    this.waiting = undefined;
    this.dropFolded();
    for (this.next = Math.max(this.next, this.log.first); this.next <= last; this.next++) {
      const entry = this.log.get(this.next);
      this.waiting = entry && this.passes?.prepare?.(entry);
      if (this.waiting) return false;
      if (entry && (this.passes?.(entry) ?? true)) {
        const previous = this.log.get(this.numbers.at(-1) ?? -1);
        const folding = previous && this.foldingOf(previous, entry);
        if (folding) this.extendRun(previous.number, entry.number, folding);
        else this.numbers.push(entry.number);
        this.matches++;
      }
      if (this.next % STRIDE === 0 && performance.now() > deadline) return this.next++ === last;
    }
    return true;
  }

  /** Forgets the verdicts from this entry on. A run that reaches that far goes as a whole. */
  rewind(from: number): void {
    const start = Math.min(from, this.runs.get(this.numbers[this.indexFrom(from)])?.members[0] ?? from);
    for (const number of this.numbers.splice(this.indexFrom(start))) this.forget(number);
    this.next = Math.min(this.next, start);
  }

  runOf(number: number): EntryRun | undefined {
    const run = this.runs.get(number);
    return run?.isTooShort ? undefined : run;
  }

  toggle(run: EntryRun): void {
    const index = this.indexFrom(run.members[0]);
    const shown = run.open ? run.members.slice(-1) : run.members;
    this.numbers = this.numbers
      .slice(0, index)
      .concat(shown, this.numbers.slice(index + (run.open ? run.members.length : 1)));
    run.open = !run.open;
  }

  /** The index of the first row whose entry has this number or a higher one. */
  indexFrom(number: number): number {
    let [low, high] = [0, this.numbers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.numbers[middle] < number) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A run goes on only by the folding that began it. */
  private foldingOf(previous: Entry, entry: Entry): Folding | undefined {
    const begun = this.runs.get(previous.number)?.folding;
    return this.foldings.find((folding) => (!begun || folding === begun) && folding.joins(previous, entry));
  }

  private extendRun(previous: number, number: number, folding: Folding): void {
    const run = this.runs.get(previous) ?? { members: [previous], open: true, folding, isTooShort: true };
    run.members.push(number);
    this.runs.set(previous, run).set(number, run);
    if (!run.open) this.numbers.pop();
    this.numbers.push(number);
    if (!run.isTooShort || run.members.length < (folding.minimum ?? 2)) return;
    this.numbers.splice(-run.members.length, run.members.length - 1);
    run.isTooShort = run.open = false;
  }

  private forget(row: number): void {
    const run = this.runs.get(row);
    const members = run && !run.open ? run.members : [row];
    for (const member of members) this.runs.delete(member);
    this.matches -= members.length;
  }

  /** The new base is no longer the entry that was tested. A short list starts over; a long one lists the base only if nothing is filtered. */
  private dropFolded(): void {
    const { first } = this.log;
    if (first === this.first) return;
    this.first = first;
    if (this.next - first <= SHORT_LIST) return this.rewind(0);
    for (const number of this.numbers.splice(0, this.indexFrom(first + 1))) this.forget(number);
    const run = this.runs.get(this.numbers[0]);
    if (!this.passes) {
      this.numbers.unshift(first);
      this.matches++;
    }
    if (!run) return;
    const gone = run.members.splice(
      0,
      run.members.findIndex((member) => member > first),
    );
    for (const member of gone) this.runs.delete(member);
    if (!run.open) this.matches -= gone.length;
  }
}
