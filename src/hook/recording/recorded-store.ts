import type { RecordingSettings } from '../../protocol/commands';
import type { StoreInfo } from '../../protocol/messages';
import type { Change } from '../../model/graph/change';
import { printTraces } from '../history/call-stack';
import type { DetectionMode } from '../history/checker';
import { CustomRefEntries } from '../history/custom-ref-entries';
import { History } from '../history/history';
import { historyNodes } from '../history/history-nodes';
import { listModules } from '../history/modules';
import { Recorder } from '../history/recorder';
import { Lifetime } from './lifetime';
import { Shadow } from '../shadow/shadow';
import { releaseObjects } from '../shadow/sleep';
import type { Adapter } from './adapter';

export interface StoreHost {
  /** There is something new to send. */
  readonly changed: () => void;
  slept(store: RecordedStore): void;
  woke(store: RecordedStore): void;
}

/** By adapter, the function that wakes its store. It holds the live objects, which so last only as long as the store. */
const reclaimers = new WeakMap<Adapter, () => void>();

export interface StoreOptions {
  id: number;
  info: StoreInfo;
  detection: DetectionMode;
  host: StoreHost;
}

/** What a panel's tools want to hear of. */
export interface StoreListener {
  /** The app made these changes while it is locked. */
  refuse(changes: Change[]): void;
  /** The app has registered or removed a module. */
  moduleChanged(path: readonly string[]): void;
}

/** One store with its history, which its adapter reports to. */
export class RecordedStore {
  readonly id: number;
  readonly info: StoreInfo;
  readonly changed: () => void;
  readonly shadow: Shadow;
  readonly history: History;
  readonly recorder: Recorder;
  listener: StoreListener | undefined;
  isPaused = false;
  isLocked = false;
  /** Commits refused and writes undone since the lock was set. */
  refused = 0;
  fault: string | undefined;

  readonly lifetime: Lifetime;
  readonly customRefs: CustomRefEntries;
  /** `undefined` while the store sleeps. The adapter leads to the live store, and the live store to the adapter. */
  private heldAdapter: Adapter | undefined;
  private readonly weakAdapter: WeakRef<Adapter>;
  private readonly host: StoreHost;
  private isWokenByUser = false;

  constructor(adapter: Adapter, { id, info, detection, host }: StoreOptions) {
    [this.id, this.info, this.host, this.changed] = [id, info, host, host.changed];
    [this.heldAdapter, this.weakAdapter] = [adapter, new WeakRef(adapter)];
    // No function here may close over `adapter`, or the history would keep an ended store alive.
    this.shadow = new Shadow(
      adapter.holder,
      adapter.reactivity,
      adapter.hides && ((key) => this.adapter.hides?.(key) === true),
    );
    this.history = new History(this.shadow, info.late ? 'State when attached' : 'Initial state');
    this.recorder = new Recorder(
      this.shadow,
      this.history,
      {
        directWrite: () => this.adapter.directWrite(),
        refuse: (changes) => this.listener?.refuse(changes),
        flushed: (changes) => this.adapter.flushed?.(changes),
        wake: () => this.wake(),
        changed: this.changed,
        fail: (error) => this.fail(error),
      },
      detection,
    );
    this.shadow.refListener = this.customRefs = new CustomRefEntries(
      this.shadow,
      this.history,
      this.recorder,
      this.changed,
    );
    this.lifetime = new Lifetime({
      activity: () => this.history.log.last,
      sleep: () => this.recorder.guard(() => this.sleep()),
      wake: () => this.wake(),
    });
    this.shadow.members.retired = 0;
    this.noteModules();
    if (this.recorder.checker.comparesAlways) this.recorder.checker.noteActivity();
  }

  /** For a store that sleeps, it throws once the garbage collector has taken that. */
  get adapter(): Adapter {
    const adapter = this.heldAdapter ?? this.weakAdapter.deref();
    if (!adapter) throw new Error("This store's app has ended, and the store is gone. Its history can only be read.");
    return adapter;
  }

  get isAsleep(): boolean {
    return this.heldAdapter === undefined;
  }

  /** No app has the store, and the app's code has not used it since it last went to sleep. */
  get hasEnded(): boolean {
    return this.lifetime.hasEnded && (this.isAsleep || this.isWokenByUser);
  }

