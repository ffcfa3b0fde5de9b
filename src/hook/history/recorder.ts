import type { Change } from '../../model/graph/change';
import { NO_CHANGES, type Entry, type EntryKind, type Outcome } from '../../model/history/entry';
import { ABSENT } from '../../model/graph/graph';
import { afterRun, now } from '../natives';
import { capture, captureArguments } from '../shadow/capture';
import type { ShadowNode } from '../nodes/node';
import type { Shadow } from '../shadow/shadow';
import type { Audited } from './audit';
import { attachTrace, printTraces, takeTrace } from './call-stack';
import { Causes } from './causes';
import { Checker, type DetectionMode } from './checker';
import type { DirectWrite, EntryStart, OpenEntry } from './open-entry';
import type { History, HookEntry } from './history';
import type { RecorderObserver } from './observer';
import { beginWitness, endWitness } from '../nodes/outside-writes';
import type { RecorderHost } from './recorder-host';

const FOUND_AFTERWARDS = 'Found afterwards';

const ownsWrites = ({ draft }: OpenEntry): boolean => draft.owns;

/** Turns what the barrier and the adapters report into entries. Each write goes to the innermost open one. */
export class Recorder {
  /** `restoring`: a jump is writing. `off`: paused, or stopped by a fault. Marks gather meanwhile. */
  mode: 'on' | 'off' | 'locked' | 'restoring' = 'on';
  stacks = true;
  /** The panel is running a getter. The functions of a Pinia setup store that it calls are not the app's doing. */
  reading = false;
  readonly observers = new Set<RecorderObserver>();
  readonly checker: Checker;
  private readonly frames: OpenEntry[] = [];
  private readonly causes = new Causes();
  /** The first of the writes that belong to no entry yet. */
  private direct: DirectWrite | undefined;

  constructor(
    private readonly shadow: Shadow,
    private readonly history: History,
    private readonly host: RecorderHost,
    detection: DetectionMode,
  ) {
    shadow.onWrite = (node, key, from) => {
      try {
        this.written(node, key, from);
      } catch (error) {
        host.fail(error);
      }
    };
    const audited: Audited = {
      settle: () => this.mode === 'on' && (this.flush(false), true),
      nextWriter: () =>
        this.frames.find(({ entry, draft }) => entry && draft.owns)?.entry?.number ?? history.log.last + 1,
      found: (changes, since) => this.recordFound(changes, since),
      guard: (run) => this.guard(run),
    };
    this.checker = new Checker(shadow, audited, detection);
  }

  get takesStacks(): boolean {
    return this.stacks && this.mode === 'on';
  }

  /** The open entry that a write made now belongs to. */
  get owningEntry(): HookEntry | undefined {
    const frame = this.frames[this.frames.length - 1];
    return frame?.draft.owns ? frame.entry : undefined;
  }

  /** Runs the hook's own code inside a call of the app's. */
  guard(run: () => void): void {
    try {
      run();
    } catch (error) {
      this.host.fail(error);
    }
  }

  /** An event's frame becomes an entry only if something happens inside it. */
  open(draft: EntryStart): OpenEntry {
    const frame: OpenEntry = {
      draft,
      entry: undefined,
      start: 0,
      outside: undefined,
      doubt: undefined,
      notices: 0,
      hasWritten: false,
    };
    try {
      if (this.mode === 'off' && draft.kind !== 'event') this.host.wake();
      if (this.mode === 'on' && (draft.kind !== 'event' || this.shadow.isDirty)) this.flush(draft.kind !== 'event', 2);
      const isSkipped = draft.kind === 'event' || (this.reading && draft.kind === 'action');
      if (this.mode === 'on' && !isSkipped) this.begin(frame, this.innermost());
    } catch (error) {
      this.host.fail(error);
    }
    this.frames.push(frame);
    beginWitness(frame);
    frame.start = now();
    return frame;
  }

  /** Ends the frame's claim on writes, and keeps it open as the cause of what follows. */
  endWrites(frame: OpenEntry): void {
    if (!frame.draft.owns) return;
    if (this.mode === 'on') this.guard(() => this.flush(true));
    frame.draft.owns = false;
    if (!this.frames.some(ownsWrites)) this.guard(this.endLoneEntry);
    this.tellClosed(frame.entry);
  }

