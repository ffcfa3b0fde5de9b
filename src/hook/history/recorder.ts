import type { Change } from '../../model/graph/change';
import { ABSENT } from '../../model/graph/graph';
import type { EntryKind, Outcome } from '../../model/history/entry';
import { afterRun, now } from '../natives';
import type { ShadowNode } from '../nodes/node';
import { beginWriteNotes, endWriteNotes } from '../nodes/outside-writes';
import type { Shadow } from '../shadow/shadow';
import { Checker, type DetectionMode } from './checker';
import { EntryMaker } from './entry-maker';
import type { History, HookEntry } from './history';
import type { Mode, ModeSwitch } from './mode';
import { Observers } from './observer';
import { owningEntry, type DirectWrite, type EntryStart, type OpenEntry } from './open-entry';
import type { RecorderHost } from './recorder-host';

const ownsWrites = ({ start }: OpenEntry): boolean => start.owns;

/**
 * Keeps the stack of one store's running calls, which an adapter reports. Whenever a call starts or ends, the recorder
 * asks the shadow what has changed, and hands that to the `EntryMaker`.
 */
export class Recorder {
  readonly observers = new Observers((run) => this.guard(run));
  readonly checker: Checker;
  readonly entries: EntryMaker;
  /** The innermost is last. */
  private readonly calls: OpenEntry[] = [];
  /** The first of the writes that belong to no entry yet. */
  private direct: DirectWrite | undefined;
  private skipsActions = false;
  private takesRunAsBase = false;

  constructor(
    private readonly shadow: Shadow,
    private readonly history: History,
    private readonly modes: ModeSwitch,
    private readonly host: RecorderHost,
    detection: DetectionMode,
  ) {
    this.entries = new EntryMaker(shadow, history, {
      open: this.calls,
      observers: this.observers,
      directWrite: () => host.directWrite(),
      explain: (changes) => host.explain(changes),
      appended: () => {
        this.checker.noteActivity();
        host.changed();
      },
    });
    this.checker = new Checker(shadow, detection, {
      recordMarked: () => this.mode === 'on' && (this.flush(false), true),
      nextWriter: () =>
        this.calls.find((call) => call.entry && ownsWrites(call))?.entry?.number ?? history.log.last + 1,
      recordMissed: (changes, since) => this.recordMissed(changes, since),
      guard: (run) => this.guard(run),
    });
    shadow.listenToWrites((node, key, from) => {
      try {
        this.written(node, key, from);
      } catch (error) {
        host.fail(error);
      }
    });
  }

  get mode(): Mode {
    return this.modes.current;
  }

  get takesStacks(): boolean {
    return this.entries.takesStacks && this.mode === 'on';
  }

  /** The open entry that a write made now belongs to. */
  get owningEntry(): HookEntry | undefined {
    return owningEntry(this.calls);
  }

  /** The innermost open entry, whether it takes writes or not. */
  get openEntry(): HookEntry | undefined {
    return this.calls[this.calls.length - 1]?.entry;
  }

  /** Runs the hook's own code inside a call of the app's. An error stops the recording, and never reaches the app. */
  guard(run: () => void): void {
    try {
      run();
    } catch (error) {
      this.host.fail(error);
    }
  }

  /** Runs a getter for a client. The store's functions that the getter calls make no entries, though their writes do. */
  withoutActions<T>(run: () => T): T {
    const outer = this.skipsActions;
    this.skipsActions = true;
    try {
      return run();
    } finally {
      this.skipsActions = outer;
    }
  }

  /**
   * The direct writes of the current synchronous run make no entry, and so become a part of the base state. Call it only
   * before any client has been sent the state.
   */
  takeRunAsBase(): void {
    this.takesRunAsBase = true;
    afterRun(() => {
      if (this.mode === 'on') this.guard(() => this.flush(false));
      this.takesRunAsBase = false;
    });
  }

  /** Call it before the app's handler runs. An event gets an entry only once something happens inside it. */
  open(start: EntryStart): OpenEntry {
    const call: OpenEntry = {
      start,
      entry: undefined,
      startedAt: 0,
      outside: undefined,
      reasonIfEmpty: undefined,
      notifications: 0,
      hasWritten: false,
    };
    try {
      const isEvent = start.kind === 'event';
      if (this.mode === 'off' && !isEvent) this.host.wake();
      if (this.mode === 'on' && (!isEvent || this.shadow.isDirty)) this.flush(!isEvent, 2);
      const isSkipped = isEvent || (this.skipsActions && start.kind === 'action');
      if (this.mode === 'on' && !isSkipped) this.entries.begin(call);
    } catch (error) {
      this.host.fail(error);
    }
    this.calls.push(call);
    beginWriteNotes(call);
    call.startedAt = now();
    return call;
  }

  /** The entry takes no more writes, but stays open as the cause of the entries that follow. */
  endWrites(call: OpenEntry): void {
    if (!call.start.owns) return;
    if (this.mode === 'on') this.guard(() => this.flush(true));
    call.start.owns = false;
    if (!this.calls.some(ownsWrites)) this.guard(this.endLoneEntry);
    if (this.observers.size > 0) this.guard(() => this.entries.closed(call.entry));
  }

