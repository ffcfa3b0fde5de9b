import type { Change } from '../../model/graph/change';
import { DIRECT_WRITE } from '../../model/history/entry';
import type { RecordingSettings } from '../../protocol/commands';
import type { StoreInfo } from '../../protocol/messages';
import { printTraces } from '../history/call-stack';
import type { DetectionMode } from '../history/checker';
import { CustomRefEntries } from '../history/custom-ref-entries';
import { History } from '../history/history';
import { historyNodes } from '../history/history-nodes';
import { ModeSwitch } from '../history/mode';
import { listModules } from '../history/modules';
import { Recorder } from '../history/recorder';
import { Shadow } from '../shadow/shadow';
import { releaseObjects } from '../shadow/sleep';
import { Routes } from '../surroundings/routes';
import type { Adapter } from './adapter';
import { Lifetime } from './lifetime';

export interface StoreHost {
  readonly stores: readonly RecordedStore[];
  /** There is something new to send. */
  readonly changed: () => void;
  slept(store: RecordedStore): void;
  woke(store: RecordedStore): void;
}

/**
 * For each sleeping store's adapter, the function that gives the nodes their live objects back. Only that function holds
 * the objects, and only the app's store holds the adapter, so the garbage collector can take them all together.
 */
const reclaimers = new WeakMap<Adapter, () => void>();

export interface StoreOptions {
  id: number;
  info: StoreInfo;
  detection: DetectionMode;
  host: StoreHost;
}

/** Time travel and the lock load only when a client comes, and then listen through this. */
export interface StoreListener {
  /** The app made these changes while it is locked. */
  refuse(changes: Change[]): void;
  /** The app has registered or removed a module. */
  moduleChanged(path: readonly string[]): void;
}

/** One store with its shadow, history and recorder. The store's adapter reports the app's calls to it. */
export class RecordedStore {
  readonly id: number;
  readonly info: StoreInfo;
  readonly changed: () => void;
  readonly shadow: Shadow;
  readonly history: History;
  readonly recorder: Recorder;
  readonly modes = new ModeSwitch();
  readonly routes = new Routes((toRoute) => this.history.renameRoutes(toRoute));
  readonly lifetime: Lifetime;
  readonly customRefs: CustomRefEntries;
  /** `undefined` while the store sleeps. The adapter leads to the live store, and the live store to the adapter. */
  private heldAdapter: Adapter | undefined;
  private readonly weakAdapter: WeakRef<Adapter>;
  private readonly host: StoreHost;
  private isWokenByUser = false;
  private listener: StoreListener | undefined;
  private refusals = 0;
  private stopReason: string | undefined;

  constructor(adapter: Adapter, { id, info, detection, host }: StoreOptions) {
    [this.id, this.info, this.host, this.changed] = [id, info, host, host.changed];
    [this.heldAdapter, this.weakAdapter] = [adapter, new WeakRef(adapter)];
    // No function here may close over `adapter`, or the history would keep an ended store alive.
    this.shadow = new Shadow(
      adapter.holder,
      adapter.reactivity,
      adapter.hides && ((key) => this.adapter.hides?.(key) === true),
    );
    this.history = new History(this.shadow, this.routes, info.late ? 'State when attached' : 'Initial state');
    this.recorder = new Recorder(
      this.shadow,
      this.history,
      this.modes,
      {
        directWrite: () => this.adapter.directWrite?.() ?? { label: DIRECT_WRITE, mistake: false },
        explain: (changes) => this.adapter.explain?.(changes),
        refuse: (changes) => this.listener?.refuse(changes),
        flushed: (changes) => this.adapter.flushed?.(changes),
        wake: () => this.wake(),
        changed: this.changed,
        fail: (error) => this.fail(error),
      },
      detection,
    );
    this.customRefs = new CustomRefEntries(this.shadow, this.history, this.recorder, this.changed);
    this.shadow.listenToCustomRefs(this.customRefs);
    this.lifetime = new Lifetime({
      activity: () => this.history.log.last,
      adopted: (app) => this.routes.noteApp(app),
      sleep: () => this.recorder.guard(() => this.sleep()),
      wake: () => this.wake(),
    });
    this.noteModules();
    if (this.recorder.checker.comparesAlways) this.recorder.checker.noteActivity();
  }

  /** It throws if the store has slept, and the garbage collector has taken it. */
  get adapter(): Adapter {
    const adapter = this.heldAdapter ?? this.weakAdapter.deref();
    if (!adapter) throw new Error("This store's app has ended, and the store is gone. Its history can only be read.");
    return adapter;
  }

  get isAsleep(): boolean {
    return this.heldAdapter === undefined;
  }