  /** Closes the frame, and any that were left open inside it. */
  close(frame: OpenEntry): void {
    const { frames } = this;
    const depth = frames.lastIndexOf(frame);
    while (depth >= 0 && frames.length > depth) {
      const innermost = frames[frames.length - 1];
      if (innermost.draft.owns) this.endWrites(innermost);
      else if (this.mode === 'on' && this.shadow.isDirty) this.guard(() => this.flush(true));
      frames.pop();
      this.guard(() => endWitness(innermost, this.shadow.reactivity));
    }
    if (depth === 0) this.guard(this.enforceLimits);
  }

  /** Marks an action as running on after its frame. `names` are what its function may be called in a stack. */
  suspend({ entry }: OpenEntry, names: readonly string[]): void {
    if (!entry || entry.outcome) return;
    entry.outcome = { status: 'pending', duration: 0, value: ABSENT, at: entry.number };
    this.causes.began(entry, names);
  }

  /** `value` is the result or the error, or `ABSENT`. */
  settle({ entry, start }: OpenEntry, status: Outcome['status'], value: unknown, end = now()): void {
    if (!entry) return;
    try {
      const wasPending = entry.outcome !== undefined;
      if (this.mode === 'on' && (wasPending || this.shadow.isDirty)) this.flush(true);
      const duration = Math.round((end - start) * 1000) / 1000;
      entry.outcome = { status, duration, value: capture(this.shadow, value), at: this.history.position };
      if (this.shadow.members.retired !== 0) this.history.extend(entry, NO_CHANGES);
      if (!wasPending) return;
      this.causes.settled(entry);
      for (const observer of this.observers) observer.settled?.(entry);
    } catch (error) {
      this.host.fail(error);
    }
  }

  /** Runs `body` as one entry. What it throws goes on to the caller. */
  run<T>(draft: EntryStart, body: () => T): T {
    const frame = this.open(draft);
    try {
      const result = body();
      this.finish(frame, 'done', ABSENT);
      return result;
    } catch (error) {
      this.finish(frame, 'failed', error);
      throw error;
    }
  }

  /** Closes the frame if it is open, and gives it its outcome. */
  finish(frame: OpenEntry, status: Outcome['status'], value: unknown): void {
    const end = now();
    this.close(frame);
    this.settle(frame, status, value, end);
  }

  /** Makes one entry of all the writes that belong to none yet. A `change` that changes nothing is left out. */
  claim(kind: EntryKind, label: string, note?: string): void {
    const { checker } = this;
    const record = (changes: Change[]): void => {
      if (changes.length === 0 && kind === 'change') return;
      const entry = this.append(kind, label, now(), changes, this.innermost(changes));
      if (note) entry.note = note;
      attachTrace(entry, takeTrace(kind !== 'change' && this.stacks));
      this.tellClosed(entry);
    };
    this.direct = undefined;
    // What earlier entries have left unchecked is not this one's, unless recording has been off meanwhile.
    if ((this.mode !== 'on' || checker.isCaughtUp) && checker.allowsCompare(1)) checker.compare(record);
    else record(this.shadow.flush(false));
  }

  /** Records the writes so far. With `carefully`, it also looks for those that Vue did not see, if it can afford to. */
  flush(carefully: boolean, compares = 1): void {
    const { checker } = this;
    if (!carefully || !checker.allowsCompare(compares)) this.take(this.shadow.flush(false), false);
    else if (checker.isCaughtUp || this.mode !== 'on') checker.compare((changes) => this.take(changes, true));
    else checker.catchUp();
  }

  /** Makes an entry of changes that were made some time ago, by the write that `direct` describes if that is known. */
  recordLate(changes: Change[], direct?: DirectWrite): void {
    if (changes.length === 0) return;
    const entry = this.append('change', direct?.label ?? FOUND_AFTERWARDS, now(), changes);
    if (direct?.mistake) entry.mistake = true;
    attachTrace(entry, direct?.trace);
    if (direct) this.causes.infer(entry, direct.suspects);
    this.tellClosed(entry);
  }

  /** What is known of a write that is being made outside any entry. */
  describeDirectWrite(): DirectWrite {
    const trace = takeTrace(this.stacks);
    return { moment: now(), trace, suspects: this.causes.suspects(), ...this.host.directWrite() };
  }