  /** Closes the entry, and any that were left open inside it. */
  close(call: OpenEntry): void {
    const { calls } = this;
    const depth = calls.lastIndexOf(call);
    while (depth >= 0 && calls.length > depth) {
      const innermost = calls[calls.length - 1];
      if (innermost.start.owns) this.endWrites(innermost);
      else if (this.mode === 'on' && this.shadow.isDirty) this.guard(() => this.flush(true));
      calls.pop();
      this.guard(() => endWriteNotes(innermost, this.shadow.reactivity, innermost.start.isCopied));
    }
    if (depth === 0) this.guard(this.enforceLimits);
  }

  /** The action has returned a promise. `names` are the names that its function may have in a call stack. */
  suspend({ entry }: OpenEntry, names: readonly string[]): void {
    if (entry && !entry.outcome) this.guard(() => this.entries.markPending(entry, names));
  }

  /** Gives the entry its outcome. `value` is the result or the error, or `ABSENT`. */
  settle({ entry, startedAt }: OpenEntry, status: Outcome['status'], value: unknown, end = now()): void {
    if (!entry) return;
    try {
      if (this.mode === 'on' && (entry.outcome !== undefined || this.shadow.isDirty)) this.flush(true);
      this.entries.setOutcome(entry, status, value, end - startedAt);
    } catch (error) {
      this.host.fail(error);
    }
  }

  /** Closes the entry if it is open, and gives it its outcome. */
  finish(call: OpenEntry, status: Outcome['status'], value: unknown): void {
    const end = now();
    this.close(call);
    this.settle(call, status, value, end);
  }

  /** Runs `body` as one entry. An error from `body` goes on to the caller. */
  run<T>(start: EntryStart, body: () => T): T {
    const call = this.open(start);
    try {
      const result = body();
      this.finish(call, 'done', ABSENT);
      return result;
    } catch (error) {
      this.finish(call, 'failed', error);
      throw error;
    }
  }

  /** Makes one entry, with this label, of the writes that belong to none yet. An empty `change` entry is left out. */
  claim(kind: EntryKind, label: string, note?: string): void {
    const { checker } = this;
    this.direct = undefined;
    // A full compare would blame this entry for writes that earlier, unchecked entries made past Vue.
    const comparesAll = (this.mode !== 'on' || checker.isCaughtUp) && checker.allowsCompare(1);
    const changes = comparesAll ? checker.compareAll() : this.shadow.flush(false);
    const isWanted = changes.length > 0 || kind !== 'change';
    this.observers.recorded(isWanted ? this.entries.addLabelled(changes, kind, label, note) : undefined);
    if (comparesAll) checker.noteChecked();
  }

  /**
   * Records the writes so far. With `carefully` it also looks for writes that Vue missed, if there is time for that many
   * `compares` of the whole state.
   */
  flush(carefully: boolean, compares = 1): void {
    const { checker } = this;
    if (!carefully || !checker.allowsCompare(compares)) return this.record(this.shadow.flush(false), false);
    if (checker.isCaughtUp || this.mode !== 'on') this.record(checker.compareAll(), true);
    else {
      this.flush(false);
      this.recordMissed(checker.compareAll(), checker.uncheckedSince);
    }
    checker.noteChecked();
  }

  private written(node: ShadowNode, key: unknown, from: number): void {
    if (this.mode === 'restoring') return;
    this.observers.written(node, key, from);
    const call = this.calls[this.calls.length - 1];
    if (call) call.hasWritten = true;
    if (this.direct || this.mode === 'off' || this.owningEntry) return;
    if (this.shadow.reader.isHidden(node, key)) return;
    this.direct = this.entries.describeDirectWrite();
    afterRun(this.endRun);
  }

  /** The direct writes of one synchronous run make one entry. */
  private readonly endRun = (): void => {
    if (this.direct && (this.mode === 'on' || this.mode === 'locked')) {
      this.guard(() => this.flush(true));
      this.guard(this.endLoneEntry);
    }
    this.direct = undefined;
    this.guard(this.enforceLimits);
  };

  private readonly endLoneEntry = (): void => this.checker.endLoneEntry();

  private readonly enforceLimits = (): void => this.history.enforceLimits();

  private record(changes: Change[], areRecent: boolean): void {
    const direct = this.takeDirectWrite();
    const isBase = this.takesRunAsBase && this.history.log.last === 0;
    if (this.mode === 'locked') {
      if (changes.length > 0) this.host.refuse(changes);
    } else this.observers.recorded(isBase ? undefined : this.entries.addChanges(changes, direct, areRecent));
    if (this.mode === 'on') this.host.flushed(changes);
  }

  /** `since` is the first entry that may have made the changes. Without it, they were made outside any entry. */
  private recordMissed(changes: Change[], since: number | undefined): void {
    if (changes.length === 0) return;
    const hasRange = since !== undefined && since <= this.history.log.last && changes[0].node !== this.shadow.root;
    if (hasRange) this.entries.addMissed(changes, since);
    else this.entries.addChanges(changes, this.takeDirectWrite(), false);
  }

  private takeDirectWrite(): DirectWrite | undefined {
    const { direct } = this;
    this.direct = undefined;
    return direct;
  }
}
