import type { Entry } from '../../model/history/entry';
import { afterRun, microtask } from '../natives';
import { functionNamesIn, printTraces } from './call-stack';

/** Turns of the microtask queue between an action's last statement and its promise being seen to settle. */
const TURNS_TO_SETTLE = 6;
/** Actions that never settle must not pile up. */
const MAX_PENDING = 1000;

/** Guesses which pending action made a write after an `await`, where no context says so. */
export class Causes {
  /** The pending actions, each with the names that its function may have in a call stack. */
  private readonly pending = new Map<Entry, readonly string[]>();
  /** Recent entries whose call stack names no single action, each with the actions that may have made it. */
  private readonly undecided = new Map<Entry, Entry[]>();
  /** An action that began in this synchronous run is still at its first `await`, so it cannot have made a later write. */
  private readonly begunInThisRun = new Set<Entry>();

  began(action: Entry, names: readonly string[]): void {
    this.pending.set(action, names);
    if (this.begunInThisRun.add(action).size === 1) afterRun(() => this.begunInThisRun.clear());
    if (this.pending.size > MAX_PENDING) this.pending.delete(this.pending.keys().next().value as Entry);
  }

  /** An action that ends right after a write is the likeliest to have made it, unless a watcher is known to have. */
  settled(action: Entry): void {
    if (!this.pending.delete(action)) return;
    for (const [entry, candidates] of this.undecided) {
      if (!candidates.includes(action) || entry.watcher) continue;
      Object.assign(entry, { cause: action.number, inferred: true });
      this.undecided.delete(entry);
    }
  }

  /** The actions that a write made now could belong to. */
  pendingActions(): Entry[] | undefined {
    return this.pending.size > 0
      ? [...this.pending.keys()].filter((action) => !this.begunInThisRun.has(action))
      : undefined;
  }

  /** Sets the entry's cause if its call stack names a pending action, and else waits for one to settle. */
  infer(entry: Entry, pendingActions = this.pendingActions()): void {
    if (this.pending.size === 0) return;
    printTraces();
    const candidates = this.namedIn(entry.stack ?? '');
    if (candidates) Object.assign(entry, { cause: candidates[0].number, inferred: true });
    if (candidates?.length === 1) return;
    this.undecided.set(entry, candidates ?? pendingActions ?? []);
    this.giveUpAfter(entry, TURNS_TO_SETTLE);
  }

  /** This stops once the entry is decided, since an open DevTools makes microtasks dear. */
  private giveUpAfter(entry: Entry, turns: number): void {
    microtask(() =>
      turns > 1 && this.undecided.has(entry) ? this.giveUpAfter(entry, turns - 1) : this.undecided.delete(entry),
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
