import type { Entry } from '../../model/history/entry';
import { afterRun, microtask } from '../natives';
import { functionNamesIn, printTraces } from './call-stack';

/** Turns of the microtask queue between an action's last statement and its promise being seen to settle. */
const HOPS_TO_SETTLE = 6;
/** Actions that never settle must not pile up. */
const MAX_PENDING = 1000;

/** Guesses which pending action made a write after an `await`, where no context says so. */
export class Causes {
  /** With the names that each one's function may have in a stack. */
  private readonly pending = new Map<Entry, readonly string[]>();
  /** Entries of the current run of microtasks that the stack left in doubt, with the actions that may have made them. */
  private readonly doubtful = new Map<Entry, Entry[]>();
  /** They began in this synchronous run, so nothing else in it can be their doing. */
  private readonly fresh = new Set<Entry>();

  began(action: Entry, names: readonly string[]): void {
    this.pending.set(action, names);
    if (this.fresh.add(action).size === 1) afterRun(() => this.fresh.clear());
    if (this.pending.size > MAX_PENDING) this.pending.delete(this.pending.keys().next().value as Entry);
  }

  /** An action that ends right after a write is the likeliest to have made it. */
  settled(action: Entry): void {
    if (!this.pending.delete(action)) return;
    for (const [entry, candidates] of this.doubtful) {
      if (!candidates.includes(action)) continue;
      Object.assign(entry, { cause: action.number, inferred: true });
      this.doubtful.delete(entry);
    }
  }

  /** The actions that a write made now could belong to. */
  suspects(): Entry[] | undefined {
    return this.pending.size > 0 ? [...this.pending.keys()].filter((action) => !this.fresh.has(action)) : undefined;
  }

  /** Sets the entry's cause if there is a reason to. */
  infer(entry: Entry, suspects = this.suspects()): void {
    if (this.pending.size === 0) return;
    printTraces();
    const candidates = this.namedIn(entry.stack ?? '');
    if (candidates) Object.assign(entry, { cause: candidates[0].number, inferred: true });
    if (candidates?.length === 1) return;
    this.doubtful.set(entry, candidates ?? suspects ?? []);
    this.forgetDoubt(entry, HOPS_TO_SETTLE);
  }

  private forgetDoubt(entry: Entry, hops: number): void {
    microtask(() =>
      hops > 1 && this.doubtful.has(entry) ? this.forgetDoubt(entry, hops - 1) : this.doubtful.delete(entry),
    );
  }

  /** The pending calls of the innermost function on the stack that has any. */
  private namedIn(stack: string): Entry[] | undefined {
    for (const words of functionNamesIn(stack)) {
      let calls: Entry[] | undefined;
      this.pending.forEach((names, entry) => names.some((name) => words.includes(name)) && (calls ??= []).push(entry));
      if (calls) return calls;
    }
    return undefined;
  }
}