  /** The frame's other stores that are awake. They may have objects in common with this one. */
  get neighbours(): RecordedStore[] {
    return this.host.stores.filter((store) => store !== this && !store.isAsleep);
  }

  get isPaused(): boolean {
    return this.modes.has('paused');
  }

  get isLocked(): boolean {
    return this.modes.has('locked');
  }

  /** How many commits were refused and writes undone since the lock was set. */
  get refused(): number {
    return this.refusals;
  }

  /** Why recording has stopped for good. */
  get fault(): string | undefined {
    return this.stopReason;
  }

  /** No mounted app uses the store, and the page's code has not used it since it last went to sleep. */
  get hasEnded(): boolean {
    return this.lifetime.hasEnded && (this.isAsleep || this.isWokenByUser);
  }

  listen(listener: StoreListener): void {
    this.listener = listener;
  }

  /** Takes up recording again, if the store sleeps and still exists. */
  wake(isByUser = false): void {
    const adapter = this.isAsleep && this.weakAdapter.deref();
    if (!adapter || (adapter.endsForGood && !isByUser)) return;
    this.heldAdapter = adapter;
    this.isWokenByUser = isByUser;
    this.recorder.guard(() => reclaimers.get(adapter)?.());
    reclaimers.delete(adapter);
    this.modes.set('asleep', false);
    this.host.woke(this);
    this.lifetime.awaitRest();
    this.changed();
  }

  /** Wakes the store for a client's command, or throws if the store is gone. */
  wakeForUser(): void {
    void this.adapter;
    this.wake(true);
  }

  configure({ limits, stacks }: RecordingSettings): void {
    this.history.setLimits(limits);
    this.shadow.reader.setObjectLimit(limits.objects);
    this.recorder.entries.setTakesStacks(stacks);
  }

  /** Brings the log up to the live state, also while paused. Whatever acts on the app calls this first. */
  catchUp(): void {
    if (this.fault) throw new Error(`Storescope has stopped recording this store: ${this.fault}`);
    if (this.isAsleep) return;
    const carefully = this.recorder.checker.beginCommand();
    if (this.recorder.mode !== 'off') return this.recorder.flush(carefully);
    this.recorder.claim('change', this.isPaused ? 'While paused' : 'While locked');
    this.noteModules();
    this.adapter.flushed?.([]);
  }

  setPaused(isPaused: boolean): void {
    this.catchUp();
    this.modes.set('paused', isPaused);
  }

  setLocked(isLocked: boolean): void {
    this.catchUp();
    const hasRefused = this.refusals > 0;
    this.modes.set('locked', isLocked);
    this.refusals = 0;
    if (!isLocked && hasRefused && !this.isAsleep) this.adapter.released?.(false);
  }

  /** Counts a commit that the lock has refused, or a write that it has undone. */
  refuse(): void {
    this.refusals++;
    this.changed();
  }

  /** Runs the app's registration or removal of a module. Components need their modules, so the lock lets it through. */
  changingModules<T>(path: readonly string[], change: () => T): T {
    const { recorder } = this;
    this.wake();
    if (recorder.mode === 'restoring') return change();
    const run = (): T => {
      try {
        return change();
      } finally {
        this.listener?.moduleChanged(path);
        if (recorder.mode === 'on') recorder.guard(() => this.noteModules());
        this.changed();
      }
    };
    return recorder.mode === 'locked' ? this.modes.during('on', run) : run();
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

  /** Ends the recording for good. The adapter's wrappers then only pass the app's calls on. */
  stop(reason: string): void {
    this.stopReason ??= reason.slice(0, 1000);
    this.modes.set('locked', false);
    this.modes.set('failed', true);
    this.changed();
  }

  private sleep(): void {
    const { heldAdapter: adapter, shadow } = this;
    if (!adapter) return;
    if (this.recorder.mode === 'on') this.recorder.flush(this.recorder.checker.beginCommand());
    // A call stack holds on to each frame's `this` until it is printed.
    printTraces();
    this.customRefs.forget();
    this.routes.forgetApps();
    this.heldAdapter = undefined;
    this.modes.set('asleep', true);
    reclaimers.set(adapter, releaseObjects(shadow, historyNodes(shadow.root, this.history), this));
    this.host.slept(this);
    this.changed();
  }

  private noteModules(): void {
    const { history } = this;
    history.setModules(listModules(this.adapter.modules(), history.modules, this.shadow.root));
    if (!history.isOffLogEnd) history.stampModules();
  }
}

/** Starts recording a store. */
export type StartRecording = (adapter: Adapter, late: boolean) => RecordedStore;