  private tellClosed(entry: HookEntry | undefined): void {
    if (this.observers.size === 0 || entry !== this.history.last) return;
    for (const observer of this.observers) this.guard(() => observer.closed?.(entry));
  }

  private written(node: ShadowNode, key: unknown, from: number): void {
    if (this.mode === 'restoring') return;
    for (const observer of this.observers) observer.written?.(node, key, from);
    const frame = this.frames[this.frames.length - 1];
    if (frame) frame.hasWritten = true;
    if (this.direct || this.mode === 'off' || (frame?.entry && frame.draft.owns)) return;
    if (this.shadow.reader.isHidden(node, key)) return;
    this.direct = this.describeDirectWrite();
    afterRun(this.endRun);
  }

  /** Direct writes in one synchronous run make one entry. */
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

  private take(changes: Change[], isFresh: boolean): void {
    if (this.mode === 'locked') {
      this.direct = undefined;
      if (changes.length > 0) this.host.refuse(changes);
    } else this.assign(changes, isFresh);
    if (this.mode === 'on') this.host.flushed(changes);
  }

  private recordFound(changes: Change[], since: number | undefined): void {
    if (changes.length === 0) return;
    if (since === undefined || since > this.history.log.last || changes[0].node === this.shadow.root) {
      return this.assign(changes, false);
    }
    const entry = this.append('change', FOUND_AFTERWARDS, now(), changes);
    this.history.noteFound(entry, since);
    this.tellClosed(entry);
  }

  /** `isFresh`: they were all made since the last entry closed. */
  private assign(changes: Change[], isFresh: boolean): void {
    const { history, direct } = this;
    this.direct = undefined;
    if (changes.length === 0) return;
    const frame = this.frames[this.frames.length - 1];
    if (frame?.entry && frame.draft.owns) {
      if (frame.entry === history.last && !history.isOffLogEnd) return history.extend(frame.entry, changes);
      const entry = this.append(frame.entry.kind, frame.entry.label, now(), changes, frame.entry);
      printTraces();
      Object.assign(entry, { continued: true, stack: frame.entry.stack });
      return this.tellClosed(entry);
    }
    const { label, mistake } = direct ?? this.host.directWrite();
    const isReplaced = changes[0].node === this.shadow.root;
    const isLate = !direct && !isFresh && changes.every((change) => change.unnoticed);
    const title = isReplaced ? 'State replaced' : isLate ? FOUND_AFTERWARDS : label;
    const cause = this.innermost(changes);
    const entry = this.append(isReplaced ? 'replace' : 'change', title, direct?.moment ?? now(), changes, cause);
    if (mistake && !isLate && !isReplaced) entry.mistake = true;
    attachTrace(entry, direct?.trace);
    if (!isLate && !cause) this.causes.infer(entry, direct?.suspects);
    this.tellClosed(entry);
  }

  private append(kind: EntryKind, label: string, moment: number, changes: Change[], cause?: Entry): HookEntry {
    const entry = this.history.append(kind, label, moment, changes);
    entry.cause = cause?.number;
    if (changes.length > 0) this.history.extend(entry, changes);
    this.checker.noteActivity();
    this.host.changed();
    return entry;
  }

  /** The innermost open entry. Events that were waiting for something to happen become entries now. */
  private innermost(applied: readonly Change[] = NO_CHANGES): Entry | undefined {
    let outer: Entry | undefined;
    for (const frame of this.frames) {
      if (!frame.entry && frame.draft.kind === 'event') {
        if (this.history.isOffLogEnd) this.history.logTravel(applied);
        this.begin(frame, outer);
      }
      outer = frame.entry ?? outer;
    }
    return outer;
  }

  private begin(frame: OpenEntry, outer: Entry | undefined): void {
    const { kind, label, payload, isArguments, note, trace, cause = outer } = frame.draft;
    const entry = (frame.entry = this.append(kind, label, now(), NO_CHANGES as Change[], cause));
    if (note) entry.note = note;
    if (payload !== ABSENT) {
      entry.payload = isArguments ? captureArguments(this.shadow, payload as unknown[]) : capture(this.shadow, payload);
    }
    if (this.shadow.members.retired !== 0) this.history.extend(entry, NO_CHANGES);
    attachTrace(entry, trace ?? takeTrace(this.stacks));
    if (!cause && kind !== 'edit') this.causes.infer(entry);
    for (const observer of this.observers) observer.opened?.(entry);
  }
}