  /** Takes up recording again, if the store sleeps and still exists. */
  wake(): void {
    const adapter = this.isAsleep && this.weakAdapter.deref();
    if (!adapter) return;
    this.heldAdapter = adapter;
    this.isWokenByUser = false;
    this.recorder.guard(() => reclaimers.get(adapter)?.());
    reclaimers.delete(adapter);
    this.resetMode();
    this.host.woke(this);
    this.lifetime.awaitRest();
    this.changed();
  }

  /** It throws if the store is gone. */
  wakeForUser(): void {
    void this.adapter;
    if (!this.isAsleep) return;
    this.wake();
    this.isWokenByUser = true;
  }

  configure({ limits, stacks }: RecordingSettings): void {
    this.history.limits = limits;
    this.history.enforceLimits();
    this.shadow.objectLimit = limits.objects;
    this.recorder.stacks = stacks;
  }

  /** Brings the log up to the live state, also while paused. Whatever acts on the app calls this first. */
  catchUp(): void {
    if (this.fault) throw new Error(`Storescope has stopped recording this store: ${this.fault}`);
    if (this.isAsleep) return;
    const carefully = this.recorder.checker.insist();
    if (this.recorder.mode !== 'off') return this.recorder.flush(carefully);
    this.recorder.claim('change', this.isPaused ? 'While paused' : 'While locked');
    this.noteModules();
    this.adapter.flushed?.([]);
  }

  setPaused(isPaused: boolean): void {
    this.catchUp();
    this.isPaused = isPaused;
    this.resetMode();
  }

  setLocked(isLocked: boolean): void {
    this.catchUp();
    this.isLocked = isLocked;
    this.refused = 0;
    this.resetMode();
  }

  /** Counts a write that the lock has not let stand. */
  refuse(): void {
    this.refused++;
    this.changed();
  }

  /** An adapter's way to report a module. Components need theirs, so the lock lets it through. */
  changingModules<T>(path: readonly string[], change: () => T): T {
    const { recorder } = this;
    this.wake();
    if (recorder.mode === 'restoring') return change();
    const isLocked = recorder.mode === 'locked';
    if (isLocked) recorder.mode = 'on';
    try {
      return change();
    } finally {
      this.listener?.moduleChanged(path);
      if (recorder.mode === 'on') recorder.guard(() => this.noteModules());
      if (isLocked) this.resetMode();
      this.changed();
    }
  }

  /** Makes an entry the base. By default, that is the present. */
  startFrom(entry?: number): void {
    const { history } = this;
    this.catchUp();
    if (history.visit) throw new Error('The app is in the past. Go back to the present, or continue from here, first.');
    if (history.isOffLogEnd) history.logTravel();
    if (entry !== undefined && !history.get(entry)) throw new Error(`Entry #${entry} is no longer in the history.`);
    history.fold(entry ?? history.log.last);
    history.reached.clear();
  }

  fail(error: unknown): void {
    this.stop(error instanceof Error ? `${error.name}: ${error.message}` : 'an unknown error');
  }

  /** From here on the adapter's wrappers only pass calls on. */
  stop(reason: string): void {
    this.fault ??= reason.slice(0, 1000);
    this.isLocked = false;
    this.resetMode();
    this.changed();
  }

  resetMode(): void {
    const isOff = this.isPaused || this.fault || this.isAsleep;
    this.recorder.mode = this.isLocked && !this.isAsleep ? 'locked' : isOff ? 'off' : 'on';
  }

  private sleep(): void {
    const { heldAdapter: adapter, shadow } = this;
    if (!adapter) return;
    if (this.recorder.mode === 'on') this.recorder.flush(this.recorder.checker.insist());
    // A stack that is not printed yet holds the objects of its frames.
    printTraces();
    this.customRefs.forget();
    this.heldAdapter = undefined;
    this.resetMode();
    reclaimers.set(adapter, releaseObjects(shadow, historyNodes(shadow.root, this.history), this));
    this.host.slept(this);
    this.changed();
  }

  private noteModules(): void {
    const { history } = this;
    history.modules = listModules(this.adapter.modules(), history.modules, this.shadow.root);
    if (!history.isOffLogEnd) history.last.modules = history.modules;
  }
}

/** Starts recording a store. */
export type StartRecording = (adapter: Adapter, late: boolean) => RecordedStore;
